package org.fertcast.demography.read;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.read.Layout.Column;
import org.jspecify.annotations.Nullable;

/** Finds the header of a table, and what its columns hold, from their names and from the rows below. */
final class LayoutFinder {
    static final String NOT_FOUND = "no table by single calendar year and age was found. It needs a header with the"
            + " ages, or with the years, or with the columns year, age and rate (or births and women;"
            + " --value-column names another)";

    private static final int MOST_LINES_ABOVE = 60;
    private static final Pattern ORDER = Pattern.compile("(asfr|rate|births|b) ?([1-9])(?:p| ?plus)?");
    private static final Pattern ANY_VALUE = Pattern.compile("(?:obs )?values?|count|number|n|wert|valeur|valor");

    /** HFD's cumulated rates, and what R and pandas call row numbers. */
    private static final Pattern NEVER_VALUES = Pattern.compile("c[pc]fr.*|cohort|index|unnamed \\d+|x?");

    private final List<Line> above;
    private final Line header;
    private final List<Line> sample;
    private final Choices choices;
    private final Map<Role, Integer> keys = new EnumMap<>(Role.class);
    private final List<Column> values = new ArrayList<>();
    private final Map<Integer, Role> named = new HashMap<>();

    private LayoutFinder(List<Line> above, Line header, List<Line> sample, Choices choices) {
        this.above = above;
        this.header = header;
        this.sample = sample;
        this.choices = choices;
    }

    /** Of the rows above the data that could be the header, the one that names most columns, or else the last. */
    static @Nullable Layout find(List<Line> head, Choices choices) {
        Layout best = null;
        for (int row = 0; row < Math.min(head.size() - 1, MOST_LINES_ABOVE); row++) {
            Line line = head.get(row);
            if (best != null
                    && line.cells().stream().filter(CellNumbers::isNumber).count() > 1) {
                break;
            }
            Layout layout = line.filled() < 2 || Heading.isDateLine(line) || Heading.isDateLine(head.get(row + 1))
                    ? null
                    : at(head, row, choices);
            if (layout != null && (best == null || namedColumns(layout) >= namedColumns(best))) {
                best = layout;
            }
        }
        return best;
    }

    private static @Nullable Layout at(List<Line> head, int row, Choices choices) {
        Line header = head.get(row);
        List<Line> above = head.subList(0, row);
        List<Line> sample = head.subList(row + 1, head.size()).stream()
                .filter(line -> line.filled() > 1)
                .toList();
        if (sample.isEmpty()) {
            return null;
        }
        Layout shifted = sample.get(0).filled() == header.cells().size() + 1
                ? withRowNames(above, header, sample, choices)
                : null;
        return shifted == null ? new LayoutFinder(above, header, sample, choices).layout() : shifted;
    }

    /** The words of a title can fall over the data as a header's do, but seldom name the keys. */
    private static long namedColumns(Layout layout) {
        return layout.kind() != Layout.Kind.LONG
                ? layout.values().size()
                : layout.keys().entrySet().stream()
                        .filter(key -> Vocabulary.role(layout.header().cell(key.getValue())) == key.getKey())
                        .count();
    }

    /** R's write.table gives the row names no header. */
    private static @Nullable Layout withRowNames(List<Line> above, Line header, List<Line> sample, Choices choices) {
        Line shifted = new Line(
                header.number(),
                Stream.concat(Stream.of(""), header.cells().stream()).toList());
        Layout layout = new LayoutFinder(above, shifted, sample, choices).layout();
        boolean sure = layout != null
                && (layout.kind() == Layout.Kind.LONG
                        ? layout.keys().entrySet().stream()
                                .allMatch(key -> Vocabulary.role(shifted.cell(key.getValue())) != null)
                        : layout.values().get(0).index() == 1 || layout.keys().containsValue(1));
        return sure ? layout : null;
    }

    private @Nullable Layout layout() {
        List<Column> years = new ArrayList<>();
        List<Column> ages = new ArrayList<>();
        int plainAges = 0;
        for (int c = 0; c < header.filled(); c++) {
            String cell = header.cell(c);
            int year = Vocabulary.year(cell);
            AgeLabel age = year == Vocabulary.NONE ? AgeLabel.of(cell) : null;
            if (year != Vocabulary.NONE) {
                years.add(new Column(c, null, Slot.ALL, year, null));
            } else if (age != null) {
                ages.add(new Column(c, Vocabulary.quantity(cell), Slot.ALL, Vocabulary.NONE, age));
                plainAges += CellNumbers.isNumber(cell) ? 1 : 0;
            } else if (CellNumbers.isNumber(cell)) {
                return null;
            } else {
                Role role = Vocabulary.role(cell);
                if (role != null) {
                    named.put(c, role);
                }
            }
        }
        if (years.isEmpty() && spansTheMainAges(ages.stream().map(Column::age))) {
            values.addAll(ages);
            return findYear() ? finish(Layout.Kind.AGES_ACROSS) : null;
        }
        if (plainAges > 0) {
            return null;
        }
        if (!years.isEmpty()) {
            values.addAll(years);
            return findAge() && hasNumbers() ? finish(Layout.Kind.YEARS_ACROSS) : null;
        }
        return findAge() && findYear() && findValues() ? finish(Layout.Kind.LONG) : null;
    }

