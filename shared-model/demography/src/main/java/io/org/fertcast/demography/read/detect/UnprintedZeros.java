package org.fertcast.demography.read.detect;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.fertcast.demography.read.findings.Remark;
import org.fertcast.demography.read.labels.AgeLabel;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.mapping.Column;
import org.fertcast.demography.read.mapping.Mapping;
import org.fertcast.demography.read.mapping.Role;

/** Recognises a table of births by age that never prints a zero, and has a dash in its place. */
final class UnprintedZeros {
    /** At an age that has more births than this in another year, none would be a surprise. */
    private static final int FEW = 25;

    private static final Pattern DASH = Pattern.compile("[-–—―−－‐]");

    private UnprintedZeros() {}

    /** Makes missing births zero if the table counts down to single births, and only such ages have dashes. */
    static void settle(TableDraft draft) {
        Mapping mapping = draft.mapping;
        if (mapping.missingIsZero || !mapping.hasAges() || !draft.contents().equals(Set.of(Content.BIRTHS))) {
            return;
        }
        Map<List<Object>, Double> highest = new HashMap<>();
        Set<List<Object>> dashed = new HashSet<>();
        Column place = mapping.first(Role.POPULATION);
        for (TableDraft.Row row : draft.rows()) {
            for (Column value : mapping.all(Role.VALUE)) {
                AgeLabel age = draft.age(row, value);
                double number = draft.number(row, value);
                if (age == null || !age.isRead()) {
                    continue;
                }
                List<Object> series = List.of(place == null ? value.population : row.cell(place), age);
                if (DASH.matcher(row.cell(value.index)).matches()) {
                    dashed.add(series);
                } else if (number >= 1 && number % 1 == 0) {
                    highest.merge(series, number, Math::max);
                } else {
                    return;
                }
            }
        }
        if (!dashed.isEmpty()
                && dashed.stream().allMatch(series -> highest.getOrDefault(series, 0.0) <= FEW)
                && highest.values().stream().anyMatch(number -> number <= FEW)) {
            mapping.missingIsZero = true;
            draft.warn(
                    Remark.Kind.ASSUMPTION,
                    "the table has no zeros, and dashes only at ages with very few births, so a dash was read as none.");
        }
    }
}
