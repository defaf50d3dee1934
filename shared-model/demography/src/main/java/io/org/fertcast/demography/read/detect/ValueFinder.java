package org.fertcast.demography.read.detect;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fertcast.demography.read.findings.Refusal;
import org.fertcast.demography.read.findings.Remark;
import org.fertcast.demography.read.labels.AgeLabel;
import org.fertcast.demography.read.labels.CellNumbers;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.Term;
import org.fertcast.demography.read.labels.TimeLabel;
import org.fertcast.demography.read.labels.Vocabulary;
import org.fertcast.demography.read.labels.Words;
import org.fertcast.demography.read.mapping.Column;
import org.fertcast.demography.read.mapping.Header;
import org.fertcast.demography.read.mapping.Mapping;
import org.fertcast.demography.read.mapping.Role;
import org.fertcast.demography.read.mapping.Title;
import org.jspecify.annotations.Nullable;

/**
 * Finds the columns that hold a table's values, and reads from their headers which quantity (such as births or rates),
 * year and age each holds.
 */
final class ValueFinder {

    private static final Pattern ORDER = Pattern.compile("(asfr|rate|births|b) ?([1-9])(?:p| ?plus)?");

    /**
     * Matches the headers of numeric columns that are never read as values: HFD's cumulated rates, cohorts, and the row
     * numbers that R and pandas write.
     */
    private static final Pattern NEVER_VALUES = Pattern.compile("c[pc]fr.*|cohort|index|unnamed \\d+|x?|nr?o|nr");

    private static final int MOST_CODES = 12;

    private final TableDraft draft;
    private final Header header;
    private final Mapping mapping;

    ValueFinder(TableDraft draft) {
        this.draft = draft;
        header = draft.header;
        mapping = draft.mapping;
    }

    /**
     * Finds the value columns and records them in the mapping (the statement of how to read the table). Returns whether
     * any of them has a non-empty cell.
     */
    boolean find(boolean yearsAcross, boolean agesAcross) {
        List<Integer> candidates =
                draft.free().filter(c -> draft.profile(c).holdsValues()).boxed().toList();
        Map<Integer, Integer> months = agesAcross || mapping.has(Role.AGE) || mapping.has(Role.MONTH)
                ? Map.of()
                : new MonthFinder(draft).findAcross(candidates);
        if (yearsAcross || agesAcross || !months.isEmpty()) {
            across(candidates, yearsAcross, agesAcross, months);
            reread();
        } else {
            down(candidates);
        }
        sexesAsContent();
        return mapping.all(Role.VALUE).stream()
                .anyMatch(column -> draft.profile(column.index).filled() > 0);
    }

    /** Replaces the dates and the ages of the header that mean something else among the others than alone. */
    private void reread() {
        List<Column> values = mapping.all(Role.VALUE);
        Map<String, String> dates =
                Months.dates(values.stream().map(value -> value.year).distinct().toList());
        Map<String, String> ages =
                OpenEnds.of(values.stream().map(value -> value.age).toList());
        for (Column value : values) {
            value.year = dates.getOrDefault(value.year, value.year);
            value.age = ages.getOrDefault(value.age, value.age);
        }
    }

