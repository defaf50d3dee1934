package org.fertcast.demography.read.detect;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.fertcast.demography.read.findings.Refusal;
import org.fertcast.demography.read.findings.Remark;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.Term;
import org.fertcast.demography.read.labels.Vocabulary;
import org.fertcast.demography.read.labels.Words;
import org.jspecify.annotations.Nullable;

/**
 * What to do when several labels, such as sexes or regions, give different values for the same population, year and
 * age: keep one label, add the labels up, or read each as a population.
 *
 * @param labels the labels whose values are read
 */
record Choice(Action action, List<String> labels) {

    /** Sexes, units and the like have at most this many labels. Leaving out more deserves a warning. */
    static final int MANY_LABELS = 12;

    enum Action {
        KEEP,
        ADD,
        POPULATIONS
    }

    /**
     * The labels of one column or one header row, such as sexes or regions, among which the ones to read must be
     * chosen.
     *
     * @param name the column's header, or empty
     * @param remedy gives the reading option with which the user could choose a label
     * @param parts the numbers under the labels
     */
    record Question(
            String name,
            List<String> labels,
            Set<Content> contents,
            boolean mayBePopulations,
            Function<String, Refusal.Remedy> remedy,
            Parts parts) {

        Question among(List<String> fewer) {
            return new Question(
                    "",
                    fewer,
                    contents,
                    mayBePopulations
                            && name.isEmpty()
                            && fewer.stream().noneMatch(label -> Vocabulary.isJust(label, Term.TOTAL)),
                    remedy,
                    parts);
        }

        List<String> where(Predicate<String> test) {
            return labels.stream().filter(test).toList();
        }

        boolean any(Term... terms) {
            return Vocabulary.says(name, terms) || labels.stream().anyMatch(label -> Vocabulary.says(label, terms));
        }

        /** Returns an error, which suggests choosing a label only where one label could hold all that is wanted. */
        Refusal refusal(TableDraft draft, String cause) {
            boolean choosable = !any(Term.ORDER, Term.ONE_ORDER, Term.SEX, Term.BREAKDOWN)
                    && labels.stream().noneMatch(Sexes::isMale);
            return draft.refusal(
                    cause, labels.stream().limit(choosable ? 2 : 0).map(remedy).toArray(Refusal.Remedy[]::new));
        }

        String words() {
            return (name.isEmpty() ? "" : "the column " + Words.quoted(name) + " has ") + Words.allQuoted(labels);
        }
    }

    /**
     * Chooses which labels of a column or header row, such as sexes or regions, to read, and tells the user what was
     * chosen. Throws {@link Refusal} if no choice is safe.
     */
    static Choice of(Question question, TableDraft draft) {
        if (question.mayBePopulations() && areNames(question)) {
            return new PartsChoice(question, draft).choose();
        }
        List<String> mothers =
                question.where(label -> Vocabulary.says(label, Term.MOTHER) && !Vocabulary.says(label, Term.FATHER));
        if (!mothers.isEmpty()
                && !question.where(label -> Vocabulary.says(label, Term.FATHER)).isEmpty()) {
            return narrowed(question, mothers, draft);
        }
        Choice choice = bySex(question, draft);
        if (choice == null) {
            choice = byStatus(question, draft);
        }
        if (choice == null) {
            choice = byLife(question, draft);
        }
        if (choice == null) {
            choice = byUnit(question, draft);
        }
        if (choice == null) {
            return new PartsChoice(question, draft).choose();
        }
        return choice;
    }

    /**
     * Returns whether the labels are so many, and so few have a known word, that they must be names. The word "live"
     * in "Live Oak" then means nothing.
     */
    private static boolean areNames(Question question) {
        Set<Term> ofPlaces = Set.of(Term.PLACE, Term.RESIDENCE, Term.CODE, Term.TOTAL);
        int worded = question.where(label -> !ofPlaces.containsAll(Vocabulary.terms(label)))
                .size();
        return question.labels().size() > Math.max(MANY_LABELS, 4 * worded)
                && !Vocabulary.says(question.name(), Term.SEX, Term.VARIANT, Term.PROJECTION, Term.MEASURE);
    }

    static boolean isTotal(String label) {
        return Vocabulary.says(label, Term.TOTAL, Term.BOTH_SEXES)
                || Words.plain(label).isEmpty();
    }

