package org.fertcast.demography.region;

import java.util.Arrays;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.numeric.Vectors;

/**
 * Projects how women are shared between two groups of sibling regions, as the log ratio of their numbers by age. A
 * cohort carries its ratio along as it grows older, and at each age the ratio changes as it lately has. What one group
 * gains the other loses, so internal migration nets out.
 */
final class WomenShare {
    /** The number of recent years over which migration is averaged. */
    private static final int RECENT = 10;

    /**
     * The number of youngest ages whose trend in the ratio of women between two groups of regions is extrapolated to
     * the cohorts that reach those ages later. The trend shrinks by the factor {@link #DAMPING} each year.
     */
    private static final int YOUNGEST = 3;

    private static final double DAMPING = 0.9;

    /** The number added to every count of women, so that an age with no women can have some later. */
    private static final double LEAST_WOMEN = 0.25;

    private final double[] start;
    private final double[] migration;
    private final double entry;
    private final double entryTrend;
    private final ShareErrors errors;

    WomenShare(Parameters stored) {
        start = stored.vector("start");
        migration = stored.vector("migration");
        double[] numbers = stored.vector("numbers");
        entry = numbers[0];
        entryTrend = numbers[1];
        errors = new ShareErrors(numbers[2], numbers[3], numbers[4]);
    }

    /**
     * Fits the model of how women are shared between two groups of regions. {@code first} and {@code second} are the
     * groups' past numbers of women {@code [year][age]}, which are complete in the last year.
     *
     * @param weights each age's share of births
     * @param migrates false to assume no migration, so that each cohort keeps its ratio between the groups
     */
    static Parameters fit(double[][] first, double[][] second, double[] weights, boolean migrates) {
        double[][] ratios = logRatios(first, second);
        int ages = weights.length;
        int last = ratios.length - 1;
        // changes[t][x] is the change in year t + 1 in the log ratio of women between the two groups of regions, for
        // the cohort that reaches age x.
        double[][] changes = new double[last][ages];
        for (int t = 0; t < last; t++) {
            for (int x = 1; x < ages; x++) {
                changes[t][x] = ratios[t + 1][x] - ratios[t][x - 1];
            }
        }
        double inverseWomen = 0;
        for (int x = 0; x < ages; x++) {
            inverseWomen +=
                    weights[x] * (1 / (first[first.length - 1][x] + 1) + 1 / (second[second.length - 1][x] + 1));
        }
        double[][] expected = new double[last][];
        Arrays.setAll(expected, t -> migrates && t > 0 ? recentMean(changes, t) : new double[ages]);
        ShareErrors errors = ShareErrors.replay(changes, expected, weights, inverseWomen);
        boolean moves = migrates && last > 0;
        double[] migration = moves ? shrunk(changes, errors.cohort(), weights) : new double[ages];
        int span = Math.min(last, RECENT);
        double[] numbers = {
            entering(ratios[last], migration),
            moves ? (youngest(ratios[last]) - youngest(ratios[last - span])) / Math.max(span, RECENT) : 0,
            errors.common(),
            errors.cohort(),
            errors.growth()
        };
        return Parameters.builder()
                .putRounded("start", new double[][] {ratios[last]})
                .putRounded("migration", new double[][] {migration})
                .putRounded("numbers", new double[][] {numbers})
                .build();
    }

    /**
     * Returns the log ratio of women between two groups of regions by year and age, for the last unbroken run of
     * complete years.
     */
    private static double[][] logRatios(double[][] first, double[][] second) {
        int from = first.length - 1;
        while (from > 0 && Double.isFinite(Vectors.dot(first[from - 1], second[from - 1]))) {
            from--;
        }
        double[][] ratios = new double[first.length - from][first[0].length];
        for (int t = 0; t < ratios.length; t++) {
            for (int x = 0; x < ratios[t].length; x++) {
                ratios[t][x] = StrictMath.log((first[from + t][x] + LEAST_WOMEN) / (second[from + t][x] + LEAST_WOMEN));
            }
        }
        return ratios;
    }

    private static double[] recentMean(double[][] changes, int end) {
        return Vectors.mean(Arrays.copyOfRange(changes, Math.max(0, end - RECENT), end));
    }

