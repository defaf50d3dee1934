package org.fertcast.demography.read.cells;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Checks the size of each row and the address of each cell in an xlsx file's XML before the xlsx library reads it. The
 * library builds each row in memory, as wide as the address of its last cell says.
 */
final class SheetXmlLimits extends FilterInputStream {

    private static final Pattern BEYOND_LAST_COLUMN = Pattern.compile("\\D{4}");

    private final String name;
    private final boolean sheet;
    private long rowBytes;

    private SheetXmlLimits(InputStream in, String name, boolean sheet) {
        super(in);
        this.name = name;
        this.sheet = sheet;
    }

    /**
     * Throws if one XML file inside an xlsx workbook exceeds a size limit, such as that on a row's width, and leaves
     * the stream open. A file that is not valid XML passes, and is left for the xlsx library to refuse if it needs it.
     */
    static void check(InputStream in, String name, boolean sheet) throws IOException {
        SheetXmlLimits counted = new SheetXmlLimits(in, name, sheet);
        try {
            XMLStreamReader xml = SpreadsheetXml.parsers().createXMLStreamReader(counted);
            while (xml.hasNext()) {
                if (xml.next() == XMLStreamConstants.START_ELEMENT) {
                    counted.element(xml);
                }
            }
        } catch (XMLStreamException e) {
            if (e.getNestedException() instanceof ZipException damaged) {
                throw damaged;
            }
        }
    }

    private void element(XMLStreamReader xml) throws ZipException {
        if (xml.getLocalName().equals("row")) {
            rowBytes = 0;
        }
        String address = xml.getLocalName().equals("c") ? xml.getAttributeValue(null, "r") : null;
        if (address != null && BEYOND_LAST_COLUMN.matcher(address).lookingAt()) {
            throw new ZipException("a cell lies beyond a sheet's last column");
        }
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int count = super.read(buffer, offset, length);
        rowBytes += sheet ? Math.max(0, count) : 0;
        Limit.WORKBOOK_ROW_BYTES.check(rowBytes, name);
        return count;
    }

    @Override
    public void close() {}
}
