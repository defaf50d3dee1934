package org.fertcast.demography.read.detect;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.read.findings.Refusal;
import org.fertcast.demography.read.findings.Remark;
import org.fertcast.demography.read.labels.AgeLabel;
import org.fertcast.demography.read.labels.CellNumbers;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.Term;
import org.fertcast.demography.read.labels.TimeLabel;
import org.fertcast.demography.read.labels.Vocabulary;
import org.fertcast.demography.read.labels.Words;
import org.fertcast.demography.read.mapping.Body;
import org.fertcast.demography.read.mapping.Column;
import org.fertcast.demography.read.mapping.HfdName;
import org.fertcast.demography.read.mapping.Mapping;
import org.fertcast.demography.read.mapping.Role;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether values are rates, births, women or TFRs when their headers do not say. It looks at a column of
 * labels, the options, the title and the file's name.
 */
final class ContentFinder {

    private static final double HIGHEST_TFR = 10;

    private static final int OLD_AGE = 75;

    /** No age has had a rate this high per 10,000 women. */
    private static final int HIGHEST_RATE = 5000;

    private final TableDraft draft;
    private final Mapping mapping;

    ContentFinder(TableDraft draft) {
        this.draft = draft;
        mapping = draft.mapping;
    }

    /**
     * Records in the table's mapping (the statement of how to read it) whether the values are rates, births, women or
     * TFRs. Returns false if the table holds nothing that Fertcast reads.
     */
    boolean find() {
        boolean open = mapping.all(Role.VALUE).stream().anyMatch(column -> column.content == null);
        if (open && !findColumn()) {
            mapping.content = mapping.hasAges() ? byAge() : ofTotals();
        }
        if (!mapping.hasAges()) {
            mapping.all(Role.VALUE).stream()
                    .filter(column -> column.content == Content.RATES && isUnlabelledTfr(column, column.name()))
                    .forEach(column -> column.content = Content.TFR);
            mapping.columns.removeIf(column -> column.role == Role.VALUE
                    && !mapping.has(Role.CONTENT)
                    && draft.contentOf(column) != Content.TFR
                    && draft.contentOf(column) != Content.BIRTHS);
        }
        Set<Content> contents = draft.contents();
        return mapping.hasAges()
                ? !contents.isEmpty()
                : contents.contains(Content.TFR) || contents.contains(Content.BIRTHS);
    }

    /**
     * Looks for a column whose labels say what each row holds, such as births or women, and gives that role to the
     * column that names the most kinds of content. Returns false if no column names more than one kind.
     */
    private boolean findColumn() {
        Column age = mapping.first(Role.AGE);
        int best = Integer.MIN_VALUE;
        int most = 1;
        for (int index : IntStream.concat(draft.free(), IntStream.of(age == null ? -1 : age.index, -1, -2, -3))
                .toArray()) {
            List<String> labels = draft.labels(index);
            Set<Content> named = labels.stream()
                    .limit(3000)
                    .map(Content::of)
                    .filter(Objects::nonNull)
                    .collect(Collectors.toSet());
            long kinds = labels.stream()
                    .limit(3000)
                    .map(label -> Content.ofRow(label, mapping.hasAges()))
                    .distinct()
                    .count();
            boolean readable = named.stream().anyMatch(content -> content != Content.OTHER);
            boolean ofSexes = named.size() == 1
                    && labels.stream().anyMatch(Sexes::isMale)
                    && labels.stream()
                            .noneMatch(label -> Content.of(label) == Content.BIRTHS && Sexes.of(label) == Sexes.NONE);
            int score = (int) kinds + named.size() - 1;
            if (kinds > 1
                    && score > most
                    && readable
                    && !ofSexes
                    && KeyFinder.role(draft.header, index) != Role.FILTER
                    && (named.size() > 1
                            || (index >= 0 && (age == null || index != age.index))
                            || labels.stream().allMatch(label -> Content.ofRow(label, true) != Content.OTHER))) {
                best = index;
                most = score;
            }
        }
        if (best == Integer.MIN_VALUE) {
            return false;
        }
        Column column = draft.claim(best, Role.CONTENT);
        column.drop = draft.labels(best).stream()
                .filter(label -> mapping.hasAges()
                        ? Content.ofRow(label, true) == Content.OTHER
                        : !Set.of(Content.TFR, Content.BIRTHS).contains(Content.ofRow(label, false)))
                .toList();
        if (!column.drop.isEmpty()) {
            draft.note("Rows of other measures were left out: " + Words.allQuoted(column.drop) + ".");
        }
        draft.applyFilters();
        if (draft.contents().equals(Set.of(Content.BIRTHS))) {
            // This makes a number such as 3,844 a count.
            mapping.content = Content.BIRTHS;
        }
        return true;
    }

