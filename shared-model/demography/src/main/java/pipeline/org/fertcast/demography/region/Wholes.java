package org.fertcast.demography.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.notice.DataNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.Notices;
import org.jspecify.annotations.Nullable;

/**
 * Checks a hierarchy of regions against the data, and builds each region that the data lack by summing its sub-regions.
 */
public final class Wholes {
    /**
     * The largest relative gap between a region's births or women in the data and the sum over its sub-regions at which
     * the sub-regions' forecasts are still made to add up to the region's.
     */
    static final double LARGEST_GAP = 0.02;

    /**
     * A relative gap below this size between a region's births or women and the sum over its sub-regions is taken for
     * rounding, and is not reported.
     */
    static final double LEAST_GAP = 0.0005;

    private static final int MOST_NAMED = 5;

    private final Map<String, Population> known = new HashMap<>();
    private final List<Population> wholes = new ArrayList<>();
    private final List<Notice> notes = new ArrayList<>();

    // The sub-regions that lack counts of women. They are collected for a single notice, since a deep hierarchy can
    // have many.
    private final List<String> withoutWomen = new ArrayList<>();
    private final List<String> steering = new ArrayList<>();
    private final List<String> absent = new ArrayList<>();

    /**
     * The regions that were built by summing their sub-regions, with what the user should know about the hierarchy.
     *
     * @param wholes the regions that the data did not give, each after its own sub-regions
     * @param notes sentences for the user: what was summed, what could not be, and where a region in the data differs
     *     from the sum of its sub-regions
     * @param notices the same notes, as codes with arguments
     */
    public record Summed(List<Population> wholes, List<String> notes, List<Notice> notices) {
        public Summed {
            wholes = List.copyOf(wholes);
            notes = List.copyOf(notes);
            notices = List.copyOf(notices);
        }

        /**
         * Holds the summed regions with notes that are plain sentences. Each sentence becomes a notice without a
         * message code.
         */
        public Summed(List<Population> wholes, List<String> notes) {
            this(wholes, notes, Notices.uncoded(notes, null));
        }
    }

    private Wholes() {}

    /**
     * Builds each region that the data lack by summing its sub-regions, at any depth. A year and age is missing in the
     * sum if any sub-region lacks it, so no year depends on a later one. Refuses sub-regions that are not in the data,
     * and sub-regions with different definitions of age.
     */
    public static Summed sum(List<Population> given, Hierarchy hierarchy) {
        Wholes sums = new Wholes();
        given.forEach(population -> sums.known.put(population.code(), population));
        sums.checkNames(hierarchy);
        hierarchy.wholes().stream()
                .sorted(Comparator.comparingInt(
                        whole -> -hierarchy.ancestors(whole).size()))
                .forEach(whole -> sums.add(whole, hierarchy.parts(whole)));
        List<Notice> notices =
                Stream.concat(sums.outcomes().stream(), sums.notes.stream()).toList();
        return new Summed(sums.wholes, Notices.notes(notices), notices);
    }

    private List<Notice> outcomes() {
        List<Notice> outcomes = new ArrayList<>();
        if (!wholes.isEmpty()) {
            outcomes.add(DataNotice.WHOLES_SUMMED.with(
                    some(wholes.stream().map(Population::code).toList())));
        }
        if (!steering.isEmpty() || !absent.isEmpty()) {
            outcomes.add(unsummed()
                    .with(Stream.of(withoutWomen, steering, absent)
                            .filter(names -> !names.isEmpty())
                            .map(Wholes::some)
                            .toArray()));
        }
        return outcomes;
    }

    /**
     * Picks the message that explains why some regions could not be summed from their sub-regions. The message has a
     * placeholder for each of these lists that is not empty: the sub-regions that lack counts of women, the unsummed
     * regions that have data of their own ({@code steering}), and those that have none ({@code absent}).
     */
    private DataNotice unsummed() {
        boolean haveWomen = withoutWomen.isEmpty();
        if (absent.isEmpty()) {
            return haveWomen ? DataNotice.UNSUMMED_STEERING : DataNotice.NO_WOMEN_STEERING;
        }
        if (steering.isEmpty()) {
            return haveWomen ? DataNotice.UNSUMMED_ABSENT : DataNotice.NO_WOMEN_ABSENT;
        }
        return haveWomen ? DataNotice.UNSUMMED_STEERING_AND_ABSENT : DataNotice.NO_WOMEN_STEERING_AND_ABSENT;
    }

    private void checkNames(Hierarchy hierarchy) {
        List<String> unknown = hierarchy.parents().keySet().stream()
                .filter(code ->
                        !known.containsKey(code) && hierarchy.parts(code).isEmpty())
                .toList();
        List<String> unplaced = known.keySet().stream()
                .filter(code -> hierarchy.parent(code).isEmpty()
                        && hierarchy.parts(code).isEmpty())
                .sorted()
                .toList();
        if (!unknown.isEmpty()) {
            throw new BadInputException("The regions name parts that are not in the data: " + some(unknown) + "."
                    + (unplaced.isEmpty() ? "" : " In the data, but not in the regions: " + some(unplaced) + "."));
        }
        if (!hierarchy.isEmpty() && !unplaced.isEmpty()) {
            notes.add(DataNotice.PART_OF_NO_WHOLE.with(some(unplaced)));
        }
    }

