package org.fertcast.demography.read.cells;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.data.Place;
import org.fertcast.demography.read.labels.TimeLabel;
import org.fertcast.demography.read.labels.Words;
import org.jspecify.annotations.Nullable;

/**
 * A multidimensional array from a JSON-stat or PC-Axis file, presented as a long table with one row for each value. The
 * last dimension varies fastest.
 *
 * @param power the power of ten in the unit of the whole table
 */
record Cube(
        List<String> titles,
        List<Dimension> dimensions,
        int power,
        @Nullable LocalDate updated) {

    private static final Pattern NUMBER = Pattern.compile("-?\\d*\\.\\d+");

    /**
     * One value of a dimension.
     *
     * @param code empty if the file gives none
     * @param power the power of ten in the category's own unit
     */
    record Category(String code, String label, int power) {}

    /** What a file declares a dimension to be. */
    enum Kind {
        PLACE,
        TIME,
        OTHER
    }

    record Dimension(String name, Kind kind, List<Category> categories) {
        /**
         * Returns the text of each category. Categories that share a label get their codes appended, and a time whose
         * code says more than its label is shown by its code.
         */
        List<String> labels() {
            // In NUTS, a region that is not divided further repeats at the lower levels, with zeros after its code.
            Map<String, Set<String>> codes = categories.stream()
                    .collect(Collectors.groupingBy(
                            category -> Words.trimmed(category.label()),
                            Collectors.mapping(
                                    category -> category.code().replaceFirst("^([A-Z]{2}\\w{0,3}?)0+$", "$1"),
                                    Collectors.toSet())));
            return categories.stream()
                    .map(category -> {
                        String label = Words.trimmed(category.label());
                        if (kind == Kind.TIME && saysMore(TimeLabel.of(category.code()), TimeLabel.of(label))) {
                            return category.code();
                        }
                        return codes.getOrDefault(label, Set.of()).size() > 1 && kind != Kind.TIME
                                ? label + " (" + category.code() + ")"
                                : label;
                    })
                    .toList();
        }

        /** Returns the code of each label, unless the codes only count the categories or repeat the labels. */
        Map<String, String> codes() {
            List<String> labels = labels();
            List<String> codes = categories.stream().map(Category::code).toList();
            Map<String, String> byLabel = new HashMap<>();
            if (!Place.arePositions(codes) && !codes.equals(labels)) {
                IntStream.range(0, codes.size())
                        .forEach(i -> byLabel.putIfAbsent(labels.get(i), Words.code(codes.get(i))));
            }
            return byLabel;
        }

        private static boolean saysMore(@Nullable TimeLabel code, @Nullable TimeLabel label) {
            return code != null && (label == null || (code.month() > 0 && label.month() == 0));
        }
    }

    /**
     * Rewrites a number from a format that always uses a decimal point, so that the point cannot later be taken for a
     * thousands separator. Text that is not a number is returned unchanged.
     */
    static String number(String text) {
        return NUMBER.matcher(text).matches() ? Line.ofNumber(Double.parseDouble(text)) : text;
    }

    int size(String file, Budget budget) {
        long size = 1;
        for (Dimension dimension : dimensions) {
            size *= dimension.categories().size();
            budget.check(Limit.ROWS, size, file);
        }
        return (int) size;
    }

    /**
     * Presents this multidimensional array as one sheet, with a row for each element. For each pass over the rows,
     * {@code values} supplies a function that is called with each element's index in order and returns its value.
     * {@code status} gives an element's status by its index.
     */
    Book book(InputFile input, Budget budget, Supplier<IntFunction<String>> values, IntFunction<String> status) {
        int size = size(input.name(), budget);
        List<Line> top = new ArrayList<>();
        titles.stream()
                .filter(title -> !title.isBlank())
                .distinct()
                .forEach(title -> top.add(new Line(top.size() + 1, List.of(title))));
        top.add(new Line(
                top.size() + 1,
                Stream.concat(dimensions.stream().map(Dimension::name), Stream.of("value"))
                        .toList()));
        int first = top.size() + 1;
        List<List<String>> labels = dimensions.stream().map(Dimension::labels).toList();
        boolean scaled = power != 0
                || dimensions.stream().flatMap(one -> one.categories().stream()).anyMatch(one -> one.power() != 0);
        CubeFacts facts = new CubeFacts(
                updated,
                IntStream.range(0, dimensions.size())
                        .filter(d -> dimensions.get(d).kind() == Kind.PLACE
                                && labels.get(d).size() > 1)
                        .boxed()
                        .toList(),
                dimensions.stream().map(Dimension::codes).toList(),
                line -> line < first ? "" : status.apply(line - first),
                line -> scaled && line >= first ? powerAt(line - first) : null);
        Sheet.Opener opener = dialect -> {
            IntFunction<String> value = values.get();
            Stream<Line> body = IntStream.range(0, size).mapToObj(i -> line(first + i, i, labels, value.apply(i)));
            return Rows.of(Stream.concat(top.stream(), body).iterator());
        };
        return Book.of(List.of(new Sheet(input, "", false, List.of(""), opener, facts)));
    }

    /** Returns the power of ten in an element's unit. A category's own unit replaces the table's. */
    private Integer powerAt(int index) {
        int rest = index;
        for (int d = dimensions.size() - 1; d >= 0; d--) {
            List<Category> categories = dimensions.get(d).categories();
            if (categories.get(rest % categories.size()).power() != 0) {
                return categories.get(rest % categories.size()).power();
            }
            rest /= categories.size();
        }
        return power;
    }

    private Line line(int number, int index, List<List<String>> labels, String value) {
        String[] cells = new String[dimensions.size() + 1];
        cells[dimensions.size()] = value;
        int rest = index;
        for (int d = dimensions.size() - 1; d >= 0; d--) {
            cells[d] = labels.get(d).get(rest % labels.get(d).size());
            rest /= labels.get(d).size();
        }
        return new Line(number, Arrays.asList(cells));
    }
}
