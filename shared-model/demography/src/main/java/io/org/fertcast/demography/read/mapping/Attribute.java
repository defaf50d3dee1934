package org.fertcast.demography.read.mapping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fertcast.demography.read.cells.Line;
import org.fertcast.demography.read.labels.Words;

/**
 * The columns whose meaning SDMX defines. They are found by their headers, and are obeyed whatever role a mapping gives
 * them. A header may have its code, its label or both.
 */
public enum Attribute {
    OBS_VALUE("obs value|observation value", ""),
    ACTION("", "action"),
    UNIT_MULT("unit mult|unit multiplier|scalar id|powercode code", "multiplier"),
    OBS_STATUS("obs status(?: \\d)?|obs flag", "observation status.*"),
    CONF_STATUS("conf status|obs conf", "(?:observation )?confidentiality.*"),
    EMBARGO_TIME("embargo time", "embargo.*"),
    LAST_UPDATE("", "last update");

    private final Pattern anywhere;
    private final Pattern inSdmx;

    /** Takes the headers that count in any table, and those that count only beside an OBS_VALUE. */
    Attribute(String anywhere, String inSdmx) {
        this.anywhere = Pattern.compile(anywhere);
        this.inSdmx = Pattern.compile(inSdmx);
    }

    /** Returns this attribute's columns. A column of codes comes before that of their labels. */
    public List<Integer> columns(Header header) {
        boolean sdmx = this != OBS_VALUE && OBS_VALUE.column(header) >= 0;
        return IntStream.range(0, header.width())
                .filter(c -> header.upwards(c).stream()
                        .limit(1)
                        .map(label -> Words.plain(label.split(":", 2)[0]))
                        .anyMatch(name -> !name.isEmpty()
                                && (anywhere.matcher(name).matches()
                                        || (sdmx && inSdmx.matcher(name).matches()))))
                .boxed()
                .toList();
    }

    /** Returns this attribute's first column, or -1. */
    public int column(Header header) {
        return columns(header).stream().findFirst().orElse(-1);
    }

    /** Returns the columns that only qualify a row's value, with those that hold their labels in any language. */
    public static List<Integer> qualifiers(Header header) {
        boolean labelled =
                IntStream.range(0, header.width()).anyMatch(c -> header.text(c).equals("STRUCTURE_NAME"));
        List<Integer> columns = new ArrayList<>();
        for (Attribute attribute :
                Arrays.stream(values()).filter(one -> one != OBS_VALUE).toList()) {
            for (int c : attribute.columns(header)) {
                columns.add(c);
                if (labelled
                        && attribute != ACTION
                        && header.text(c).matches("[A-Z_\\d]+")
                        && header.text(c + 1).matches(".*\\p{Ll}.*")) {
                    columns.add(c + 1);
                }
            }
        }
        return columns.stream().distinct().toList();
    }

    /** Returns whether a cell of the column ACTION marks its row as a deletion. */
    public static boolean deletes(String action) {
        return action.equalsIgnoreCase("D") || action.startsWith("D:") || action.equalsIgnoreCase("Delete");
    }

    /**
     * Returns the lines without SDMX's deletions, and without its rows that only give attributes to a whole series.
     * Both may leave dimensions empty. If no data would be left, all the lines are returned.
     */
    public static List<Line> observations(Header header, List<Line> lines) {
        int action = ACTION.column(header);
        int value = OBS_VALUE.column(header);
        if (action < 0) {
            return lines;
        }
        List<Line> kept = lines.stream()
                .filter(line -> !deletes(line.cell(action)) && !line.cell(value).isEmpty())
                .toList();
        return kept.isEmpty() ? lines : kept;
    }
}
