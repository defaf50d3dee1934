package org.fertcast.demography.read.detect;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.fertcast.demography.data.PlaceWords;
import org.fertcast.demography.read.findings.Remark;
import org.fertcast.demography.read.labels.AgeLabel;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.MonthLabel;
import org.fertcast.demography.read.labels.Term;
import org.fertcast.demography.read.labels.TimeLabel;
import org.fertcast.demography.read.labels.Vocabulary;
import org.fertcast.demography.read.labels.Words;

/**
 * Chooses among labels that are places, or parts of a whole such as birth orders. It takes the parts' total if there is
 * one, and otherwise adds them up. Places are never added up.
 */
final class PartsChoice {
    private final Choice.Question question;
    private final TableDraft draft;
    private final List<String> labels;
    private final Parts parts;
    private final boolean counts;
    private final boolean births;
    private final boolean places;

    PartsChoice(Choice.Question question, TableDraft draft) {
        this.question = question;
        this.draft = draft;
        labels = question.labels();
        parts = question.parts();
        counts = !question.contents().contains(Content.RATES)
                && !question.contents().contains(Content.TFR);
        births = question.contents().equals(Set.of(Content.BIRTHS));
        places = Vocabulary.says(question.name(), Term.PLACE, Term.RESIDENCE)
                || namesPlaces(question.name(), labels)
                || question.where(label -> !PlaceWords.kindsIn(label).isEmpty()).size() * 2 > labels.size();
    }

    /**
     * Returns whether a header names a kind of place and few labels are those of a breakdown. The column then holds
     * places even if its header also has a word for a breakdown, as "Education district" has.
     */
    static boolean namesPlaces(String header, List<String> labels) {
        long parts = labels.stream()
                .filter(label -> Vocabulary.says(label, Term.BREAKDOWN))
                .count();
        long named = labels.stream()
                .filter(label -> !Choice.isTotal(label) && !Vocabulary.says(label, Term.UNKNOWN))
                .count();
        return parts * 2 <= named
                && !Vocabulary.says(header, Term.PERSONAL)
                && (!PlaceWords.kindsIn(header).isEmpty() || (Vocabulary.says(header, Term.URBAN_AREA) && named > 2));
    }

    Choice choose() {
        if (labels.stream().allMatch(label -> TimeLabel.of(label) != null)) {
            if (births && Vocabulary.says(question.name(), Term.REGISTRATION)) {
                return added();
            }
            throw question.refusal(
                    draft,
                    "there are several surveys or editions for each year, and one must be chosen: " + question.words()
                            + ".");
        }

        boolean orders = question.any(Term.ORDER, Term.ONE_ORDER) || (births && !places && parts.areOrders(labels));
        if (orders) {
            draft.settled.add(Term.ORDER);
        }
        List<String> totals = totals();
        boolean known = orders || areParts(!totals.isEmpty()) || (births && !places && parts.areSexes(labels));
        // Rates cannot be added, so groups such as nationals and foreigners that have no total stay apart.
        boolean stayApart =
                !counts && !orders && totals.isEmpty() && question.any(Term.BREAKDOWN) && !question.any(Term.FATHER);
        if (question.mayBePopulations()
                && (!known || stayApart)
                && (draft.options.name().isEmpty() || totals.size() != 1)) {
            if (!Vocabulary.says(question.name(), Term.PLACE, Term.RESIDENCE) || question.any(Term.BREAKDOWN)) {
                draft.warn(
                        Remark.Kind.ASSUMPTION,
                        "each of " + Words.allQuoted(labels) + " was read as a population of its own.");
            }
            return new Choice(Choice.Action.POPULATIONS, labels);
        }
        if (totals.size() == 1) {
            return Choice.kept(question, totals, draft);
        }
        String sum = counts || orders ? parts.total(labels) : null;
        if (sum != null && !isSubtotal(sum)) {
            draft.sums.add(sum);
            draft.warn(
                    Remark.Kind.ASSUMPTION,
                    Words.quoted(sum) + " is the sum of " + Words.allQuoted(parts.summands(sum, labels))
                            + ", and was read as the total.");
            return new Choice(Choice.Action.KEEP, List.of(sum));
        }
        boolean allOrders = labels.size() > 3
                || labels.stream().anyMatch(label -> label.contains("+") || Vocabulary.says(label, Term.OPEN_END));
        boolean addable = orders
                ? allOrders && !question.contents().contains(Content.WOMEN)
                : counts && (known || lookLikeParts());
        if (totals.isEmpty() && addable) {
            return added();
        }
        throw question.refusal(
                draft,
                (orders
                                ? "only some birth orders are given: "
                                : "there are several values for each year and age, and no total: ")
                        + question.words() + ".");
    }

