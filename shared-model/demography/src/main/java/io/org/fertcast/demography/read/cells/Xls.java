package org.fertcast.demography.read.cells;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.OldExcelFormatException;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Row;
import org.fertcast.demography.read.labels.Words;
import org.jspecify.annotations.Nullable;

/** A workbook of Excel 97 to 2003. A formula gives the value that was saved with it. */
final class Xls {

    private static final int MOST_COLUMNS = 256;

    private Xls() {}

    static Book open(InputFile input, byte[] bytes, Budget budget) {
        return Book.guarded(input.name(), () -> {
            try (POIFSFileSystem file = new POIFSFileSystem(new ByteArrayInputStream(bytes))) {
                if (!file.getRoot().hasEntryCaseInsensitive("Workbook")
                        && !file.getRoot().hasEntryCaseInsensitive("Book")) {
                    return Book.none("an office document that is no workbook, or one that has a password");
                }
                return sheets(input, new HSSFWorkbook(file, false), budget);
            } catch (OldExcelFormatException | EncryptedDocumentException e) {
                return Book.none("the workbook has a password or is older than Excel 97; save it as xlsx or CSV");
            }
        });
    }

    private static Book sheets(InputFile input, HSSFWorkbook book, Budget budget) {
        List<Sheet> sheets = new ArrayList<>();
        for (int s = 0; s < book.getNumberOfSheets(); s++) {
            List<Line> lines = new ArrayList<>();
            for (Row row : book.getSheetAt(s)) {
                int width = Math.min(row.getLastCellNum(), MOST_COLUMNS);
                budget.spend(Limit.CELLS, Math.max(0, width), input.name());
                Line line = new Line(
                        row.getRowNum() + 1,
                        IntStream.range(0, width)
                                .mapToObj(c -> text(row.getCell(c)))
                                .toList());
                if (line.filled() > 0) {
                    lines.add(line);
                }
            }
            boolean hidden = book.isSheetHidden(s) || book.isSheetVeryHidden(s);
            sheets.add(Sheet.ofCells(input, book.getSheetName(s), hidden, dialect -> Rows.of(lines.iterator())));
        }
        return Book.of(sheets);
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        return switch (cell.getCellType() == CellType.FORMULA
                ? cell.getCachedFormulaResultType()
                : cell.getCellType()) {
            case NUMERIC -> Line.ofNumber(cell.getNumericCellValue());
            case STRING -> Words.trimmed(cell.getStringCellValue());
            case BLANK -> "";
            default -> cell.toString();
        };
    }
}
