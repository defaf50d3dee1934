package org.fertcast.demography.table;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.KnownYears;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.People;
import org.fertcast.demography.forecast.Provenance;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;
import org.jspecify.annotations.Nullable;

/** Lays out forecasts as a table, with one row for each measure, year and age. */
public final class ForecastTable {
    public static final List<String> COLUMNS = Stream.concat(
                    Stream.of("population", "method", "origin", "measure", "year", "age"), Bands.COLUMNS.stream())
            .toList();

    /** The columns of {@link #withStatus}. */
    public static final List<String> COLUMNS_WITH_STATUS = Stream.concat(
                    COLUMNS.stream(), Stream.of("status", "data_through", "version"))
            .toList();

    private static final int MEASURE = COLUMNS.indexOf("measure");
    private static final int YEAR = COLUMNS.indexOf("year");

    /**
     * Selects what the table shows.
     *
     * @param measures the measures to show; empty for all the default measures that are available
     * @param horizon the longest horizon; completed fertility is shown for the cohorts that reach 49 within it
     * @param years calendar years, or cohorts for completed fertility; null for all
     * @param ages the ages shown, over which the summary measures are then computed; null for all
     * @param width the width of the age groups: 1 or 5. The column {@code age} holds a group's first age.
     */
    public record Filter(
            Set<Measure> measures,
            int horizon,
            @Nullable Range years,
            @Nullable Range ages,
            int width) {
        public Filter {
            if (width != 1 && width != 5) {
                throw new BadInputException("The width of the age groups is 1 or 5, not " + width + ".");
            }
        }

        /** Creates a filter that shows single years of age. */
        public Filter(Set<Measure> measures, int horizon, @Nullable Range years, @Nullable Range ages) {
            this(measures, horizon, years, ages, 1);
        }

        /** Splits this filter into one filter for each measure, in the table's order. */
        @Internal
        public List<Filter> byMeasure() {
            return printed().stream()
                    .map(measure -> new Filter(Set.of(measure), horizon, years, ages, width))
                    .toList();
        }

        private List<Measure> printed() {
            return Arrays.stream(Measure.values())
                    .filter(measure -> measures.isEmpty() ? measure.isDefault() : measures.contains(measure))
                    .toList();
        }
    }

    private ForecastTable() {}

    public static Table of(Stream<Forecast> forecasts, Filter filter) {
        List<Measure> measures = filter.printed();
        boolean totals = !measures.stream().allMatch(Measure::isByAge);
        return new Table(
                COLUMNS,
                forecasts
                        .map(forecast -> totals ? forecast.summedOver(filter.ages()) : forecast)
                        .flatMap(forecast -> measures.stream()
                                .flatMap(measure -> measure.isByAge()
                                        ? byAge(forecast, measure, filter)
                                        : totals(forecast, measure, filter))));
    }

    /**
     * Returns a forecast's table with three columns added. The status says whether a year is estimated from totals
     * observed after the origin, partly so, or forecast; completed fertility always counts as forecast. The second is
     * the month of {@link KnownYears#through}.
     *
     * @param version the version of the saved projection that the forecast follows; null if there is none
     */
    public static Table withStatus(Forecast forecast, Filter filter, @Nullable Integer version) {
        KnownYears known = KnownYears.of(forecast);
        String through = known.through().map(YearMonth::toString).orElse(null);
        return new Table(
                COLUMNS_WITH_STATUS, of(Stream.of(forecast), filter).rows().map(row -> {
                    List<@Nullable Object> cells = new ArrayList<>(row.cells());
                    boolean cohort = Measure.CFR.id().equals(cells.get(MEASURE));
                    int year = (Integer) Objects.requireNonNull(cells.get(YEAR));
                    cells.add((cohort ? KnownYears.NONE : known).status(year));
                    cells.add(through);
                    cells.add(version);
                    return new Row(cells);
                }));
    }

    /**
     * Returns the notices that name what the filter asks for and the forecast cannot give: measures, years or cohorts.
     */
    public static List<Notice> missing(Forecast forecast, Filter filter) {
        List<Notice> notices = new ArrayList<>();
        filter.measures().stream()
                .sorted()
                .forEach(measure -> forecast.noticeIfMissing(measure).ifPresent(notices::add));
        Range asked = filter.years();
        if (asked == null) {
            return notices;
        }
        int horizon = Math.min(filter.horizon(), forecast.horizon());
        int lastYear = forecast.origin() + horizon;
        if (filter.measures().equals(Set.of(Measure.CFR))) {
            int cohort = forecast.lastCohort(horizon);
            after(asked, cohort)
                    .ifPresent(lacking -> notices.add(ForecastNotice.COHORTS_BEYOND_HORIZON.with(cohort, lacking)));
            return notices;
        }
        after(asked, lastYear)
                .ifPresent(lacking -> notices.add(ForecastNotice.YEARS_BEYOND_HORIZON.with(lastYear, lacking)));
        if (filter.printed().stream().anyMatch(Measure::needsWomen)) {
            int years = People.of(forecast).years();
            int end = forecast.origin() + years;
            after(asked, end)
                    .filter(lacking -> years > 0 && end < lastYear)
                    .ifPresent(lacking -> notices.add(ForecastNotice.YEARS_BEYOND_WOMEN.with(end, lacking)));
        }
        return notices;
    }

    private static Optional<Range> after(Range asked, int last) {
        return asked.last() > last
                ? Optional.of(new Range(Math.max(asked.first(), last + 1), asked.last()))
                : Optional.empty();
    }

    private static Stream<Row> byAge(Forecast forecast, Measure measure, Filter filter) {
        int[] years = IntStream.rangeClosed(1, Math.min(filter.horizon(), forecast.horizon()))
                .map(h -> forecast.origin() + h)
                .filter(year -> Range.allows(filter.years(), year))
                .toArray();
        if (years.length == 0) {
            return Stream.empty();
        }
        int horizon = years[years.length - 1] - forecast.origin();
        return forecast.bandsByAge(measure, horizon, filter.ages(), filter.width()).stream()
                .flatMap(bands -> Arrays.stream(years)
                        .filter(bands.years()::contains)
                        .boxed()
                        .flatMap(year -> bands.ages().stream()
                                .map(age -> row(forecast, measure, year, age, bands.at(year, age)))));
    }

    private static Stream<Row> totals(Forecast forecast, Measure measure, Filter filter) {
        int horizon = Math.min(filter.horizon(), forecast.horizon());
        int last = measure == Measure.CFR ? forecast.lastCohort(horizon) : forecast.origin() + horizon;
        return forecast.bands(measure).stream()
                .flatMap(bands -> bands.years().stream()
                        .filter(year -> year <= last && Range.allows(filter.years(), year))
                        .mapToObj(year -> row(forecast, measure, year, null, bands.at(year))));
    }

    private static Row row(Forecast forecast, Measure measure, int year, @Nullable Integer age, double[] numbers) {
        Provenance of = forecast.provenance();
        List<@Nullable Object> cells = new ArrayList<>(COLUMNS.size());
        Collections.addAll(cells, of.population(), of.name(), of.origin(), measure.id(), year);
        cells.add(age);
        Arrays.stream(numbers).forEach(cells::add);
        return Row.of(cells.toArray());
    }
}
