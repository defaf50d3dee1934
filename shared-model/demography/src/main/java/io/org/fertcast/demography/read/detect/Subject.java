package org.fertcast.demography.read.detect;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.read.cells.Line;
import org.fertcast.demography.read.findings.Refusal;
import org.fertcast.demography.read.findings.Remark;
import org.fertcast.demography.read.labels.AgeLabel;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.Term;
import org.fertcast.demography.read.labels.Vocabulary;
import org.fertcast.demography.read.labels.Words;
import org.fertcast.demography.read.mapping.Body;
import org.fertcast.demography.read.mapping.Column;
import org.fertcast.demography.read.mapping.Role;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a table that covers something other than all births to all women, such as only first births or births by the
 * father's age. It judges by the title, the headers and the labels that are the same in every row.
 */
final class Subject {

    private static final String OTHER_EVENTS =
            "its title says that it is about deaths, marriages or the like, not about births.";
    private static final String FATHERS =
            "it is by the age of the father: these are births or rates of men, not of women.";

    private final TableDraft draft;
    private final Set<Content> contents;
    private final boolean onlyWomen;

    Subject(TableDraft draft) {
        this.draft = draft;
        contents = draft.contents();
        onlyWomen = contents.equals(Set.of(Content.WOMEN));
    }

    /**
     * Returns the refusal of a table's layout, unless the title shows that the table is about something else. Mending
     * the layout would then be of no use.
     */
    static Refusal orUnrelated(Refusal refusal, TableDraft draft) {
        String text = Stream.concat(
                        Stream.of(draft.table.sheet().title(), draft.title()),
                        draft.header.lines().stream()
                                .flatMap(line -> line.cells().stream().limit(20)))
                .collect(Collectors.joining("; "));
        if (refusal.kind() != Refusal.Kind.LAYOUT || Vocabulary.says(text, Term.POPULATION)) {
            return refusal;
        }
        if (Vocabulary.says(text, Term.FATHER) && !Vocabulary.says(text, Term.MOTHER, Term.FEMALE)) {
            return Refusal.unrelated(draft.table.name(), FATHERS);
        }
        return OtherEvents.areAllOf(text) ? Refusal.unrelated(draft.table.name(), OTHER_EVENTS) : refusal;
    }

    void check() {
        IntStream.concat(draft.free(), IntStream.of(-1, -2, -3))
                .boxed()
                .toList()
                .forEach(this::checkColumn);
        String headers = draft.mapping.columns.stream()
                .filter(column -> column.index >= 0
                        && column.population.isEmpty()
                        && (column.role == Role.VALUE || column.role == Role.AGE || column.role == Role.YEAR))
                .map(column -> draft.header.text(column.index))
                .distinct()
                .limit(12)
                .collect(Collectors.joining(" "));
        String labels = Stream.of(Role.AGE, Role.CONTENT)
                .flatMap(role -> draft.mapping.all(role).stream())
                .flatMap(column -> draft.labels(column.index).stream().limit(3))
                .collect(Collectors.joining(" "));
        String text = String.join(
                "; ", draft.table.sheet().title(), draft.title(), headers, labels, String.join(" ", draft.constants));
        String stem = draft.table.sheet().input().stem();
        if (!draft.title().contains("Fertcast")) {
            checkAge(text, labels);
            checkSex(text, stem, headers + " " + labels);
            checkMeasure(text, stem, headers);
            checkPart();
        }
    }

    /** Warns if the title names a group, such as births outside marriage, by which the table is not broken down. */
    private void checkPart() {
        boolean divided = draft.mapping.columns.stream()
                        .anyMatch(column -> column.add || !column.keep.isEmpty() || !column.population.isEmpty())
                || IntStream.range(0, draft.header.width())
                        .anyMatch(column -> Vocabulary.says(draft.header.text(column), Term.BREAKDOWN));
        draft.table.above().stream()
                .map(Line::text)
                .filter(line -> Content.ofTitle(line) != null)
                .findFirst()
                .filter(title -> !divided && Vocabulary.says(title, Term.BREAKDOWN))
                .ifPresent(title -> draft.warn(
                        Remark.Kind.COVERAGE,
                        "its title is " + Words.quoted(title)
                                + ", so it may cover only a part of the population, or of its births."));
    }

