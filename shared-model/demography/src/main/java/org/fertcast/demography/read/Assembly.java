package org.fertcast.demography.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Surface;
import org.jspecify.annotations.Nullable;

/** Makes one population of its series: a period table, a cohort table and the birth orders. */
final class Assembly {
    private final Gathered.Entry entry;
    private final Context context;
    private final List<Series> used = new ArrayList<>();

    Assembly(Gathered.Entry entry, Context context) {
        this.entry = entry;
        this.context = context;
    }

    /** The series that {@link #population} was made of. */
    List<Series> used() {
        return used;
    }

    /** Null if there are neither rates nor births with women. */
    @Nullable
    Population population() {
        LexisTable squares = table(Shape.SQUARE);
        LexisTable verticals = table(Shape.VERTICAL);
        if (squares == null || verticals == null) {
            LexisTable lower = table(Shape.LOWER_TRIANGLE);
            LexisTable upper = table(Shape.UPPER_TRIANGLE);
            if (lower != null && upper != null && isSingle(lower) && isSingle(upper)) {
                note("Lexis triangles (TR) were joined into "
                        + (squares == null ? "squares (RR)" : "")
                        + (squares == null && verticals == null ? " and " : "")
                        + (verticals == null ? "vertical parallelograms (VV)" : "")
                        + (lower.births() == null || lower.exposure() == null ? ", by averaging their rates." : "."));
                squares = squares == null ? Lexis.squares(lower, upper) : squares;
                verticals = verticals == null ? Lexis.verticals(lower, upper) : verticals;
            }
        }
        if (verticals == null) {
            verticals = fromCohorts(squares);
        }
        LexisTable period = squares == null ? verticals : squares;
        if (period == null || !period.rates().hasValues()) {
            used.clear();
            return null;
        }
        if (!isSingle(period)) {
            note("Forecasts split the age groups into single ages, smoothly and keeping each group's total.");
        }
        if (squares == null) {
            note("Ages are those reached during the year (VV).");
        }
        return new Population(
                entry.code(),
                entry.name(),
                squares == null ? AgeDefinition.REACHED : AgeDefinition.COMPLETED,
                period,
                verticals != null && isSingle(verticals) ? verticals : null,
                orders(squares == null ? Shape.VERTICAL : Shape.SQUARE));
    }

    private @Nullable LexisTable fromCohorts(@Nullable LexisTable squares) {
        LexisTable cohorts = squares == null || isSingle(squares) ? table(Shape.HORIZONTAL) : null;
        if (cohorts == null || !isSingle(cohorts)) {
            return null;
        }
        if (squares != null) {
            note("Cohort rates (VH) were converted to vertical parallelograms (VV) with the period rates,"
                    + " keeping each cohort's total.");
            return Lexis.verticalsOfCohorts(cohorts, squares);
        }
        warn(
                Finding.Kind.ASSUMPTION,
                "cohort rates (VH) were converted to vertical parallelograms (VV) by averaging neighbouring ages."
                        + " Each year then holds some births of the next, which flatters a backtest;"
                        + " add the period rates (RR) to avoid that.");
        return Lexis.verticalsOfCohorts(cohorts);
    }

    private @Nullable LexisTable table(Shape shape) {
        LexisTable table = table(shape, Slot.ALL);
        return table == null ? table(shape, Slot.SUM_OF_ORDERS) : table;
    }

    private List<Surface> orders(Shape shape) {
        List<Surface> orders = new ArrayList<>();
        for (LexisTable next = table(shape, 1); next != null; next = table(shape, orders.size() + 1)) {
            orders.add(next.rates());
        }
        return orders;
    }

    private @Nullable LexisTable table(Shape shape, int order) {
        Series rates = entry.series().get(new Slot(shape, Quantity.RATES, order));
        Series births = entry.series().get(new Slot(shape, Quantity.BIRTHS, order));
        Series women = entry.series().get(new Slot(shape, Quantity.WOMEN, Slot.ALL));
        if (rates == null && births != null && women != null) {
            return ofCounts(shape, births, women);
        }
        return rates == null ? null : ofRates(shape, rates, births, women, order == Slot.ALL);
    }

    private LexisTable ofCounts(Shape shape, Series births, Series women) {
        if (ofDifferentReleases(births, women)) {
            warn(
                    Finding.Kind.COVERAGE,
                    births.file() + " and " + women.file() + " have different dates; check that they belong together.");
        }
        AgeGrid grid = AgeGrid.of(births, shape, Quantity.BIRTHS, entry.code(), context);
        Surface counted = grid.surface(births, Quantity.BIRTHS);
        Surface exposure = grid.surface(women, Quantity.WOMEN);
        used.addAll(List.of(births, women));
        if (!exposure.hasValues()) {
            throw new BadInputException(births.file() + " and " + women.file() + " have no year and age in common for "
                    + entry.code() + ".");
        }
        note("Rates are births over women (exposure).");
        LexisTable table = new LexisTable(Lexis.ratio(counted, exposure), counted, exposure);
        LexisTable trimmed = table.within(null, null);
        return trimmed == null
                ? table
                : table.select(
                        trimmed.rates().years(), new Range(0, counted.ages().count() - 1));
    }

    private LexisTable ofRates(
            Shape shape, Series rates, @Nullable Series births, @Nullable Series women, boolean main) {
        AgeGrid grid = AgeGrid.of(rates, shape, Quantity.RATES, entry.code(), context);
        LexisTable table = new LexisTable(
                grid.surface(rates, Quantity.RATES),
                births == null ? null : grid.surface(births, Quantity.BIRTHS),
                women == null ? null : grid.surface(women, Quantity.WOMEN));
        used.add(rates);
        List<Series> counts = Stream.of(births, women).filter(Objects::nonNull).toList();
        for (Series count : counts) {
            boolean sameYears = !main || count.years().equals(rates.years());
            if (ofDifferentReleases(rates, count) && !(sameYears && Validation.agrees(table))) {
                warn(
                        Finding.Kind.COVERAGE,
                        count.file() + " (" + count.date() + ") is of another release than " + rates.file() + " ("
                                + rates.date() + "), so only the rates were kept.");
                return LexisTable.ofRates(table.rates());
            }
            if (!sameYears) {
                warn(
                        Finding.Kind.COVERAGE,
                        count.file() + " has the years " + count.years() + " but " + rates.file() + " has "
                                + rates.years() + ". Is one truncated? The years with rates were kept.");
            }
        }
        used.addAll(counts);
        return table;
    }

    private static boolean ofDifferentReleases(Series one, Series other) {
        return one.date() != null && other.date() != null && !Objects.equals(one.date(), other.date());
    }

    private static boolean isSingle(LexisTable table) {
        return table.rates().ages().isSingle();
    }

    private void note(String note) {
        context.findings().note(entry.code(), note);
    }

    private void warn(Finding.Kind kind, String message) {
        context.findings().add(Finding.inPopulation(kind, entry.code(), message));
    }
}
