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
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Schedule;
import org.jspecify.annotations.Nullable;

/** Checks a hierarchy against the data, and sums the wholes that the data lack. */
public final class Wholes {
    /** A given whole whose births or women are further than this from its parts' sum only steers them. */
    static final double LARGEST_GAP = 0.02;

    /** A smaller gap is taken for rounding. */
    static final double LEAST_GAP = 0.0005;

    private static final int MOST_NAMED = 5;

    private final Map<String, Population> known = new HashMap<>();
    private final List<Population> wholes = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    // Alike for many wholes of a deep hierarchy, and so told together.
    private final List<String> withoutWomen = new ArrayList<>();
    private final List<String> steering = new ArrayList<>();
    private final List<String> absent = new ArrayList<>();

    /**
     * The result.
     *
     * @param wholes those that were not given, each after its own parts
     * @param notes sentences for the user: what was summed, what could not be, and where a given whole differs
     */
    public record Summed(List<Population> wholes, List<String> notes) {
        public Summed {
            wholes = List.copyOf(wholes);
            notes = List.copyOf(notes);
        }
    }

    private Wholes() {}

    /**
     * Sums at any depth. A whole's cell is missing where a part's is, so no year depends on a later one. Refuses names
     * that the data lack, and parts whose ages mean different things.
     */
    public static Summed sum(List<Population> given, Hierarchy hierarchy) {
        Wholes sums = new Wholes();
        given.forEach(population -> sums.known.put(population.code(), population));
        sums.checkNames(hierarchy);
        hierarchy.wholes().stream()
                .sorted(Comparator.comparingInt(
                        whole -> -hierarchy.ancestors(whole).size()))
                .forEach(whole -> sums.add(whole, hierarchy.parts(whole)));
        return new Summed(
                sums.wholes,
                Stream.concat(sums.outcomes().stream(), sums.notes.stream()).toList());
    }

    private List<String> outcomes() {
        List<String> outcomes = new ArrayList<>();
        if (!wholes.isEmpty()) {
            outcomes.add("Summed from their parts: "
                    + some(wholes.stream().map(Population::code).toList()) + ".");
        }
        if (!steering.isEmpty() || !absent.isEmpty()) {
            outcomes.add((withoutWomen.isEmpty()
                            ? "Some parts cannot be summed."
                            : "Without women, rates cannot be summed, and these parts have none: " + some(withoutWomen)
                                    + ".")
                    + (steering.isEmpty()
                            ? ""
                            : " These wholes still steer their parts' forecasts, which do not add up to them: "
                                    + some(steering) + ".")
                    + (absent.isEmpty()
                            ? ""
                            : " There is no forecast of " + some(absent)
                                    + "; give a whole's rates to have it steer its parts."));
        }
        return outcomes;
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
            notes.add("These are part of no whole, and are forecast by themselves: " + some(unplaced) + ".");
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
                notes.add("The parts of " + code + " have no year and age group in common.");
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
            notes.add(given.code() + " is given without women, so it steers its parts' forecasts, but they do not add"
                    + " up to it. Leave it out of the data to have it summed from them.");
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

            String describe() {
                return String.format(
                        Locale.ROOT, "%.0f against %.0f (%s) in %d", parts, whole, percent(parts / whole - 1), year);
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
            notes.add("The " + what + " of the parts of " + given.code() + " differ from its own: " + last.describe()
                    + (widest.get().year() == last.year()
                            ? ""
                            : ", and at most " + widest.get().describe())
                    + (last.size() > LARGEST_GAP
                            ? ". The gap is too wide to close: the whole steers their forecasts, which do not add up to it."
                            : "."));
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
            notes.add("The parts of " + code + (given == null ? "" : " and the whole") + " differ in their years: "
                    + some(lacking) + ". " + (given == null ? code + " has no sum in such years. " : "")
                    + "Forecasts add up only from an origin that all of them have.");
        }
    }

    /** An age without women has no rate, and yet lacks nothing. */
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
            notes.add(whole.code() + " has the ages " + ages + ". Parts with other ages are forecast by themselves,"
                    + " unless the ages are limited to those that all have: " + some(others) + ".");
        }
    }

    /** Rising years, as in "1990-1992 and 2001". */
    private static String runs(int[] years) {
        List<String> runs = new ArrayList<>();
        int start = 0;
        for (int i = 1; i <= years.length; i++) {
            if (i == years.length || years[i] > years[i - 1] + 1) {
                runs.add(new Range(years[start], years[i - 1]).toString());
                start = i;
            }
        }
        return String.join(" and ", runs);
    }

    static String some(List<String> names) {
        return String.join(", ", names.subList(0, Math.min(MOST_NAMED, names.size())))
                + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
    }

    static String percent(double share) {
        return String.format(Locale.ROOT, "%+.2f%%", 100 * share);
    }
}
