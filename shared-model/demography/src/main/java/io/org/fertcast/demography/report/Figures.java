package org.fertcast.demography.report;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.fertcast.demography.conditions.Target;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.SingleAges;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.KnownYears;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.projection.Plausibility;

/** Builds the charts of the report. */
final class Figures {
    private static final int YEARS_BACK = 35;
    private static final String OUTER = "#dce8f4";
    private static final String INNER = "#b0cbe6";

    private final ReportContents contents;

    Figures(ReportContents contents) {
        this.contents = contents;
    }

    /**
     * Draws the fan chart of one measure: the observations, the point forecast with its bands, and the years for which
     * only totals, and no rates by age, were observed. If the forecast was steered to targets that the user set, it
     * adds those targets and the forecast without them.
     */
    Chart fan(Quantity quantity, Measure measure) {
        Forecast forecast = contents.forecast();
        boolean cohorts = measure == Measure.CFR;
        int first = quantity.years().first();
        int last = Math.min(
                quantity.years().last(),
                cohorts ? forecast.lastCohort(contents.lastYear() - contents.origin()) : contents.lastYear());
        Range ahead = new Range(first - 1, Math.max(first, last));
        Function<String, IntToDoubleFunction> column =
                name -> year -> year < first ? quantity.observed(year) : quantity.forecast(year, name);
        Chart chart = new Chart();
        chart.add(Chart.Kind.BAND, OUTER, "95%", ahead, column.apply("lo95"), column.apply("hi95"));
        chart.add(Chart.Kind.BAND, INNER, "80%", ahead, column.apply("lo80"), column.apply("hi80"));
        chart.add(
                Chart.Kind.LINE,
                Chart.INK,
                "Observed",
                new Range(first - (cohorts ? 20 : YEARS_BACK), last),
                quantity::observed);
        Forecast model = contents.model();
        if (model != null) {
            chart.add(Chart.Kind.DASHED, Chart.GREY, "Without targets", ahead, quantity.pointsOf(model));
        }
        chart.add(Chart.Kind.LINE, Chart.BLUE, model == null ? "Forecast" : "Projection", ahead, column.apply("point"));
        if (measure == Measure.TFR || measure == Measure.BIRTHS) {
            List<Integer> estimated = KnownYears.of(forecast).estimated();
            chart.add(
                    Chart.Kind.DOTS,
                    Chart.INK,
                    "From totals",
                    ahead,
                    year -> estimated.contains(year) ? quantity.point(year) : Double.NaN);
        }
        Map<Integer, Double> targets = Plausibility.of(forecast).stream()
                .map(Plausibility::target)
                .filter(target ->
                        contents.hasOwnTargets() && target.indicator().id().equals(measure.id()))
                .collect(Collectors.toMap(Target::year, Target::value));
        chart.add(Chart.Kind.TARGETS, Chart.ORANGE, "Target", ahead, year -> targets.getOrDefault(year, Double.NaN));
        return chart;
    }

    /**
     * Draws the rates by age per 1,000 women for three years: 20 years before the origin, the origin, and the report's
     * last year, which has its 80% band.
     */
    Chart schedules() {
        Forecast forecast = contents.forecast();
        int last = contents.lastYear();
        Range ages = new Range(
                Math.max(15, forecast.ages().first()),
                Math.max(15, Math.min(49, forecast.ages().last())));
        Bands rates = forecast.rateBands(Measure.ASFR, last - contents.origin());
        Function<String, IntToDoubleFunction> column = name -> age ->
                forecast.ages().contains(age) ? 1000 * rates.at(last, age)[Bands.COLUMNS.indexOf(name)] : Double.NaN;
        Chart chart = new Chart();
        chart.add(Chart.Kind.BAND, INNER, "80% in " + last, ages, column.apply("lo80"), column.apply("hi80"));
        if (contents.population().hasAges()) {
            Surface observed = SingleAges.of(contents.population()).rates();
            int earlier = Math.max(observed.firstYear(), contents.origin() - 20);
            if (earlier < contents.origin()) {
                chart.add(
                        Chart.Kind.DASHED,
                        Chart.GREY,
                        "Observed " + earlier,
                        ages,
                        age -> 1000 * observed.atAge(earlier, age));
            }
            chart.add(
                    Chart.Kind.LINE,
                    Chart.INK,
                    "Observed " + contents.origin(),
                    ages,
                    age -> 1000 * observed.atAge(contents.origin(), age));
        }
        chart.add(
                Chart.Kind.LINE,
                Chart.BLUE,
                (contents.model() == null ? "Forecast " : "Projection ") + last,
                ages,
                column.apply("point"));
        return chart;
    }

    /** Draws the first ten years of every third backtest of the TFR, over the observed TFR. */
    Chart backtests(Quantity tfr) {
        Chart chart = new Chart();
        int end = contents.population().lastYear();
        String label = "Backtests, ten years ahead";
        for (Forecast backtest : contents.past().backtests()) {
            int origin = backtest.origin();
            if ((contents.origin() - origin) % 3 == 0 && origin < end) {
                IntToDoubleFunction points = tfr.pointsOf(backtest);
                chart.add(
                        Chart.Kind.DASHED,
                        Chart.BLUE,
                        label,
                        new Range(origin, Math.min(end, origin + 10)),
                        year -> year == origin ? tfr.observed(year) : points.applyAsDouble(year));
                label = "";
            }
        }
        chart.add(
                Chart.Kind.LINE, Chart.INK, "Observed", new Range(contents.origin() - YEARS_BACK, end), tfr::observed);
        return chart;
    }
}
