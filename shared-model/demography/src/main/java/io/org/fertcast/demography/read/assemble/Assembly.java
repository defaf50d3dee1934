package org.fertcast.demography.read.assemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.numeric.Vectors;
import org.fertcast.demography.read.cells.Budget;
import org.fertcast.demography.read.checks.Validation;
import org.fertcast.demography.read.findings.Findings;
import org.fertcast.demography.read.findings.Remark;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.values.LexisShape;
import org.fertcast.demography.read.values.PopulationValues;
import org.fertcast.demography.read.values.Slot;
import org.fertcast.demography.read.values.SlotValues;
import org.jspecify.annotations.Nullable;

/**
 * Builds one population from the rates, births and women that were read for it: its rates by year and age, by cohort,
 * and by birth order.
 */
public final class Assembly {
    private static final int END_OF_FERTILE_AGES = 50;
    private static final double FEWEST_WOMEN = 100;

    private final PopulationValues entry;
    private final Budget budget;
    private final Findings findings;
    private final List<SlotValues> used = new ArrayList<>();

    /** The births of all orders by Lexis shape, in all their years, even those that have no rates. */
    private final Map<LexisShape, Surface> allBirths = new EnumMap<>(LexisShape.class);

    public Assembly(PopulationValues entry, Budget budget, Findings findings) {
        this.entry = entry;
        this.budget = budget;
        this.findings = findings;
    }

    /** Returns those of the input series of rates, births and women that {@link #population} used. */
    public List<SlotValues> used() {
        return used;
    }

    /**
     * Returns the total births of the years that have births by age, but come after the last complete rates of the
     * population that {@link #population} built.
     */
    public List<Total> laterBirths(Population population) {
        Surface births = allBirths.get(
                population.definition() == AgeDefinition.REACHED ? LexisShape.VERTICAL : LexisShape.SQUARE);
        return births == null || population.period().births() == null
                ? List.of()
                : LaterBirths.totals(births, population, findings);
    }

    /** Builds the population, or returns null if it has neither rates nor both births and women. */
    @Nullable
    public Population population() {
        LexisTable squares = table(LexisShape.SQUARE);
        LexisTable verticals = table(LexisShape.VERTICAL);
        if (squares == null || verticals == null) {
            LexisTable lower = table(LexisShape.LOWER_TRIANGLE);
            LexisTable upper = table(LexisShape.UPPER_TRIANGLE);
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
                orders(squares == null ? LexisShape.VERTICAL : LexisShape.SQUARE));
    }

    private @Nullable LexisTable fromCohorts(@Nullable LexisTable squares) {
        LexisTable cohorts = squares == null || isSingle(squares) ? table(LexisShape.HORIZONTAL) : null;
        if (cohorts == null || !isSingle(cohorts)) {
            return null;
        }
        if (squares != null) {
            note("Cohort rates (VH) were converted to vertical parallelograms (VV) with the period rates,"
                    + " keeping each cohort's total.");
            return Lexis.verticalsOfCohorts(cohorts, squares);
        }
        warn(
                Remark.Kind.ASSUMPTION,
                "these are rates of birth cohorts (VH), each of which spans two calendar years. The years' rates (VV) are"
                        + " estimated from them; add the period rates (RR) for exact ones.");
        return Lexis.verticalsOfCohorts(cohorts);
    }

    private @Nullable LexisTable table(LexisShape shape) {
        LexisTable table = table(shape, Slot.ALL);
        return table == null ? table(shape, Slot.SUM_OF_ORDERS) : table;
    }

    private List<Surface> orders(LexisShape shape) {
        List<Surface> orders = new ArrayList<>();
        for (LexisTable next = table(shape, 1); next != null; next = table(shape, orders.size() + 1)) {
            orders.add(next.rates());
        }
        return orders;
    }

