package org.fertcast.demography.read.values;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Place;
import org.fertcast.demography.data.PlaceMatcher;
import org.fertcast.demography.read.cells.Budget;
import org.fertcast.demography.read.cells.Limit;
import org.fertcast.demography.read.findings.Findings;
import org.fertcast.demography.read.findings.Remark;
import org.fertcast.demography.read.labels.Words;
import org.fertcast.demography.read.mapping.Duplicates;

/**
 * The values read from all the files of one data release, by population. Codes that differ only in letter case are one
 * population.
 */
public final class ReleaseValues {

    private final Budget budget;
    private final Findings findings;
    private final Map<String, PopulationValues> populations = new TreeMap<>();

    /** The places that were kept apart from an earlier table's place of their name, each with that place. */
    private final Map<Place, Place> namesakes = new LinkedHashMap<>();

    /** For each place that a table knows by its name alone, the keys of all that table's places. */
    private final Map<String, Set<String>> onlyNamed = new HashMap<>();

    public ReleaseValues(Budget budget, Findings findings) {
        this.budget = budget;
        this.findings = findings;
    }

    /** Adds one table's populations. One that only shares its name with an earlier table's place is kept apart. */
    public void add(List<PopulationValues> table, String file, Duplicates rule) {
        Map<Place, Place> same = samePlaces(table);
        Set<String> claimed = same.values().stream().map(ReleaseValues::key).collect(Collectors.toSet());
        Set<String> keys = table.stream().map(added -> key(added.place())).collect(Collectors.toSet());
        for (PopulationValues added : table) {
            Place place = added.place();
            PopulationValues holder = populations.get(key(place));
            Place known = same.get(place);
            if (place.isOnlyNamed()) {
                onlyNamed.put(key(place), keys);
            }
            if (known != null) {
                place = key(known).equals(key(place)) ? place : place.withId(known.id());
            } else if (holder != null
                    && (claimed.contains(key(place)) ? !place.isOnlyNamed() : differ(place, holder.place()))) {
                place = place.withId(
                        place.qualifiedId(id -> populations.containsKey(key(id)) || keys.contains(key(id))));
                namesakes.put(place, holder.place());
            }
            add(added.at(place), file, rule);
        }
    }

    /** Matches a table's places with the earlier ones, if they say different things under one population code. */
    private Map<Place, Place> samePlaces(List<PopulationValues> table) {
        List<Place> given = table.stream().map(PopulationValues::place).toList();
        if (given.stream()
                .noneMatch(place -> populations.containsKey(key(place))
                        && !get(place).place().equals(place))) {
            return Map.of();
        }
        Set<String> keys = given.stream().map(ReleaseValues::key).collect(Collectors.toSet());
        return PlaceMatcher.match(
                        given,
                        populations.values().stream()
                                .map(PopulationValues::place)
                                .toList(),
                        match -> match.rule().compareTo(PlaceMatcher.Rule.ID) <= 0
                                && (populations.containsKey(key(match.given())) || keys.contains(key(match.known()))))
                .stream()
                .collect(Collectors.toMap(PlaceMatcher.Match::given, PlaceMatcher.Match::known));
    }

    private static boolean differ(Place one, Place other) {
        return !one.code().equalsIgnoreCase(other.code()) || !one.parent().equalsIgnoreCase(other.parent());
    }

    private void add(PopulationValues added, String file, Duplicates rule) {
        PopulationValues before = populations.computeIfAbsent(key(added.place()), key -> {
            budget.spend(Limit.POPULATIONS, 1, file);
            return new PopulationValues(added.place(), added.name(), added.namedByFile());
        });
        // The code and name come from the table by age and not from a table of totals, whichever file is read first.
        PopulationValues first = before.series().isEmpty() && !added.series().isEmpty() ? added : before;
        PopulationValues values = new PopulationValues(
                first.place().completedBy(before.place()).completedBy(added.place()),
                first.name(),
                first.namedByFile(),
                before.series(),
                before.totals());
        populations.put(key(added.place()), values);
        merge(values, added, file, rule);
    }

