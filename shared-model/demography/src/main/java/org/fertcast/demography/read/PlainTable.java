package org.fertcast.demography.read;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.fertcast.demography.core.BadInputException;
import org.jspecify.annotations.Nullable;

/** A small table with named columns, in any format and encoding that the readers know. */
public final class PlainTable {

    private final String file;
    private final List<String> names;
    private final List<Row> rows;
    private final CellNumbers numbers;

    private PlainTable(String file, List<String> names, List<Line> lines) {
        this.file = file;
        this.names = names;
        rows = lines.stream().map(Row::new).toList();
        numbers = new CellNumbers(
                null,
                test -> lines.stream().flatMap(line -> line.cells().stream()).anyMatch(test));
    }

    /** The first table with a row that names all these columns, in any letter case. Lines above it are passed over. */
    public static PlainTable read(Source source, String... columns) {
        List<PlainTable> found = new ArrayList<>();
        Budget budget = new Budget();
        new Inputs(budget, new Findings(), input -> {
                    try {
                        Path path = input.workbook();
                        if (path != null) {
                            try (ReadableWorkbook book = new ReadableWorkbook(path.toFile())) {
                                add(found, input, new SheetRows(book.getFirstSheet(), input.name(), budget), columns);
                            }
                            return;
                        }
                        for (char delimiter : "\t;,|".toCharArray()) {
                            TextDecoder text = new TextDecoder(input.opener().open(), null, input.name(), budget);
                            add(found, input, new DelimitedRows(text, delimiter, input.name()), columns);
                        }
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                })
                .read(List.of(source));
        if (found.isEmpty()) {
            throw new BadInputException(
                    source.name() + ": no table with the columns " + String.join(", ", columns) + " was found.");
        }
        return found.get(0);
    }

    private static void add(List<PlainTable> found, Input input, Rows opened, String... columns) throws IOException {
        try (Rows rows = opened) {
            @Nullable List<String> names = null;
            List<Line> lines = new ArrayList<>();
            for (Line line = rows.next(); line != null && found.isEmpty(); line = rows.next()) {
                if (names != null) {
                    lines.add(line);
                } else {
                    List<String> plain = line.cells().stream().map(Words::plain).toList();
                    names = Arrays.stream(columns).map(Words::plain).allMatch(plain::contains) ? plain : null;
                }
            }
            if (names != null) {
                found.add(new PlainTable(input.name(), names, lines));
            }
        }
    }

    public boolean has(String column) {
        return names.contains(Words.plain(column));
    }

    /** The rows below the header, without the empty ones. */
    public List<Row> rows() {
        return rows;
    }

    /** One row, whose cells are asked for by their column's name. */
    public final class Row {

        private final Line line;

        private Row(Line line) {
            this.line = line;
        }

        public int line() {
            return line.number();
        }

        /** Empty if the cell is, or if there is no such column. */
        public String text(String column) {
            return line.cell(names.indexOf(Words.plain(column)));
        }

        /** NaN if it is missing. */
        public double number(String column) {
            double value = numbers.of(text(column));
            if (value == CellNumbers.NOT_A_NUMBER) {
                throw refusal(numbers.whyNot(text(column)));
            }
            return value;
        }

        public int year(String column) {
            int year = Vocabulary.year(text(column));
            if (year == Vocabulary.NONE) {
                throw refusal(Words.quoted(text(column)) + " in the column " + column + " is not a year.");
            }
            return year;
        }

        /** An error that names the file and this line. */
        public BadInputException refusal(String cause) {
            return new BadInputException(file + ", line " + line.number() + ": " + cause);
        }
    }
}
