package org.fertcast.demography.read.values;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.Place;
import org.fertcast.demography.read.cells.CubeFacts;
import org.fertcast.demography.read.findings.Findings;
import org.fertcast.demography.read.labels.AgeLabel;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.TimeLabel;
import org.fertcast.demography.read.labels.Vocabulary;
import org.fertcast.demography.read.labels.Words;
import org.fertcast.demography.read.mapping.Body;
import org.fertcast.demography.read.mapping.Column;
import org.fertcast.demography.read.mapping.HfdName;
import org.fertcast.demography.read.mapping.MappedTable;
import org.fertcast.demography.read.mapping.Mapping;
import org.fertcast.demography.read.mapping.Role;
import org.jspecify.annotations.Nullable;

/**
 * Reads the cells that identify a row's values: their population, time, age and Lexis shape, and whether they are
 * rates, births, women or TFRs.
 */
final class RowKeys {

    private static final Pattern CONTENT_WORDS = Pattern.compile(
            "(?i)(?<![^ _.-])(?:rates?|asfr|(?:live)?births|women|females?|exposures?|population)(?![^ _.-])");

    /** The smallest width that marks an age group as open-ended. The Human Fertility Collection writes 99 for this. */
    private static final int OPEN_WIDTH = 90;

    private final MappedTable table;
    private final Mapping mapping;
    private final Body body;
    private final PopulationCodes codes;
    private final Findings findings;
    private final Map<Role, Column> keys = new EnumMap<>(Role.class);
    private final List<Column> places;
    private final List<Column> added;
    private final Map<Column, Predicate<String>> filters = new LinkedHashMap<>();
    private final Map<String, String> codeByName = new HashMap<>();
    private final Namesakes namesakes;
    private final @Nullable Column time;
    private final @Nullable TimeLabel fixedTime;
    private final LexisShape shape;

    RowKeys(MappedTable table, Body body, PopulationCodes codes, Findings findings) {
        this.table = table;
        this.body = body;
        this.codes = codes;
        this.findings = findings;
        mapping = table.mapping();
        mapping.columns.forEach(column -> keys.putIfAbsent(column.role, column));
        places = mapping.all(Role.POPULATION);
        added = mapping.columns.stream()
                .filter(column -> column.add && column.role != Role.VALUE)
                .toList();
        mapping.columns.stream()
                .filter(column -> !column.keep.isEmpty() || !column.drop.isEmpty())
                .forEach(column -> filters.put(column, column.filter()));
        namesakes = Namesakes.of(table);
        time = mapping.time();
        fixedTime = TimeLabel.of(
                mapping.year.equals(Mapping.FROM_TITLE) ? String.valueOf(table.titleYear()) : mapping.year);
        shape = tableShape();
    }

    boolean isKept() {
        for (Map.Entry<Column, Predicate<String>> filter : filters.entrySet()) {
            if (!filter.getValue().test(body.cell(filter.getKey().index))) {
                return false;
            }
        }
        return true;
    }

    /**
     * Returns the current row's text in the column that has this role (such as year, age or population), or the empty
     * string if there is no such column.
     */
    String label(Role role) {
        Column column = keys.get(role);
        return column == null ? "" : body.cell(column);
    }

    String timeLabel() {
        return time == null ? "" : body.cell(time);
    }

    /**
     * Returns the labels, such as "boys", that distinguish the current row from the rows to which it is added, or null
     * if no rows of this table are added up.
     */
    @Nullable
    String part() {
        return added.isEmpty() ? null : added.stream().map(body::cell).collect(Collectors.joining("\n"));
    }

    /**
     * Returns the population of a value in the current row. {@code own} is the population that the value's column
     * names, or empty.
     */
    PopulationValues population(String own, int line) {
        if (places.isEmpty()) {
            String given = own.isEmpty() ? mapping.population : own;
            return given.isEmpty() ? codes.ofFile(this::nameFromFile, line) : codes.of(given, "", line, Place::of);
        }
        String label = places.size() == 1
                ? body.cell(places.get(0))
                : places.stream().map(body::cell).collect(Collectors.joining(" "));
        String code = label(Role.CODE);
        String parent = label(Role.PARENT);
        String cell = label;
        if (namesakes.shared().contains(label) && !parent.isEmpty() && !parent.equals(label)) {
            cell = namesakes.qualified(label, parent);
        } else if (!code.isEmpty()
                && !codeByName.computeIfAbsent(label, name -> code).equals(code)) {
            cell += " (" + code + ")";
        }
        return own.isEmpty() && !cell.equals(parent)
                ? codes.of(
                        cell,
                        label(Role.NAME),
                        line,
                        id -> place(label, code, parent).withId(id))
                : codes.of(own.isEmpty() ? cell : cell + " " + own, label(Role.NAME), line, Place::of);
    }

    /** Returns the place that a row's cells describe. A name in the column of codes is that of the place's parent. */
    private Place place(String label, String code, String parent) {
        boolean isCode = Place.isCode(code);
        CubeFacts cube = table.sheet().cube();
        String stated = cube == null || places.size() > 1 ? "" : cube.code(places.get(0).index, label);
        return Place.of(Words.code(label))
                .completedBy(new Place(
                        "",
                        stated.isEmpty() && isCode ? code : stated,
                        List.of(),
                        Words.code(isCode || code.isEmpty() ? parent : code)));
    }

