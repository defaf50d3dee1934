package org.fertcast.demography.update;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.fertcast.demography.data.Total;

/** Says in a few phrases which totals an update adds and revises. */
final class Summary {
    private static final int MOST_SPELT_OUT = 3;

    private Summary() {}

    static List<String> of(List<TotalChange> changes) {
        return Stream.concat(
                        phrases(
                                changes.stream()
                                        .filter(one -> one.before() == null)
                                        .toList(),
                                "added"),
                        phrases(
                                changes.stream()
                                        .filter(one -> one.before() != null)
                                        .toList(),
                                "revised"))
                .toList();
    }

    private static Stream<String> phrases(List<TotalChange> changes, String verb) {
        if (changes.size() <= MOST_SPELT_OUT) {
            return changes.stream().map(change -> {
                Total total = change.total();
                Double before = change.before();
                return change.period() + " " + verb + ": " + Phrases.amount(total.kind(), total.value())
                        + (before == null ? "" : ", from " + Phrases.number(total.kind(), before)) + " ("
                        + change.population() + ")";
            });
        }
        List<TotalChange> inOrder = changes.stream()
                .sorted(Comparator.comparing(change -> change.total().end()))
                .toList();
        String first = inOrder.get(0).period();
        String last = inOrder.get(inOrder.size() - 1).period();
        return Stream.of((first.equals(last) ? first : first + " to " + last) + " " + verb + ": " + changes.size()
                + " totals ("
                + Phrases.listed(
                        changes.stream().map(TotalChange::population).distinct().toList()) + ")");
    }
}