    private static @Nullable Choice bySex(Question question, TableDraft draft) {
        boolean named = Vocabulary.says(question.name(), Term.SEX)
                || question.labels().stream().allMatch(label -> label.matches("(?i)[fm]|_?t|total"));
        Map<Sexes, List<String>> sexes = question.labels().stream()
                .collect(Collectors.groupingBy(
                        label -> named || isTotal(label) ? Sexes.inColumn(label, question.labels()) : Sexes.of(label)));
        List<String> female = sexes.getOrDefault(Sexes.FEMALE, List.of());
        List<String> male = sexes.getOrDefault(Sexes.MALE, List.of());
        // The codes 0, 3 and 9 stand for both sexes in some offices and for an unknown sex in others.
        List<String> both = sexes.getOrDefault(Sexes.BOTH, List.of()).stream()
                .filter(label -> !label.matches("\\d?") || !question.parts().isExceeded(label, female))
                .toList();
        if (!named
                && (female.isEmpty()
                        ? male.isEmpty() || sexes.containsKey(Sexes.NONE)
                        : male.isEmpty() && (both.isEmpty() || question.any(Term.BREAKDOWN)))) {
            return null;
        }
        draft.settled.add(Term.SEX);
        boolean women = question.contents().contains(Content.WOMEN);
        boolean children = question.any(Term.BOYS, Term.GIRLS);
        if (women && question.contents().size() > 1) {
            throw question.refusal(
                    draft,
                    "births and women share one choice of sex: " + question.words() + ". Read them from two files.");
        }
        if (both.isEmpty() && question.contents().equals(Set.of(Content.BIRTHS))) {
            String total = question.parts().total(question.labels());
            if (total != null && !male.contains(total) && !female.contains(total)) {
                return kept(question, List.of(total), draft);
            }
            boolean inUnknownWords = sexes.getOrDefault(Sexes.NONE, List.of()).stream()
                    .anyMatch(label -> !Vocabulary.says(label, Term.UNKNOWN));
            if (named && inUnknownWords && (male.isEmpty() || female.isEmpty())) {
                return new PartsChoice(question, draft).choose();
            }
        }
        if (women ? female.isEmpty() : both.isEmpty() && female.isEmpty()) {
            throw question.refusal(draft, "no label is that of women: " + question.words() + ".");
        }
        if (!women && both.isEmpty() && (children || question.contents().equals(Set.of(Content.BIRTHS)))) {
            if (male.size() != 1 || female.size() != 1) {
                throw question.refusal(
                        draft, "the births are not simply those of boys and girls: " + question.words() + ".");
            }
            List<String> all = question.where(label -> male.contains(label)
                    || female.contains(label)
                    || Vocabulary.says(label, Term.UNKNOWN)
                    || (named && question.parts().isExceeded(label, female)));
            String added = Words.allQuoted(all).replaceFirst(", (?='[^']*'$)", " and ") + " were added up";
            if (children) {
                draft.note(added + ".");
            } else {
                draft.warn(Remark.Kind.ASSUMPTION, added + ", as the sexes of the children.");
            }
            return new Choice(Action.ADD, all);
        }
        if (!women && both.isEmpty()) {
            draft.warn(
                    Remark.Kind.ASSUMPTION,
                    Words.quoted(female.get(0)) + " was read as the sex of the parent, and the men were left out.");
        }
        return narrowed(question, women || both.isEmpty() ? female : both, draft);
    }

    /**
     * Keeps the labels of observed values and leaves out those of projected values. Returns null if the labels do not
     * distinguish the two.
     */
    private static @Nullable Choice byStatus(Question question, TableDraft draft) {
        List<String> projected = question.where(label -> Vocabulary.says(label, Term.PROJECTION, Term.VARIANT));
        if (projected.isEmpty() && !Vocabulary.says(question.name(), Term.VARIANT, Term.PROJECTION)) {
            return null;
        }
        List<String> observed = question.where(
                label -> Vocabulary.says(label, Term.OBSERVED) && !Vocabulary.says(label, Term.PROJECTION));
        if (observed.isEmpty()) {
            throw question.refusal(
                    draft, "these are variants of a projection or an estimate: " + question.words() + ".");
        }
        leaveProjections(draft, question.where(label -> !observed.contains(label)));
        return narrowed(question, observed, draft);
    }

    static void leaveProjections(TableDraft draft, List<String> labels) {
        draft.settled.add(Term.PROJECTION);
        draft.warn(
                Remark.Kind.COVERAGE,
                "projections are no observations, so " + Words.allQuoted(labels) + " was left out.");
    }

    /**
     * Chooses which labels to read when some name counts and others name shares or rates. It keeps those of rates if
     * the table is read for rates and has any, and otherwise those of counts. Returns null if the labels do not differ
     * in that way.
     */
    private static @Nullable Choice byUnit(Question question, TableDraft draft) {
        List<String> rates = question.where(label -> Content.of(label) == Content.RATES);
        List<String> others = question.where(label -> Content.of(label) == Content.OTHER);
        List<String> kept = question.contents().contains(Content.RATES) && !rates.isEmpty()
                ? rates
                : question.where(label -> !rates.contains(label) && !others.contains(label));
        return kept.isEmpty()
                        || kept.size() == question.labels().size()
                        || (question.mayBePopulations() && kept.size() > 2)
                ? null
                : narrowed(question, kept, draft);
    }

    /** Keeps the live births where other labels are births of any kind. Returns null if no labels differ so. */
    private static @Nullable Choice byLife(Question question, TableDraft draft) {
        List<String> live = question.where(label -> Vocabulary.says(label, Term.LIVE)
                && (Content.of(label) == null || Content.of(label) == Content.BIRTHS));
        boolean ofAllKinds = live.stream()
                .anyMatch(label ->
                        !Vocabulary.says(label, Term.BREAKDOWN, Term.ONE_ORDER, Term.OF_WHICH) && !Sexes.isOne(label));
        boolean othersAreBirths = question.labels().stream()
                .anyMatch(label -> !live.contains(label) && Vocabulary.says(label, Term.BIRTHS, Term.NOT_FERTILITY));
        return ofAllKinds && othersAreBirths && question.contents().equals(Set.of(Content.BIRTHS))
                ? narrowed(question, live, draft)
                : null;
    }

    private static Choice narrowed(Question question, List<String> labels, TableDraft draft) {
        if (labels.size() == 1) {
            return kept(question, labels, draft);
        }
        return new PartsChoice(question.among(labels), draft).choose();
    }

    static Choice kept(Question question, List<String> labels, TableDraft draft) {
        List<String> others = question.where(label -> !labels.contains(label));
        String read = Words.allQuoted(labels) + " was read, and not " + Words.allQuoted(others) + ".";
        boolean areParts = Vocabulary.says(
                question.name(), Term.AGE, Term.ORDER, Term.BREAKDOWN, Term.FATHER, Term.MONTH, Term.DAY);
        if (others.size() > MANY_LABELS && !areParts) {
            draft.warn(Remark.Kind.COVERAGE, "most of the table was left out: only " + read);
        } else {
            draft.note("Only " + read);
        }
        return new Choice(Action.KEEP, labels);
    }
}
