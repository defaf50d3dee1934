package org.fertcast.demography.read.cells;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.fertcast.demography.read.labels.Words;

/** Reads Excel 2003's XML format, which many statistics offices' sites serve with the extension .xls. */
final class SpreadsheetXml {

    private static final int MOST_COLUMNS = 16_384;

    private final InputFile input;
    private final Budget budget;
    private final List<Sheet> sheets = new ArrayList<>();
    private List<Line> lines = new ArrayList<>();
    private List<String> cells = new ArrayList<>();
    private int row;
    private int column;
    private int merged;

    private SpreadsheetXml(InputFile input, Budget budget) {
        this.input = input;
        this.budget = budget;
    }

    /** Returns a factory of XML parsers that read no DTD and fetch no external entity. */
    static XMLInputFactory parsers() {
        XMLInputFactory factory = XMLInputFactory.newFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        return factory;
    }

    static Book open(InputFile input, String text, Budget budget) {
        return Book.guarded(input.name(), () -> {
            try {
                return new SpreadsheetXml(input, budget)
                        .read(parsers().createXMLStreamReader(new StringReader(text.strip())));
            } catch (XMLStreamException e) {
                throw new IOException(e);
            }
        });
    }

    private Book read(XMLStreamReader xml) throws XMLStreamException {
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                start(xml);
            } else if (event == XMLStreamConstants.END_ELEMENT
                    && xml.getLocalName().equals("Row")
                    && !cells.isEmpty()) {
                lines.add(new Line(row, cells));
            }
        }
        return Book.of(sheets);
    }

    private void start(XMLStreamReader xml) throws XMLStreamException {
        switch (xml.getLocalName()) {
            case "Worksheet" -> {
                List<Line> own = new ArrayList<>();
                lines = own;
                row = 0;
                sheets.add(Sheet.ofCells(
                        input, attribute(xml, "Name", "Sheet"), false, dialect -> Rows.of(own.iterator())));
            }
            case "Row" -> {
                row = Integer.parseInt(attribute(xml, "Index", Integer.toString(row + 1)));
                cells = new ArrayList<>();
                column = 0;
                merged = 0;
            }
            case "Cell" -> {
                column = Integer.parseInt(attribute(xml, "Index", Integer.toString(column + merged + 1)));
                merged = Integer.parseInt(attribute(xml, "MergeAcross", "0"));
            }
            case "Data" -> data(attribute(xml, "Type", "").equals("Number"), text(xml));
            default -> {}
        }
    }

    /** Stores the text of the current cell. A second text in the same cell is the cell's comment, and is ignored. */
    private void data(boolean number, String text) {
        if (!text.isEmpty() && column > cells.size() && column <= MOST_COLUMNS) {
            budget.spend(Limit.CELLS, (long) column - cells.size(), input.name());
            cells.addAll(Collections.nCopies(column - 1 - cells.size(), ""));
            cells.add(number ? Cube.number(text) : text);
        }
    }

    private static String text(XMLStreamReader xml) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int depth = 1; depth > 0; ) {
            switch (xml.next()) {
                case XMLStreamConstants.START_ELEMENT -> depth++;
                case XMLStreamConstants.END_ELEMENT -> depth--;
                case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> text.append(xml.getText());
                default -> {}
            }
        }
        return Words.trimmed(text.toString());
    }

    private static String attribute(XMLStreamReader xml, String name, String otherwise) {
        return IntStream.range(0, xml.getAttributeCount())
                .filter(i -> xml.getAttributeLocalName(i).equals(name))
                .mapToObj(xml::getAttributeValue)
                .findFirst()
                .orElse(otherwise);
    }
}
