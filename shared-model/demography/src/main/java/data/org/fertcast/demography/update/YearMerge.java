package org.fertcast.demography.update;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Surface;
import org.jspecify.annotations.Nullable;

/**
 * Lays a population's newer years over its stored ones. A year with any newer rate takes all its rates from the newer
 * table. If that table lacks the year's women, the stored women stay. Stored births, cohort rates and birth orders stay
 * only in years whose rates were not revised, and births only if the women were not either, since they would otherwise
 * contradict them.
 */
public final class YearMerge {
    /** Rates that differ by no more than this are the same rates, printed with other decimals. */
    private static final double ROUNDING = 1e-4;

    private YearMerge() {}

    /** Returns the merged population. Throws if stored years would stay beside newer ones with other ages. */
    public static Population lay(Population stored, Population newer) {
        boolean sameDefinition = stored.definition() == newer.definition();
        if (!sameDefinition || !stored.rates().ages().equals(newer.rates().ages())) {
            if (keepsYears(stored, newer)) {
                throw new BadInputException("The years of " + newer.code() + " cannot be added to the dataset's: "
                        + (sameDefinition
                                ? "the upload has the ages " + Phrases.ages(newer) + ", and the dataset "
                                        + Phrases.ages(stored) + ". Upload the same ages"
                                : "they define age differently. State the age-definition")
                        + ", or upload all years.");
            }
            return newer;
        }
        IntPredicate unrevised = year -> !has(newer.rates(), year) || agree(stored.rates(), newer.rates(), year);
        return new Population(
                newer.code(),
                newer.name().equals(newer.code()) ? stored.name() : newer.name(),
                newer.definition(),
                lay(stored.period(), newer.period()),
                cohort(stored.cohort(), newer.cohort(), unrevised),
                orders(stored.orders(), newer.orders(), unrevised));
    }

    /** Returns whether the stored population has rates in a year in which the newer one has none. */
    public static boolean keepsYears(Population stored, Population newer) {
        return stored.rates().years().stream().anyMatch(year -> has(stored.rates(), year) && !has(newer.rates(), year));
    }

    /** Returns whether a table has any value in a year. */
    public static boolean has(@Nullable Surface values, int year) {
        return values != null
                && IntStream.range(0, values.ages().count()).anyMatch(g -> !Double.isNaN(values.get(year, g)));
    }

    private static LexisTable lay(LexisTable stored, LexisTable newer) {
        Range years = span(stored.rates(), newer.rates());
        AgeGroups ages = newer.rates().ages();
        Function<Function<LexisTable, @Nullable Surface>, IntFunction<@Nullable Surface>> newest = column ->
                year -> column.apply(has(newer.rates(), year) && has(column.apply(newer), year) ? newer : stored);
        IntFunction<@Nullable Surface> births = newest.apply(LexisTable::births);
        return new LexisTable(
                stack(years, ages, newest.apply(LexisTable::rates)),
                stack(
                        years,
                        ages,
                        year -> !has(newer.rates(), year)
                                        || (agree(stored.rates(), newer.rates(), year)
                                                && !revisesWomen(stored, newer, year))
                                ? births.apply(year)
                                : newer.births()),
                stack(years, ages, newest.apply(LexisTable::exposure)));
    }

    private static boolean revisesWomen(LexisTable stored, LexisTable newer, int year) {
        Surface old = stored.exposure();
        Surface given = newer.exposure();
        return old != null && given != null && has(given, year) && !agree(old, given, year);
    }

    private static @Nullable LexisTable cohort(
            @Nullable LexisTable stored, @Nullable LexisTable newer, IntPredicate unrevised) {
        if (stored == null
                || (newer != null && !newer.rates().ages().equals(stored.rates().ages()))) {
            return newer;
        }
        Function<@Nullable Surface, Surface> valid = values ->
                stack(stored.rates().years(), stored.rates().ages(), year -> unrevised.test(year) ? values : null);
        LexisTable kept = new LexisTable(
                valid.apply(stored.rates()), valid.apply(stored.births()), valid.apply(stored.exposure()));
        if (newer != null) {
            return lay(kept, newer);
        }
        return kept.rates().equals(stored.rates()) ? stored : kept.within(null, null);
    }

    /** Merges the birth orders. The last order is open, so tables with other numbers of orders cannot be joined. */
    private static List<Surface> orders(List<Surface> stored, List<Surface> newer, IntPredicate unrevised) {
        if (!newer.isEmpty()
                && !newer.stream()
                        .map(Surface::ages)
                        .toList()
                        .equals(stored.stream().map(Surface::ages).toList())) {
            return newer;
        }
        List<Surface> merged = IntStream.range(0, stored.size())
                .mapToObj(order -> {
                    Surface old = stored.get(order);
                    Surface given = newer.isEmpty() ? null : newer.get(order);
                    return stack(
                            given == null ? old.years() : span(old, given),
                            old.ages(),
                            year -> has(given, year) ? given : unrevised.test(year) ? old : null);
                })
                .toList();
        return merged.stream().allMatch(Surface::hasValues) ? merged : List.of();
    }

    private static boolean agree(Surface one, Surface other, int year) {
        return IntStream.range(0, one.ages().count())
                .allMatch(g -> Math.abs(one.get(year, g) - other.get(year, g)) <= ROUNDING);
    }

    private static Range span(Surface one, Surface other) {
        return new Range(Math.min(one.firstYear(), other.firstYear()), Math.max(one.lastYear(), other.lastYear()));
    }

    /** Takes each year from the table that {@code source} names for it. A year with no table is missing. */
    private static Surface stack(Range years, AgeGroups ages, IntFunction<@Nullable Surface> source) {
        double[][] rows = new double[years.size()][ages.count()];
        for (int t = 0; t < rows.length; t++) {
            Surface from = source.apply(years.first() + t);
            for (int g = 0; g < ages.count(); g++) {
                rows[t][g] = from == null ? Double.NaN : from.get(years.first() + t, g);
            }
        }
        return new Surface(years.first(), ages, rows);
    }
}
