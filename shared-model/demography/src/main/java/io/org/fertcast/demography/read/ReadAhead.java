package org.fertcast.demography.read;

import java.io.IOException;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.fertcast.demography.read.cells.Book;
import org.fertcast.demography.read.cells.Budget;
import org.fertcast.demography.read.cells.InputFile;
import org.fertcast.demography.read.cells.Sheet;
import org.fertcast.demography.read.mapping.Options;

/**
 * Reads a few text files in parallel, ahead of the sequential pass. Only tables that were read successfully are kept,
 * so that errors are still reported in the order of the files.
 */
final class ReadAhead {
    private static final int MOST_FILES = 4;

    /**
     * A file that is read ahead may use 1 / {@code SHARES} of each size limit, so that parallel reading fits in the
     * heap. A larger file is left to the sequential pass.
     */
    private static final int SHARES = 16;

    private record Table(SheetOutcome outcome, Budget budget) {}

    private final IdentityHashMap<InputFile.Opener, Table> tables = new IdentityHashMap<>();
    private final Options options;

    ReadAhead(Options options) {
        this.options = options;
    }

    void read(List<InputFile> files) {
        if (files.size() > 1 && files.size() <= MOST_FILES) {
            List<Optional<Table>> read = files.parallelStream().map(this::read).toList();
            for (int i = 0; i < read.size(); i++) {
                InputFile.Opener file = files.get(i).opener();
                read.get(i).ifPresent(table -> tables.put(file, table));
            }
        }
    }

    /**
     * Returns the result of reading the sheet with its layout detected automatically. It reuses the result of the
     * earlier parallel reading if there is one, and otherwise reads the sheet now.
     */
    SheetOutcome detected(Sheet sheet, Budget budget) {
        Table table = tables.remove(sheet.input().opener());
        if (table == null) {
            return SheetOutcome.detected(sheet, options, budget);
        }
        budget.adopt(table.budget(), sheet.name());
        return table.outcome();
    }

    private Optional<Table> read(InputFile file) {
        Budget budget = new Budget(SHARES);
        try (Book book = Book.open(file, options.encoding(), budget)) {
            return book.sheets().stream()
                    .filter(sheet -> book.sheets().size() == 1 && sheet.isText())
                    .map(sheet -> new Table(SheetOutcome.detected(sheet, options, budget), budget))
                    .filter(table -> table.outcome().values() != null)
                    .findFirst();
        } catch (IOException | RuntimeException metAgainInTurn) {
            return Optional.empty();
        }
    }
}
