package org.fertcast.demography.territory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.TerritoryNotice;
import org.fertcast.demography.region.SumOfParts;
import org.jspecify.annotations.Nullable;

/** Joins several places' data into one series, in which each year is the sum of the places that count in it. */
final class Splice {
    private final List<Population> members;
    private final IntFunction<List<Population>> counted;
    private boolean lostTables;

    /**
     * Prepares to join places.
     *
     * @param counted the members that add up to a year's values; none if the year is missing
     */
    Splice(List<Population> members, IntFunction<List<Population>> counted) {
        this.members = members;
        this.counted = counted;
    }

    /** Returns the joined place, and refuses members whose ages or lack of women do not allow it. */
    Population as(String code, String name, Consumer<Notice> notices) {
        String problem = members.stream().map(Population::code).collect(Collectors.joining(", "))
                + " cannot be joined as " + code + ": ";
        if (members.stream().map(Population::definition).distinct().count() > 1) {
            throw new BadInputException(problem + "they define age differently.");
        }
        LexisTable period = table(Population::period);
        if (period == null || lostTables) {
            throw new BadInputException(problem
                    + (members.stream().anyMatch(member -> member.period().exposure() == null)
                            ? "rates can be summed or regrouped only with their women."
                            : "they have no year and age group in common."));
        }
        LexisTable cohort = table(Population::cohort);
        List<Surface> orders = new ArrayList<>();
        int count = members.stream().mapToInt(one -> one.orders().size()).max().orElse(0);
        for (int i = 0; i < count && orders.size() == i; i++) {
            int order = i;
            // The last order is open, so a member with fewer orders cannot be added to the others.
            Optional.ofNullable(table(member -> member.orders().size() == count ? order(member, order) : null))
                    .ifPresent(table -> orders.add(table.rates()));
        }
        if (lostTables) {
            notices.accept(TerritoryNotice.JOINED_TABLES_LOST.with(code));
        }
        return new Population(
                code, name, members.get(0).definition(), period, cohort, orders.size() == count ? orders : List.of());
    }

    /** Returns a place over more years, with no women or births in those that {@code absent} accepts. */
    static Population padded(Population place, Range years, IntPredicate absent) {
        Function<LexisTable, LexisTable> pad = table -> {
            LexisTable zeros = zeros(years, table.rates().ages());
            return stack(years, table.rates().ages(), year -> absent.test(year) ? zeros : table);
        };
        LexisTable cohort = place.cohort();
        return new Population(
                place.code(),
                place.name(),
                place.definition(),
                pad.apply(place.period()),
                cohort == null || cohort.exposure() == null ? cohort : pad.apply(cohort),
                List.of());
    }

    private static LexisTable order(Population member, int order) {
        Surface rates = member.orders().get(order);
        Surface women = member.period().exposure();
        return new LexisTable(
                rates, null, women != null && women.ages().equals(rates.ages()) ? women.select(rates.years()) : null);
    }

    /** Joins one kind of table, in the finest age groups that all have; null if no year is left. */
    private @Nullable LexisTable table(Function<Population, @Nullable LexisTable> kind) {
        List<LexisTable> tables =
                members.stream().map(kind).filter(Objects::nonNull).toList();
        if (tables.isEmpty()) {
            return null;
        }
        List<Integer> bounds = new ArrayList<>(tables.get(0).rates().ages().bounds());
        tables.forEach(table -> bounds.retainAll(table.rates().ages().bounds()));
        if (bounds.size() < 2) {
            lostTables = true;
            return null;
        }
        AgeGroups ages = new AgeGroups(bounds);
        IntSummaryStatistics years = tables.stream()
                .flatMapToInt(table -> table.rates().years().stream())
                .summaryStatistics();
        LexisTable joined = stack(new Range(years.getMin(), years.getMax()), ages, year -> sum(kind, year, ages));
        LexisTable trimmed = joined.within(null, null);
        return trimmed == null ? null : Lifetime.during(joined, trimmed.rates().years());
    }

    private @Nullable LexisTable sum(Function<Population, @Nullable LexisTable> kind, int year, AgeGroups ages) {
        List<Population> places = counted.apply(year);
        List<LexisTable> terms =
                places.stream().map(kind).filter(Objects::nonNull).toList();
        if (terms.size() == places.size()) {
            if (terms.isEmpty()) {
                return null;
            }
            if (terms.size() == 1 && terms.get(0).rates().ages().equals(ages)) {
                return terms.get(0);
            }
            if (terms.stream().allMatch(term -> term.exposure() != null)) {
                // The table of zeros sets the year and the age groups of the sum.
                return SumOfParts.sum(Stream.concat(Stream.of(zeros(new Range(year, year), ages)), terms.stream())
                        .toList());
            }
        }
        lostTables = true;
        return null;
    }

    private static LexisTable zeros(Range years, AgeGroups ages) {
        Surface zeros = new Surface(years.first(), ages, new double[years.size()][ages.count()]);
        return new LexisTable(zeros, zeros, zeros);
    }

    /** Takes each year from the table that {@code source} names, which may lack some of the first or last groups. */
    private static LexisTable stack(Range years, AgeGroups ages, IntFunction<@Nullable LexisTable> source) {
        double[][][] values = new double[3][years.size()][ages.count()];
        for (int t = 0; t < years.size(); t++) {
            int year = years.first() + t;
            LexisTable table = source.apply(year);
            for (int column = 0; column < values.length; column++) {
                Arrays.fill(values[column][t], Double.NaN);
                Surface from = table == null
                        ? null
                        : column == 0 ? table.rates() : column == 1 ? table.births() : table.exposure();
                if (from != null) {
                    int offset = ages.bounds().indexOf(from.ages().firstAge());
                    System.arraycopy(
                            from.row(year),
                            0,
                            values[column][t],
                            offset,
                            from.ages().count());
                }
            }
        }
        return new LexisTable(
                new Surface(years.first(), ages, values[0]),
                new Surface(years.first(), ages, values[1]),
                new Surface(years.first(), ages, values[2]));
    }
}
