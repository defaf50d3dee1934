package org.fertcast.demography.read;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.read.cells.Book;
import org.fertcast.demography.read.cells.Budget;
import org.fertcast.demography.read.cells.Dialect;
import org.fertcast.demography.read.cells.InputFiles;
import org.fertcast.demography.read.cells.Limit;
import org.fertcast.demography.read.cells.Line;
import org.fertcast.demography.read.cells.Sheet;
import org.fertcast.demography.read.findings.Findings;
import org.fertcast.demography.read.labels.CellNumbers;
import org.fertcast.demography.read.labels.TimeLabel;
import org.fertcast.demography.read.labels.Words;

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

    /**
     * Reads the first table whose header names all the given columns, in any letter case. Lines above the header are
     * skipped.
     */
    public static PlainTable read(Source source, String... columns) {
        List<PlainTable> found = new ArrayList<>();
        Budget budget = new Budget();
        List<String> wanted = Arrays.stream(columns).map(Words::plain).toList();
        new InputFiles(budget, new Findings(), input -> {
                    try (Book book = Book.open(input, null, budget)) {
                        book.sheets().stream()
                                .flatMap(sheet -> find(sheet, wanted).stream())
                                .findFirst()
                                .ifPresent(found::add);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                })
                .read(List.of(new InputFiles.Named(source.name(), source.path())));
        if (found.isEmpty()) {
            throw new BadInputException(
                    source.name() + ": no table with the columns " + String.join(", ", columns) + " was found.");
        }
        return found.get(0);
    }

    private static Optional<PlainTable> find(Sheet sheet, List<String> wanted) {
        for (Dialect dialect : sheet.dialects(null)) {
            for (Line header : sheet.head(dialect)) {
                List<String> names = header.cells().stream().map(Words::plain).toList();
                // Accept a header that was split at blanks only if the file has no other possible delimiter. Otherwise
                // the words of a title could be mistaken for column names.
                if (names.containsAll(wanted)
                        && (!dialect.cutsAtBlanks() || sheet.delimiters().equals(List.of(Dialect.BLANKS)))) {
                    List<Line> lines = new ArrayList<>();
                    sheet.scan(dialect, header.number(), line -> {
                        Limit.CELLS.check(lines.size() * 10L * names.size(), sheet.name());
                        return lines.add(line);
                    });
                    return Optional.of(new PlainTable(sheet.name(), names, lines));
                }
            }
        }
        return Optional.empty();
    }

    public boolean has(String column) {
        return names.contains(Words.plain(column));
    }

    /** The names of the columns, in lower case and with blanks between their words. */
    public List<String> columns() {
        return List.copyOf(names);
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

        /**
         * Returns the text of this row's cell in a column. It is empty if the cell is empty or the column is absent.
         */
        public String text(String column) {
            return Line.shown(cell(column));
        }

        /**
         * Reads the cell as a population's name, and returns the code that an imported population of that name would
         * have: the name without commas or extra blanks, and in capitals if it is a known code such as HFD's.
         */
        public String code(String column) {
            return Words.code(text(column));
        }

        /** Returns the cell's number, or NaN if the value is missing. Text that is not a number is refused. */
        public double number(String column) {
            double value = numbers.of(cell(column));
            if (value == CellNumbers.NOT_A_NUMBER) {
                throw refusal(numbers.whyNot(text(column)));
            }
            return value;
        }

        /** Reads the cell as a year. A date gives its year, and a range of years gives its middle year. */
        public int year(String column) {
            TimeLabel time = TimeLabel.of(text(column));
            if (time == null) {
                throw refusal(Words.quoted(text(column)) + " in the column " + column + " is not a year.");
            }
            return time.year();
        }

        private String cell(String column) {
            return line.cell(names.indexOf(Words.plain(column)));
        }

        /** Returns an exception whose message names the file, this row's line and the cause. */
        public BadInputException refusal(String cause) {
            return new BadInputException(file + ", line " + line.number() + ": " + cause);
        }
    }
}
