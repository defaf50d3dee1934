package org.fertcast.demography.read.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.read.findings.Refusal;
import org.fertcast.demography.read.labels.AgeLabel;
import org.fertcast.demography.read.labels.CellNumbers;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.Term;
import org.fertcast.demography.read.labels.Vocabulary;
import org.fertcast.demography.read.labels.Words;
import org.fertcast.demography.read.mapping.Body;
import org.fertcast.demography.read.mapping.Column;
import org.fertcast.demography.read.mapping.Mapping;
import org.fertcast.demography.read.mapping.Role;
import org.jspecify.annotations.Nullable;

/**
 * Finds the columns, such as sex or region, that distinguish rows of the same population, year and age. For each it
 * keeps one label, adds the labels up, or reads each label as a population.
 */
final class RowBreakdowns {

    private static final Set<Role> KEYS =
            EnumSet.complementOf(EnumSet.of(Role.VALUE, Role.IGNORE, Role.FILTER, Role.NAME, Role.AREA));

    private static final int MOST_PARTS = 32;

    private final TableDraft draft;
    private final Mapping mapping;

    RowBreakdowns(TableDraft draft) {
        this.draft = draft;
        mapping = draft.mapping;
    }

    void settle() {
        leaveProjections();
        for (List<Integer> needed = needed(); !needed.isEmpty(); needed = needed()) {
            if (!settle(needed.get(0), needed.subList(1, needed.size()))) {
                break;
            }
        }
        Stream.of(Role.CONTENT, Role.AGE)
                .map(mapping::first)
                .filter(Objects::nonNull)
                .forEach(this::settleWithin);
    }

    /**
     * Leaves out the rows that a column labels as projected. They follow the observed rows in time and duplicate none
     * of them, so the search for columns that tell repeated rows apart would miss that column.
     */
    private void leaveProjections() {
        if (draft.contents().equals(Set.of(Content.WOMEN))) {
            return;
        }
        for (int index : candidates()) {
            List<String> labels = draft.labels(index);
            boolean estimates = labels.stream().anyMatch(label -> Vocabulary.says(label, Term.OBSERVED));
            List<String> projected = labels.stream()
                    .filter(label -> Vocabulary.says(label, Term.PROJECTION)
                            || (estimates && Vocabulary.says(label, Term.VARIANT)))
                    .toList();
            if (!projected.isEmpty()
                    && projected.size() < labels.size()
                    && !projected.contains(Body.firstHeading(draft.table))) {
                draft.claim(index, Role.FILTER).drop = projected;
                Choice.leaveProjections(draft, projected);
                draft.applyFilters();
            }
        }
    }

    /** Returns the columns that may break the data down into categories such as sex or region, the likeliest first. */
    private List<Integer> candidates() {
        return IntStream.concat(draft.free(), IntStream.of(-1, -2, -3))
                .filter(index -> mapping.columns.stream()
                        .noneMatch(column -> column.index == index
                                && (column.role != Role.FILTER || column.add || !column.keep.isEmpty())))
                .filter(index -> index < 0 || numbersParts(index) || !isMeasurement(draft.profile(index)))
                .filter(index -> draft.labels(index).size() > 1)
                .boxed()
                .sorted(Comparator.comparingInt(this::rank))
                .toList();
    }

    /**
     * Returns whether a column numbers quarters, days or birth orders, which in a short table could pass for counts.
     */
    private boolean numbersParts(int index) {
        Profile profile = draft.profile(index);
        return profile.labels().keySet().containsAll(List.of("1", "2", "3"))
                && profile.labels().size() <= MOST_PARTS
                && (Vocabulary.says(draft.header.text(index), Term.QUARTER, Term.DAY, Term.ORDER)
                        || profile.any(cell -> cell.endsWith("+") || Vocabulary.says(cell, Term.OPEN_END, Term.TOTAL)));
    }

    private static boolean isMeasurement(Profile profile) {
        return profile.holdsValues()
                && profile.numbers() > 0
                && (profile.labels().size() * 3 > profile.rows() + 6 || profile.any(CellNumbers::isFractional));
    }

    private int rank(int index) {
        List<String> labels = draft.labels(index);
        String header = draft.header.text(index);
        if (Vocabulary.says(header, Term.ANNOTATION) && !Vocabulary.says(header, Term.BREAKDOWN)) {
            return 9;
        }
        boolean words = labels.stream().anyMatch(label -> label.matches(".*[\\p{Ll}\\p{Lo}].*"));
        boolean known = Vocabulary.says(header, Term.SEX, Term.ORDER, Term.BREAKDOWN, Term.YEAR, Term.DAY)
                || labels.stream()
                        .limit(50)
                        .anyMatch(label -> Sexes.isOne(label) || Vocabulary.says(label, Term.TOTAL, Term.ONE_ORDER));
        return (known ? 0 : 4) + (words ? 0 : 2) + (labels.contains("") ? 1 : 0);
    }

