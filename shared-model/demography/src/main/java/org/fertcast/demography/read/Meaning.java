package org.fertcast.demography.read;

import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.PopulationNames;
import org.fertcast.demography.simulate.SimulatedData;
import org.jspecify.annotations.Nullable;

/** What a table's values are where its rows do not say: from its header, its title, its file's name and the options. */
final class Meaning {
    private static final Pattern COUNTRY =
            Pattern.compile("(.{2,60}?),? (?:Period fert|Cohort fert|Live births|Female pop).*");
    private static final Pattern CONTENT_WORDS = Pattern.compile(
            "(?i)(?<![^ _.-])(?:rates?|asfr|(?:live)?births|women|females?|exposures?|population)(?![^ _.-])");
    private static final Pattern SOURCE = Pattern.compile("(?is).*?\\b(?:source|quelle|fuente|forrás) ?: *(.+)");
    private static final String OWN_EXPORT = "Fertcast";

    private final Input input;
    private final Grid grid;
    private final Layout layout;
    private final Choices choices;
    private final Heading heading;
    private final @Nullable HfdName hfdName;

    /** The title, the headers, and the first row's text in columns of no known use, such as a unit. */
    private final String clues;

    Meaning(Input input, Grid grid, Choices choices) {
        this.input = input;
        this.grid = grid;
        this.layout = grid.layout();
        this.choices = choices;
        heading = Heading.of(layout.above(), grid.name(), layout.hasHfdColumns());
        HfdName ofSheet = HfdName.of(grid.sheet());
        hfdName = ofSheet == null ? HfdName.of(input.stem()) : ofSheet;
        clues = heading.title() + " "
                + layout.others().stream()
                        .map(column -> layout.sample().get(0).cell(column))
                        .filter(cell -> cell.length() < 200 && !cell.matches("(?i)females?|women"))
                        .collect(Collectors.joining(" "));
    }

    /** What kinds of values a table holds, to tell sheets that belong together from sheets that compete. */
    static Set<String> contents(Input input, Grid grid, Choices choices) {
        Meaning meaning = new Meaning(input, grid, choices);
        return grid.layout().values().stream()
                .map(column -> meaning.quantity(column) + " " + meaning.shape() + " " + column.order())
                .collect(Collectors.toSet());
    }

    /** HFD's date, which only its own layout has. */
    @Nullable
    LocalDate date() {
        return heading.date();
    }

    Quantity quantity(Layout.Column column) {
        Quantity said = saidQuantity(column);
        return said == null ? Quantity.RATES : said;
    }

    /** Null if nothing says. */
    @Nullable
    Quantity saidQuantity(Layout.Column column) {
        boolean justTotal = date() == null
                && layout.values().size() == 1
                && layout.name(column.index()).equals("total");
        if (column.quantity() != null && !justTotal) {
            return column.quantity();
        }
        if (choices.content() != null) {
            return choices.content();
        }
        if (hfdName != null) {
            return hfdName.quantity();
        }
        return Stream.of(grid.sheet(), clues, input.stem())
                .map(Vocabulary::quantity)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(column.quantity());
    }

    /** The power of ten that the text around the table gives. */
    @Nullable
    Integer unit(String footer) {
        return Vocabulary.unit(layout.header().text() + " " + clues + " " + footer);
    }

    /** The shape of rows that do not give their own. Triangles are {@link Shape#LOWER_TRIANGLE}. */
    Shape shape() {
        if (layout.has(Role.COHORT) && !layout.has(Role.YEAR)) {
            return Shape.HORIZONTAL;
        }
        if (layout.has(Role.COHORT) && hasTriangles()) {
            return Shape.LOWER_TRIANGLE;
        }
        boolean yearNamed = Vocabulary.role(layout.header().cell(layout.key(Role.YEAR))) == Role.YEAR;
        if (!yearNamed && (Vocabulary.isByCohort(heading.title()) || isNamed("VH"))) {
            return Shape.HORIZONTAL;
        }
        return definition() == AgeDefinition.REACHED ? Shape.VERTICAL : Shape.SQUARE;
    }