    /** Returns whether the numbers under unknown labels are births, and not the same births counted in two ways. */
    private boolean lookLikeParts() {
        return births && !places && !question.name().isEmpty() && parts.areBirths(labels) && !parts.repeat(labels);
    }

    /** Returns the labels whose words say that they are the total, unless their numbers say otherwise. */
    private List<String> totals() {
        List<String> plain = question.where(label -> Vocabulary.isJust(label, Term.TOTAL));
        List<String> said = plain.isEmpty() ? question.where(this::mayBeTotal) : plain;
        if (!counts || plain.size() == 1) {
            return said;
        }
        List<String> largest =
                said.stream().filter(label -> !parts.isExceeded(label, labels)).toList();
        if (said.size() > 1 && largest.size() == 1 && isSubtotal(largest.get(0))) {
            return List.of();
        }
        return largest.size() > 1 && parts.areEqual(largest) ? largest.subList(0, 1) : largest;
    }

    /** Returns whether a label names one part, such as "Unmarried", and some other labels do not add up to it. */
    private boolean isSubtotal(String label) {
        if (!Vocabulary.says(label, Term.BREAKDOWN) || Vocabulary.says(label, Term.PERSONAL)) {
            return false;
        }
        List<String> summands = parts.summands(label, labels);
        return labels.stream()
                .anyMatch(other -> !other.equals(label)
                        && !summands.contains(other)
                        && Vocabulary.says(other, Term.BREAKDOWN)
                        && !Vocabulary.says(other, Term.OF_WHICH));
    }

    /** Returns whether a label has a word for the total. Inside a long name among many, such a word is an accident. */
    private boolean mayBeTotal(String label) {
        String[] words = Words.plain(label).split(" ", -1);
        return Choice.isTotal(label)
                && (labels.size() <= Choice.MANY_LABELS
                        || words.length <= 3
                        || Choice.isTotal(words[0])
                        || Choice.isTotal(words[words.length - 1]));
    }

    /**
     * Returns whether the words show parts of a population or of its births. One such label among
     * many is seldom enough, as it may be a place called "Rural North".
     */
    private boolean areParts(boolean hasTotal) {
        Term breakdown = counts && question.contents().size() == 1 ? Term.BREAKDOWN : Term.TOTAL_ONLY;
        String name = question.name();
        if (namesPlaces(name, labels) && !Vocabulary.says(name, Term.OCCURRENCE, Term.REGISTRATION)) {
            return false;
        }
        long said = labels.stream()
                .filter(label -> Vocabulary.says(label, breakdown, Term.FATHER, Term.MONTH))
                .count();

        return Vocabulary.says(name, breakdown, Term.FATHER, Term.AGE, Term.SEX)
                || (said > 0
                        && ((hasTotal && question.any(Term.TOTAL_ONLY, Term.FATHER, Term.MONTH))
                                || said * (places ? 2 : 4) >= labels.size()))
                || (counts && (Vocabulary.says(name, Term.MONTH, Term.QUARTER, Term.DAY) && !places))
                || (births && !question.mayBePopulations() && Vocabulary.says(name, Term.OCCURRENCE, Term.REGISTRATION))
                || (counts && !places && (areMonths(labels) || areAges()));
    }

    private boolean areAges() {
        return !draft.mapping.hasAges()
                && labels.stream()
                                .map(AgeLabel::of)
                                .filter(age -> age != null && age.isCentral() && age.last() > age.first())
                                .count()
                        > 2;
    }

    private static boolean areMonths(List<String> labels) {
        long months = labels.stream()
                .map(MonthLabel::of)
                .filter(month -> month != null && month.inWords())
                .count();
        return months > 2 && months * 2 > labels.size();
    }

    /**
     * Adds the labels up, apart from those that repeat others: a second division, subtotals, and rows that say "of
     * which".
     */
    private Choice added() {
        boolean ofTime = Vocabulary.says(question.name(), Term.QUARTER, Term.MONTH, Term.DAY) || areMonths(labels);
        List<String> kept = new ArrayList<>(ofTime ? labels : parts.firstDivision(labels));
        kept.removeIf(label -> Vocabulary.says(label, Term.OF_WHICH));
        for (String label : labels) {
            if (kept.contains(label)
                    && kept.size() <= Parts.MOST_LABELS_IN_RUNS
                    && !parts.summands(label, kept).isEmpty()) {
                kept.remove(label);
            }
        }
        draft.warn(
                Remark.Kind.ASSUMPTION,
                Words.allQuoted(kept) + " were added up, as if they were all the parts and did not overlap.");
        if (kept.size() < labels.size()) {
            draft.note("Parts that repeat others were left out: "
                    + Words.allQuoted(question.where(label -> !kept.contains(label))) + ".");
        }
        return new Choice(Choice.Action.ADD, kept);
    }
}