    private static boolean spansTheMainAges(Stream<@Nullable AgeLabel> labels) {
        Set<AgeLabel> distinct = labels.filter(Objects::nonNull).collect(Collectors.toSet());
        return distinct.size() >= 3 && distinct.stream().anyMatch(AgeLabel::isCentral);
    }

    private boolean hasNumbers() {
        return sample.stream()
                .anyMatch(line -> values.stream().anyMatch(column -> CellNumbers.isNumber(line.cell(column.index()))));
    }

    private boolean findAge() {
        Predicate<String> isAge = cell -> AgeLabel.of(cell) != null;
        return claim(Role.AGE, c -> named.get(c) == Role.AGE && early(c, isAge.or(Vocabulary::isTotal)))
                || claim(
                        Role.AGE,
                        c -> mayBeUnnamedKey(c)
                                && early(c, isAge)
                                && mostly(c, isAge)
                                && spansTheMainAges(sample.stream().map(line -> AgeLabel.of(line.cell(c)))));
    }

    private boolean findYear() {
        Predicate<String> isYear = cell -> Vocabulary.year(cell) != Vocabulary.NONE;
        boolean year = claim(Role.YEAR, c -> named.get(c) == Role.YEAR && early(c, isYear));
        boolean cohort = claim(
                Role.COHORT,
                c -> named.get(c) == Role.COHORT
                        && early(c, cell -> isYear.test(cell) || cell.matches("\\d{4}[-+]|\\.")));
        return year || cohort || claim(Role.YEAR, c -> mayBeUnnamedKey(c) && early(c, isYear) && mostly(c, isYear));
    }

    /** A wide table's keys stand left of its values, or in an unnamed last column. A long table's have a header that does not name a value. */
    private boolean mayBeUnnamedKey(int column) {
        return values.isEmpty()
                ? !NEVER_VALUES.matcher(Words.plain(header.cell(column))).matches()
                        && named.get(column) != Role.POPULATION
                        && Vocabulary.quantity(header.cell(column)) == null
                : named.get(column) != Role.POPULATION
                        && (column < values.get(0).index()
                                ? !countsRows(column)
                                : column == header.cells().size() - 1
                                        && header.cell(column).isEmpty());
    }

    private boolean countsRows(int column) {
        return sample.get(0).cell(column).matches("[01]")
                && column + 1 < values.get(0).index();
    }

    /** The named columns of a long table; or else its one column of numbers. */
    private boolean findValues() {
        String asked = choices.valueColumn();
        OptionalInt chosen = free().filter(
                        c -> !asked.isEmpty() && Words.plain(header.cell(c)).equals(asked))
                .findFirst();
        if (chosen.isPresent()) {
            int c = chosen.getAsInt();
            values.add(new Column(c, Vocabulary.quantity(header.cell(c)), Slot.ALL, Vocabulary.NONE, null));
            return hasWholeRow();
        }
        List<Integer> unnamed = new ArrayList<>();
        for (int c = 0; c < header.filled(); c++) {
            String name = Words.plain(header.cell(c));
            if (keys.containsValue(c) || NEVER_VALUES.matcher(name).matches() || name.equals("yearreg")) {
                continue;
            }
            Matcher order = ORDER.matcher(name);
            Quantity quantity = name.equals("total") ? Quantity.BIRTHS : Vocabulary.quantity(header.cell(c));
            boolean women = name.equals("population") && c > key(Role.AGE) && early(c, CellNumbers::isNumber);
            if (order.matches()) {
                Quantity counted = order.group(1).startsWith("b") ? Quantity.BIRTHS : Quantity.RATES;
                values.add(new Column(c, counted, Integer.parseInt(order.group(2)), Vocabulary.NONE, null));
            } else if (quantity != null && (women || !named.containsKey(c)) && !isSummary(name) && !isText(c)) {
                values.add(new Column(c, quantity, Slot.ALL, Vocabulary.NONE, null));
            } else if (!named.containsKey(c) && early(c, CellNumbers::isNumber)) {
                unnamed.add(c);
            }
        }
        if (values.isEmpty()) {
            List<Integer> general = unnamed.stream()
                    .filter(c -> ANY_VALUE.matcher(Words.plain(header.cell(c))).matches())
                    .toList();
            List<Integer> candidates = general.isEmpty() ? unnamed : general;
            if (candidates.size() == 1) {
                values.add(new Column(candidates.get(0), null, Slot.ALL, Vocabulary.NONE, null));
            }
        }
        // HFD's input database is by year of registration and in mixed Lexis shapes.
        return !values.isEmpty() && !header.cells().contains("YearReg") && hasWholeRow();
    }

