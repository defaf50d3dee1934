package org.fertcast.demography.read.cells;

import java.nio.file.Path;
import java.util.List;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** A workbook of Excel 2007 or later, whose sheets are streamed. */
final class Xlsx {

    private Xlsx() {}

    static Book open(InputFile input, Path path, Budget budget) {
        ReadableWorkbook book = Book.guarded(input.name(), () -> new ReadableWorkbook(path.toFile()));
        List<Sheet> sheets = book.getSheets()
                .map(sheet -> Sheet.ofCells(
                        input,
                        String.valueOf(sheet.getName()),
                        sheet.getVisibility() != SheetVisibility.VISIBLE,
                        dialect -> Book.guarded(input.name(), () -> new SheetRows(sheet, input.name(), budget))))
                .toList();
        return new Book(sheets, "it has no sheet", book);
    }
}
