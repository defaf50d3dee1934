package org.fertcast.demography.table;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.model.FitSeries;
import org.fertcast.demography.model.ScheduleFit;
import org.jspecify.annotations.Nullable;

/** Tabulates the parameters and the fitted rates of parametric curves of fertility by age. */
public final class FitTable {
    public static final List<String> COLUMNS = List.of("population", "year", "model", "name", "value");
    public static final List<String> RATE_COLUMNS = List.of("population", "year", "model", "age", "rate");

    private FitTable() {}

    /**
     * Tabulates the curves fitted to each year's rates by age. Each fit has a row for each parameter, followed by rows
     * for {@code rmse}, {@code relative_error} (percent) and {@code converged} (1 or 0).
     */
    public static Table parameters(Stream<FitSeries> series, @Nullable Range years) {
        return new Table(
                COLUMNS,
                series.flatMap(one -> fits(one, years).flatMap(entry -> {
                    ScheduleFit fit = entry.getValue();
                    Map<String, Double> values = new LinkedHashMap<>(fit.parameters());
                    values.put("rmse", fit.rmse());
                    values.put("relative_error", fit.relativeError());
                    values.put("converged", fit.converged() ? 1.0 : 0.0);
                    return values.entrySet().stream()
                            .map(value -> Row.of(
                                    one.population(), entry.getKey(), one.model(), value.getKey(), value.getValue()));
                })));
    }

    /** Tabulates the fitted rates of each model, population and year, by single age. */
    public static Table rates(Stream<FitSeries> series, @Nullable Range years) {
        return new Table(
                RATE_COLUMNS,
                series.flatMap(one -> fits(one, years).flatMap(entry -> {
                    Schedule fitted = entry.getValue().fitted();
                    double[] rates = fitted.rates();
                    return IntStream.range(0, rates.length)
                            .mapToObj(x -> Row.of(
                                    one.population(),
                                    entry.getKey(),
                                    one.model(),
                                    fitted.ages().start(x),
                                    rates[x]));
                })));
    }

    private static Stream<Map.Entry<Integer, ScheduleFit>> fits(FitSeries series, @Nullable Range years) {
        return series.fits().entrySet().stream().filter(entry -> Range.allows(years, entry.getKey()));
    }
}