    /** Returns the current row's year or period, or else the year of the whole table, or null if there is none. */
    @Nullable
    TimeLabel time() {
        if (time == null) {
            return fixedTime;
        }
        TimeLabel first = TimeLabel.of(body.cell(time));
        TimeLabel last = TimeLabel.of(label(Role.LAST_YEAR));
        return first == null || last == null || last.last() <= first.first()
                ? first
                : new TimeLabel(first.first(), last.last(), 0, "");
    }

    @Nullable
    AgeLabel age() {
        AgeLabel age = AgeLabel.of(label(Role.AGE));
        boolean byWidth = keys.containsKey(Role.WIDTH);
        String extent = label(byWidth ? Role.WIDTH : Role.LAST_AGE);
        if (age == null
                || extent.isEmpty()
                || (byWidth && extent.equals("1"))
                || age.open()
                || age.last() > age.first()) {
            return age;
        }
        AgeLabel number = AgeLabel.of(extent);
        if (extent.matches("-\\d+|[-+]") || (number != null && number.first() >= OPEN_WIDTH)) {
            return new AgeLabel(age.first(), age.first(), true);
        }
        int last = number == null ? -1 : byWidth ? age.first() + number.first() - 1 : number.first();
        return last < age.first() ? null : new AgeLabel(age.first(), last, false);
    }

    /**
     * Returns the current row's Lexis shape. Returns null if the row is to be skipped, because it is by age in
     * completed years and the user asked for age reached in the year. Upper and lower Lexis triangles are both returned
     * as {@link LexisShape#LOWER_TRIANGLE}.
     */
    @Nullable
    LexisShape shape(int line) {
        if (!keys.containsKey(Role.DEFINITION)) {
            return shape;
        }
        AgeDefinition definition = Vocabulary.definition(label(Role.DEFINITION));
        if (definition == null) {
            throw new BadInputException(table.name() + ", line " + line + ": the age definition "
                    + Words.quoted(label(Role.DEFINITION)) + " is neither 'completed' nor 'reached'.");
        }
        if (definition == AgeDefinition.COMPLETED && mapping.definition == AgeDefinition.REACHED) {
            findings.note(table.name(), "Rows by age in completed years were left out, as asked.");
            return null;
        }
        return definition == AgeDefinition.REACHED ? LexisShape.VERTICAL : LexisShape.SQUARE;
    }

    /** Returns what the current row holds, such as births or women, or null if the table has no column that says so. */
    @Nullable
    Content content(boolean byAge) {
        return keys.containsKey(Role.CONTENT) ? Content.ofRow(label(Role.CONTENT), byAge) : null;
    }

    int area() {
        String area = label(Role.AREA);
        return area.matches("\\d{1,9}") ? Integer.parseInt(area) : 1;
    }

    private LexisShape tableShape() {
        if (mapping.cohorts || (mapping.has(Role.COHORT) && !mapping.has(Role.YEAR))) {
            return LexisShape.HORIZONTAL;
        }
        if (mapping.has(Role.COHORT) && hasTriangles()) {
            return LexisShape.LOWER_TRIANGLE;
        }
        return mapping.definition == AgeDefinition.REACHED ? LexisShape.VERTICAL : LexisShape.SQUARE;
    }

    /**
     * Returns whether the table holds Lexis triangles: its name or title says so, or two cohorts share a year and age.
     */
    private boolean hasTriangles() {
        HfdName hfd = table.hfdName();
        int cohort = Objects.requireNonNull(keys.get(Role.COHORT)).index;
        Map<List<String>, String> cohorts = new HashMap<>();
        return (hfd != null && hfd.shape().equals("TR"))
                || Words.plain(table.title().text()).contains("triangles")
                || table.sheet().head(mapping.dialect).stream()
                        .filter(line -> line.number() > mapping.lastHeaderRow() && line.count() > 2)
                        .anyMatch(line -> {
                            List<String> place = mapping.columns.stream()
                                    .filter(column -> column.role != Role.VALUE
                                            && column.role != Role.IGNORE
                                            && column.index != cohort)
                                    .map(column -> line.cell(column.index))
                                    .toList();
                            return !cohorts.computeIfAbsent(place, first -> line.cell(cohort))
                                    .equals(line.cell(cohort));
                        });
    }

    /**
     * Derives a population's name from the file's name, without words such as "births" or "women". So the files
     * x_births and x_women belong to one population.
     */
    private String nameFromFile() {
        if (table.hfdName() != null) {
            throw new BadInputException(table.name()
                    + ": neither a column, the title nor the file's name says which population this is. Set --name.");
        }
        String rest = CONTENT_WORDS
                .matcher(table.sheet().input().stem())
                .replaceAll("")
                .replaceAll("^[ _.-]+|[ _.-]+$", "");
        return rest.isEmpty() ? "unnamed" : rest.substring(0, Math.min(rest.length(), PopulationCodes.LONGEST));
    }
}