    private void add(String code, List<String> partCodes) {
        List<Population> parts =
                partCodes.stream().map(known::get).filter(Objects::nonNull).toList();
        Population given = known.get(code);
        checkDefinitions(
                code, Stream.concat(Stream.ofNullable(given), parts.stream()).toList());
        List<String> lacking =
                partCodes.stream().filter(part -> !hasWomen(known.get(part))).toList();
        lacking.stream().filter(known::containsKey).forEach(withoutWomen::add);
        Optional<Population> sum = lacking.isEmpty() ? SumOfParts.of(code, parts) : Optional.empty();
        if (sum.isEmpty()) {
            (given == null ? absent : steering).add(code);
            if (lacking.isEmpty()) {
                notes.add(DataNotice.PARTS_SHARE_NO_CELL.with(code));
            }
        } else if (given == null) {
            known.put(code, sum.get());
            wholes.add(sum.get());
        } else {
            compare(given, sum.get());
        }
        if (known.containsKey(code)) {
            noteYears(code, given, parts);
            noteAges(Objects.requireNonNull(known.get(code)), parts);
        }
    }

    private static boolean hasWomen(@Nullable Population population) {
        return population != null && population.period().exposure() != null;
    }

    private static void checkDefinitions(String code, List<Population> members) {
        for (Population other : members) {
            Population first = members.get(0);
            if (other.definition() != first.definition()) {
                throw new BadInputException(code + " and its parts must count age alike, but " + first.code()
                        + " has the age " + first.definition().name().toLowerCase(Locale.ROOT) + " and "
                        + other.code() + " the age " + other.definition().name().toLowerCase(Locale.ROOT) + ".");
            }
        }
    }

    private void compare(Population given, Population sum) {
        if (!hasWomen(given)) {
            notes.add(DataNotice.WHOLE_GIVEN_WITHOUT_WOMEN.with(given.code()));
            return;
        }
        noteGap(given, sum, "births", Schedule::totalBirths);
        noteGap(given, sum, "women", year -> Arrays.stream(year.exposure()).sum());
    }

    private void noteGap(Population given, Population sum, String what, ToDoubleFunction<Schedule> total) {
        record Gap(int year, double whole, double parts) {
            double size() {
                return Math.abs(parts / whole - 1);
            }

            Stream<Object> arguments() {
                return Stream.of(Notices.fixed(parts, 0), Notices.fixed(whole, 0), percent(parts / whole - 1), year);
            }
        }
        List<Gap> gaps = given.rates().years().stream()
                .mapToObj(year -> new Gap(
                        year, total.applyAsDouble(given.schedule(year)), total.applyAsDouble(sum.schedule(year))))
                .filter(gap -> !Double.isNaN(gap.size()))
                .toList();
        Optional<Gap> widest =
                gaps.stream().filter(gap -> gap.size() > LEAST_GAP).max(Comparator.comparingDouble(Gap::size));
        if (widest.isPresent()) {
            Gap last = gaps.get(gaps.size() - 1);
            boolean tooWide = last.size() > LARGEST_GAP;
            Stream<Object> arguments = Stream.concat(Stream.of(what, given.code()), last.arguments());
            if (widest.get().year() == last.year()) {
                notes.add((tooWide ? DataNotice.WHOLE_GAP_TOO_WIDE : DataNotice.WHOLE_GAP).with(arguments.toArray()));
            } else {
                DataNotice kind =
                        tooWide ? DataNotice.WHOLE_GAP_TOO_WIDE_AND_WIDER_EARLIER : DataNotice.WHOLE_GAP_WIDER_EARLIER;
                notes.add(kind.with(
                        Stream.concat(arguments, widest.get().arguments()).toArray()));
            }
        }
    }

    private void noteYears(String code, @Nullable Population given, List<Population> parts) {
        List<Population> members =
                Stream.concat(Stream.ofNullable(given), parts.stream()).toList();
        int[] years = members.stream()
                .flatMapToInt(member -> member.rates().years().stream().filter(year -> has(member, year)))
                .distinct()
                .sorted()
                .toArray();
        List<String> lacking = new ArrayList<>();
        for (Population member : members) {
            int[] missing =
                    Arrays.stream(years).filter(year -> !has(member, year)).toArray();
            if (missing.length > 0) {
                lacking.add(member.code() + " lacks " + runs(missing));
            }
        }
        if (!lacking.isEmpty()) {
            DataNotice kind =
                    given == null ? DataNotice.PARTS_DIFFER_IN_YEARS : DataNotice.WHOLE_AND_PARTS_DIFFER_IN_YEARS;
            notes.add(kind.with(code, some(lacking)));
        }
    }

    /** Tells whether a population has data for a year. Births suffice, since an age without women has no rate. */
    private static boolean has(Population member, int year) {
        return member.rates().isComplete(year)
                || !Double.isNaN(member.schedule(year).totalBirths());
    }

    private void noteAges(Population whole, List<Population> parts) {
        Range ages = whole.rates().ages().range();
        List<String> others = parts.stream()
                .filter(part -> !part.rates().ages().range().equals(ages))
                .map(part -> part.code() + " (" + part.rates().ages().range() + ")")
                .toList();
        if (!others.isEmpty()) {
            notes.add(DataNotice.PARTS_DIFFER_IN_AGES.with(whole.code(), ages, some(others)));
        }
    }

    /** Lists ascending years as runs, such as "1990-1992 and 2001". */
    private static String runs(int[] years) {
        return Range.runs(Arrays.stream(years).boxed().toList()).stream()
                .map(Range::toString)
                .collect(Collectors.joining(" and "));
    }

    static String some(List<String> names) {
        return String.join(", ", names.subList(0, Math.min(MOST_NAMED, names.size())))
                + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
    }

    static String percent(double share) {
        return String.format(Locale.ROOT, "%+.2f%%", 100 * share);
    }
}