    /**
     * Checks a column that has the same label in every row, and refuses the table if that label shows a subset such as
     * men or first births. If the user selected that label, there is only a warning.
     */
    private void checkColumn(int index) {
        List<String> labels = draft.labels(index);
        if (labels.size() != 1
                || draft.sums.contains(labels.get(0))
                || labels.get(0).isEmpty()
                || (index < 0 && labels.get(0).equals(Body.firstHeading(draft.table)))) {
            return;
        }
        String label = labels.get(0);
        String header = draft.header.text(index);
        Column filter = draft.mapping.all(Role.FILTER).stream()
                .filter(column -> column.index == index)
                .findFirst()
                .orElse(null);
        boolean chosen =
                filter != null && draft.options.select().containsValue(filter.keep.isEmpty() ? "" : filter.keep.get(0));
        String says = (header.isEmpty() ? "every row has " : "the column " + Words.quoted(header) + " has only ")
                + Words.quoted(label);
        String fault = fault(header, label);
        if (fault != null && !chosen) {
            throw unrelated(says + ", so " + fault);
        }
        if (fault != null || (Vocabulary.says(header, Term.BREAKDOWN) && !Choice.isTotal(label))) {
            draft.warn(
                    Remark.Kind.COVERAGE,
                    says + ", so " + (fault == null ? "this is a part of the population, or of its births." : fault));
        } else if (!onlyWomen
                && Vocabulary.says(header, Term.VARIANT)
                && !Vocabulary.says(label, Term.OBSERVED)
                && draft.options.lastYear() == null) {
            draft.warn(Remark.Kind.ASSUMPTION, says + ". If some years are a projection, set --last-year.");
        }
        if (Vocabulary.says(label, Term.OBSERVED) && !Vocabulary.says(label, Term.PROJECTION)) {
            draft.settled.add(Term.PROJECTION);
        }
        if (!chosen && label.length() < 300 && !Vocabulary.says(header, Term.ANNOTATION)) {
            draft.constants.add(label);
        }
    }

    private @Nullable String fault(String header, String label) {
        boolean ofSex = Vocabulary.says(header, Term.SEX) && !Vocabulary.says(header, Term.SUMMARY);
        if (ofSex
                || Stream.of(Term.MALE, Term.FEMALE, Term.BOYS, Term.GIRLS, Term.BOTH_SEXES)
                        .anyMatch(term -> Vocabulary.isJust(label, term))) {
            Sexes sex = Sexes.inColumn(label, List.of());
            if (sex != Sexes.NONE) {
                draft.settled.add(Term.SEX);
            }
            if (sex == Sexes.MALE) {
                return contents.contains(Content.WOMEN)
                        ? "the population is of men."
                        : "these are the births of boys alone, or the rates of men.";
            }
            if (sex == Sexes.BOTH && contents.contains(Content.WOMEN)) {
                return "the population is of both sexes, and not the women.";
            }
            if (sex == Sexes.FEMALE
                    && (Vocabulary.says(label, Term.GIRLS) || contents.equals(Set.of(Content.BIRTHS)))
                    && !Vocabulary.says(header, Term.MOTHER)) {
                return "these are the births of girls alone.";
            }
        }
        if (Vocabulary.says(header, Term.ORDER) && !Words.plain(header).startsWith("sort")) {
            draft.settled.add(Term.ORDER);
            return Choice.isTotal(label) || label.equals("0")
                    ? null
                    : "these are the births of one birth order, such as first births only.";
        }
        return null;
    }

    /** Refuses a table whose numbers only look like mothers' ages, such as weeks of gestation or years of marriage. */
    private void checkAge(String text, String labels) {
        Column age = draft.mapping.first(Role.AGE);
        String own = age == null
                ? draft.mapping.all(Role.VALUE).stream()
                        .filter(column -> AgeLabel.of(column.age) != null)
                        .limit(1)
                        .map(column -> draft.header.text(column.index))
                        .collect(Collectors.joining())
                : draft.header.text(age.index) + " " + labels;
        boolean headed = Vocabulary.says(own, Term.OTHER_AGE, Term.WEEK)
                && !(Vocabulary.says(own, Term.AGE) && Vocabulary.says(own, Term.MOTHER, Term.FEMALE));
        boolean titled = Vocabulary.says(text, Term.OTHER_AGE)
                && !Vocabulary.says(text, Term.MOTHER, Term.FEMALE, Term.FERTILITY);
        if (draft.mapping.hasAges() && (headed || titled)) {
            throw unrelated("it is by weeks of gestation, years of marriage or the like, and not by the mother's age.");
        }
    }