    /**
     * Of the columns that may break the data down, as by sex or region, returns a minimal set that distinguishes as
     * many rows as all of them together. This leaves out redundant columns, such as footnote flags or a code beside its
     * label.
     */
    private List<Integer> needed() {
        List<Integer> needed = new ArrayList<>(candidates());
        if (needed.isEmpty()) {
            return needed;
        }
        long[] keys = keys(null);
        needed.forEach(index -> add(keys, index, 1));
        long distinct = distinct(keys);
        for (int i = needed.size() - 1; i >= 0; i--) {
            add(keys, needed.get(i), -1);
            if (distinct(keys) == distinct) {
                needed.remove(i);
            } else {
                add(keys, needed.get(i), 1);
            }
        }
        return needed;
    }

    /**
     * Keeps one label of a column that breaks the data down (as by sex or region), adds its labels' rows up, or reads
     * each label as a population. Returns false if it does none of these, and leaves the rows that repeat a year and
     * age to the user's option {@code duplicates}.
     */
    private boolean settle(int index, List<Integer> later) {
        List<String> labels = draft.labels(index);
        String name = draft.header.text(index);
        if ((draft.options.duplicates() != null && rank(index) >= 4) || rank(index) == 9) {
            return false;
        }
        Column place = mapping.first(Role.POPULATION);
        boolean hasTotal = labels.stream().anyMatch(Choice::isTotal);
        if (place != null
                && draft.labels(place.index).size() > 1
                && !hasTotal
                && !mapping.has(Role.CODE)
                && KeyFinder.role(draft.header, index) == Role.POPULATION) {
            draft.claim(index, Role.CODE);
            return true;
        }
        if (place != null && !hasTotal && areWithinPlaces(index, place)) {
            throw draft.refusal(
                    "the column " + Words.quoted(name) + " seems to name places within each "
                            + Words.quoted(place.name()) + ", and places are never added up.",
                    new Refusal.Remedy("population-column", name));
        }
        Column column = draft.claim(index, Role.FILTER);
        boolean free = mapping.all(Role.VALUE).stream().allMatch(value -> value.population.isEmpty())
                && !KeyFinder.isBesideResidence(draft.header, index)
                && (place == null
                        || (draft.labels(place.index).size() == 1
                                && !hasTotal
                                && draft.options.populationColumn().isEmpty()));
        long[] keys = keys(null);
        later.forEach(other -> add(keys, other, 1));
        Choice.Question question = new Choice.Question(
                name, labels, draft.contents(), free, label -> select(column, label), parts(index, labels, keys));
        Choice choice = Choice.of(question, draft);
        if (choice.action() == Choice.Action.POPULATIONS) {
            mapping.columns.removeIf(other -> other.role == Role.POPULATION || other.role == Role.NAME);
            column.role = Role.POPULATION;
            column.keep = choice.labels().size() < labels.size() ? choice.labels() : List.of();
            draft.applyFilters();
            column.labels = labels.contains("") ? Map.of("", "Total") : Map.of();
        } else {
            column.add = choice.action() == Choice.Action.ADD;
            column.keep = column.add && choice.labels().size() == labels.size() ? List.of() : choice.labels();
            Set<String> kept = column.keep.stream().map(Words::plain).collect(Collectors.toSet());
            column.drop = question.where(label ->
                    label.matches(".*\\d.*") && kept.contains(Words.plain(label)) && !column.keep.contains(label));
            draft.applyFilters();
        }
        return true;
    }

    /** Returns whether most of a column's labels occur in one place only, as towns do and categories do not. */
    private boolean areWithinPlaces(int index, Column place) {
        String name = draft.header.text(index);
        if (name.isEmpty()
                || draft.labels(place.index).size() < 2
                || KeyFinder.isBesideResidence(draft.header, index)
                || (rank(index) < 4 && !PartsChoice.namesPlaces(name, draft.labels(index)))) {
            return false;
        }
        Map<String, Set<String>> places = draft.rows().stream()
                .collect(Collectors.groupingBy(
                        row -> row.cell(index), Collectors.mapping(row -> row.cell(place), Collectors.toSet())));
        return places.values().stream().filter(some -> some.size() == 1).count() * 3 > places.size() * 2L;
    }

