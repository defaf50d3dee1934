package org.fertcast.demography.outside;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.SingleAges;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.KnownYears;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.table.Row;
import org.fertcast.demography.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Scores other people's forecasts of the TFR on the same populations and years as two benchmarks: the backtests of
 * Fertcast's ensemble method, and the TFR frozen at its value in the origin year.
 */
public final class OutsideScores {
    /** The warning that must be shown with every comparison of outside forecasts with Fertcast's backtests. */
    public static final String CAVEAT =
            "The outside forecasts were made in real time. Ours are backtests on revised data,"
                    + " from the year before each was issued, by a method designed later. That favours ours.";

    public static final String ALL = "ALL";

    /**
     * The columns of the table of scores. Errors are mean absolute errors, and bias is the mean of observed minus
     * forecast. A row with an empty horizon covers all horizons.
     */
    public static final List<String> COLUMNS = List.of(
            "source",
            "population",
            "horizon",
            "n",
            "error",
            "ensemble_error",
            "frozen_error",
            "bias",
            "ensemble_bias",
            "coverage80",
            "ensemble_coverage80");

    /** An outside forecast of one year's TFR, with the observed TFR and Fertcast's forecast from the same origin. */
    public record Case(
            String source,
            String population,
            int horizon,
            double observed,
            double frozen,
            OutsideForecast.Value theirs,
            OutsideForecast.Value ours) {}

    /**
     * Compares an outside source's TFR forecasts with those of Fertcast's ensemble method, by mean absolute error, bias
     * and the coverage of 80% bands. Coverage is measured on the TFRs for which the source published a band. If it
     * published no bands, its coverage is NaN and the ensemble's is measured on all the TFRs.
     */
    public record Summary(
            int n,
            double error,
            double ensembleError,
            double frozenError,
            double bias,
            double ensembleBias,
            double coverage80,
            double ensembleCoverage80) {
        public static Summary of(List<Case> cases) {
            List<Case> banded = cases.stream()
                    .filter(one -> !Double.isNaN(one.theirs.lo80()))
                    .toList();
            return new Summary(
                    cases.size(),
                    mean(cases, one -> Math.abs(one.theirs.tfr() - one.observed)),
                    mean(cases, one -> Math.abs(one.ours.tfr() - one.observed)),
                    mean(cases, one -> Math.abs(one.frozen - one.observed)),
                    mean(cases, one -> one.observed - one.theirs.tfr()),
                    mean(cases, one -> one.observed - one.ours.tfr()),
                    mean(banded, one -> covers(one.theirs, one.observed)),
                    mean(banded.isEmpty() ? cases : banded, one -> covers(one.ours, one.observed)));
        }

        private static double covers(OutsideForecast.Value value, double observed) {
            return value.lo80() <= observed && observed <= value.hi80() ? 1 : 0;
        }

        private static double mean(List<Case> cases, ToDoubleFunction<Case> figure) {
            return cases.stream().mapToDouble(figure).average().orElse(Double.NaN);
        }
    }

    private OutsideScores() {}

    /**
     * Returns whether the outside forecast's origin and at least one of its later years have been observed, so that a
     * backtest is worth making.
     */
    public static boolean canBeScored(OutsideForecast outside, Population observed) {
        return Double.isFinite(observed.schedule(outside.origin()).tfr())
                && outside.values().stream()
                        .anyMatch(value -> value.year() > outside.origin()
                                && observed.schedule(value.year()).isComplete());
    }

    /**
     * Pairs each observed year of someone else's published TFR forecast with Fertcast's forecast. {@code ours} must be
     * the forecast of Fertcast's ensemble method from {@link OutsideForecast#origin}, made without the published births
     * or TFRs of later years. If {@code ours} leaves out some ages, their rates in the origin year are added to its
     * TFRs.
     */
    public static List<Case> cases(OutsideForecast outside, Population observed, Forecast ours) {
        if (ours.origin() != outside.origin() || KnownYears.of(ours).through().isPresent()) {
            throw new IllegalArgumentException("Ours must be from " + outside.origin() + ", with no evidence");
        }
        Bands tfr = ours.bands(Measure.TFR).orElseThrow();
        int level = Bands.LEVELS.indexOf(80);
        Population forecastAges = SingleAges.of(observed).within(null, ours.ages());
        double rest = forecastAges == null || ours.provenance().specification().ages() == null
                ? 0
                : observed.schedule(ours.origin()).tfr()
                        - forecastAges.schedule(ours.origin()).tfr();
        return outside.values().stream()
                .filter(value -> tfr.years().contains(value.year())
                        && observed.schedule(value.year()).isComplete())
                .map(value -> {
                    double[] band = Arrays.stream(tfr.at(value.year()))
                            .map(sum -> sum + rest)
                            .toArray();
                    return new Case(
                            outside.source(),
                            observed.code(),
                            value.year() - outside.origin(),
                            observed.schedule(value.year()).tfr(),
                            observed.schedule(outside.origin()).tfr(),
                            value,
                            new OutsideForecast.Value(
                                    value.year(),
                                    band[0],
                                    band[Bands.lowerColumn(level)],
                                    band[Bands.upperColumn(level)]));
                })
                .toList();
    }

    /**
     * Tabulates the scores of each source, by population and then for {@link #ALL} populations. Each of these has a row
     * for all horizons together, followed by a row for each horizon.
     */
    public static Table table(List<Case> cases) {
        List<Row> rows = new ArrayList<>();
        grouped(cases, Case::source).forEach((source, own) -> {
            Map<String, List<Case>> populations = new LinkedHashMap<>(grouped(own, Case::population));
            populations.put(ALL, own);
            populations.forEach((population, some) -> {
                rows.add(row(source, population, null, some));
                grouped(some, Case::horizon).forEach((horizon, few) -> rows.add(row(source, population, horizon, few)));
            });
        });
        return new Table(COLUMNS, rows.stream());
    }

    private static Row row(String source, String population, @Nullable Integer horizon, List<Case> cases) {
        Summary of = Summary.of(cases);
        return Row.of(
                source,
                population,
                horizon,
                of.n,
                of.error,
                of.ensembleError,
                of.frozenError,
                of.bias,
                of.ensembleBias,
                of.coverage80,
                of.ensembleCoverage80);
    }

    private static <K extends Comparable<K>> Map<K, List<Case>> grouped(List<Case> cases, Function<Case, K> key) {
        return new TreeMap<>(cases.stream().collect(Collectors.groupingBy(key)));
    }
}
