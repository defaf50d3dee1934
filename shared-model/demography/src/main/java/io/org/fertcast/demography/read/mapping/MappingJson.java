package org.fertcast.demography.read.mapping;

import java.nio.charset.Charset;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.read.cells.Dialect;
import org.fertcast.demography.read.cells.Json;
import org.fertcast.demography.read.cells.Split;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.Words;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes mappings (statements of how to read a table) as JSON, which users can edit and which is saved with a
 * dataset for reading its later files.
 */
public final class MappingJson {

    private static final String NAME = "The mapping";
    private static final List<String> UNITS = List.of("1", "", "100", "1000", "10000", "100000");
    private static final List<String> SPLITS = List.of("", "first-cell", "whole-line");
    private static final int MOST_COLUMNS = 20_000;

    /** The entries of the JSON object that have not been read yet. Any that remain at the end are unknown keys. */
    private final Map<Object, Object> left;

    private MappingJson(Object object) {
        if (!(object instanceof Map<?, ?> map)) {
            throw wrong("it must be a JSON object, or a list of them, and so must each of its columns.");
        }
        left = new LinkedHashMap<>(map);
    }

    /** Parses JSON that holds either one mapping (a statement of how to read a table) or a list of mappings. */
    public static List<Mapping> parse(String json) {
        Object root = Json.parse(json, NAME);
        List<?> objects = root instanceof List<?> list ? list : List.of(root);
        return objects.stream().map(object -> new MappingJson(object).mapping()).toList();
    }

    /**
     * Writes a mapping (a statement of how to read a table) as JSON, with one line for each setting and each column.
     */
    public static String write(Mapping mapping) {
        Map<String, Object> entries = new LinkedHashMap<>();
        Charset encoding = mapping.dialect.encoding();
        put(entries, "file", mapping.file);
        put(entries, "sheet", mapping.sheet);
        put(entries, "title", mapping.title);
        put(entries, "encoding", encoding == null ? null : encoding.name());
        put(entries, "delimiter", mapping.dialect.delimiter());
        put(entries, "split", SPLITS.get(List.of(Split.values()).indexOf(mapping.dialect.split())));
        entries.put("headerRows", mapping.headerRows);
        put(entries, "rowNames", mapping.rowNames);
        put(entries, "content", mapping.content);
        put(entries, "unit", mapping.unit == null ? null : Integer.valueOf(UNITS.get(mapping.unit)));
        put(entries, "groupSums", mapping.groupSums);
        put(entries, "population", mapping.population);
        put(entries, "year", mapping.year);
        put(entries, "month", Objects.equals(mapping.month, Mapping.EACH_MONTH) ? "each" : mapping.month);
        put(entries, "cohorts", mapping.cohorts);
        put(entries, "ageDefinition", mapping.definition);
        put(entries, "decimal", mapping.decimal == null ? null : mapping.decimal == '.' ? "point" : "comma");
        put(entries, "missing", mapping.missing);
        put(entries, "missingIsZero", mapping.missingIsZero);
        put(entries, "duplicates", mapping.duplicates == Duplicates.REFUSE ? null : mapping.duplicates);
        put(entries, "lastYear", mapping.lastYear);
        return entries.entrySet().stream()
                        .map(entry -> "  " + Json.write(entry.getKey()) + ": " + Json.write(entry.getValue()) + ",\n")
                        .collect(Collectors.joining("", "{\n", "  \"columns\": ["))
                + mapping.columns.stream()
                        .sorted(Comparator.comparingInt(column -> column.index))
                        .map(column -> "\n    " + Json.write(entries(column)))
                        .collect(Collectors.joining(","))
                + "\n  ]\n}";
    }

    private static Map<String, Object> entries(Column column) {
        Map<String, Object> entries = new LinkedHashMap<>();
        entries.put("column", column.index < 0 ? column.name() : (Object) (column.index + 1));
        if (column.header != null && column.index >= 0) {
            entries.put("header", column.header);
        }
        put(entries, "role", column.role);
        put(entries, "content", column.content);
        put(entries, "population", column.population);
        put(entries, "year", column.year);
        put(entries, "month", column.month == 0 ? null : column.month);
        put(entries, "age", column.age);
        put(entries, "order", column.order == 0 ? null : column.order);
        put(entries, "scale", column.scale == 0 ? null : column.scale);
        put(entries, "fill", column.fill);
        put(entries, "keep", column.keep);
        put(entries, "drop", column.drop);
        put(entries, "add", column.add);
        put(entries, "labels", column.labels);
        return entries;
    }