    /**
     * Handles a column in which several labels name the same age ("Males 15-19" and "Females 15-19") or the same
     * quantity (two kinds of births). It chooses the labels whose rows are read or added up, and drops the other rows.
     */
    private void settleWithin(Column column) {
        long[] keys = keys(column);
        Map<Long, Set<String>> groups = new LinkedHashMap<>();
        for (int r = 0; r < keys.length; r++) {
            groups.computeIfAbsent(keys[r], key -> new LinkedHashSet<>())
                    .add(draft.rows().get(r).cell(column.index));
        }
        List<String> dropped = new ArrayList<>(column.drop);
        for (Set<String> group : new LinkedHashSet<>(groups.values())) {
            List<String> labels = List.copyOf(group);
            if (labels.stream()
                                    .map(label -> Words.plain(label).replaceAll("[\\d ]", ""))
                                    .distinct()
                                    .count()
                            > 1
                    && (column.role == Role.CONTENT || labels.stream().anyMatch(Sexes::isOne))) {
                Set<Content> contents = mapping.has(Role.CONTENT) && column.role == Role.CONTENT
                        ? Set.of(Content.ofRow(labels.get(0), mapping.hasAges()))
                        : draft.contents();
                List<String> plain = ColumnBreakdowns.plainest(labels);
                Choice choice = plain.isEmpty()
                        ? Choice.of(
                                new Choice.Question(
                                        "",
                                        labels,
                                        contents,
                                        false,
                                        label -> select(column, label),
                                        parts(column.index, labels, keys)),
                                draft)
                        : new Choice(Choice.Action.KEEP, plain);
                labels.stream()
                        .filter(label -> !choice.labels().contains(label))
                        .forEach(dropped::add);
                column.add |= choice.action() == Choice.Action.ADD;
            }
        }
        if (dropped.size() > column.drop.size()) {
            draft.note("Rows that repeat others in part were left out: "
                    + Words.allQuoted(dropped.subList(column.drop.size(), dropped.size())) + ".");
            column.drop = dropped.stream().distinct().toList();
            draft.applyFilters();
        }
    }

    /** Collects the numbers under a column's labels. Rows with equal keys differ only in that column. */
    private Parts parts(int index, List<String> labels, long[] keys) {
        Parts parts = new Parts(labels);
        List<Column> values = mapping.all(Role.VALUE).stream()
                .filter(value -> mapping.has(Role.CONTENT) || draft.contents().contains(draft.contentOf(value)))
                .toList();
        for (int r = 0; r < keys.length; r++) {
            TableDraft.Row row = draft.rows().get(r);
            for (Column value : values) {
                parts.add(row.cell(index), keys[r] + value.index, draft.age(row, value), draft.number(row, value));
            }
        }
        return parts;
    }

    private static Refusal.Remedy select(Column column, String label) {
        return new Refusal.Remedy("select", column.name() + "=" + label);
    }

    /**
     * Returns a hash of each row's identifying cells, such as its population, year and age. For the column
     * {@code byMeaning}, the age or the quantity (such as births) that the label names is hashed instead of its text.
     */
    private long[] keys(@Nullable Column byMeaning) {
        long[] keys = new long[draft.rows().size()];
        for (Column column : mapping.columns) {
            if (byMeaning != null
                    && column.index == byMeaning.index
                    && (column.role == Role.AGE || column.role == Role.CONTENT)) {
                for (int r = 0; r < keys.length; r++) {
                    String label = draft.rows().get(r).cell(column.index);
                    keys[r] += hash(
                            column.index,
                            String.valueOf(
                                    column.role == Role.AGE
                                            ? AgeLabel.of(label)
                                            : Content.ofRow(label, mapping.hasAges())));
                }
            } else if (KEYS.contains(column.role) || (column.add && column.role == Role.FILTER)) {
                add(keys, column.index, 1);
            }
        }
        return keys;
    }

    private void add(long[] keys, int index, int sign) {
        for (int r = 0; r < keys.length; r++) {
            keys[r] += sign * hash(index, draft.rows().get(r).cell(index));
        }
    }

    private static long hash(int index, String label) {
        return new SplittableRandom(((long) index << 32) + label.hashCode()).nextLong();
    }

    private static long distinct(long[] keys) {
        long[] sorted = keys.clone();
        Arrays.sort(sorted);
        return IntStream.range(0, sorted.length)
                .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
                .count();
    }
}
