package org.fertcast.demography.read.detect;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.fertcast.demography.read.labels.AgeLabel;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.Term;
import org.fertcast.demography.read.labels.Vocabulary;
import org.fertcast.demography.read.mapping.Header;
import org.fertcast.demography.read.mapping.Role;
import org.jspecify.annotations.Nullable;

/**
 * Sets aside the other tables that stand beside fertility by age under one header, as in a table of many indicators.
 * Their totals, sexes and age groups would otherwise be taken for those of the births.
 */
final class SideTables {

    private static final int LAST_FERTILE_AGE = 49;

    private SideTables() {}

    static void setAside(TableDraft draft) {
        for (int row = 0; row < draft.header.lines().size(); row++) {
            setAside(draft, row);
        }
    }

    /** Ignores each span of a header row that has no fertility ages, if another is titled rates or births. */
    private static void setAside(TableDraft draft, int row) {
        Header header = draft.header;
        Map<String, List<Integer>> spans = draft.free()
                .filter(column -> draft.profile(column).holdsValues())
                .boxed()
                .collect(Collectors.groupingBy(
                        column -> header.label(column, row), LinkedHashMap::new, Collectors.toList()));
        List<AgeLabel> fertile = spans.entrySet().stream()
                .filter(span -> isFertility(Content.of(span.getKey())))
                .map(span -> ages(header, span.getValue()))
                .filter(ages -> ages.size() > 2)
                .flatMap(List::stream)
                .toList();
        if (fertile.isEmpty()) {
            return;
        }
        spans.forEach((label, columns) -> {
            boolean belongs = label.isEmpty()
                    || Content.of(label) == Content.TFR
                    || ages(header, columns).size() > 2
                    || completes(header, columns, fertile)
                    || (columns.size() == 1 && mayBelong(header.text(columns.get(0))));
            if (!belongs) {
                columns.forEach(column -> draft.claim(column, Role.IGNORE));
            }
        });
    }

    private static boolean isFertility(@Nullable Content content) {
        return content == Content.RATES || content == Content.BIRTHS;
    }

    /** Returns whether a lone column is a total, an age group or a key of the rows, whose header is merged down. */
    private static boolean mayBelong(String text) {
        AgeLabel age = AgeLabel.of(text);
        return Vocabulary.says(text, Term.TOTAL, Term.UNKNOWN)
                || KeyFinder.role(text) != null
                || (age != null && (age.open() || age.last() > age.first()));
    }

    /** Returns whether each of the columns has childbearing ages that the table of fertility lacks. */
    private static boolean completes(Header header, List<Integer> columns, List<AgeLabel> fertile) {
        return columns.stream()
                .map(column -> AgeLabel.of(header.age(column)))
                .allMatch(age -> age != null
                        && age.isRead()
                        && age.first() <= LAST_FERTILE_AGE
                        && fertile.stream()
                                .noneMatch(other -> other.first() <= age.last() && age.first() <= other.last()));
    }

    /** Lists the different ages and narrow age groups of the columns, within the ages that are read. */
    private static List<AgeLabel> ages(Header header, List<Integer> columns) {
        return columns.stream()
                .map(column -> AgeLabel.of(header.age(column)))
                .filter(age -> age != null && age.isRead() && age.last() - age.first() < 10)
                .distinct()
                .toList();
    }
}