    /**
     * Returns, by age, the recent mean of the yearly changes in cohorts' log ratio of women between two groups of
     * regions. It is shrunk towards the average of the neighbouring ages as far as random variation explains the
     * difference.
     */
    private static double[] shrunk(double[][] changes, double yearlyVariance, double[] weights) {
        double[] mean = recentMean(changes, changes.length);
        double[] smooth = new double[mean.length];
        double distance = 0;
        for (int x = 1; x < mean.length; x++) {
            double total = 0;
            for (int near = Math.max(1, x - 2); near <= Math.min(mean.length - 1, x + 2); near++) {
                smooth[x] += (3 - Math.abs(near - x)) * mean[near];
                total += 3 - Math.abs(near - x);
            }
            smooth[x] /= total;
            distance += weights[x] * (mean[x] - smooth[x]) * (mean[x] - smooth[x]);
        }
        // For independent noise, a value's distance from the moving average with weights (1, 2, 3, 2, 1) / 9 has (1 -
        // 3/9)^2 + 10/81 = 0.57 of the noise's variance.
        double chance = 0.57 * yearlyVariance / Math.min(RECENT, changes.length);
        double kept = distance > chance ? 1 - chance / distance : 0;
        Vectors.addScaled(smooth, kept, Vectors.difference(mean, smooth));
        return smooth;
    }

    /**
     * Returns the mean log ratio of women between two groups of regions that today's youngest cohorts had when they
     * reached the lowest age in the data. The change that migration has since made to each cohort's log ratio is
     * subtracted from its present value.
     */
    private static double entering(double[] ratios, double[] migration) {
        double[] entered = new double[Math.min(YOUNGEST, ratios.length)];
        double gained = 0;
        for (int x = 0; x < entered.length; x++) {
            gained += migration[x];
            entered[x] = ratios[x] - gained;
        }
        return youngest(entered);
    }

    private static double youngest(double[] ratios) {
        return Arrays.stream(ratios).limit(YOUNGEST).average().orElseThrow();
    }

    /** Returns the point forecast of the ratio of women between two groups of regions, as {@code [h - 1][age]}. */
    double[][] ratios(int horizon) {
        double[][] ratios = new double[horizon][start.length];
        double[] before = Arrays.stream(start).map(Math::exp).toArray();
        double[] gains = Arrays.stream(migration).map(Math::exp).toArray();
        double entering = entry;
        double trend = entryTrend;
        for (double[] year : ratios) {
            trend *= DAMPING;
            entering += trend;
            year[0] = Math.exp(entering);
            for (int x = 1; x < year.length; x++) {
                year[x] = before[x - 1] * gains[x];
            }
            before = year;
        }
        return ratios;
    }

    Paths paths(Shocks shocks, int horizon) {
        return new Paths(shocks, horizon);
    }

    /** Simulates the ratio of women between two groups of regions on one batch of paths, year by year. */
    final class Paths {
        private final Shocks shocks;
        private final double[][] centres;
        private final float[] yearly = new float[Shocks.BATCH];
        private final float[] common = new float[Shocks.BATCH];

        /**
         * For the cohort at each age, the index from which its random errors are read in the precomputed table of
         * standard normal numbers in {@link Shocks}.
         */
        private final int[] cohorts = new int[start.length];

        private int year;

        private Paths(Shocks shocks, int horizon) {
            this.shocks = shocks;
            centres = ratios(horizon);
            Arrays.setAll(cohorts, x -> shocks.nextPlace());
            shocks.addNormals(yearly, Math.sqrt(errors.common()));
        }

        void nextYear() {
            year++;
            double kept = ShareErrors.PERSISTENCE;
            PathArithmetic.scale(yearly, (float) kept);
            shocks.addNormals(yearly, Math.sqrt(errors.common() * (1 - kept * kept)));
            PathArithmetic.add(common, 1, yearly);
            System.arraycopy(cohorts, 0, cohorts, 1, cohorts.length - 1);
            cohorts[0] = shocks.nextPlace();
        }

        double centre(int age) {
            return centres[year - 1][age];
        }

        /**
         * Overwrites {@code ratios} with each path's ratio of women between two groups of regions, at one age in the
         * year being simulated.
         */
        void ratiosAt(int age, float[] ratios) {
            Shocks.normalsAt(cohorts[age], ratios);
            double variance = errors.ofCohort(Math.min(year, age + 1));
            float deviation = (float) Math.sqrt(variance);
            float[] shared = common;
            for (int i = 0; i < ratios.length; i++) {
                ratios[i] = shared[i] + deviation * ratios[i];
            }
            // Symmetric errors in the log ratio of women between two groups of regions raise the mean share of the
            // smaller group. The paths' centre is corrected for this bias, which would otherwise add up over many
            // cohorts.
            double excess = Math.sqrt(1 + variance) - 1;
            double share = centre(age) / (1 + centre(age));
            PathArithmetic.toFactors(ratios, (float) (centre(age) * (1 + excess * share) / (1 + excess * (1 - share))));
        }
    }
}
