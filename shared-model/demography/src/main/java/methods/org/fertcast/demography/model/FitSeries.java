package org.fertcast.demography.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.Population;
import org.jspecify.annotations.Nullable;

/**
 * One model fitted to the years of one population.
 *
 * @param skipped the reason for each year that has data but no fit
 */
public record FitSeries(
        String population,
        Settings settings,
        SortedMap<Integer, ScheduleFit> fits,
        SortedMap<Integer, String> skipped) {
    public FitSeries {
        fits = Collections.unmodifiableSortedMap(new TreeMap<>(fits));
        skipped = Collections.unmodifiableSortedMap(new TreeMap<>(skipped));
    }

    public static FitSeries of(
            ScheduleModel.Fitter fitter, Settings settings, Population population, @Nullable Range years) {
        SortedMap<Integer, ScheduleFit> fits = new TreeMap<>();
        SortedMap<Integer, String> skipped = new TreeMap<>();
        population.rates().years().stream()
                .filter(year -> Range.allows(years, year))
                .filter(year -> Arrays.stream(population.rates().row(year)).anyMatch(Double::isFinite))
                .forEach(year -> {
                    try {
                        fits.put(year, fitter.fit(population, year));
                    } catch (SkippedException e) {
                        skipped.put(year, String.valueOf(e.getMessage()));
                    }
                });
        return new FitSeries(population.code(), settings, fits, skipped);
    }

    public String model() {
        return settings.owner();
    }
}
