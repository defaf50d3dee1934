package org.fertcast.demography.evidence;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fertcast.demography.Fixtures;
import org.fertcast.demography.conditions.Conditions;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.engine.Job;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.Draws;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Indicators;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.notice.NoticeKind;

/** Simulated countries whose rates end in different years, and what the tests read from their forecasts. */
final class Countries {
    static final int FIRST = 1975;
    static final int LAST = 2023;
    static final Specification PLAIN = Specification.of(Methods.preferred());
    static final Specification CURRENT = PLAIN.with(Conditions.DEFAULT.with(Evidence.ALL));

    private static final double BELL =
            IntStream.rangeClosed(12, 55).mapToDouble(Fixtures::bell).sum();

    private Countries() {}

    /** Returns a TFR that swings around a level, with seeded shocks of about 2% a year. */
    static IntToDoubleFunction swinging(double level, long seed) {
        Random random = new Random(seed);
        double[] logs = new double[LAST - FIRST + 1];
        double change = 0;
        for (int t = 1; t < logs.length; t++) {
            change = 0.4 * change + 0.02 * random.nextGaussian();
            logs[t] = 0.95 * logs[t - 1] + change;
        }
        return year -> level * Math.exp(logs[year - FIRST]);
    }

    static Population country(String code, int last, double women, IntToDoubleFunction tfr) {
        return Fixtures.population(
                code,
                new Range(FIRST, last),
                women,
                (year, age) -> tfr.applyAsDouble((int) year) / BELL * Fixtures.bell(age));
    }

    /** Returns yearly totals from 2005 on, with the four decimals that leave no doubt about rounding. */
    static TotalSeries yearly(Total.Kind kind, int last, IntToDoubleFunction value) {
        return new TotalSeries(IntStream.rangeClosed(2005, last)
                .mapToObj(year ->
                        new Total(year, Total.WHOLE_YEAR, kind, Math.round(1e4 * value.applyAsDouble(year)) / 1e4))
                .toList());
    }

    static Release release(Map<String, TotalSeries> totals, Population... populations) {
        return new Release(List.of(populations), Supplements.NONE.withTotals(totals));
    }

    static Forecast current(Release release, String code, int horizon) {
        return new Forecaster(release)
                .forecast(new Job(CURRENT, code, release.get(code).lastYear()), horizon);
    }

    static double[] band(Forecast forecast, Measure measure, int year) {
        return forecast.bands(measure).orElseThrow().at(year);
    }

    static double tfr(Forecast forecast, int year) {
        return band(forecast, Measure.TFR, year)[0];
    }

    static double width80(Forecast forecast, int year) {
        double[] band = band(forecast, Measure.TFR, year);
        return band[Bands.upperColumn(1)] - band[Bands.lowerColumn(1)];
    }

    /** Returns the largest absolute second difference of the TFR from a year on. */
    static double largestBend(Forecast forecast, int from) {
        return IntStream.range(from, forecast.origin() + forecast.horizon())
                .mapToDouble(
                        year -> Math.abs(tfr(forecast, year + 1) - 2 * tfr(forecast, year) + tfr(forecast, year - 1)))
                .max()
                .orElseThrow();
    }

    /** Returns the TFR on each of the first paths, as {@code [index of the year][path]}. */
    static double[][] paths(Forecast forecast, int count, int... years) {
        double[][] tfrs = new double[years.length][count];
        Draws draws = forecast.draws();
        for (int path = 0; path < count; path++) {
            draws.next();
            for (int i = 0; i < years.length; i++) {
                tfrs[i][path] = Indicators.tfr(draws.rates()[years[i] - forecast.origin() - 1]);
            }
        }
        return tfrs;
    }

    static boolean tells(Forecast forecast, NoticeKind kind) {
        return forecast.provenance().notices().stream().anyMatch(notice -> notice.is(kind));
    }
}