    private void across(List<Integer> candidates, boolean years, boolean ages, Map<Integer, Integer> byMonth) {
        boolean months = !byMonth.isEmpty();
        boolean someYears = candidates.stream().anyMatch(c -> !header.year(c).isEmpty() && !isCohort(c));
        mapping.cohorts = years && !someYears;
        List<String> others = new ArrayList<>();
        for (int c : candidates) {
            String text = header.text(c);
            String lowest = header.upwards(c).stream().findFirst().orElse("");
            Content content = namesWhoseRates(c) ? null : Content.of(text);
            AgeLabel age = ages ? AgeLabel.of(header.age(c)) : null;
            // A small number under "all ages", or above it, is a birth order.
            boolean allAges = ages
                    && (age == null || age.last() < AgeLabel.READ.first())
                    && header.upwards(c).stream().anyMatch(label -> Vocabulary.isJust(label, Term.TOTAL))
                    && (age == null || !isAmongAges(c, candidates));
            age = allAges ? null : age;
            boolean summary = Content.of(lowest) == Content.TFR && AgeLabel.of(lowest) == null;
            boolean total = Vocabulary.says(lowest, Term.TOTAL)
                    || summary
                    || (allAges && !header.age(c).isEmpty());
            boolean unknown = Vocabulary.says(months ? text : lowest, Term.UNKNOWN);
            int month = byMonth.getOrDefault(c, 0);
            if (months
                    && (month >= TimeLabel.QUARTER || (!byMonth.containsKey(c) && Vocabulary.says(text, Term.MEAN)))) {
                continue;
            }
            boolean wholeYear = !unknown
                    && (Vocabulary.says(text, Term.TOTAL)
                            || summary
                            || Content.of(lowest) != null
                            || Vocabulary.isJust(lowest, Term.YEAR)
                            || TimeLabel.isPlainYear(lowest));
            boolean placed = (!ages || age != null || total || unknown)
                    && (!months || byMonth.containsKey(c) || (wholeYear && (total || isRightOfKeys(c))));
            if (content == Content.OTHER || (years && someYears && isCohort(c))) {
                others.add(text);
            } else if (placed && (!years || !header.year(c).isEmpty())) {
                Column column = draft.claim(c, Role.VALUE);
                column.content = ages && !summary && content == Content.TFR ? Content.RATES : content;
                column.year = years ? header.year(c) : "";
                column.month = month;
                column.age = !ages
                        ? ""
                        : age != null && !summary ? header.age(c) : total ? Column.ALL_AGES : Column.UNKNOWN_AGE;
            } else if (age != null && draft.profile(c).numbers() > 0) {
                throw draft.refusal("the column " + Words.quoted(text) + " has no year above it, though others have.");
            } else if (months && unknown) {
                draft.note("Births of an unknown month count in the year's total alone.");
            } else if (mayHoldValues(c, years) && !total && content == null) {
                draft.findings.add(new Remark(
                        Remark.Kind.COVERAGE,
                        draft.table.name(),
                        mapping.lastHeaderRow(),
                        "",
                        null,
                        "",
                        "column " + (c + 1) + " holds numbers, but " + Words.quoted(text)
                                + " is neither a year nor an age, so it was left out."));
            }
        }
        if (!others.isEmpty()
                && mapping.all(Role.VALUE).stream().allMatch(column -> column.age.equals(Column.ALL_AGES))
                && (ages || mapping.has(Role.AGE))) {
            throw Refusal.unrelated(
                    draft.table.name(),
                    "the columns, such as " + Words.quoted(others.get(0))
                            + ", hold neither rates, births nor women, but shares or another measure.");
        }
    }

    /** Returns whether a column's age is in a header row that also has the ages of childbearing. */
    private boolean isAmongAges(int column, List<Integer> candidates) {
        int row = Math.max(0, header.withoutYears(column).lastIndexOf(header.age(column)));
        return candidates.stream()
                .map(c -> AgeLabel.of(header.label(c, row)))
                .anyMatch(age -> age != null && age.isCentral());
    }

    private boolean isCohort(int column) {
        return Vocabulary.says(header.year(column), Term.COHORT)
                || header.upwards(column).stream()
                        .anyMatch(label ->
                                Vocabulary.isJust(label, Term.COHORT) || Vocabulary.says(label, Term.BY_COHORT));
    }

    /** Returns whether a column seems to hold the values of one year or age, although its header cannot be parsed. */
    private boolean mayHoldValues(int column, boolean years) {
        return mapping.columns.stream().anyMatch(key -> key.index < column)
                && (years || header.text(column).matches("(?s)|.*\\d.*"))
                && KeyFinder.role(header, column) == null
                && draft.profile(column).numbers() > 0;
    }

    /**
     * Finds the value columns of a table that has its years and ages in rows. They are the columns whose headers name a
     * quantity such as births or rates, or else those headed "value", or else all that hold numbers.
     */
    private void down(List<Integer> candidates) {
        List<Integer> asked = candidates.stream()
                .filter(c -> draft.options.isValueColumn(header, c))
                .toList();
        if (!asked.isEmpty()) {
            asked.forEach(c -> draft.claim(c, Role.VALUE).content = readable(Content.of(header.text(c))));
            return;
        }
        CodeColumns codes = new CodeColumns(draft, candidates, this::isKey);
        List<Integer> unnamed = new ArrayList<>();
        List<Integer> others = new ArrayList<>();
        for (int c : candidates) {
            String text = header.text(c);
            String name = Words.plain(text);
            Matcher order = ORDER.matcher(name);
            Content content = Content.of(text);
            if (NEVER_VALUES.matcher(name).matches()
                    && !(name.isEmpty()
                            && c == draft.width() - 1
                            && draft.profile(c).numbers() > 0)) {
                continue;
            }
            boolean mayHold = !isKey(c) && !codes.isCode(c) && !Vocabulary.says(text, Term.ANNOTATION);
            if (order.matches()) {
                Column column = draft.claim(c, Role.VALUE);
                column.content = order.group(1).startsWith("b") ? Content.BIRTHS : Content.RATES;
                column.order = Integer.parseInt(order.group(2));
                draft.settled.add(Term.ORDER);
            } else if (namesWhoseRates(c)) {
                unnamed.add(c);
            } else if (content == Content.OTHER) {
                others.add(c);
            } else if (mayHold && (content != null || Sexes.isOne(text))) {
                draft.claim(c, Role.VALUE).content = content;
            } else if (mayHold && draft.profile(c).numbers() > 0) {
                unnamed.add(c);
            }
        }
        unnamed(unnamed, others);
        candidates.stream()
                .filter(c -> !mapping.uses(c) && !mapping.hasAges() && isOtherCount(c))
                .forEach(c -> draft.claim(c, Role.IGNORE));
    }

