package org.fertcast.demography.read.cells;

import java.io.IOException;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.read.labels.Multiplier;
import org.fertcast.demography.read.labels.StatedDate;
import org.fertcast.demography.read.labels.Words;

/**
 * Reads a PC-Axis file in its main language. The file has statements of the form
 * {@code KEYWORD[language]("dimension")=values;} followed by the data.
 */
final class PcAxis {

    private static final Pattern START =
            Pattern.compile("(?:charset|axis-version|codepage|language|matrix|decimals|creation-date|subject-\\w+) ?=");
    private static final Pattern CODE_PAGE = Pattern.compile("CODEPAGE ?= ?\"([\\w-]{1,30})\"");
    private static final Pattern DATUM = Pattern.compile("\"([^\"]*)\"|([^\\s,;\"]+)");

    private static final String NIL = "-";
    private static final String MISSING = "..";

    private final Map<String, List<String>> statements = new HashMap<>();
    private final Map<String, String> symbols = new HashMap<>();
    private final String file;
    private final String text;
    private int at;

    private PcAxis(String file, String text) {
        this.file = file;
        this.text = text;
    }

    static boolean starts(String lowerCase) {
        return START.matcher(lowerCase).lookingAt();
    }

    static Book open(InputFile input, TextFile file, Budget budget) throws IOException {
        Matcher page = CODE_PAGE.matcher(file.start());
        boolean declared =
                page.find() && Character.isLetter(page.group(1).charAt(0)) && Charset.isSupported(page.group(1));
        PcAxis px = new PcAxis(input.name(), declared ? file.whole(Charset.forName(page.group(1))) : file.whole());
        Cube cube = px.cube();
        int end = px.text.indexOf(';', px.at);
        String data = px.text.substring(px.at, end < 0 ? px.text.length() : end);
        int size = cube.size(input.name(), budget);
        if (px.statements.keySet().stream().anyMatch(key -> key.startsWith("KEYS("))) {
            if (end < 0) {
                throw px.damaged("its DATA do not end with a semicolon. Is it truncated?");
            }
            String[] cells = px.keyed(cube, data, size);
            return cube.book(input, budget, () -> index -> cells[index], index -> "");
        }
        long count = DATUM.matcher(data).results().count();
        if (count != size) {
            throw px.damaged("it has " + count + " values for " + size + " cells. Is it truncated?");
        }
        return cube.book(
                input,
                budget,
                () -> {
                    Matcher datum = DATUM.matcher(data);
                    return index -> datum.find() ? px.cell(datum) : "";
                },
                index -> "");
    }

    /** Reads the sparse form, in which each row starts with its labels or codes, and rows of zeros are left out. */
    private String[] keyed(Cube cube, String data, int size) {
        List<Map<String, Integer>> stub = new ArrayList<>();
        int width = size;
        for (String name : all("STUB")) {
            List<Cube.Category> categories = cube.dimensions().get(stub.size()).categories();
            boolean byCode = all("KEYS(" + name + ")").contains("CODES");
            Map<String, Integer> positions = new HashMap<>();
            List<String> keys = all((byCode ? "CODES(" : "VALUES(") + name + ")");
            IntStream.range(0, Math.min(keys.size(), categories.size())).forEach(i -> positions.put(keys.get(i), i));
            stub.add(positions);
            width /= categories.size();
        }
        String[] cells = new String[size];
        Arrays.fill(cells, NIL);
        Matcher datum = DATUM.matcher(data);
        for (boolean more = datum.find(); more; ) {
            int row = 0;
            for (int d = 0; d < stub.size(); d++, more = datum.find()) {
                Integer position = more ? stub.get(d).get(datum.group(1)) : null;
                if (position == null) {
                    throw damaged("a row of its DATA does not start with the KEYS of its STUB.");
                }
                row = row * cube.dimensions().get(d).categories().size() + position;
            }
            for (int column = 0; column < width; column++, more = datum.find()) {
                if (!more) {
                    throw damaged("the last row of its DATA lacks values. Is it truncated?");
                }
                cells[row * width + column] = cell(datum);
            }
        }
        return cells;
    }