    private void checkSex(String text, String stem, String headers) {
        String all = text + " " + stem;
        Column age = draft.mapping.first(Role.AGE);
        String ageHeader = age == null ? "" : draft.header.text(age.index);
        if ((Vocabulary.says(all, Term.FATHER) && !Vocabulary.says(all, Term.MOTHER, Term.FEMALE))
                || (Vocabulary.says(ageHeader, Term.FATHER) && !Vocabulary.says(ageHeader, Term.MOTHER))) {
            throw unrelated(FATHERS);
        }
        boolean female = Vocabulary.says(all, Term.FEMALE, Term.GIRLS);
        if (!draft.settled.contains(Term.SEX)) {
            if ((Vocabulary.says(all, Term.MALE, Term.BOYS) && !female)
                    || (Sexes.isMale(headers) && !contents.contains(Content.RATES))) {
                throw unrelated("its title or header says that it is about men or boys alone.");
            }
            if (!contents.contains(Content.WOMEN)
                    && Vocabulary.says(text, Term.GIRLS)
                    && !Vocabulary.says(text, Term.BOYS, Term.MALE)
                    && contents.contains(Content.BIRTHS)) {
                throw unrelated("its title or header says that these are the births of girls alone.");
            }
            if (contents.contains(Content.WOMEN) && Sexes.of(all) == Sexes.BOTH && Sexes.of(headers) != Sexes.FEMALE) {
                throw unrelated("its title or header says that the population is of both sexes, and not the women.");
            }
            if (contents.contains(Content.WOMEN)
                    && !female
                    && !Vocabulary.says(all, Term.EXPOSURE)
                    && draft.table.hfdName() == null
                    && draft.options.content() != Content.WOMEN) {
                draft.warn(
                        Remark.Kind.ASSUMPTION,
                        "nothing says that this population is of women alone. If it is of both sexes, the rates are half of what they should be.");
            }
        }
        if (contents.contains(Content.WOMEN) && Vocabulary.says(text, Term.YEAR_END)) {
            draft.warn(
                    Remark.Kind.ASSUMPTION,
                    "the women are counted at the turn of the year, and were taken as they are for the year's mean.");
        }
    }

    private void checkMeasure(String text, String stem, String headers) {
        if (OtherEvents.areAllOf(text) && !(onlyWomen && Vocabulary.says(text, Term.POPULATION))) {
            throw unrelated(OTHER_EVENTS);
        }
        if (onlyWomen) {
            return;
        }
        if (contents.equals(Set.of(Content.RATES))
                && !draft.title().isEmpty()
                && draft.options.content() == null
                && !Vocabulary.says(text + " " + stem, Term.FERTILITY, Term.TFR, Term.BIRTHS, Term.MOTHER)
                && AgeCurve.of(draft).isOfWomen()) {
            throw unrelated(
                    "its title does not speak of births, and its values do not fall with age as fertility does.");
        }
        if (!draft.settled.contains(Term.ORDER) && Vocabulary.says(text + " " + stem, Term.ONE_ORDER)) {
            throw unrelated(
                    "its title or header says that these are the births of one birth order, such as first births only.");
        }
        if (Vocabulary.isShare(text)
                && draft.hasFractions()
                && !Vocabulary.says(text, Term.RATE, Term.TFR)
                && Vocabulary.unit(text) == null
                && draft.options.unit() == null) {
            throw unrelated("its title or header says that these are shares or percentages, not rates or counts.");
        }
        if (Vocabulary.says(text, Term.PROJECTION)
                && draft.options.lastYear() == null
                && (!draft.settled.contains(Term.PROJECTION) || Vocabulary.says(headers, Term.PROJECTION))) {
            throw Refusal.incomplete(
                    draft.table.name(),
                    "its title or header says that it holds a projection, which is no observation. If the earlier years were observed, name the last of them with --last-year.");
        }
    }

    private Refusal unrelated(String cause) {
        return Refusal.unrelated(draft.table.name(), cause);
    }
}
