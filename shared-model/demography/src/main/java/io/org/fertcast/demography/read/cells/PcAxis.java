package org.fertcast.demography.read.cells;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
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

    private final Map<String, List<String>> statements = new HashMap<>();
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
        long count = DATUM.matcher(data).results().count();
        if (count != cube.size(input.name(), budget)) {
            throw px.damaged(
                    "it has " + count + " values for " + cube.size(input.name(), budget) + " cells. Is it truncated?");
        }
        return cube.book(input, budget, () -> {
            Matcher datum = DATUM.matcher(data);
            return index -> !datum.find() ? "" : datum.group(1) == null ? Cube.number(datum.group(2)) : datum.group(1);
        });
    }

    private Cube cube() {
        for (String key = key(); !key.equals("DATA"); key = key()) {
            if (key.startsWith("KEYS")) {
                throw damaged("its data are in the sparse form with KEYS, which is not read. Save it again without.");
            }
            statements.put(key, values());
        }
        List<Cube.Dimension> dimensions = Stream.concat(all("STUB").stream(), all("HEADING").stream())
                .map(this::dimension)
                .toList();
        List<String> titles = Stream.of("TITLE", "CONTENTS", "UNITS", "REFPERIOD")
                .filter(key -> !key.equals("UNITS") || all("CONTVARIABLE").isEmpty())
                .map(key -> String.join(" ", all(key)))
                .toList();
        return new Cube(titles, dimensions);
    }

    /** Builds a dimension from its VALUES statement. A category that has its own unit gets it appended to its label. */
    private Cube.Dimension dimension(String name) {
        List<String> labels = all("VALUES(" + name + ")");
        if (labels.isEmpty()) {
            throw damaged("it lists no VALUES for " + Words.quoted(name) + ".");
        }
        return new Cube.Dimension(
                name,
                labels.stream()
                        .map(label -> label
                                + all("UNITS(" + label + ")").stream()
                                        .map(unit -> " (" + unit + ")")
                                        .collect(Collectors.joining()))
                        .toList());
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

    /** Reads a statement's comma-separated values. Quoted strings with no comma between them are joined into one. */
    private List<String> values() {
        List<String> values = new ArrayList<>();
        StringBuilder value = new StringBuilder();
        for (char c = next(); c != ';'; c = next()) {
            if (c == '"') {
                value.append(quoted());
            } else if (c == ',') {
                values.add(value.toString());
                value.setLength(0);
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