    private static boolean isSummary(String name) {
        return name.matches("(total fertility|crude|general|gross|net|cumul).*|.* (flag|status|lower|upper|se)");
    }

    private boolean isText(int column) {
        return mostly(column, cell -> cell.length() > 4 && !CellNumbers.isNumber(cell));
    }

    /** Whether some row has both its keys, which a second header row has not. */
    private boolean hasWholeRow() {
        int time = keys.containsKey(Role.YEAR) ? key(Role.YEAR) : key(Role.COHORT);
        return sample.stream()
                .anyMatch(line -> Vocabulary.year(line.cell(time)) != Vocabulary.NONE
                        && (AgeLabel.of(line.cell(key(Role.AGE))) != null
                                || Vocabulary.isTotal(line.cell(key(Role.AGE)))));
    }

    private Layout finish(Layout.Kind kind) {
        if (kind != Layout.Kind.AGES_ACROSS) {
            claim(Role.WIDTH, c -> named.get(c) == Role.WIDTH && early(c, CellNumbers::isNumber));
            claim(Role.LAST_AGE, c -> named.get(c) == Role.LAST_AGE && early(c, CellNumbers::isNumber));
        }
        claim(Role.DEFINITION, c -> named.get(c) == Role.DEFINITION);
        if (values.stream().allMatch(column -> column.quantity() == null)) {
            claim(
                    Role.MEASURE,
                    c -> named.get(c) == Role.MEASURE
                            && sample.stream().anyMatch(line -> Vocabulary.quantity(line.cell(c)) != null));
        }
        findPopulation();
        return new Layout(
                kind, above, header, sample, keys, values, free().boxed().toList());
    }

    /** Of several columns that name places, the one that tells most rows apart; a code goes before a name. */
    private void findPopulation() {
        String asked = choices.populationColumn();
        if (!asked.isEmpty()
                && claim(Role.POPULATION, c -> Words.plain(header.cell(c)).equals(asked))) {
            return;
        }
        List<Integer> places = free().filter(c -> named.get(c) == Role.POPULATION
                        && sample.stream().anyMatch(line -> !line.cell(c).isEmpty()))
                .boxed()
                .sorted(Comparator.comparingLong((Integer c) -> -distinct(c))
                        .thenComparingInt(c -> sample.get(0).cell(c).length()))
                .toList();
        if (!places.isEmpty()) {
            int code = places.get(0);
            keys.put(Role.POPULATION, code);
            claim(
                    Role.NAME,
                    c -> places.contains(c)
                            && distinct(c) == distinct(code)
                            && !CellNumbers.isNumber(sample.get(0).cell(c))
                            && (Words.plain(header.cell(c)).endsWith("name")
                                    || Words.plain(header.cell(code)).matches(".*(code|id)|iso\\d?")));
        }
    }

    private long distinct(int column) {
        return sample.stream().map(line -> line.cell(column)).distinct().count();
    }

    private int key(Role role) {
        return keys.getOrDefault(role, -1);
    }

    /** Gives the role to the first free column that passes. */
    private boolean claim(Role role, IntPredicate test) {
        free().filter(test).findFirst().ifPresent(column -> keys.put(role, column));
        return keys.containsKey(role);
    }

    private IntStream free() {
        Set<Integer> taken = values.stream().map(Column::index).collect(Collectors.toSet());
        return IntStream.range(0, Math.min(header.cells().size(), header.filled() + 1))
                .filter(c -> !taken.contains(c) && !keys.containsValue(c));
    }

    private boolean early(int column, Predicate<String> test) {
        return sample.stream().limit(6).map(line -> line.cell(column)).anyMatch(test);
    }

    private boolean mostly(int column, Predicate<String> test) {
        return sample.stream().map(line -> line.cell(column)).filter(test).count() * 2 > sample.size();
    }
}
