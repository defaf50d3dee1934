package org.fertcast.demography.read.detect;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.read.findings.Refusal;
import org.fertcast.demography.read.findings.Remark;
import org.fertcast.demography.read.labels.AgeLabel;
import org.fertcast.demography.read.labels.CellNumbers;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.MonthLabel;
import org.fertcast.demography.read.labels.Term;
import org.fertcast.demography.read.labels.TimeLabel;
import org.fertcast.demography.read.labels.Vocabulary;
import org.fertcast.demography.read.labels.Words;
import org.fertcast.demography.read.mapping.Column;
import org.fertcast.demography.read.mapping.Mapping;
import org.fertcast.demography.read.mapping.Role;

/**
 * Handles value columns that have the same quantity (such as births), year and age but differ in a header row, as by
 * sex or region. It keeps one of them, adds them up, or reads each as a population.
 */
final class ColumnBreakdowns {

    /** Matches the connecting words in age labels such as "from 15 to 19" and "45 or older", in several languages. */
    private static final Pattern AGE_WORDS =
            Pattern.compile("\\p{L}|from|to|and|or|up|und|oder|alter|junger|tot|en|met|of|dan|et|ou|de|di");

    private final TableDraft draft;
    private final Mapping mapping;
    private final boolean monthsAcross;

    ColumnBreakdowns(TableDraft draft) {
        this.draft = draft;
        mapping = draft.mapping;
        monthsAcross = mapping.all(Role.VALUE).stream().anyMatch(column -> column.month > 0);
    }

    void settle() {
        for (Content content : Content.values()) {
            for (int row = 0; row < draft.header.lines().size(); row++) {
                try {
                    settle(content, row);
                } catch (Refusal unsettled) {
                    if (!isSpare(content)) {
                        throw unsettled;
                    }
                    draft.warn(
                            Remark.Kind.COVERAGE,
                            "several columns could be the " + content.word() + ", so none was read.");
                    mapping.columns.removeAll(columns(content));
                }
            }
        }
        // Ignore the table's column of totals over all ages if value columns were chosen by sex, added up or read as
        // separate populations. The totals may then no longer be the sums of the values that are read.
        if (mapping.all(Role.VALUE).stream().anyMatch(column -> column.add || !column.population.isEmpty())
                || draft.settled.contains(Term.SEX)) {
            mapping.columns.removeIf(column -> column.age.equals(Column.ALL_AGES) && column.population.isEmpty());
        }
    }

    /**
     * Returns the label that all the other labels contain, such as "Live births" beside "Live births, twins". The list
     * is empty if there is no such label.
     */
    static List<String> plainest(List<String> labels) {
        return labels.stream()
                .filter(label -> Content.of(label) != null && Content.of(label) != Content.WOMEN)
                .filter(label -> labels.stream()
                        .allMatch(other -> (" " + Words.plain(other) + " ").contains(" " + Words.plain(label) + " ")))
                .limit(1)
                .toList();
    }

    /**
     * Returns whether the columns of this quantity, such as births or women, can be dropped, because the table also has
     * rates (or TFRs, if it has no ages).
     */
    private boolean isSpare(Content content) {
        Content main = mapping.hasAges() ? Content.RATES : Content.TFR;
        return content != main && !columns(main).isEmpty();
    }

    private List<Column> columns(Content content) {
        return mapping.all(Role.VALUE).stream()
                .filter(column -> draft.contentOf(column) == content)
                .toList();
    }

    private void settle(Content content, int row) {
        List<Column> columns = columns(content);
        boolean tellsApart = columns.stream()
                .filter(column -> !column.age.equals(Column.ALL_AGES) && !column.age.equals(Column.UNKNOWN_AGE))
                .collect(Collectors.groupingBy(
                        column -> place(column, row),
                        Collectors.mapping(column -> label(column, row), Collectors.toSet())))
                .values()
                .stream()
                .anyMatch(labels -> labels.size() > 1);
        if (!tellsApart || (content == Content.TFR && mapping.hasAges())) {
            return;
        }
        List<String> labels = columns.stream()
                .filter(column -> !column.age.equals(Column.ALL_AGES) && !column.age.equals(Column.UNKNOWN_AGE))
                .map(column -> label(column, row))
                .distinct()
                .toList();
        boolean free = !mapping.has(Role.POPULATION)
                && columns.stream().allMatch(column -> column.population.isEmpty())
                && labels.stream()
                        .map(Content::of)
                        .allMatch(said -> said == null || (said == Content.WOMEN && content == Content.RATES))
                && (columns.stream()
                                .anyMatch(column ->
                                        !column.age.isEmpty() || !column.year.isEmpty() || column.content != null)
                        || areAlike(columns));
        List<String> plain = plainest(labels);
        Choice choice;
        if (!plain.isEmpty()
                && labels.stream()
                        .noneMatch(label ->
                                Vocabulary.says(label, Term.VARIANT) || label.matches("(?i).*\\b(high|low)\\b.*"))) {
            draft.note("Only " + Words.allQuoted(plain) + " was read of " + Words.allQuoted(labels) + ".");
            choice = new Choice(Choice.Action.KEEP, plain);
        } else {
            Set<Content> contents = mapping.has(Role.CONTENT) ? draft.contents() : Set.of(content);
            Choice.Question question = new Choice.Question(
                    "",
                    labels,
                    contents,
                    free,
                    label -> new Refusal.Remedy("value-column", label),
                    parts(columns, labels, row));
            choice = Choice.of(question, draft);
        }
        for (Column column : columns) {
            String label = label(column, row);
            if (!choice.labels().contains(label)) {
                mapping.columns.remove(column);
            } else if (choice.action() == Choice.Action.POPULATIONS) {
                column.population = name(label, choice.labels().size() < labels.size());
            } else {
                column.add |= choice.action() == Choice.Action.ADD;
            }
        }
    }

