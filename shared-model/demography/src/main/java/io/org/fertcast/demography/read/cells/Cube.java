package org.fertcast.demography.read.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.read.labels.Words;

/**
 * A multidimensional array from a JSON-stat or PC-Axis file, presented as a long table with one row for each value. The
 * last dimension varies fastest.
 */
record Cube(List<String> titles, List<Dimension> dimensions) {

    private static final Pattern NUMBER = Pattern.compile("-?\\d*\\.\\d+");

    record Dimension(String name, List<String> labels) {}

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
            size *= dimension.labels().size();
            budget.check(Limit.ROWS, size, file);
        }
        return (int) size;
    }

    /**
     * Presents this multidimensional array as one sheet, with a row for each element. For each pass over the rows,
     * {@code values} supplies a function that is called with each element's index in order and returns its value.
     */
    Book book(InputFile input, Budget budget, Supplier<IntFunction<String>> values) {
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
        return Book.of(List.of(Sheet.ofCells(input, "", false, dialect -> {
            IntFunction<String> value = values.get();
            Stream<Line> body = IntStream.range(0, size).mapToObj(i -> line(top.size() + 1 + i, i, value.apply(i)));
            return Rows.of(Stream.concat(top.stream(), body).iterator());
        })));
    }

    private Line line(int number, int index, String value) {
        String[] cells = new String[dimensions.size() + 1];
        cells[dimensions.size()] = value;
        int rest = index;
        for (int d = dimensions.size() - 1; d >= 0; d--) {
            List<String> labels = dimensions.get(d).labels();
            cells[d] = Words.trimmed(labels.get(rest % labels.size()));
            rest /= labels.size();
        }
        return new Line(number, Arrays.asList(cells));
    }
}
