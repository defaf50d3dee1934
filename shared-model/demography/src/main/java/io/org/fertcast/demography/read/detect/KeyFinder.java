package org.fertcast.demography.read.detect;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.fertcast.demography.read.cells.Line;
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
import org.fertcast.demography.read.mapping.Header;
import org.fertcast.demography.read.mapping.Mapping;
import org.fertcast.demography.read.mapping.Role;
import org.jspecify.annotations.Nullable;

/** Finds the columns that give each row its age and its time, from their cells first and from their headers second. */
final class KeyFinder {

    private static final List<Map.Entry<Term, Role>> ROLES = List.of(
            Map.entry(Term.WIDTH, Role.WIDTH),
            Map.entry(Term.DEFINITION, Role.DEFINITION),
            Map.entry(Term.LAST_AGE, Role.LAST_AGE),
            Map.entry(Term.LAST_YEAR, Role.LAST_YEAR),
            Map.entry(Term.COHORT, Role.COHORT),
            Map.entry(Term.AGE, Role.AGE),
            Map.entry(Term.YEAR, Role.YEAR),
            Map.entry(Term.MONTH, Role.MONTH),
            Map.entry(Term.SEX, Role.FILTER),
            Map.entry(Term.ORDER, Role.FILTER),
            Map.entry(Term.BREAKDOWN, Role.FILTER),
            Map.entry(Term.ANNOTATION, Role.IGNORE),
            Map.entry(Term.MEASURE, Role.CONTENT),
            Map.entry(Term.PLACE, Role.POPULATION),
            Map.entry(Term.RESIDENCE, Role.POPULATION));

    private final TableDraft draft;

    KeyFinder(TableDraft draft) {
        this.draft = draft;
    }

