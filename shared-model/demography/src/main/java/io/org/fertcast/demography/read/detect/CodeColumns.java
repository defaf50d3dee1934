package org.fertcast.demography.read.detect;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.Vocabulary;
import org.fertcast.demography.read.mapping.Role;

/** Tells the numeric codes of categories from the values, among a long table's columns of numbers. */
final class CodeColumns {
    private final TableDraft draft;
    private final List<Integer> candidates;
    private final IntPredicate isKey;

    /** {@code candidates} are the columns of numbers, and {@code isKey} says which of them are headed as keys. */
    CodeColumns(TableDraft draft, List<Integer> candidates, IntPredicate isKey) {
        this.draft = draft;
        this.candidates = candidates;
        this.isKey = isKey;
    }

    /**
     * Returns whether a column has the codes of a breakdown, such as 1 and 2 for the sexes. It has a few small
     * numbers, stands left of a column with more, and either repeats a column of words or tells rows apart.
     */
    boolean isCode(int column) {
        Profile profile = draft.profile(column);
        String text = draft.header.text(column);
        boolean named =
                Content.of(text) != null || Sexes.isOne(text) || ValueFinder.isGeneral(text) || Choice.isTotal(text);
        return profile.isCoded()
                && !Vocabulary.isInThousands(text)
                && (!named || profile.labels().keySet().stream().allMatch(label -> label.matches("[1-9]|99")))
                && candidates.stream()
                        .anyMatch(c -> c > column
                                && draft.profile(c).labels().size()
                                        > profile.labels().size()
                                && !isKey.test(c))
                && (isCodeOfWords(column) || rowsRepeatLeftOf(column));
    }

    private boolean isCodeOfWords(int column) {
        int codes = draft.profile(column).labels().size();
        return codes == 1
                ? !draft.profile(column).any("0"::equals)
                : IntStream.range(0, draft.width())
                        .filter(c -> !candidates.contains(c)
                                && draft.profile(c).labels().size() == codes)
                        .anyMatch(c -> distinctRows(List.of(c, column)) == distinctRows(List.of(c)));
    }

    /** Returns whether rows repeat in all columns of words and keys, and in the numbers left of this column. */
    private boolean rowsRepeatLeftOf(int column) {
        List<Integer> keys = IntStream.range(0, draft.width())
                .filter(c -> c < column || !candidates.contains(c))
                .boxed()
                .toList();
        boolean inBlocks = draft.lines.stream().limit(3).anyMatch(line -> line.count() == 1)
                || keys.stream().anyMatch(draft::isMerged);
        return !inBlocks
                && draft.mapping.all(Role.VALUE).isEmpty()
                && distinctRows(Stream.concat(keys.stream(), Stream.of(column)).toList()) > distinctRows(keys);
    }

    private long distinctRows(List<Integer> columns) {
        return draft.lines.stream()
                .limit(5000)
                .filter(line -> line.count() > 2)
                .map(line -> columns.stream().map(line::cell).toList())
                .distinct()
                .count();
    }
}