    /** Returns a datum as a cell: a number, a dash for nil, or two dots for any symbol of a missing value. */
    private String cell(Matcher datum) {
        if (datum.group(1) == null && !datum.group(2).equals(NIL)) {
            return Cube.number(datum.group(2));
        }
        String symbol = (datum.group(1) == null ? datum.group(2) : datum.group(1)).strip();
        return symbol.matches("\\.+") ? MISSING : symbols.getOrDefault(symbol, symbol);
    }

    private Cube cube() {
        for (String key = key(); !key.equals("DATA"); key = key()) {
            statements.put(key, values(key.startsWith("KEYS")));
        }
        // Some programs write the symbols that DATASYMBOL1 and its like define for display into the data.
        for (String suffix : List.of("1", "2", "3", "4", "5", "6", "SUM", "NIL")) {
            all("DATASYMBOL" + suffix)
                    .forEach(symbol -> symbols.put(symbol.strip(), suffix.equals("NIL") ? NIL : MISSING));
        }
        List<Cube.Dimension> dimensions = Stream.concat(all("STUB").stream(), all("HEADING").stream())
                .map(this::dimension)
                .toList();
        List<String> titles = Stream.of("TITLE", "CONTENTS", "UNITS", "REFPERIOD")
                .filter(key -> !key.equals("UNITS") || all("CONTVARIABLE").isEmpty())
                .map(key -> String.join(" ", all(key)))
                .toList();
        LocalDate updated = null;
        for (String key : statements.keySet()) {
            if (key.equals("LAST-UPDATED") || key.startsWith("LAST-UPDATED(")) {
                updated = StatedDate.later(updated, StatedDate.of(String.join("", all(key))));
            }
        }
        int power = all("CONTVARIABLE").isEmpty() ? Multiplier.ofUnit(String.join(" ", all("UNITS"))) : 0;
        return new Cube(titles, dimensions, power, updated);
    }

    /** Builds a dimension from its VALUES statement. A category that has its own unit gets it appended to its label. */
    private Cube.Dimension dimension(String name) {
        List<String> labels = all("VALUES(" + name + ")");
        if (labels.isEmpty()) {
            throw damaged("it lists no VALUES for " + Words.quoted(name) + ".");
        }
        List<String> codes = all("CODES(" + name + ")");
        return new Cube.Dimension(
                name,
                kind(name),
                IntStream.range(0, labels.size())
                        .mapToObj(i -> {
                            String unit = String.join(" ", all("UNITS(" + labels.get(i) + ")"));
                            return new Cube.Category(
                                    codes.size() == labels.size() ? codes.get(i).strip() : "",
                                    labels.get(i) + (unit.isEmpty() ? "" : " (" + unit + ")"),
                                    Multiplier.ofUnit(unit));
                        })
                        .toList());
    }

    private Cube.Kind kind(String name) {
        if (statements.containsKey("TIMEVAL(" + name + ")")) {
            return Cube.Kind.TIME;
        }
        return statements.containsKey("MAP(" + name + ")") ? Cube.Kind.PLACE : Cube.Kind.OTHER;
    }

    private List<String> all(String key) {
        return statements.getOrDefault(key, List.of());
    }

    private String key() {
        StringBuilder key = new StringBuilder();
        for (char c = next(); c != '='; c = next()) {
            if (c == '"') {
                key.append(quoted());
            } else if (!Words.isBlank(c)) {
                key.append(c);
            }
        }
        return key.toString();
    }

    /**
     * Reads a statement's comma-separated values. Quoted strings with no comma between them are joined into one. Text
     * outside quotes is kept only if {@code bare}.
     */
    private List<String> values(boolean bare) {
        List<String> values = new ArrayList<>();
        StringBuilder value = new StringBuilder();
        for (char c = next(); c != ';'; c = next()) {
            if (c == '"') {
                value.append(quoted());
            } else if (c == ',') {
                values.add(value.toString());
                value.setLength(0);
            } else if (!Words.isBlank(c) && bare) {
                value.append(c);
            }
        }
        values.add(value.toString());
        return values;
    }

    private String quoted() {
        StringBuilder quoted = new StringBuilder();
        for (char c = next(); c != '"'; c = next()) {
            quoted.append(c);
        }
        return quoted.toString();
    }

    private char next() {
        if (at == text.length()) {
            throw damaged("it ends before its DATA. Is it truncated?");
        }
        return text.charAt(at++);
    }

    private BadInputException damaged(String cause) {
        return new BadInputException(file + " cannot be read as PC-Axis: " + cause);
    }
}