    /** Returns whether a column beside totals counts the population, and so does not hold the codes of places. */
    private boolean isOtherCount(int column) {
        Profile profile = draft.profile(column);
        return isRightOfKeys(column)
                && KeyFinder.role(header, column) == Role.POPULATION
                && !Vocabulary.says(header.text(column), Term.CODE)
                && profile.numbers() > 2
                && profile.labels().size() * 2 > profile.filled()
                && mapping.columns.stream()
                        .anyMatch(key -> key.role != Role.VALUE
                                && draft.profile(key.index).labels().size() > 2);
    }

    /**
     * Returns whether a column identifies rows and does not hold values. A column headed "population" holds codes if it
     * is left of the ages, and numbers of women if it is right of them.
     */
    private boolean isKey(int column) {
        Column age = mapping.first(Role.AGE);
        Role role = KeyFinder.role(header, column);
        if (Words.plain(header.text(column)).equals("population")) {
            return age == null || column < age.index;
        }
        if (role == Role.FILTER
                && !Sexes.isOne(header.text(column))
                && !Vocabulary.says(header.text(column), Term.CODE)) {
            return !isCategory(column);
        }
        if (Content.of(header.text(column)) != null && role != Role.POPULATION) {
            return false;
        }
        return Vocabulary.says(header.text(column), Term.CODE)
                || (role != null
                        && !Sexes.isOne(header.text(column))
                        && !(role == Role.POPULATION
                                && isRightOfKeys(column)
                                && (draft.profile(column).labels().size() * 2
                                                > draft.profile(column).filled()
                                        || fallsWithAge(column))));
    }

    /**
     * Returns whether a header such as "Foreign population" or "Swiss women" says whose rates the column holds, and not
     * that it counts women. The title must speak of rates, and the numbers must fall with age as births do.
     */
    private boolean namesWhoseRates(int column) {
        String text = header.text(column);
        Content content = Content.of(text);
        return (content == Content.WOMEN || (content == null && Vocabulary.says(text, Term.FEMALE)))
                && Content.ofTitle(draft.title()) == Content.RATES
                && fallsWithAge(column)
                && IntStream.range(0, header.width()).noneMatch(other -> Sexes.isMale(header.text(other)));
    }

    /** Returns whether the numbers of a column's first rows fall with age as births and their rates do. */
    private boolean fallsWithAge(int column) {
        Column age = mapping.first(Role.AGE);
        if (age == null) {
            return false;
        }
        AgeCurve curve = new AgeCurve();
        CellNumbers numbers = new CellNumbers(null, true, draft.profile(column)::any);
        draft.lines.stream().limit(200).forEach(line -> {
            double number = numbers.of(line.cell(column));
            curve.add(AgeLabel.of(line.cell(age.index)), Double.isFinite(number) ? number : Double.NaN);
        });
        return curve.isOfBirths();
    }

    /** Returns whether a column headed like a breakdown, such as "Married", has counts and not a few codes. */
    private boolean isCategory(int column) {
        Profile profile = draft.profile(column);
        boolean varied =
                profile.labels().size() > MOST_CODES || profile.labels().size() * 3 > profile.filled();
        boolean ofMany = header.upwards(column).size() > 1
                && isPart(header.upwards(column).get(1));
        return isRightOfKeys(column)
                && (ofMany || (varied && profile.any(cell -> cell.length() > 1 && CellNumbers.isNumber(cell))));
    }

    private boolean isRightOfKeys(int column) {
        return mapping.columns.stream().allMatch(key -> key.role == Role.VALUE || key.index < column);
    }

