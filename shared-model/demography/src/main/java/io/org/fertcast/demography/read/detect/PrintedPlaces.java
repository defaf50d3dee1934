package org.fertcast.demography.read.detect;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.fertcast.demography.read.labels.Footnotes;
import org.fertcast.demography.read.labels.Vocabulary;
import org.fertcast.demography.read.mapping.Column;
import org.fertcast.demography.read.mapping.Role;

/**
 * Tidies the names of places in a table that was set for print. It removes the marks of footnotes, which differ between
 * editions, and the second language of a bilingual name. A table with no numbered mark keeps its names as they are.
 */
final class PrintedPlaces {

    private static final String BETWEEN_LANGUAGES = " - ";

    private PrintedPlaces() {}

    static void tidy(TableDraft draft) {
        Column places = draft.mapping.first(Role.POPULATION);
        if (places == null) {
            return;
        }
        List<String> labels = draft.labels(places.index);
        long marked = labels.stream()
                .filter(label -> !Footnotes.offName(label).equals(label))
                .count();
        // Where most names end in a number, the number is part of the name. So is a star, as in Eurostat's "Kosovo*".
        if (marked * 2 > labels.size() || labels.stream().noneMatch(PrintedPlaces::hasNumberedMark)) {
            return;
        }
        boolean bilingual = isBilingual(draft, labels);
        Map<String, List<String>> byName = labels.stream()
                .collect(Collectors.groupingBy(
                        label -> Footnotes.offName(bilingual ? label.split(BETWEEN_LANGUAGES, 2)[0] : label),
                        LinkedHashMap::new,
                        Collectors.toList()));
        Map<String, String> tidied = new LinkedHashMap<>(places.labels);
        byName.forEach((name, same) -> {
            if (!name.isEmpty() && (same.size() == 1 || areOnePlace(draft, places, same))) {
                same.stream().filter(label -> !label.equals(name)).forEach(label -> tidied.putIfAbsent(label, name));
            }
        });
        if (tidied.size() > places.labels.size()) {
            places.labels = tidied;
            draft.note("The marks of footnotes" + (bilingual ? " and the second language" : "")
                    + " were removed from the names of places.");
        }
    }

    private static boolean hasNumberedMark(String label) {
        return !label.substring(Footnotes.offName(label).length()).matches("[ *†]*");
    }

    /** Returns whether many names have two parts, and some header has two lines that mean the same. */
    private static boolean isBilingual(TableDraft draft, List<String> labels) {
        return labels.stream()
                                        .filter(label -> label.contains(BETWEEN_LANGUAGES))
                                        .count()
                                * 4
                        >= labels.size()
                && draft.header.lines().stream()
                        .flatMap(line -> line.cells().stream())
                        .map(cell -> cell.split("\\R| [-/] ", -1))
                        .anyMatch(halves -> halves.length == 2
                                && !Collections.disjoint(Vocabulary.terms(halves[0]), Vocabulary.terms(halves[1])));
    }

    /** Returns whether labels that differ only in a mark are one place, since no year has two of them. */
    private static boolean areOnePlace(TableDraft draft, Column places, List<String> labels) {
        Column time = draft.mapping.time();
        Map<String, String> byYear = new HashMap<>();
        return time != null
                && draft.rows().stream()
                        .filter(row -> labels.contains(row.cell(places.index)))
                        .allMatch(row -> byYear.computeIfAbsent(row.cell(time.index), year -> row.cell(places.index))
                                .equals(row.cell(places.index)));
    }
}