    /**
     * Returns the labels that hint at whether the values are rates, births or women. They come from columns that say
     * the same in every row, and from the first age label, which may read "Births at age 15".
     */
    private String clues() {
        Column age = mapping.first(Role.AGE);
        return Stream.concat(
                        IntStream.concat(draft.free(), IntStream.of(-1, -2, -3))
                                .mapToObj(draft::labels)
                                .filter(labels -> labels.size() == 1
                                        || labels.stream()
                                                .allMatch(label -> Content.of(label) == Content.of(labels.get(0))
                                                        && Content.of(label) != null))
                                .flatMap(labels -> labels.stream().limit(1))
                                .filter(label -> label.length() < 300 && !label.equals(Body.firstHeading(draft.table))),
                        age == null
                                ? Stream.empty()
                                : draft.labels(age.index).stream().limit(1))
                .filter(label -> Content.of(label) != null)
                .collect(Collectors.joining(" "));
    }

    private String constants() {
        return String.join(" ", draft.constantLabels());
    }

    private String headers() {
        return IntStream.range(0, Math.min(draft.header.width(), 6))
                .filter(c -> mapping.columns.stream()
                        .anyMatch(column ->
                                column.index == c && column.role != Role.POPULATION && column.content == null))
                .mapToObj(draft.header::text)
                .collect(Collectors.joining(" "));
    }

    private @Nullable Content byAge() {
        HfdName hfd = draft.table.hfdName();
        boolean justTotal = mapping.all(Role.VALUE).stream()
                .allMatch(column -> Words.plain(column.name()).equals("total"));
        if (justTotal && draft.table.title().date() != null) {
            return Content.BIRTHS;
        }
        String stem = draft.table.sheet().input().stem();
        List<String> texts = List.of(draft.table.sheet().title(), draft.title() + " " + clues(), stem, headers());
        String telling = texts.stream()
                .filter(text -> Content.ofTitle(text) != null)
                .findFirst()
                .orElse("");
        Content said = hfd == null ? Content.ofTitle(telling) : hfd.content();
        boolean whole = !draft.hasFractions();
        Content given = draft.options.content();
        if (given == Content.RATES && said == Content.BIRTHS && whole && draft.options.unit() == null) {
            throw draft.refusal(
                    "these are whole numbers that are titled births, so they are not read as rates. Give the women too.");
        }
        if (given != null) {
            return given;
        }
        AgeCurve curve = AgeCurve.of(draft);
        if (hfd == null
                && whole
                && said == Content.BIRTHS
                && curve.isOfWomen()
                && Vocabulary.says(telling, Term.POPULATION)) {
            return Content.WOMEN;
        }
        // A title of women may count those who gave birth, and one of births and rates may stand over births alone.
        boolean mayBeBirths = said == Content.WOMEN
                ? Vocabulary.says(String.join(" ", texts) + " " + constants(), Term.MOTHER, Term.BIRTHS)
                : said == Content.RATES && Vocabulary.says(telling, Term.BIRTHS) && Vocabulary.unit(telling) == null;
        if (hfd == null && whole && mayBeBirths && curve.isOfBirths() && (said == Content.WOMEN || areCounts(curve))) {
            draft.warn(
                    Remark.Kind.ASSUMPTION,
                    "these counts have the shape of births by age, and were read so (see --content).");
            return Content.BIRTHS;
        }
        if (said == Content.BIRTHS && !whole && hfd == null && Vocabulary.says(telling, Term.FERTILITY)) {
            return Content.RATES;
        }
        Content shown = said == null && (whole || draft.table.hasHfdColumns()) ? ofCounts(justTotal, curve) : null;
        if (shown != null) {
            draft.warn(
                    Remark.Kind.ASSUMPTION,
                    "nothing names these counts, and they were read as " + shown.word() + " (see --content).");
            return shown;
        }
        if (whole
                && (said == null
                        || (said == Content.RATES
                                && Vocabulary.unit(String.join(" ", texts)) == null
                                && Vocabulary.says(telling, Term.BIRTHS)))) {
            draft.warn(
                    Remark.Kind.ASSUMPTION,
                    "nothing says for sure what these whole numbers are, and they were read as rates. If they are births or women, set --content.");
        }
        return said == null ? Content.RATES : said;
    }

