package org.fertcast.demography.read;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.fertcast.demography.core.BadInputException;

/** An xlsx file, and the choice among its sheets. */
final class Workbook implements Closeable {
    /** The value of the option that reads every sheet. */
    static final String ALL = "all";

    private final Input input;
    private final Context context;
    private final ReadableWorkbook book;

    Workbook(Input input, Path path, Context context) {
        this.input = input;
        this.context = context;
        book = guarded(input.name(), () -> new ReadableWorkbook(path.toFile()));
    }

    /** The tables to read. Several are read unasked only if they cannot be versions of each other. */
    List<Grid> grids() throws IOException {
        List<Grid> grids = new ArrayList<>();
        for (Sheet sheet : sheets()) {
            String title = Words.printable(String.valueOf(sheet.getName()));
            String name = input.name() + " [" + title + "]";
            context.budget().spend(Limits.ENTRIES, 1, name);
            Rows.Opener opener = () -> guarded(name, () -> new SheetRows(sheet, name, context.budget()));
            try (Rows rows = opener.open()) {
                List<Reshape> reshapes = List.of(Reshape.KEY_LIST, Reshape.NONE, Reshape.WHOLE_LINE);
                Grid grid = Grid.find(name, title, Grid.head(rows), reshapes, opener, context.choices());
                if (grid == null) {
                    context.budget().spend(Limits.ROWS, rows.count(), name);
                    context.findings().ignore(name, LayoutFinder.NOT_FOUND);
                } else {
                    grids.add(grid);
                }
            }
        }
        long contents = grids.stream()
                .map(grid -> Meaning.contents(input, grid, context.choices()))
                .distinct()
                .count();
        if (context.choices().sheet().isEmpty() && contents < grids.size()) {
            throw new BadInputException(input.name() + ": the sheets "
                    + Words.listed(grids.stream()
                            .map(grid -> Words.quoted(grid.sheet()))
                            .toList())
                    + " each hold a table. Choose one with --sheet, or read each as a population with --sheet all.");
        }
        return grids;
    }

    @Override
    public void close() throws IOException {
        book.close();
    }

    private List<Sheet> sheets() {
        List<Sheet> all = book.getSheets().toList();
        String wanted = context.choices().sheet();
        if (wanted.isEmpty() || wanted.equals(ALL)) {
            return all.stream()
                    .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                    .toList();
        }
        return List.of(all.stream()
                .filter(sheet -> wanted.equalsIgnoreCase(sheet.getName()))
                .findFirst()
                .or(() -> all.stream()
                        .filter(sheet -> wanted.equals(Integer.toString(sheet.getIndex() + 1)))
                        .findFirst())
                .orElseThrow(() -> new BadInputException(input.name() + " has no sheet " + Words.quoted(wanted)
                        + ". Its sheets are "
                        + Words.listed(all.stream()
                                .map(sheet -> Words.quoted(String.valueOf(sheet.getName())))
                                .toList())
                        + ".")));
    }

    interface Call<T> {
        T get() throws IOException;
    }

    /** The library answers a malformed workbook with whatever exception it meets. */
    static <T> T guarded(String name, Call<T> call) {
        try {
            return call.get();
        } catch (IOException | RuntimeException e) {
            throw new BadInputException(name + " cannot be read: the workbook is damaged.", e);
        }
    }
}
