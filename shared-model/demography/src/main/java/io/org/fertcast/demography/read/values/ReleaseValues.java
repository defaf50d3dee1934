package org.fertcast.demography.read.values;

import java.time.LocalDate;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.read.cells.Budget;
import org.fertcast.demography.read.cells.Limit;
import org.fertcast.demography.read.findings.Findings;
import org.fertcast.demography.read.findings.Remark;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.Term;
import org.fertcast.demography.read.labels.Vocabulary;
import org.fertcast.demography.read.labels.Words;
import org.fertcast.demography.read.mapping.Duplicates;
import org.jspecify.annotations.Nullable;

/**
 * The values read from all the files of one data release, by population. Codes that differ only in letter case are one
 * population.
 */
public final class ReleaseValues {

    private final Budget budget;
    private final Findings findings;
    private final Map<String, PopulationValues> populations = new TreeMap<>();

    public ReleaseValues(Budget budget, Findings findings) {
        this.budget = budget;
        this.findings = findings;
    }

    public void add(PopulationValues added, String file, Duplicates rule) {
        PopulationValues values = populations.computeIfAbsent(key(added), key -> {
            budget.spend(Limit.POPULATIONS, 1, file);
            return new PopulationValues(added.code(), added.name(), added.namedByFile());
        });
        if (values.series().isEmpty() && !added.series().isEmpty()) {
            // The code and name come from the table by age and not from a table of totals, whichever file is read
            // first.
            values = new PopulationValues(
                    added.code(), added.name(), added.namedByFile(), values.series(), values.totals());
            populations.put(key(added), values);
        }
        merge(values, added, file, rule);
    }

    /** Passes each population to the consumer and then removes it, so that the memory of its series can be freed. */
    public void drain(Consumer<PopulationValues> consumer) {
        for (Iterator<PopulationValues> each = populations.values().iterator(); each.hasNext(); each.remove()) {
            consumer.accept(each.next());
        }
    }

    /**
     * Merges populations that two files name differently but that are evidently the same. This puts the births from one
     * file together with the numbers of women from another, and totals over all ages with the values by age.
     */
    public void pair() {
        Map<String, List<PopulationValues>> womenByName = where(values -> values.hasOnly(Content.WOMEN)).stream()
                .collect(Collectors.groupingBy(ReleaseValues::words));
        for (PopulationValues births : where(values -> values.hasOnly(Content.BIRTHS))) {
            // Ignore a suffix of the name such as that in "Northam, place of residence of mother".
            List<PopulationValues> women = womenByName.getOrDefault(
                    words(births).replaceFirst(" (?:place of residence|lieu de residence).*", ""), List.of());
            if (women.size() == 1
                    && !words(births).isEmpty()
                    && agreeInNumbers(births, women.get(0))
                    && populations.containsKey(key(women.get(0)))) {
                join(births, women.get(0));
            }
        }
        PopulationValues births = whole(where(values -> values.hasOnly(Content.BIRTHS)));
        PopulationValues women = whole(where(values -> values.hasOnly(Content.WOMEN)));
        if (births != null && women != null && (isUnnamed(births) || isUnnamed(women))) {
            boolean byWomen = isUnnamed(births) && !isUnnamed(women);
            join(byWomen ? women : births, byWomen ? births : women);
        }
        List<PopulationValues> byAge = where(values -> !values.series().isEmpty());
        if (byAge.size() == 1) {
            where(values -> values.series().isEmpty() && values.namedByFile())
                    .forEach(totals -> join(byAge.get(0), totals));
        }
    }

    private static boolean isUnnamed(PopulationValues values) {
        return values.namedByFile() || Vocabulary.isJust(values.code(), Term.TOTAL);
    }

    /** Returns the only population in the list, or else the only one that is named as a total, or else null. */
    private static @Nullable PopulationValues whole(List<PopulationValues> all) {
        List<PopulationValues> whole = all.size() == 1
                ? all
                : all.stream()
                        .filter(values -> Vocabulary.isJust(values.code(), Term.TOTAL))
                        .toList();
        return whole.size() == 1 ? whole.get(0) : null;
    }

    /**
     * Returns false if the codes of both populations contain numbers and these differ. So "0114 Northam" can match
     * "Northam", but "District 1" cannot match "District 2".
     */
    private static boolean agreeInNumbers(PopulationValues one, PopulationValues other) {
        String first = one.code().replaceAll("\\D", "");
        String second = other.code().replaceAll("\\D", "");
        return first.isEmpty() || second.isEmpty() || first.equals(second);
    }

    private static String words(PopulationValues values) {
        return Words.plain(values.code().replaceAll("\\d", ""));
    }

    private void join(PopulationValues kept, PopulationValues other) {
        populations.remove(key(other));
        merge(kept, other, "", Duplicates.REFUSE);
        findings.add(Remark.inPopulation(
                Remark.Kind.ASSUMPTION,
                kept.code(),
                Words.quoted(other.code()) + " of another file was taken to be the same population."));
    }

    private List<PopulationValues> where(Predicate<PopulationValues> test) {
        return populations.values().stream().filter(test).toList();
    }

    private static String key(PopulationValues values) {
        return values.code().toLowerCase(Locale.ROOT);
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