    /**
     * Returns the role (such as age, year or population) that a header's words suggest, or null if the header is
     * unknown or names values.
     */
    static @Nullable Role role(String cell) {
        // In a corner cell such as geo\TIME_PERIOD, the part before the backslash names the cell's own column.
        String header = cell.split("\\\\", -1)[0];
        Content content = Content.of(header);
        // A header that mentions women or births can still be that of the age column ("Age of women"). But
        // "woman-years" is not a column of years, and "female population" is not a column of places.
        boolean counts = (content != null || Vocabulary.says(header, Term.FEMALE))
                && !Words.plain(header).matches("pop(ulation)?( ?code| ?name| id)?");
        if (counts && content != null && content != Content.BIRTHS && content != Content.WOMEN) {
            return null;
        }
        return ROLES.stream()
                .filter(role -> role.getKey() != Term.YEAR
                        || !header.matches("(?s)(?:.*\\D)?\\d\\d(?:\\D.*)?")
                        || AgeLabel.of(header) == null)
                .filter(role -> (!counts || role.getKey() == Term.AGE || role.getKey() == Term.ORDER)
                        && Vocabulary.says(header, role.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
    }

    /**
     * Returns the role (such as age, year or population) that a column's lowest header label suggests, or null if it
     * suggests none.
     */
    static @Nullable Role role(Header header, int column) {
        List<String> labels = header.upwards(column);
        Role role = labels.isEmpty() ? null : role(labels.get(0));
        return role == Role.POPULATION && isBesideResidence(header, column) ? Role.FILTER : role;
    }

    /**
     * Returns whether a column says where births took place or were registered, while another says where the mothers
     * live. It then divides each population's births, and names no population.
     */
    static boolean isBesideResidence(Header header, int column) {
        return Vocabulary.says(header.text(column), Term.OCCURRENCE, Term.REGISTRATION)
                && !Vocabulary.says(header.text(column), Term.RESIDENCE)
                && IntStream.range(0, header.width()).anyMatch(c -> Vocabulary.says(header.text(c), Term.RESIDENCE));
    }

    /**
     * Finds the column of ages and records it in the mapping (the statement of how to read the table). Returns true if
     * the ages are column headers instead.
     */
    boolean findAge() {
        boolean across = AgeLabel.areSchedule(draft.free()
                .filter(c -> draft.profile(c).holdsValues())
                .mapToObj(c -> AgeLabel.of(draft.header.age(c)))
                .filter(Objects::nonNull)
                .toList());
        int best = best(c -> across && draft.profile(c).holdsValues() ? 0 : ageScore(c));
        if (best < 0 || (across && (ageScore(best) < 2 || areOfFathers(best)))) {
            return across;
        }
        draft.claim(best, Role.AGE).labels =
                OpenEnds.of(draft.profile(best).labels().keySet());
        claimNamed(Role.WIDTH, profile -> profile.numbers() > 0);
        claimNamed(Role.LAST_AGE, profile -> profile.numbers() > 0);
        return false;
    }

    /**
     * Finds the column of years and records it in the mapping (the statement of how to read the table). Returns true if
     * the years are column headers instead.
     */
    boolean findTime() {
        long across = draft.free()
                .filter(c -> draft.profile(c).holdsValues())
                .mapToObj(draft.header::year)
                .filter(year -> !year.isEmpty())
                .distinct()
                .count();
        int best = withMonths(best(this::yearScore));
        if (across > 1
                && (best < 0
                        || draft.profile(best).labels().size() < across
                        || role(draft.header, best) != Role.YEAR)) {
            return true;
        }
        int born = best >= 0 ? best : best(c -> role(draft.header, c) == Role.COHORT ? 1 : 0);
        if (born >= 0 && givesOneYearWithAges(born)) {
            // Each age has two years of birth, whose counts add up.
            draft.claim(born, Role.FILTER).add =
                    draft.free().noneMatch(c -> draft.profile(c).any(CellNumbers::isFractional));
            return across > 0;
        }
        claimNamed(Role.COHORT, profile -> profile.any(TimeLabel::isPlainYear));
        if (best >= 0 && (!draft.mapping.has(Role.COHORT) || role(draft.header, best) == Role.YEAR)) {
            Column year = draft.claim(best, Role.YEAR);
            year.labels = Months.dates(draft.profile(best).labels().keySet());
            year.fill |= draft.profile(best).filled() < draft.profile(best).rows()
                    && draft.profile(best).merged();
            claimNamed(Role.LAST_YEAR, profile -> profile.any(TimeLabel::isPlainYear));
        }
        return across > 0 && draft.mapping.time() == null;
    }

    /**
     * Finds the column "Area" of HFD's Short-Term Fertility Fluctuations (STFF), which numbers a country's territories.
     */
    void claimArea() {
        draft.free()
                .filter(c -> c > 0
                        && draft.header.text(c).equalsIgnoreCase("area")
                        && draft.profile(c).isNumeric())
                .filter(c -> role(draft.header, 0) == Role.POPULATION)
                .findFirst()
                .ifPresent(c -> draft.claim(c, Role.AREA));
    }

    /**
     * If no column gives the year or the age, looks for it in the headings that divide the table's rows into blocks,
     * such as "2019" above that year's rows. A year that is still unknown is taken from the table's title.
     */
    void findInBlocks(boolean yearsAcross, boolean agesAcross) {
        for (int index = -1; index >= -Column.BLOCK_LEVELS; index--) {
            List<String> labels = draft.labels(index);
            List<String> undated =
                    labels.stream().filter(label -> TimeLabel.of(label) == null).toList();
            if (!yearsAcross
                    && draft.mapping.time() == null
                    && !labels.isEmpty()
                    && !labels.equals(List.of(Body.firstHeading(draft.table)))
                    && undated.size() * 5 <= labels.size()) {
                draft.claim(index, Role.YEAR).drop = undated;
                if (!undated.isEmpty()) {
                    draft.warn(
                            Remark.Kind.COVERAGE,
                            "the headings are years, so the rows under " + Words.allQuoted(undated)
                                    + " were left out.");
                }
            } else if (!agesAcross && !draft.mapping.has(Role.AGE) && isSchedule(Profile.of(labels))) {
                draft.claim(index, Role.AGE);
            }
        }
        if (!draft.mapping.hasAges() && draft.mapping.all(Role.VALUE).stream().allMatch(value -> value.month == 0)) {
            new MonthFinder(draft).findInBlocks();
        }
        if (!yearsAcross && draft.mapping.time() == null && draft.table.titleYear() != null) {
            draft.mapping.year = Mapping.FROM_TITLE;
        }
    }

    void claimNamed(Role role, Predicate<Profile> test) {
        draft.free()
                .filter(c -> role(draft.header, c) == role && test.test(draft.profile(c)))
                .findFirst()
                .ifPresent(c -> draft.claim(c, role));
    }

    /**
     * Of the columns not yet identified as years, ages or the like, returns the first for which the given function is
     * highest, or -1 if it is positive for none.
     */
    private int best(ToIntFunction<Integer> score) {
        return draft.free()
                .boxed()
                .filter(c -> score.applyAsInt(c) > 0)
                .max(Comparator.comparingInt(score).thenComparingInt(c -> -c))
                .orElse(-1);
    }

    /**
     * Returns whether a column has the fathers' ages, in a table that also has ages across. If its header does not say,
     * the fathers are those who are older.
     */
    private boolean areOfFathers(int column) {
        String header = draft.header.text(column);
        if (Vocabulary.says(header, Term.FATHER) != Vocabulary.says(header, Term.MOTHER)) {
            return Vocabulary.says(header, Term.FATHER);
        }
        AgeCurve down = new AgeCurve();
        AgeCurve across = new AgeCurve();
        CellNumbers numbers = new CellNumbers(null, true, test -> false);
        draft.free().forEach(c -> {
            AgeLabel age = AgeLabel.of(draft.header.age(c));
            for (Line line : draft.lines) {
                AgeLabel own = AgeLabel.of(line.cell(column));
                double number = age == null || own == null || c == column ? Double.NaN : numbers.of(line.cell(c));
                if (Double.isFinite(number)) {
                    down.add(own, number);
                    across.add(age, number);
                }
            }
        });
        return down.meanAge() > across.meanAge();
    }

    /** Returns whether a column has the mothers' years of birth, in a table of one year's births by age. */
    private boolean givesOneYearWithAges(int column) {
        Column ages = draft.mapping.first(Role.AGE);
        if (ages == null) {
            return false;
        }
        Set<Integer> years = new HashSet<>();
        for (Line line : draft.lines) {
            AgeLabel age = AgeLabel.of(line.cell(ages.index));
            TimeLabel born = TimeLabel.of(line.cell(column));
            if (age != null
                    && born != null
                    && !age.open()
                    && years.add(born.first() + age.first())
                    && years.size() > 2) {
                return false;
            }
        }
        return !years.isEmpty() && draft.profile(column).labels().size() > 10;
    }

    /** Returns a column of dates that has the same years as this column, and their months too, or else this column. */
    private int withMonths(int years) {
        if (years < 0 || draft.mapping.has(Role.AGE) || draft.profile(years).hasMonthsOfYears()) {
            return years;
        }
        return draft.free()
                .filter(c -> yearScore(c) > 2 && draft.profile(c).hasMonthsOfYears())
                .filter(c -> draft.profile(c).share(cell -> TimeLabel.of(cell) != null) > 0.99)
                .filter(c -> draft.profile(c).filled() == draft.profile(c).rows())
                .findFirst()
                .orElse(years);
    }

    private int ageScore(int column) {
        Profile profile = draft.profile(column);
        String header = draft.header.text(column);
        Role role = role(draft.header, column);
        boolean hasYear = draft.header.upwards(column).stream().limit(1).anyMatch(label -> TimeLabel.of(label) != null);
        // X is the usual symbol for the age, but after IX it is October.
        if ((profile.holdsValues() && hasYear)
                || draft.header.upwards(column - 1).contains("IX")
                || profile.share(cell -> AgeLabel.of(cell) != null) < 0.2
                || profile.share(cell -> TimeLabel.of(cell) != null) > 0.6
                || (role != Role.AGE && Vocabulary.says(header, Term.DAY, Term.WEEK))) {
            return 0;
        }
        boolean named = role == Role.AGE && !Vocabulary.says(header, Term.CODE);
        boolean schedule = isSchedule(profile);
        int score;
        if (named) {
            boolean some = profile.ages().stream().anyMatch(age -> age.last() - age.first() < 20)
                    && !profile.any(cell -> CellNumbers.isFractional(cell) && CellNumbers.isNumber(cell));
            score = !some ? 0 : (schedule ? 6 : 2) + (Content.of(header) == null ? 2 : 0);
        } else if (profile.numbers() * 2 > profile.filled()) {
            score = schedule && (role == null || role == Role.AGE) && Content.of(header) == null ? 1 : 0;
        } else {
            score = !schedule
                    ? 0
                    : profile.any(cell -> Vocabulary.says(cell, Term.AGE_UNIT)) ? 4 : role == Role.POPULATION ? 0 : 3;
        }
        return score == 0
                ? 0
                : Vocabulary.says(header, Term.FATHER) ? 2 : score + (Vocabulary.says(header, Term.MOTHER) ? 1 : 0);
    }

    /**
     * Returns whether a column's labels are the ages of a fertility schedule. Numbered place names are not taken for
     * ages, since the words beside their numbers differ. Nor are row numbers, which start at 1.
     */
    private static boolean isSchedule(Profile profile) {
        List<AgeLabel> ages = profile.ages();
        if (!AgeLabel.areSchedule(ages)) {
            return false;
        }
        if (ages.stream().filter(age -> age.last() > age.first()).distinct().count() >= 3) {
            return true;
        }
        int[] starts =
                ages.stream().mapToInt(AgeLabel::first).distinct().sorted().toArray();
        long wordings = profile.labels().keySet().stream()
                .filter(label -> AgeLabel.of(label) != null)
                .map(label -> label.replaceAll("\\d", ""))
                .distinct()
                .count();
        boolean regular = IntStream.of(1, 5)
                .anyMatch(step -> IntStream.range(1, starts.length)
                                        .filter(i -> starts[i] - starts[i - 1] == step)
                                        .count()
                                * 5
                        >= (starts.length - 1) * 3L);
        boolean countsRows = starts[0] <= 1
                && profile.isNumeric()
                && (starts[0] == 1
                        || profile.labels().size() > 125
                        || (profile.labels().size() == profile.rows() && profile.rows() < 60));
        return regular
                && wordings * 2 <= ages.size()
                && !countsRows
                && (profile.numbers() * 2 <= profile.filled()
                        || profile.share(cell -> AgeLabel.of(cell) != null) > 0.7);
    }

    private int yearScore(int column) {
        Profile profile = draft.profile(column);
        List<String> labels = draft.header.upwards(column);
        String header = labels.isEmpty() ? "" : labels.get(0);
        Role role = role(header);
        double share = profile.share(cell -> TimeLabel.of(cell) != null);
        if (share < 0.25
                || TimeLabel.isPlainYear(header)
                || role == Role.COHORT
                || role == Role.LAST_YEAR
                || role == Role.IGNORE) {
            return 0;
        }
        if (share < 1
                && Months.count(Months.among(
                                        profile.labels().keySet().stream()
                                                .limit(500)
                                                .filter(label ->
                                                        TimeLabel.of(label) == null && !CellNumbers.isNumber(label))
                                                .toList(),
                                        false)
                                .values())
                        > 2) {
            // The years of this column head its months.
            return 0;
        }
        if (role == Role.YEAR && (share > 0.9 || TimeLabel.of(header) == null)) {
            return Vocabulary.says(header, Term.OTHER_YEAR)
                    ? 2
                    : Vocabulary.says(header, Term.REGISTRATION)
                            ? 4
                            : Vocabulary.isJust(header, Term.YEAR) ? 6 : Vocabulary.says(header, Term.CODE) ? 4 : 5;
        }
        boolean headsValues = profile.holdsValues()
                && (Content.of(header) != null
                        || Vocabulary.says(header, Term.FEMALE, Term.MALE, Term.VALUE, Term.CODE)
                        || AgeLabel.of(header) != null
                        || TimeLabel.of(header) != null
                        || role == Role.POPULATION);
        return share < 0.6 || headsValues || profile.scatters() ? 0 : Vocabulary.says(header, Term.OTHER_YEAR) ? 1 : 3;
    }
}