    private @Nullable LexisTable table(LexisShape shape, int order) {
        SlotValues rates = entry.series().get(new Slot(shape, Content.RATES, order));
        SlotValues births = entry.series().get(new Slot(shape, Content.BIRTHS, order));
        SlotValues women = entry.series().get(new Slot(shape, Content.WOMEN, Slot.ALL));
        if (rates == null && births != null && women == null) {
            women = womenOfOtherShape(shape, births);
        }
        if (rates == null && births != null && women != null) {
            return ofCounts(shape, births, women, order);
        }
        return rates == null ? null : ofRates(shape, rates, births, women, order);
    }

    /**
     * Returns the women under the other age definition (completed or reached) for use with the births, since an
     * office's tables of women and of births seldom define age alike. Returns null if there are none, if either table
     * is from HFD (whose definitions are certain), or if the births are by neither definition.
     */
    private @Nullable SlotValues womenOfOtherShape(LexisShape shape, SlotValues births) {
        SlotValues women = entry.series()
                .get(new Slot(
                        shape == LexisShape.SQUARE ? LexisShape.VERTICAL : LexisShape.SQUARE, Content.WOMEN, Slot.ALL));
        if (women == null
                || women.exactShape()
                || births.exactShape()
                || (shape != LexisShape.SQUARE && shape != LexisShape.VERTICAL)) {
            return null;
        }
        warn(
                Remark.Kind.ASSUMPTION,
                "the women's ages were taken to be defined as those of the births: "
                        + (shape == LexisShape.SQUARE ? "in completed years." : "as reached during the year."));
        return women;
    }

    private LexisTable ofCounts(LexisShape shape, SlotValues births, SlotValues women, int order) {
        if (ofDifferentReleases(births, women)) {
            warn(
                    Remark.Kind.COVERAGE,
                    births.file() + " and " + women.file() + " have different dates; check that they belong together.");
        }
        AgeGrid grid = AgeGrid.of(births, shape, Content.BIRTHS, entry.code(), budget, findings);
        Surface counted = grid.surface(births, Content.BIRTHS);
        Surface exposure = grid.surface(women, Content.WOMEN);
        used.addAll(List.of(births, women));
        if (!exposure.hasValues()) {
            throw new BadInputException(births.file() + " and " + women.file() + " have no year and age in common for "
                    + entry.code() + ".");
        }
        note("Rates are births over women (exposure).");
        if (isOfAllOrders(order)) {
            allBirths.put(shape, counted);
        }
        LexisTable table = new LexisTable(
                births.missingIsZero() ? zeroWithoutWomen(counted, exposure) : Lexis.ratio(counted, exposure),
                counted,
                exposure);
        LexisTable trimmed = table.within(null, null);
        return trimmed == null
                ? table
                : table.select(
                        withZeroYears(trimmed.rates().years(), exposure),
                        new Range(0, counted.ages().count() - 1));
    }

    /** Adds a year with no women at either end, which has no rates but shows that the place did not exist then. */
    private static Range withZeroYears(Range years, Surface women) {
        return new Range(
                years.first() - (Vectors.sum(women.row(years.first() - 1)) == 0 ? 1 : 0),
                years.last() + (Vectors.sum(women.row(years.last() + 1)) == 0 ? 1 : 0));
    }

    /**
     * Divides births by women, taking zero births as a rate of zero even where there are no women. It is used when the
     * user has said that missing means zero.
     */
    private static Surface zeroWithoutWomen(Surface births, Surface women) {
        double[][] rates = Lexis.ratio(births, women).toArray();
        for (int t = 0; t < rates.length; t++) {
            int year = births.firstYear() + t;
            boolean hasOthers = Arrays.stream(rates[t]).anyMatch(Double::isFinite);
            for (int g = 0; g < rates[t].length; g++) {
                rates[t][g] = hasOthers && births.get(year, g) == 0 ? 0 : rates[t][g];
            }
        }
        return new Surface(births.firstYear(), births.ages(), rates);
    }

    /**
     * Returns whether the last year's births are fractional and, given the rates, imply only a handful of women. Such
     * values are in thousands, or are not births at all.
     */
    private static boolean areTooFew(Surface births, Surface rates) {
        int year = rates.lastYear();
        double[] row = births.row(year);
        return Arrays.stream(row).anyMatch(count -> count % 1 > 0)
                && IntStream.range(0, row.length)
                        .noneMatch(g -> rates.get(year, g) > 0 && row[g] / rates.get(year, g) > FEWEST_WOMEN);
    }

