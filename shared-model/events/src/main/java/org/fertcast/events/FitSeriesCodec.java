package org.fertcast.events;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.model.FitSeries;
import org.fertcast.demography.model.ScheduleFit;

/**
 * Converts the fits of one model of the age curve to each year of a population to and from named arrays, the form in
 * which events carry them.
 */
public final class FitSeriesCodec {
    private FitSeriesCodec() {}

    public static Parameters encode(FitSeries series) {
        Parameters.Builder out = Parameters.builder()
                .put("population", series.population())
                .put("model", series.model())
                .put(
                        "years",
                        series.fits().keySet().stream()
                                .mapToDouble(Integer::doubleValue)
                                .toArray());
        series.settings().values().forEach((name, value) -> out.put("settings." + name, value));
        series.skipped().forEach((year, reason) -> out.put("skipped." + year, reason));
        series.fits().forEach((year, fit) -> out.part(year.toString(), encode(fit)));
        return out.build();
    }

    public static FitSeries decode(Parameters in) {
        SortedMap<Integer, ScheduleFit> fits = new TreeMap<>();
        for (double year : in.vector("years")) {
            fits.put((int) year, fit(in.part(Integer.toString((int) year))));
        }
        SortedMap<Integer, String> skipped = new TreeMap<>();
        in.part("skipped").texts().forEach((year, reason) -> skipped.put(Integer.valueOf(year), reason));
        return new FitSeries(
                in.text("population"),
                new Settings(in.text("model"), in.part("settings").texts()),
                fits,
                skipped);
    }

    private static Parameters encode(ScheduleFit fit) {
        Schedule fitted = fit.fitted();
        return Parameters.builder()
                .put("names", String.join("\n", fit.parameters().keySet()))
                .put(
                        "values",
                        fit.parameters().values().stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray())
                .put("definition", fitted.definition().name())
                .put("firstAge", fitted.ages().firstAge())
                .put("rates", fitted.rates())
                .put("quality", new double[] {fit.rmse(), fit.relativeError(), fit.converged() ? 1 : 0})
                .build();
    }

    private static ScheduleFit fit(Parameters in) {
        List<String> names = in.text("names").lines().toList();
        double[] values = in.vector("values");
        Map<String, Double> parameters = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            parameters.put(names.get(i), values[i]);
        }
        double[] rates = in.vector("rates");
        double[] unknown = new double[rates.length];
        Arrays.fill(unknown, Double.NaN);
        Schedule fitted = new Schedule(
                AgeGroups.even(in.integer("firstAge"), 1, rates.length),
                AgeDefinition.valueOf(in.text("definition")),
                rates,
                unknown,
                unknown);
        double[] quality = in.vector("quality");
        return new ScheduleFit(parameters, fitted, quality[0], quality[1], quality[2] == 1);
    }
}