    private static void put(Map<String, Object> entries, String key, @Nullable Object value) {
        if (value != null && !List.of("", false, List.of(), Map.of()).contains(value)) {
            entries.put(key, value instanceof Enum<?> constant ? word(constant) : value);
        }
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private Mapping mapping() {
        Mapping mapping = new Mapping();
        mapping.file = text("file");
        mapping.sheet = text("sheet");
        mapping.title = text("title");
        String delimiter = text("delimiter");
        if (!delimiter.matches("[^\"\\r\\n]?") || delimiter.length() > 1) {
            throw wrong("'delimiter' must be one character, and no quote or line end.");
        }
        Split split = Objects.requireNonNullElse(choice("split", SPLITS, List.of(Split.values())), Split.NONE);
        mapping.dialect = new Dialect(delimiter, split, Options.charset(text("encoding")));
        mapping.headerRows = texts("headerRows").stream()
                .map(row -> number("headerRows", row, 1, 10_000_000))
                .distinct()
                .sorted()
                .toList();
        mapping.rowNames = flag("rowNames");
        mapping.content = content();
        mapping.unit = choice("unit", UNITS, List.of(0, 1, 2, 3, 4, 5));
        mapping.groupSums = flag("groupSums");
        mapping.population = text("population");
        mapping.year = text("year");
        String month = text("month");
        mapping.month =
                month.isEmpty() ? null : month.equals("each") ? Mapping.EACH_MONTH : number("month", month, 0, 16);
        mapping.cohorts = flag("cohorts");
        mapping.definition = choice("ageDefinition", List.of(AgeDefinition.values()));
        mapping.decimal = choice("decimal", List.of("point", "comma"), List.of('.', ','));
        mapping.missing = texts("missing");
        mapping.missingIsZero = flag("missingIsZero");
        mapping.duplicates =
                Objects.requireNonNullElse(choice("duplicates", List.of(Duplicates.values())), Duplicates.REFUSE);
        String lastYear = text("lastYear");
        mapping.lastYear = lastYear.isEmpty() ? null : number("lastYear", lastYear, 1600, 2299);
        List<?> columns = Json.list(left.remove("columns"));
        if (columns.size() > MOST_COLUMNS) {
            throw wrong("it lists more than " + MOST_COLUMNS + " columns.");
        }
        columns.forEach(column -> mapping.columns.add(new MappingJson(column).column()));
        finish();
        return mapping;
    }

    private Column column() {
        String place = text("column");
        int index = place.startsWith("block-")
                ? -number("column", place.substring("block-".length()), 1, Column.BLOCK_LEVELS)
                : number("column", place, 1, MOST_COLUMNS) - 1;
        String header = left.containsKey("header") ? text("header") : null;
        Column column = new Column(
                index, header, Objects.requireNonNullElse(choice("role", List.of(Role.values())), Role.IGNORE));
        if (index < 0 && column.role == Role.VALUE) {
            throw wrong("a block's heading cannot hold values.");
        }
        column.content = content();
        column.population = text("population");
        column.year = text("year");
        column.month = numberOrZero("month", 12);
        column.age = text("age");
        column.order = numberOrZero("order", 9);
        column.scale = numberOrZero("scale", 1_000_000);
        column.fill = flag("fill");
        column.keep = texts("keep");
        column.drop = texts("drop");
        column.add = flag("add");
        Map<String, String> labels = new LinkedHashMap<>();
        Json.map(take("labels", Map.class, "an object"))
                .forEach((label, other) -> labels.put(Json.text(label), Json.text(other)));
        column.labels = labels;
        finish();
        return column;
    }

    private @Nullable Content content() {
        return choice("content", List.of(Content.RATES, Content.BIRTHS, Content.WOMEN, Content.TFR));
    }

    private <T extends Enum<T>> @Nullable T choice(String key, List<T> constants) {
        return choice(key, constants.stream().map(MappingJson::word).toList(), constants);
    }

    private <T> @Nullable T choice(String key, List<String> words, List<T> meanings) {
        String word = text(key);
        if (!word.isEmpty() && !words.contains(word)) {
            throw wrong("'" + key + "' takes "
                    + words.stream().filter(one -> !one.isEmpty()).collect(Collectors.joining(", ")) + ", not "
                    + Words.quoted(word) + ".");
        }
        return word.isEmpty() ? null : meanings.get(words.indexOf(word));
    }

    private String text(String key) {
        return Json.text(
                left.get(key) instanceof Double ? left.remove(key) : take(key, String.class, "a text or a number"));
    }

    private List<String> texts(String key) {
        return Json.list(take(key, List.class, "a list")).stream()
                .map(Json::text)
                .toList();
    }

    private boolean flag(String key) {
        return take(key, Boolean.class, "true or false") instanceof Boolean flag && flag;
    }

    private @Nullable Object take(String key, Class<?> type, String words) {
        Object value = left.remove(key);
        if (value != null && !value.equals("") && !type.isInstance(value)) {
            throw wrong("'" + key + "' must be " + words + ".");
        }
        return value;
    }

    private int numberOrZero(String key, int most) {
        String text = text(key);
        return text.isEmpty() ? 0 : number(key, text, 0, most);
    }

    private static int number(String key, String text, int least, int most) {
        if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < least || Integer.parseInt(text) > most) {
            throw wrong("'" + key + "' takes whole numbers from " + least + " to " + most + ", not "
                    + Words.quoted(text) + ".");
        }
        return Integer.parseInt(text);
    }

    private void finish() {
        if (!left.isEmpty()) {
            throw wrong("there is no key "
                    + Words.quoted(Json.text(left.keySet().iterator().next())) + ".");
        }
    }

    private static BadInputException wrong(String cause) {
        return new BadInputException(NAME + " cannot be used: " + cause);
    }
}
