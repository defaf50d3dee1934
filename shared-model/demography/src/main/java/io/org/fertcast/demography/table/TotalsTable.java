package org.fertcast.demography.table;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.forecast.CohortSurface;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.Measure;
import org.jspecify.annotations.Nullable;

/**
 * Tabulates the observed values of the summary measures: TFR, mean age at birth, births and completed cohort fertility.
 * A year whose value cannot be computed, as when a rate is missing, has no row.
 */
public final class TotalsTable {
    public static final List<String> COLUMNS = List.of("population", "measure", "year", "value");

    /** The ages at which a cohort must have every rate for its completed fertility to be given, as in HFD. */
    private static final Range NEEDED = new Range(15, 49);

    private TotalsTable() {}

    /**
     * Builds the table for the chosen measures and years.
     *
     * @param measures the measures to print; empty for TFR, mean age at birth, births and completed fertility
     * @param years calendar years, or cohorts for completed fertility; null for all
     */
    public static Table of(Stream<Population> populations, Set<Measure> measures, @Nullable Range years) {
        if (measures.stream().anyMatch(measure -> measure.isByAge() || !measure.isDefault())) {
            throw new BadInputException("The totals are tfr, mab, births and cfr.");
        }
        List<Measure> chosen = Arrays.stream(Measure.values())
                .filter(measure ->
                        measures.isEmpty() ? measure.isDefault() && !measure.isByAge() : measures.contains(measure))
                .toList();
        return new Table(
                COLUMNS,
                populations.flatMap(population -> chosen.stream().flatMap(measure -> switch (measure) {
                    case TFR -> period(population, measure, years, Schedule::tfr);
                    case MAB -> period(population, measure, years, Schedule::mab);
                    case BIRTHS -> period(population, measure, years, Schedule::totalBirths);
                    default -> cohorts(population, years);
                })));
    }

    private static Stream<Row> period(
            Population population, Measure measure, @Nullable Range years, ToDoubleFunction<Schedule> total) {
        return rows(
                population,
                measure,
                population.rates().years(),
                years,
                year -> total.applyAsDouble(population.schedule(year)));
    }

    /**
     * Returns the completed fertility of the cohorts that have been observed up to the oldest age in the data.
     * Forecasts of completed fertility start with the next cohort.
     */
    private static Stream<Row> cohorts(Population population, @Nullable Range chosen) {
        History history = History.of(population, population.rates().years(), null);
        if (history == null) {
            return Stream.empty();
        }
        CohortSurface surface = CohortSurface.of(history);
        Range passed = new Range(
                surface.cohorts().first(), surface.origin() - surface.ages().last());
        return rows(population, Measure.CFR, passed, chosen, cohort -> completed(surface, cohort));
    }

    private static double completed(CohortSurface surface, int cohort) {
        return surface.ages().stream()
                .filter(age -> NEEDED.contains(age) || !Double.isNaN(surface.rate(cohort, age)))
                .mapToDouble(age -> surface.rate(cohort, age))
                .sum();
    }

    private static Stream<Row> rows(
            Population population, Measure measure, Range years, @Nullable Range chosen, IntToDoubleFunction total) {
        return years.stream()
                .filter(year -> Range.allows(chosen, year))
                .mapToObj(year -> Row.of(population.code(), measure.id(), year, total.applyAsDouble(year)))
                .filter(row -> row.cells().get(COLUMNS.size() - 1) != null);
    }
}