    /** Widens the last age group so that it ends at 49, lowering its rate so that the TFR is unchanged. */
    private LexisTable widened(LexisTable table) {
        AgeGroups ages = table.rates().ages();
        int last = ages.count() - 1;
        List<Integer> bounds = new ArrayList<>(ages.bounds());
        bounds.set(last + 1, END_OF_FERTILE_AGES);
        AgeGroups wider = new AgeGroups(bounds);
        double[][] rates = table.rates().toArray();
        for (double[] row : rates) {
            row[last] *= (double) ages.width(last) / wider.width(last);
        }
        note("The last age group is open, and was spread over " + wider.span(last) + ", keeping the TFR.");
        Surface births = table.births();
        int first = table.rates().firstYear();
        return new LexisTable(
                new Surface(first, wider, rates),
                births == null ? null : new Surface(first, wider, births.toArray()),
                null);
    }

    private LexisTable ofRates(
            LexisShape shape, SlotValues rates, @Nullable SlotValues births, @Nullable SlotValues women, int order) {
        AgeGrid grid = AgeGrid.of(rates, shape, Content.RATES, entry.code(), budget, findings);
        LexisTable table = new LexisTable(
                grid.surface(rates, Content.RATES),
                births == null ? null : grid.surface(births, Content.BIRTHS),
                women == null ? null : grid.surface(women, Content.WOMEN));
        used.add(rates);
        List<SlotValues> counts =
                Stream.of(births, women).filter(Objects::nonNull).toList();
        for (SlotValues count : counts) {
            boolean sameYears = order != Slot.ALL || count.years().equals(rates.years());
            if (ofDifferentReleases(rates, count) && !(sameYears && Validation.agrees(table))) {
                warn(
                        Remark.Kind.COVERAGE,
                        count.file() + " (" + count.date() + ") is of another release than " + rates.file() + " ("
                                + rates.date() + "), so only the rates were kept.");
                return LexisTable.ofRates(table.rates());
            }
            // Births that go on after the rates are no sign of a truncated file: offices publish them first.
            boolean onlyNewer = count.equals(births)
                    && count.years().first() == rates.years().first()
                    && count.years().last() > rates.years().last()
                    && count.years().last() <= rates.years().last() + LaterBirths.USUAL_LEAD;
            if (!sameYears && !onlyNewer) {
                warn(
                        Remark.Kind.COVERAGE,
                        count.file().equals(rates.file())
                                ? count.file() + " has counts for " + count.years() + " but rates for " + rates.years()
                                        + ". The years with rates were kept."
                                : count.file() + " has the years " + count.years() + " but " + rates.file() + " has "
                                        + rates.years() + ". Is one truncated? The years with rates were kept.");
            }
        }
        if (women == null && table.births() != null && areTooFew(table.births(), table.rates())) {
            warn(
                    Remark.Kind.COVERAGE,
                    "the births are too few for the rates, as if they were in thousands, so only the rates were kept.");
            table = LexisTable.ofRates(table.rates());
        }
        used.addAll(counts);
        if (births != null
                && isOfAllOrders(order)
                && births.years().last() >= rates.years().last()) {
            allBirths.put(shape, grid.inAllYears(births));
        }
        return women == null && grid.endsOpenEarly(rates) ? widened(table) : table;
    }

    private static boolean isOfAllOrders(int order) {
        return order == Slot.ALL || order == Slot.SUM_OF_ORDERS;
    }

    private static boolean ofDifferentReleases(SlotValues one, SlotValues other) {
        return one.date() != null && other.date() != null && !Objects.equals(one.date(), other.date());
    }

    private static boolean isSingle(LexisTable table) {
        return table.rates().ages().isSingle();
    }

    private void note(String note) {
        findings.note(entry.code(), note);
    }

    private void warn(Remark.Kind kind, String message) {
        findings.add(Remark.inPopulation(kind, entry.code(), message));
    }
}