    /** Collects the numbers under the labels of a header row. */
    private Parts parts(List<Column> columns, List<String> labels, int row) {
        Parts parts = new Parts(labels);
        for (Column column : columns) {
            String label = label(column, row);
            List<Object> place = place(column, row);
            draft.rows().stream()
                    .limit(2000)
                    .forEach(one -> parts.add(
                            label, List.of(one.line(), place), draft.age(one, column), draft.number(one, column)));
        }
        return parts;
    }

    /**
     * Makes a population's name from a column's label. If {@code chosen}, meaning that other columns (such as those for
     * men) were dropped, words for "women" and "total" are removed, so that "Northam women" gives "Northam".
     */
    private static String name(String label, boolean chosen) {
        String name = Arrays.stream(label.split(" ", -1))
                .filter(word ->
                        !chosen || !(Vocabulary.isJust(word, Term.FEMALE) || Vocabulary.isJust(word, Term.TOTAL)))
                .collect(Collectors.joining(" "));
        return name.isEmpty() ? "Total" : name;
    }

    /**
     * Returns whether columns with unrecognised headers all seem to hold the same measure, in which case their headers
     * may be the names of places. Otherwise one could hold births, another women and a third rates.
     */
    private boolean areAlike(List<Column> columns) {
        boolean titled = Content.ofTitle(draft.title() + " "
                                + draft.table.sheet().input().stem())
                        != null
                || draft.options.content() != null;
        return (titled || mapping.has(Role.CONTENT) || draft.hasFractions())
                && columns.stream()
                                .map(column -> draft.profile(column.index).any(CellNumbers::isFractional))
                                .distinct()
                                .count()
                        == 1;
    }

    /**
     * Returns a key for finding columns that compete to give the same value. Two columns have equal keys if they have
     * the same time, age, birth order and population. Columns that are already marked to be summed, such as those for
     * boys and girls, must also have the same labels in the header rows above {@code row}.
     */
    private List<Object> place(Column column, int row) {
        TimeLabel time = TimeLabel.of(column.year);
        return List.of(
                time == null ? "" : time.first() + "-" + time.last() + "-" + time.month(),
                column.month,
                String.valueOf(AgeLabel.of(column.age)),
                column.order,
                column.population,
                column.add
                        ? draft.header.labels(column.index).stream().limit(row).toList()
                        : "");
    }

    /** Returns a column's label in one header row, with any year and age removed. */
    private String label(Column column, int row) {
        List<String> labels =
                column.year.isEmpty() ? draft.header.labels(column.index) : draft.header.withoutYears(column.index);
        String label = row < labels.size() ? labels.get(row) : "";
        if (column.month == 0 && monthsAcross && label.contains(" ") && !Sexes.isOne(label)) {
            // The word "total" stands where the other columns have their month.
            return Arrays.stream(label.split(" ", -1))
                    .filter(word -> !Vocabulary.isJust(word, Term.TOTAL))
                    .collect(Collectors.joining(" "));
        }
        if (column.month > 0 || (Objects.equals(mapping.month, Mapping.EACH_MONTH) && !column.year.isEmpty())) {
            return Arrays.stream(label.split(" ", -1))
                    .filter(word -> MonthLabel.of(word) == null || word.matches("[\\dIVX.]+"))
                    .collect(Collectors.joining(" "));
        }
        if (column.age.isEmpty() || !label.equals(column.age)) {
            return label;
        }
        return Arrays.stream(label.split("[\\s,;:/|_]+", -1))
                .map(word -> word.replaceFirst("(?:^\\p{Alpha}|[-<>])?\\d.*", ""))
                .filter(word -> !Words.plain(word).isEmpty()
                        && !AGE_WORDS.matcher(Words.plain(word)).matches())
                .filter(word -> Stream.of(Term.AGE, Term.AGE_UNIT, Term.OPEN_END)
                        .noneMatch(term -> Vocabulary.isJust(word, term)))
                .collect(Collectors.joining(" "));
    }
}