    private void unnamed(List<Integer> unnamed, List<Integer> others) {
        List<Integer> totals = unnamed.stream()
                .filter(c -> Vocabulary.says(header.text(c), Term.TOTAL))
                .toList();
        List<Integer> general = unnamed.stream()
                .filter(c -> header.upwards(c).stream().limit(1).anyMatch(ValueFinder::isGeneral))
                .toList();
        List<Column> named = mapping.all(Role.VALUE);
        if (!named.isEmpty()) {
            // Beside a column for males, a column headed "Total" holds both sexes. Otherwise, in a table by age, it is
            // read as births, since HFD's files head their births that way.

            boolean bySex = named.stream().anyMatch(column -> Sexes.isMale(column.name()));
            totals.stream()
                    .filter(c -> bySex
                            || (mapping.has(Role.AGE)
                                    && Words.plain(header.text(c)).equals("total")))
                    .forEach(c -> draft.claim(c, Role.VALUE).content = bySex ? null : Content.BIRTHS);
            if (!bySex
                    && named.stream().allMatch(column -> column.content == Content.BIRTHS && isPart(column.name()))) {
                // Only some kinds of births are named so, and the other columns hold the rest or their total.
                unnamed.stream()
                        .filter(c -> !mapping.uses(c) && (totals.contains(c) || isPart(header.text(c))))
                        .forEach(c -> draft.claim(c, Role.VALUE).content = Content.BIRTHS);
            }
            if (named.stream().allMatch(column -> column.content == Content.TFR) && mapping.has(Role.AGE)) {
                general.forEach(c -> draft.claim(c, Role.VALUE));
            }
            warnOfUnread(unnamed);
        } else if (!general.isEmpty()) {
            general.forEach(c -> draft.claim(c, Role.VALUE));
        } else if (!unnamed.isEmpty()) {
            List<Integer> right = unnamed.stream().filter(this::isRightOfKeys).toList();
            (right.isEmpty() ? unnamed : right).forEach(c -> draft.claim(c, Role.VALUE));
        } else if (!others.isEmpty()
                && mapping.has(Role.AGE)
                && draft.table.above().stream().noneMatch(Title::isDateLine)) {
            throw Refusal.unrelated(
                    draft.table.name(),
                    "the column " + Words.quoted(header.text(others.get(0)))
                            + " holds neither rates, births nor women, but shares or another measure.");
        }
    }

    /** Warns if the columns whose headers mean nothing known, as those of places, outnumber the columns read. */
    private void warnOfUnread(List<Integer> unnamed) {
        List<String> unread = unnamed.stream()
                .filter(c -> !mapping.uses(c) && isRightOfKeys(c))
                .map(header::text)
                .filter(text ->
                        text.matches("(?s).*\\p{L}{2}.*") && Set.of(Term.PLACE).containsAll(Vocabulary.terms(text)))
                .toList();
        if (unread.size() > mapping.all(Role.VALUE).size()) {
            draft.warn(
                    Remark.Kind.COVERAGE,
                    "most columns of numbers were left out, as their headers do not say what they hold: "
                            + Words.allQuoted(unread) + ". If they are places, a mapping can read them.");
        }
    }

    private static boolean isPart(String header) {
        return Vocabulary.says(header, Term.BREAKDOWN, Term.ORDER, Term.ONE_ORDER);
    }

    /**
     * Returns whether a header is a generic word for values, such as "Value" or SDMX's "OBS_VALUE: Observation value".
     * "Value footnotes" and "Number of schools" are not.
     */
    static boolean isGeneral(String label) {
        return Vocabulary.isJust(label.replaceFirst(":.*", ""), Term.VALUE);
    }

    /**
     * Infers the quantity (such as births or women) in columns whose headers name only a sex or a count. A column
     * headed "women" holds numbers of women, unless the word only names the sex, as it does beside a column for men or
     * above an age.
     */
    private void sexesAsContent() {
        List<Column> values = mapping.all(Role.VALUE);
        boolean men = values.stream()
                .anyMatch(column -> Sexes.isMale(column.name())
                        || header.upwards(column.index).stream().anyMatch(Sexes::isMale));
        boolean others =
                values.stream().anyMatch(column -> column.content == Content.BIRTHS || column.content == Content.RATES);
        boolean rates = values.stream()
                .anyMatch(column -> column.content == Content.RATES && !column.age.equals(Column.ALL_AGES));
        for (Column column : values) {
            if (column.content == null
                    && !namesWhoseRates(column.index)
                    && Vocabulary.says(column.name(), Term.FEMALE)
                    && !men
                    && (others || (column.age.isEmpty() && column.year.isEmpty() && mapping.has(Role.AGE)))) {
                column.content = Content.WOMEN;
            } else if (column.content == null && Vocabulary.says(column.name(), Term.BOYS, Term.GIRLS)) {
                column.content = Content.ofTitle(draft.title()) == Content.RATES ? null : Content.BIRTHS;
            } else if (column.content == null && rates && Vocabulary.says(column.name(), Term.COUNT)) {
                column.content = Content.BIRTHS;
            }
        }
    }

    private static @Nullable Content readable(@Nullable Content content) {
        return content == Content.OTHER ? null : content;
    }
}
