package org.fertcast.demography.joint;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.Indicators;
import org.fertcast.demography.forecast.KnownYears;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.numeric.Vectors;

/**
 * The point forecast of a whole as the mean of its parts' rates, weighted by their women. The whole keeps the TFR of
 * its known years, and any gap between that and its parts' then fades. The members' origins can differ.
 */
@Internal
public final class CombinedRates {
    /** The share of the whole's last known gap from its parts, in log TFR, that is left after each year. */
    private static final double FADING = 0.8;

    /** The parts do not make up the whole if its last known TFR is further from theirs than this, in logs. */
    private static final double LARGEST_GAP = 0.1;

    /** The number of common years from which the parts' shares are estimated if they have no women. */
    private static final int YEARS = 5;

    private static final double LEAST_SHARE = 0.01;

    /** A population's observed years, followed by its point forecast. Years after the forecast repeat its last. */
    public static final class Member {
        private final History history;
        private final Forecast forecast;
        private final double[][] rates;
        private final double[][] women;

        public Member(History history, Forecast forecast) {
            this.history = history;
            this.forecast = forecast;
            rates = forecast.central(Measure.ASFR);
            women = forecast.central(Measure.WOMEN);
        }

        private int origin() {
            return forecast.origin();
        }

        private int lastKnown() {
            return KnownYears.of(forecast).last().orElse(origin());
        }

        private double[] rates(int year) {
            return year <= origin() ? history.rates().row(year) : rates[Math.min(year - origin(), rates.length) - 1];
        }

        /** Returns the women by age in a year, which are NaN where they are unknown. */
        private double[] women(int year) {
            if (year <= origin()) {
                return history.population().schedule(year).exposure();
            }
            return women.length == 0
                    ? Vectors.filled(rates[0].length, Double.NaN)
                    : women[Math.min(year - origin(), women.length) - 1];
        }
    }

    private final Member whole;
    private final List<Member> parts;
    private final double[] shares;

    private CombinedRates(Member whole, List<Member> parts) {
        this.whole = whole;
        this.parts = parts;
        shares = shares(whole, parts);
    }

    /** Combines the parts. It is empty unless all have the same ages and a common year, and nearly the whole's TFR. */
    public static Optional<CombinedRates> of(Member whole, List<Member> parts) {
        boolean comparable = commonYears(whole, parts).findAny().isPresent()
                && parts.stream().allMatch(part -> part.forecast.ages().equals(whole.forecast.ages()));
        return comparable
                ? Optional.of(new CombinedRates(whole, parts)).filter(sum -> Math.abs(sum.gap()) <= LARGEST_GAP)
                : Optional.empty();
    }

    /**
     * Returns whether the whole takes its parts' age pattern. It keeps its own if its largest part's rates are older.
     */
    public boolean givesAges() {
        int largest = IntStream.range(0, shares.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> shares[i]))
                .orElseThrow();
        return parts.get(largest).origin() >= whole.origin();
    }

    /** Returns the parts' shares of the women, as their last common years imply them. */
    public double[] shares() {
        return shares.clone();
    }

    /** Returns the whole's rates, as {@code [h - 1][age]}. */
    public double[][] rates() {
        int known = whole.lastKnown();
        double gap = gap();
        boolean ages = givesAges();
        double[][] rates = new double[whole.rates.length][];
        for (int h = 0; h < rates.length; h++) {
            int year = whole.origin() + h + 1;
            double[] together = together(year);
            double tfr = year <= known
                    ? Indicators.tfr(whole.rates(year))
                    : Indicators.tfr(together) * StrictMath.exp(gap * StrictMath.pow(FADING, year - known));
            double[] pattern = ages ? together : whole.rates(year);
            rates[h] = Vectors.scaled(tfr / Indicators.tfr(pattern), pattern);
        }
        return rates;
    }

    private double gap() {
        int year = whole.lastKnown();
        return StrictMath.log(Indicators.tfr(whole.rates(year)) / Indicators.tfr(together(year)));
    }

    /**
     * Returns the parts' rates together. Their TFR is the mean of the parts' TFRs, weighted by births over TFR, so that
     * it lies between them even where the parts' women differ much in age.
     */
    private double[] together(int year) {
        double[][] rates = parts.stream().map(part -> part.rates(year)).toArray(double[][]::new);
        double[][] women = parts.stream().map(part -> part.women(year)).toArray(double[][]::new);
        double[] mean = new double[rates[0].length];
        for (int x = 0; x < mean.length; x++) {
            int age = x;
            double[] weights = Arrays.stream(women).mapToDouble(row -> row[age]).toArray();
            weights = Arrays.stream(weights).sum() > 0 ? weights : shares;
            for (int i = 0; i < rates.length; i++) {
                mean[x] += weights[i] * rates[i][x];
            }
            mean[x] /= Arrays.stream(weights).sum();
        }
        double[] weights = IntStream.range(0, rates.length)
                .mapToDouble(i -> Vectors.dot(rates[i], women[i]) / Indicators.tfr(rates[i]))
                .toArray();
        weights = Arrays.stream(weights).sum() > 0 ? weights : shares;
        double tfr = Vectors.dot(weights, Indicators.tfrs(rates))
                / Arrays.stream(weights).sum();
        return Vectors.scaled(tfr / Indicators.tfr(mean), mean);
    }

    /**
     * Estimates the parts' shares of the women by least squares, from whole - first = sum of share x (part - first) in
     * the rates of the last common years. The penalty decides only between parts whose rates are the same.
     */
    private static double[] shares(Member whole, List<Member> parts) {
        int others = parts.size() - 1;
        SimpleMatrix products = SimpleMatrix.identity(others).scale(1e-12);
        SimpleMatrix targets = new SimpleMatrix(others, 1);
        for (int year : commonYears(whole, parts).toArray()) {
            double[] first = parts.get(0).rates(year);
            SimpleMatrix columns = new SimpleMatrix(parts.stream()
                    .skip(1)
                    .map(part -> Vectors.difference(part.rates(year), first))
                    .toArray(double[][]::new));
            products = products.plus(columns.mult(columns.transpose()));
            targets = targets.plus(columns.mult(new SimpleMatrix(Vectors.difference(whole.rates(year), first))));
        }
        double[] found = products.solve(targets).getDDRM().getData();
        double rest = 1 - Arrays.stream(found).sum();
        return IntStream.rangeClosed(0, others)
                .mapToDouble(i -> Math.max(LEAST_SHARE, i == 0 ? rest : found[i - 1]))
                .toArray();
    }

    private static IntStream commonYears(Member whole, List<Member> parts) {
        List<Member> all = Stream.concat(Stream.of(whole), parts.stream()).toList();
        int first = all.stream()
                .mapToInt(member -> member.history.rates().firstYear())
                .max()
                .orElseThrow();
        int last = all.stream().mapToInt(Member::origin).min().orElseThrow();
        return IntStream.rangeClosed(Math.max(first, last - YEARS + 1), last);
    }
}