    /** Passes each population to the consumer and then removes it, so that the memory of its series can be freed. */
    public void drain(Consumer<PopulationValues> consumer) {
        for (Iterator<PopulationValues> each = populations.values().iterator(); each.hasNext(); each.remove()) {
            consumer.accept(each.next());
        }
    }

    /** Joins the populations that two files name differently but that are the same. Call it after the last file. */
    public void pair() {
        new PlaceJoins(this, findings).run();
        namesakes.forEach(this::settle);
        populations.values().forEach(one -> warnOfSharedName(one.place()));
    }

    /** Warns if a table has only the bare name that this place shares with another, and may mean either. */
    private void warnOfSharedName(Place place) {
        for (String name : place.names()) {
            Set<String> table = onlyNamed.get(key(name));
            PopulationValues first = populations.get(key(name));
            if (table != null
                    && first != null
                    && place.isNamesakeOf(name)
                    && !first.place().isOnlyNamed()
                    && !table.contains(key(place))) {
                findings.add(Remark.inPopulation(
                        Remark.Kind.ASSUMPTION,
                        first.code(),
                        "a file has this name with no code or parent, and was taken to mean this place. If it means "
                                + Words.quoted(place.id()) + ", write that name in it."));
            }
        }
    }

    /**
     * Joins two places of one name after all if their data complete each other, as after a change of codes. Otherwise
     * it says that they are two.
     */
    private void settle(Place later, Place first) {
        if (!populations.containsKey(key(later)) || !populations.containsKey(key(first))) {
            return;
        }
        if (get(first).overlaps(get(later))) {
            findings.note(later.id(), "It has another code or parent than the place of its name in an earlier file.");
            return;
        }
        join(get(first), get(later));
        findings.add(Remark.inPopulation(
                Remark.Kind.ASSUMPTION,
                first.id(),
                Words.quoted(later.id())
                        + " of another file was taken to be the same population,"
                        + " although its code or parent differs."));
    }

    PopulationValues get(Place place) {
        return Objects.requireNonNull(populations.get(key(place)));
    }

    List<PopulationValues> where(Predicate<PopulationValues> test) {
        return populations.values().stream().filter(test).toList();
    }

    /** Moves the other population's values to the one that is kept. */
    void join(PopulationValues kept, PopulationValues other) {
        populations.remove(key(other.place()));
        merge(kept, other, "", Duplicates.REFUSE);
        if (!other.namedByFile()) {
            populations.put(key(kept.place()), kept.at(kept.place().completedBy(other.place())));
        }
    }

    private static String key(Place place) {
        return key(place.id());
    }

    private static String key(String code) {
        return code.toLowerCase(Locale.ROOT);
    }

    private void merge(PopulationValues values, PopulationValues added, String file, Duplicates rule) {
        added.series().forEach((slot, series) -> {
            SlotValues before = values.series().putIfAbsent(slot, series);
            if (before != null) {
                merge(values.code(), before, series, rule);
            }
        });
        added.totals()
                .forEach((key, total) -> values.totals().merge(key, total, (first, second) -> {
                    double kept = DuplicateRule.settle(
                            rule,
                            first.value(),
                            second.value(),
                            " The first is in another file.",
                            (kind, message) ->
                                    findings.add(new Remark(kind, file, null, values.code(), key.year(), "", message)));
                    return kept == first.value() ? first : second;
                }));
    }

    private void merge(String code, SlotValues before, SlotValues added, Duplicates rule) {
        LocalDate first = before.date();
        LocalDate second = added.date();
        if (first != null && second != null && !first.equals(second)) {
            throw new BadInputException(before.file() + " (" + first + ") and " + added.file() + " (" + second
                    + ") are two releases of " + code + ". Read one release at a time.");
        }
        before.alsoFrom(added);
        added.forEach((year, age, value) -> {
            double old = before.get(year, age);
            before.put(
                    year,
                    age,
                    Double.isNaN(old)
                            ? value
                            : DuplicateRule.settle(
                                    rule,
                                    old,
                                    value,
                                    " The first is in " + before.file() + ".",
                                    (kind, message) -> findings.add(new Remark(
                                            kind, added.file(), null, code, year, age.toString(), message))));
        });
    }
}
