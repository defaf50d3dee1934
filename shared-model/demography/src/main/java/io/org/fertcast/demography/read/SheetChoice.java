package org.fertcast.demography.read;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.read.findings.Findings;
import org.fertcast.demography.read.findings.Remark;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.Term;
import org.fertcast.demography.read.labels.Vocabulary;
import org.fertcast.demography.read.labels.Words;
import org.fertcast.demography.read.mapping.Header;
import org.fertcast.demography.read.mapping.Mapping;
import org.fertcast.demography.read.mapping.MappingMatcher;
import org.fertcast.demography.read.values.PopulationValues;
import org.fertcast.demography.read.values.TableValues;

/**
 * Which of a workbook's sheets are read. Several are read together only if they cannot be alternative versions of the
 * same data. Otherwise they are offered to the user.
 *
 * @param chosen the sheets to read or, if none can be read, the sheet whose error should be reported
 * @param offered the sheets among which the user must choose; empty if no choice is needed
 */
record SheetChoice(List<SheetOutcome> chosen, List<SheetOutcome> offered) {

    /** Fewer sheets of one layout than this are not taken for places unasked, since two often are two versions. */
    private static final int FEWEST_PLACES = 3;

    private static final int MOST_DESCRIBED = 12;

    /** Words that tell versions or parts of a population's data apart, and do not occur in names of places. */
    private static final Set<Term> OF_VERSIONS = Set.of(
            Term.VARIANT,
            Term.PROJECTION,
            Term.OBSERVED,
            Term.FEMALE,
            Term.MALE,
            Term.GIRLS,
            Term.BOYS,
            Term.MOTHER,
            Term.FATHER,
            Term.ORDER,
            Term.ONE_ORDER,
            Term.BREAKDOWN,
            Term.RATE,
            Term.FERTILITY,
            Term.BIRTHS,
            Term.TFR,
            Term.REACHED,
            Term.COMPLETED,
            Term.COHORT,
            Term.AGE,
            Term.VALUE,
            Term.OTHER_YEAR);

    /**
     * Chooses among the sheets in which a table was found. Tables by age are preferred to totals, and rates to counts.
     * A table about something else is chosen only if there is no other, so that its refusal is reported.
     */
    static SheetChoice among(List<SheetOutcome> found) {
        List<SheetOutcome> related = preferring(found, outcome -> !outcome.isUnrelated());
        List<SheetOutcome> kind = preferring(related, SheetOutcome::hasAges);
        boolean saysWomen = kind.stream().anyMatch(outcome -> holdsOnlyWomen(outcome) && speaksOfWomen(outcome));
        List<SheetOutcome> read = kind.stream()
                .filter(outcome -> !outcome.contents().isEmpty())
                .filter(outcome -> !saysWomen || !holdsOnlyWomen(outcome) || speaksOfWomen(outcome))
                .toList();
        List<SheetOutcome> rates = read.stream().filter(SheetOutcome::hasRates).toList();
        boolean compete = !areDistinct(read.stream().flatMap(outcome -> outcome.contents().stream()));
        List<SheetOutcome> refusedRates = kind.stream()
                .filter(outcome -> outcome.fault() != null && isTitledRates(outcome))
                .toList();
        if (read.isEmpty() || (compete && rates.isEmpty() && !refusedRates.isEmpty())) {
            List<SheetOutcome> refused =
                    refusedRates.isEmpty() ? preferring(kind, outcome -> outcome.fault() != null) : refusedRates;
            return new SheetChoice(refused.stream().limit(1).toList(), List.of());
        }
        List<SheetOutcome> best = compete && !rates.isEmpty() ? rates : read;
        return !compete || best.size() == 1 || continueEachOther(best)
                ? new SheetChoice(best, List.of())
                : new SheetChoice(List.of(), best);
    }

    /** Returns whether the offered sheets are so many and so alike that each must be the table of one place. */
    boolean offersPlaces() {
        return offered.size() >= FEWEST_PLACES
                && mayBePlaces()
                && haveOne(offered, SheetChoice::header)
                && haveOne(
                        offered, outcome -> versionWords(outcome.table().title().text()));
    }

    /** Returns the error that asks the user to choose, with the title and the contents of each offered sheet. */
    BadInputException question() {
        List<String> names = offered.stream().map(SheetChoice::name).toList();
        String described = offered.stream()
                .limit(MOST_DESCRIBED)
                .map(outcome -> {
                    String title = SheetSummary.title(outcome.table());
                    return "\n  " + Remedies.typed("sheet", name(outcome)) + ": " + SheetSummary.holds(outcome)
                            + (title.isEmpty() ? "" : ". \"" + title + "\"");
                })
                .collect(Collectors.joining());
        return new UnreadableTableException(
                offered.get(0).table().sheet().input().name() + ": the sheets " + Words.allQuoted(names)
                        + " each hold a table that can be read.",
                advice()
                        + described
                        + (names.size() > MOST_DESCRIBED
                                ? "\n  and " + Words.allQuoted(names.subList(MOST_DESCRIBED, names.size()))
                                : ""));
    }

    private String advice() {
        if (offered.stream().map(SheetChoice::holdsOnlyWomen).distinct().count() > 1) {
            return "Choose one of births and one of women, and join their names with ';':";
        }
        String one = haveOtherYears(offered) ? "one, or join with ';' those that continue each other:" : "one:";
        return (mayBePlaces() ? "If each is a place, read them all with --sheet all. Otherwise choose " : "Choose ")
                + one;
    }