    /** Null if nothing says. */
    @Nullable
    AgeDefinition definition() {
        AgeDefinition headed = Vocabulary.definition(layout.header().cell(layout.key(Role.AGE)));
        if (headed != null || date() != null) {
            return headed == null ? AgeDefinition.COMPLETED : headed;
        }
        if (choices.definition() != null) {
            return choices.definition();
        }
        if (isNamed("RR") || isNamed("VV")) {
            return isNamed("RR") ? AgeDefinition.COMPLETED : AgeDefinition.REACHED;
        }
        return Vocabulary.definition(
                clues + " " + (layout.has(Role.AGE) ? "" : layout.header().cell(0)));
    }

    /** The population of a table with no column for it. Null if only the file's name is left to go by. */
    @Nullable
    String population() {
        if (choices.sheet().equals(Workbook.ALL) && !grid.sheet().isEmpty()) {
            return grid.sheet();
        }
        if (!choices.name().isEmpty()) {
            return choices.name();
        }
        String code = hfdName == null ? "" : hfdName.code();
        Matcher titled = COUNTRY.matcher(heading.title());
        if (date() != null && titled.matches() && !PopulationNames.isKnown(code.toUpperCase(Locale.ROOT))) {
            return PopulationNames.codeOf(titled.group(1)).orElse(code.isEmpty() ? titled.group(1) : code);
        }
        if (code.isEmpty() && hfdName != null) {
            throw new BadInputException(grid.name() + ": neither a column, the title nor the file's name says which"
                    + " population this is. Set --name.");
        }
        return code.isEmpty() ? null : code;
    }

    /** The file's name less any word for its content, so that x_births and x_women are one population. */
    String populationFromName() {
        String rest = CONTENT_WORDS.matcher(input.stem()).replaceAll("").replaceAll("^[ _.-]+|[ _.-]+$", "");
        return rest.isEmpty() ? "unnamed" : rest.substring(0, Math.min(rest.length(), Places.LONGEST));
    }

    boolean isOwnForecast() {
        return heading.title().contains(OWN_EXPORT + " forecast");
    }

    /** {@code hfdAges} is whether the table runs from 12 to 55. */
    Provider provider(boolean hfdAges, Collection<String> codes, String footer) {
        boolean simulated = heading.title().toLowerCase(Locale.ROOT).startsWith("simulated")
                || codes.stream().allMatch(code -> code.startsWith(PopulationNames.SIMULATED));
        Matcher source = SOURCE.matcher(heading.title() + " " + footer);
        String stated = source.matches() ? Words.printable(source.group(1).strip()) : "";
        boolean own = heading.title().contains(OWN_EXPORT);
        boolean hfd = own
                ? !isOwnForecast() && stated.startsWith(Provider.HFD)
                : layout.hasHfdColumns()
                        && (date() != null
                                || (hfdAges && (simulated || codes.stream().allMatch(PopulationNames::isKnown))));
        return new Provider(
                grid.name(), hfd, simulated, simulated ? SimulatedData.CITATION : hfd ? Provider.HFD : known(stated));
    }

    private String known(String otherwise) {
        String headers = Words.plain(layout.header().text());
        if (layout.isEurostat()) {
            return "Eurostat, fertility rates by age (demo_frate)";
        }
        return headers.contains("country name") && headers.contains("fertility rate 15 19")
                ? "US Census Bureau, International Database"
                : otherwise;
    }

    private boolean isNamed(String shape) {
        return hfdName != null && hfdName.shape().equals(shape);
    }

    /** Two cohorts share an age in a year. */
    private boolean hasTriangles() {
        Map<List<String>, String> cohorts = new HashMap<>();
        return layout.sample().stream().anyMatch(line -> {
                    String cohort = line.cell(layout.key(Role.COHORT));
                    List<String> place = Stream.of(Role.POPULATION, Role.YEAR, Role.AGE, Role.DEFINITION)
                            .map(role -> line.cell(layout.key(role)))
                            .toList();
                    return !cohorts.computeIfAbsent(place, added -> cohort).equals(cohort);
                })
                || isNamed("TR")
                || Words.plain(heading.title()).contains("triangles");
    }
}
