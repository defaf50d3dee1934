package org.fertcast.demography.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.KnownYears;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.outside.OutsideScores;

/** Writes the report's comparison of earlier forecasts of the TFR with what was then observed. */
final class TrackRecord {
    private static final List<Range> HORIZONS =
            List.of(new Range(1, 2), new Range(3, 5), new Range(6, 10), new Range(11, 20));

    /**
     * The scores of some past forecasts: the number of forecast values compared with an outcome, the mean absolute
     * errors of the forecasts and of a TFR held at its last value, and the number of outcomes inside the 80% band.
     */
    private record Tally(int cases, double error, double frozenError, int held) {
        String coverage() {
            return Math.round(100.0 * held / cases) + "%";
        }
    }

    private final ReportContents contents;
    private final Quantity tfr;

    TrackRecord(ReportContents contents, Quantity tfr) {
        this.contents = contents;
        this.tfr = tfr;
    }

    String headline() {
        Tally tally = tally(contents.past().backtests(), HORIZONS.get(1));
        return tally.cases == 0
                ? "The data are too short to show how well the method has done here."
                : "Run from this population's past years, the model missed the TFR three to five years ahead by "
                        + tfr.text(tally.error)
                        + " on average, against " + tfr.text(tally.frozenError)
                        + " for assuming no change. Its 80% band held "
                        + tally.coverage() + " of those " + tally.cases + " outcomes.";
    }

    void write(Html html, Figures figures) {
        ReportContents.Past past = contents.past();
        html.section("Track record", () -> {
            if (rows(past.backtests()).isEmpty()) {
                html.element("p", "No backtest has an observed year to be scored on.");
                return;
            }
            html.element(
                    "p",
                    "A backtest runs the model, without targets, on the data up to a past year. It sees today's revised figures,"
                            + " so it flatters the model somewhat. Neighbouring cases share their errors.");
            html.figure("Backtests of the TFR beside what happened", figures.backtests(tfr));
            table(html, past.backtests());
        });
        html.within("div", "keep", () -> {
            if (!rows(past.issued()).isEmpty()) {
                html.element("p", "The forecasts that were issued under this name, in real time:");
                table(html, past.issued());
            }
        });
        html.within("div", "keep", () -> outside(html, past.outside()));
    }

    private void outside(Html html, List<OutsideScores.Case> cases) {
        if (cases.isEmpty()) {
            return;
        }
        html.element("p", OutsideScores.CAVEAT);
        Map<String, List<OutsideScores.Case>> bySource =
                new TreeMap<>(cases.stream().collect(Collectors.groupingBy(OutsideScores.Case::source)));
        html.table(
                List.of("Outside forecast", "Cases", "Its mean error", "The model's", "With no change"),
                bySource.entrySet().stream()
                        .map(source -> {
                            OutsideScores.Summary of = OutsideScores.Summary.of(source.getValue());
                            return List.of(
                                    source.getKey(),
                                    Integer.toString(of.n()),
                                    tfr.text(of.error()),
                                    tfr.text(of.ensembleError()),
                                    tfr.text(of.frozenError()));
                        })
                        .toList());
    }

    private void table(Html html, List<Forecast> forecasts) {
        html.table(
                List.of("Years ahead", "Cases", "Mean error in TFR", "With no change", "Within the 80% band"),
                rows(forecasts));
    }

    private List<List<String>> rows(List<Forecast> forecasts) {
        List<List<String>> rows = new ArrayList<>();
        for (Range horizons : HORIZONS) {
            Tally tally = tally(forecasts, horizons);
            if (tally.cases > 0) {
                rows.add(List.of(
                        horizons.first() + " to " + horizons.last(),
                        Integer.toString(tally.cases),
                        tfr.text(tally.error),
                        tfr.text(tally.frozenError),
                        tally.coverage()));
            }
        }
        return rows;
    }

    /**
     * Scores past forecasts of the TFR against the observed values at the given horizons. A horizon is counted from the
     * last year whose TFR was already known when the forecast was made.
     */
    private Tally tally(List<Forecast> forecasts, Range horizons) {
        int cases = 0;
        int held = 0;
        double errors = 0;
        double frozenErrors = 0;
        for (Forecast forecast : forecasts) {
            int known = KnownYears.of(forecast).estimated().stream().reduce(forecast.origin(), Math::max);
            Optional<Bands> bands = forecast.bands(Measure.TFR);
            for (int year = known + horizons.first(); year <= known + horizons.last(); year++) {
                double outcome = tfr.observed(year);
                double error = Math.abs(Quantity.at(bands, year, "point") - outcome);
                double frozenError = Math.abs(tfr.observed(known) - outcome);
                if (!Double.isNaN(error + frozenError)) {
                    cases++;
                    errors += error;
                    frozenErrors += frozenError;
                    held += Quantity.at(bands, year, "lo80") <= outcome && outcome <= Quantity.at(bands, year, "hi80")
                            ? 1
                            : 0;
                }
            }
        }
        return new Tally(cases, errors / cases, frozenErrors / cases, held);
    }
}