    /**
     * Infers from the ages, the sexes and the curve whether unlabelled counts are births or women. Returns null if they
     * could be rates written as whole numbers.
     */
    private @Nullable Content ofCounts(boolean justTotal, AgeCurve curve) {
        Column age = mapping.first(Role.AGE);
        List<String> ages = age == null
                ? mapping.all(Role.VALUE).stream().map(column -> column.age).toList()
                : draft.labels(age.index);
        if (ages.stream()
                .map(AgeLabel::of)
                .filter(Objects::nonNull)
                .anyMatch(label -> label.first() >= OLD_AGE && label.first() < 99)) {
            return Content.WOMEN;
        }
        boolean ofMothers = age != null && Vocabulary.says(age.name(), Term.MOTHER);
        List<String> sexes = draft.free()
                .mapToObj(draft::labels)
                .filter(labels -> labels.size() < 4)
                .flatMap(List::stream)
                .filter(Sexes::isOne)
                .toList();
        if (sexes.stream().anyMatch(Sexes::isMale) || sexes.stream().anyMatch(label -> Sexes.of(label) == Sexes.BOTH)) {
            return ofMothers
                            || curve.isOfBirths()
                            || sexes.stream().anyMatch(label -> Vocabulary.says(label, Term.BOYS))
                    ? Content.BIRTHS
                    : Content.WOMEN;
        }
        if (draft.isMultiplied() && (curve.isOfBirths() || curve.isOfWomen())) {
            return curve.isOfBirths() ? Content.BIRTHS : Content.WOMEN;
        }
        return justTotal || (ofMothers && mapping.time() != null) || (curve.isOfBirths() && areCounts(curve))
                ? Content.BIRTHS
                : null;
    }

    /**
     * Returns whether whole numbers cannot be rates: they are headed as counts, or too high, or the table sums them.
     */
    private boolean areCounts(AgeCurve curve) {
        return draft.options.unit() == null
                && (curve.highest() > HIGHEST_RATE
                        || PrintedSums.areIn(draft)
                        || mapping.all(Role.VALUE).stream()
                                .allMatch(column -> Vocabulary.says(column.name(), Term.COUNT)));
    }

    private @Nullable Content ofTotals() {
        Content given = draft.options.content();
        if (given == Content.TFR || given == Content.BIRTHS) {
            return given;
        }
        if (draft.header.lines().get(0).text().startsWith("CountryCode Area Year")) {
            return Content.BIRTHS;
        }
        for (String text : List.of(
                clues(),
                draft.table.sheet().title(),
                draft.title(),
                draft.table.sheet().input().stem())) {
            Content said = Content.of(text);
            if (Vocabulary.says(text, Term.TFR)
                    && (said == Content.TFR || draft.hasFractions())
                    && (draft.hasFractions() || !Vocabulary.says(text, Term.BIRTHS))) {
                return Content.TFR;
            }
            if (said == Content.RATES
                    && mapping.all(Role.VALUE).stream().allMatch(column -> isUnlabelledTfr(column, text))) {
                return Content.TFR;
            }
            if (said != null) {
                return said == Content.BIRTHS && (!draft.hasFractions() || Vocabulary.isInThousands(text))
                        ? said
                        : null;
            }
        }
        Column time = mapping.time();
        boolean monthly = mapping.has(Role.MONTH)
                || mapping.all(Role.VALUE).stream()
                        .anyMatch(column -> column.month > 0 || TimeLabel.month(column.year) > 0)
                || (time != null && time.index >= 0 && draft.profile(time.index).hasMonthsOfYears());
        if (monthly
                && mapping.all(Role.VALUE).stream().allMatch(column -> column.content == null)
                && (!draft.hasFractions() || mapping.all(Role.VALUE).stream().anyMatch(this::hasManyCounts))) {
            throw draft.refusal(
                    "it has counts by month, but nothing says of what. They are read only if they are live births.",
                    new Refusal.Remedy("content", "births"));
        }
        return null;
    }

    /** Returns whether a column has many whole numbers, even if other rows have their changes in percent. */
    private boolean hasManyCounts(Column column) {
        return draft.profile(column.index).share(cell -> CellNumbers.isNumber(cell) && !CellNumbers.isFractional(cell))
                > 0.3;
    }

    /** Returns whether a column without ages is called a "fertility rate" and has values of the size of a TFR. */
    private boolean isUnlabelledTfr(Column column, String text) {
        CellNumbers numbers =
                new CellNumbers(null, test -> draft.profile(column.index).any(test));
        boolean fits = Vocabulary.says(text, Term.FERTILITY)
                && Vocabulary.unit(text) == null
                && AgeLabel.of(text) == null
                && draft.profile(column.index).share(cell -> numbers.of(cell) > 0.5 && numbers.of(cell) < HIGHEST_TFR)
                        > 0.5;
        if (fits) {
            draft.note("The fertility rate has no ages, and was read as the TFR.");
        }
        return fits;
    }
}
