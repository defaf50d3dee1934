package org.fertcast.demography.region;

import java.util.Arrays;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.numeric.Vectors;

/**
 * How a split shares out women: the log of the ratio of one side's to the other's, by age. A cohort carries its ratio
 * along as it grows older, and at each age the ratio changes as it lately has. What one side gains the other loses, so
 * internal migration nets out.
 */
final class WomenShare {
    /** Migration is the mean of so many years. */
    private static final int RECENT = 10;

    /** Past forecasts are followed for so many years. */
    private static final int REPLAYED = 10;

    /** The ages whose trend the entering cohorts carry on, damped by a factor each year. */
    private static final int YOUNGEST = 3;

    private static final double DAMPING = 0.9;

    /** The correlation between one year's error in migration and the next's. */
    private static final double PERSISTENCE = 0.8;

    /** Added to every count, so that an age with no women can have some later. */
    private static final double LEAST_WOMEN = 0.25;

    /** Assumed with the weight of one year: the share of a cohort that comes or goes. */
    private static final double TURNOVER = 0.1;

    /** The yearly error in all cohorts that is assumed, with the weight of so many past errors. */
    private static final double ASSUMED_ERROR = 0.005;

    private static final int ASSUMED_CASES = 10;

    private final double[] start;
    private final double[] migration;
    private final double entry;
    private final double entryTrend;
    private final double commonError;
    private final double cohortError;

    WomenShare(Parameters stored) {
        start = stored.vector("start");
        migration = stored.vector("migration");
        double[] numbers = stored.vector("numbers");
        entry = numbers[0];
        entryTrend = numbers[1];
        commonError = numbers[2];
        cohortError = numbers[3];
    }

    /**
     * From the two sides' women {@code [year][age]}, which are complete in the last year.
     *
     * @param weights each age's share of births
     * @param migrates false to let cohorts keep their ratios
     */
    static Parameters fit(double[][] first, double[][] second, double[] weights, boolean migrates) {
        double[][] ratios = logRatios(first, second);
        int ages = weights.length;
        int last = ratios.length - 1;
        // changes[t][x] is what the cohort that reaches age x gains in year t + 1.
        double[][] changes = new double[last][ages];
        for (int t = 0; t < last; t++) {
            for (int x = 1; x < ages; x++) {
                changes[t][x] = ratios[t + 1][x] - ratios[t][x - 1];
            }
        }
        double assumed = 0;
        for (int x = 0; x < ages; x++) {
            assumed += weights[x]
                    * TURNOVER
                    * (1 / (first[first.length - 1][x] + 1) + 1 / (second[second.length - 1][x] + 1));
        }
        double cohortVariance = cohortVariance(changes, weights, assumed);
        boolean moves = migrates && last > 0;
        double[] migration = moves ? shrunk(changes, cohortVariance, weights) : new double[ages];
        int span = Math.min(last, RECENT);
        double[] numbers = {
            entering(ratios[last], migration),
            moves ? (youngest(ratios[last]) - youngest(ratios[last - span])) / Math.max(span, RECENT) : 0,
            Math.sqrt(commonVariance(changes, weights, cohortVariance, migrates)),
            Math.sqrt(cohortVariance)
        };
        return Parameters.builder()
                .putRounded("start", new double[][] {ratios[last]})
                .putRounded("migration", new double[][] {migration})
                .putRounded("numbers", new double[][] {numbers})
                .build();
    }

    /** The variance of a cohort's yearly error, beyond what all ages share. */
    private static double cohortVariance(double[][] changes, double[] weights, double assumed) {
        double squares = assumed;
        for (int t = 1; t < changes.length; t++) {
            double[] errors = Vectors.difference(changes[t], recentMean(changes, t));
            double common = Vectors.dot(weights, errors);
            for (int x = 1; x < errors.length; x++) {
                squares += weights[x] * (errors[x] - common) * (errors[x] - common);
            }
        }
        return squares / Math.max(1, changes.length);
    }

    /** The variance of the yearly error that all ages share, from replaying the rule at every past origin. */
    private static double commonVariance(
            double[][] changes, double[] weights, double cohortVariance, boolean migrates) {
        double explained = cohortVariance * Vectors.dot(weights, weights);
        double squares = ASSUMED_CASES * (ASSUMED_ERROR * ASSUMED_ERROR + explained);
        double byCohorts = 0;
        int cases = ASSUMED_CASES;
        for (int origin = 1; origin < changes.length; origin++) {
            double[] expected = migrates ? recentMean(changes, origin) : new double[weights.length];
            double[] errors = new double[weights.length];
            // The variance of a sum of h errors of variance 1, and its covariance with the next.
            double gain = 0;
            double carried = 0;
            for (int h = 1; h <= REPLAYED && origin + h <= changes.length; h++) {
                for (int x = errors.length - 1; x > 0; x--) {
                    errors[x] = errors[x - 1] + changes[origin + h - 1][x] - expected[x];
                }
                gain += 1 + 2 * carried;
                carried = PERSISTENCE * (1 + carried);
                squares += Math.pow(Vectors.dot(weights, errors), 2) / gain;
                byCohorts += h * explained / gain;
                cases++;
            }
        }
        return Math.max(squares / 4, squares - byCohorts) / cases;
    }

    /** The last unbroken run of years. */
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

    /** The recent mean by age, drawn towards that of the neighbouring ages as far as chance explains the distance. */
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
        // Of independent noise, (1 - 3/9)^2 + 10/81 of the variance is left in that distance.
        double chance = 0.57 * yearlyVariance / Math.min(RECENT, changes.length);
        double kept = distance > chance ? 1 - chance / distance : 0;
        Vectors.addScaled(smooth, kept, Vectors.difference(mean, smooth));
        return smooth;
    }

    /** The ratio with which the youngest cohorts entered, on average. */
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

    /** The central ratios {@code [h - 1][age]}. */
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

    /** The ratios on one batch of paths, year by year. */
    final class Paths {
        private final Shocks shocks;
        private final double[][] centres;
        private final float[] yearly = new float[Shocks.BATCH];
        private final float[] common = new float[Shocks.BATCH];

        /** By age: where the cohort's own normal numbers lie. */
        private final int[] cohorts = new int[start.length];

        private int year;

        private Paths(Shocks shocks, int horizon) {
            this.shocks = shocks;
            centres = ratios(horizon);
            Arrays.setAll(cohorts, x -> shocks.nextPlace());
            shocks.addNormals(yearly, commonError);
        }

        void nextYear() {
            year++;
            Batches.scale(yearly, (float) PERSISTENCE);
            shocks.addNormals(yearly, commonError * Math.sqrt(1 - PERSISTENCE * PERSISTENCE));
            Batches.add(common, 1, yearly);
            System.arraycopy(cohorts, 0, cohorts, 1, cohorts.length - 1);
            cohorts[0] = shocks.nextPlace();
        }

        double centre(int age) {
            return centres[year - 1][age];
        }

        /** Overwrites the ratios with this year's at one age. */
        void ratiosAt(int age, float[] ratios) {
            Shocks.normalsAt(cohorts[age], ratios);
            float deviation = (float) (cohortError * Math.sqrt(Math.min(year, age + 1)));
            float[] shared = common;
            for (int i = 0; i < ratios.length; i++) {
                ratios[i] = shared[i] + deviation * ratios[i];
            }
            Batches.toFactors(ratios, (float) centre(age));
        }
    }
}
