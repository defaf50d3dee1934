package org.fertcast.demography.read.cells;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fertcast.demography.read.labels.CellNumbers;
import org.fertcast.demography.read.labels.Words;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;

/**
 * Reads the headings and tables of an HTML page, which some statistics offices' sites serve with the extension .xls.
 * Nothing is fetched or run.
 */
final class WebPage {

    private static final int WIDEST_SPAN = 2000;

    /**
     * Each HTML tag counts as this many table cells against the limit on the input's size, since it takes about as much
     * memory.
     */
    private static final int CELLS_PER_TAG = 8;

    private final String name;
    private final Budget budget;
    private final List<Line> lines = new ArrayList<>();

    /** For each column, the number of rows that a cell above still covers. */
    private final Map<Integer, Integer> covered = new HashMap<>();

    private WebPage(String name, Budget budget) {
        this.name = name;
        this.budget = budget;
    }

    static Book open(InputFile input, String html, Budget budget) {
        budget.check(
                Limit.CELLS, CELLS_PER_TAG * html.chars().filter(c -> c == '<').count(), input.name());
        WebPage page = new WebPage(input.name(), budget);
        Jsoup.parse(html).select("h1, h2, h3, caption, tr").forEach(page::add);
        return page.lines.stream()
                                .filter(line -> line.cells().stream().anyMatch(CellNumbers::isNumber))
                                .count()
                        < 2
                ? Book.none("it is a web page, such as a site gives when the login is missing")
                : Book.of(List.of(Sheet.ofCells(input, "", false, dialect -> Rows.of(page.lines.iterator()))));
    }

    private void add(Element element) {
        List<String> cells = element.nameIs("tr") ? cells(element) : List.of(Words.trimmed(element.text()));
        Line line = new Line(lines.size() + 1, cells);
        if (line.filled() > 0) {
            lines.add(line);
        }
    }

    /**
     * Returns the cells of a table row. A merged cell has its text in its first position, as in a workbook. A cell that
     * holds a nested table is only page layout, and is left empty.
     */
    private List<String> cells(Element row) {
        List<String> cells = new ArrayList<>();
        for (Element cell : row.children()) {
            while (covered.containsKey(cells.size())) {
                cells.add("");
            }
            int columns = span(cell, "colspan");
            budget.spend(Limit.CELLS, (long) columns * span(cell, "rowspan"), name);
            for (int c = 0; c < columns; c++) {
                covered.put(cells.size(), span(cell, "rowspan"));
                cells.add(c > 0 || cell.selectFirst("table") != null ? "" : Words.trimmed(cell.text()));
            }
        }
        covered.replaceAll((column, rows) -> rows - 1);
        covered.values().removeIf(rows -> rows <= 0);
        return cells;
    }

    private static int span(Element cell, String attribute) {
        String text = cell.attr(attribute);
        return text.matches("[1-9]\\d{0,5}") ? Math.min(Integer.parseInt(text), WIDEST_SPAN) : 1;
    }
}