    /** Records why each of the other sheets is not read, and warns of those that hold fertility data by age. */
    void reportOthers(List<SheetOutcome> found, Findings findings) {
        List<String> spare = new ArrayList<>();
        for (SheetOutcome other : found) {
            if (chosen.contains(other)) {
                continue;
            }
            findings.ignore(
                    other.table().name(),
                    other.isUnrelated()
                            ? "it is not a table of all live births to women"
                            : other.fault() == null
                                    ? "another sheet has the rates or counts by age (see --sheet)"
                                    : "it cannot be read as it is");
            if (other.hasAges() && !other.isUnrelated()) {
                spare.add(name(other));
            }
        }
        if (!spare.isEmpty()) {
            findings.add(Remark.inFile(
                    Remark.Kind.COVERAGE,
                    found.get(0).table().sheet().input().name(),
                    Words.allQuoted(chosen.stream().map(SheetChoice::name).toList())
                            + " was read, and not the other sheets with tables by age: " + Words.allQuoted(spare)
                            + " (see --sheet)."));
        }
    }

    /**
     * Returns whether the offered sheets' names could be those of places. The tables must name no place themselves, and
     * the names must differ in more than a number, as "Table 1" and "Table 2a" do not.
     */
    private boolean mayBePlaces() {
        List<String> names = offered.stream().map(SheetChoice::name).toList();
        return offered.stream().allMatch(SheetChoice::namesNoPlace)
                && names.stream().allMatch(name -> versionWords(name).isEmpty())
                && areDistinct(names.stream().map(SheetChoice::withoutNumbers));
    }

    private static boolean namesNoPlace(SheetOutcome outcome) {
        return Objects.requireNonNull(outcome.values()).populations().stream().allMatch(PopulationValues::namedByFile);
    }

    private static Set<Term> versionWords(String text) {
        return Vocabulary.terms(text).stream().filter(OF_VERSIONS::contains).collect(Collectors.toSet());
    }

    private static String withoutNumbers(String text) {
        return Words.plain(Words.plain(text).replaceAll("\\S*\\d\\S*", ""));
    }

    /**
     * Returns whether the sheets are parts of one table: they have one header, titles that differ only in numbers, and
     * no population's year twice. Their names may differ in words only if the tables name their places.
     */
    private static boolean continueEachOther(List<SheetOutcome> sheets) {
        return haveOne(sheets, SheetChoice::header)
                && haveOne(sheets, outcome -> withoutNumbers(SheetSummary.title(outcome.table())))
                && haveOne(
                        sheets, outcome -> versionWords(outcome.table().title().text()))
                && haveOne(sheets, outcome -> String.valueOf(outcome.table().mapping().definition))
                && haveOne(
                        sheets,
                        outcome -> namesNoPlace(outcome) ? withoutNumbers(name(outcome)) : versionWords(name(outcome)))
                && haveOtherYears(sheets);
    }

    private static boolean haveOtherYears(List<SheetOutcome> sheets) {
        return areDistinct(sheets.stream()
                .flatMap(outcome -> Objects.requireNonNull(outcome.values()).populations().stream())
                .flatMap(population ->
                        SheetSummary.years(population).distinct().mapToObj(year -> population.code() + " " + year)));
    }

    private static boolean holdsOnlyWomen(SheetOutcome outcome) {
        TableValues values = outcome.values();
        return values != null && SheetSummary.contents(values).equals(Content.WOMEN.word());
    }

    /** Returns whether a sheet names women. A sheet of the population that does not may count both sexes. */
    private static boolean speaksOfWomen(SheetOutcome outcome) {
        Mapping mapping = outcome.table().mapping();
        return Stream.concat(
                        Stream.of(name(outcome), mapping.title),
                        mapping.columns.stream()
                                .flatMap(column -> Stream.concat(Stream.of(column.name()), column.keep.stream())))
                .anyMatch(text -> Vocabulary.says(text, Term.FEMALE, Term.EXPOSURE));
    }

    private static boolean isTitledRates(SheetOutcome outcome) {
        return Content.ofTitle(name(outcome) + " " + outcome.table().mapping().title) == Content.RATES;
    }

    /** Returns the distinct headers of a sheet's columns, without their years. */
    private static Set<String> header(SheetOutcome outcome) {
        Header header = outcome.table().header();
        return IntStream.range(0, header.width())
                .mapToObj(column -> MappingMatcher.masked(header.text(column)))
                .collect(Collectors.toSet());
    }

    private static String name(SheetOutcome outcome) {
        return outcome.table().sheet().title();
    }

    /** Returns the sheets that pass the test, or all of them if none does. */
    private static List<SheetOutcome> preferring(List<SheetOutcome> sheets, Predicate<SheetOutcome> test) {
        return sheets.stream().anyMatch(test) ? sheets.stream().filter(test).toList() : sheets;
    }

    private static boolean haveOne(List<SheetOutcome> sheets, Function<SheetOutcome, Object> trait) {
        return sheets.stream().map(trait).distinct().count() == 1;
    }

    private static boolean areDistinct(Stream<String> keys) {
        return keys.allMatch(new HashSet<String>()::add);
    }
}
