package org.fertcast.demography.read.detect;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.Term;
import org.fertcast.demography.read.labels.Vocabulary;
import org.fertcast.demography.read.mapping.Column;
import org.fertcast.demography.read.mapping.Role;

/** Leaves out the years that are labelled as projected, such as "2030 (projected)", where other years are not. */
final class ProjectedYears {

    private ProjectedYears() {}

    /** Does nothing if the user has named the last observed year, or if the table holds only women. */
    static void leaveOut(TableDraft draft) {
        if (draft.options.lastYear() != null || draft.contents().equals(Set.of(Content.WOMEN))) {
            return;
        }
        Column time = draft.mapping.time();
        List<Column> values = draft.mapping.all(Role.VALUE);
        List<String> labels = time != null
                ? draft.labels(time.index)
                : values.stream()
                        .filter(value -> !value.year.isEmpty())
                        .map(value -> draft.header.text(value.index))
                        .distinct()
                        .toList();
        List<String> projected = labels.stream()
                .filter(label -> Vocabulary.says(label, Term.PROJECTION))
                .toList();
        if (projected.isEmpty() || projected.size() == labels.size()) {
            return;
        }
        if (time == null) {
            draft.mapping.columns.removeIf(
                    column -> column.role == Role.VALUE && projected.contains(draft.header.text(column.index)));
        } else {
            time.drop = Stream.concat(time.drop.stream(), projected.stream()).toList();
            draft.applyFilters();
        }
        Choice.leaveProjections(draft, projected);
    }
}
