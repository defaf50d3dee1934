package org.fertcast.demography.territory;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Territory;
import org.fertcast.demography.read.labels.Words;

/** Reads the options {@code rename} and {@code break}, as the commands and the API take them. */
public final class TerritoryOptions {
    /** The word that stands in place of a break's year to say that the territory never changed. */
    private static final String NONE = "none";

    private static final Pattern BREAK = Pattern.compile("(.+):\\s*(\\d{4}|(?i:none))");

    /** A comma or semicolon separates breaks only after a year, since a place's name may hold one. */
    private static final Pattern BETWEEN_BREAKS = Pattern.compile("\\R|(?<=\\d{4}|(?i:none))[,;](?=.*:)");

    private TerritoryOptions() {}

    /** Reads values {@code OLD=NEW} and {@code PLACE:YEAR}. A value may hold several, between commas or on lines. */
    public static Territory parse(List<String> renames, List<String> breaks) {
        Map<String, String> names = new TreeMap<>();
        renames.stream()
                .flatMap(String::lines)
                .flatMap(line ->
                        line.indexOf('=') == line.lastIndexOf('=') ? Stream.of(line) : Stream.of(line.split("[,;]")))
                .filter(text -> !text.isBlank())
                .forEach(text -> addRename(text.strip(), names));
        Map<String, List<Integer>> years = new TreeMap<>();
        breaks.stream()
                .flatMap(BETWEEN_BREAKS::splitAsStream)
                .filter(text -> !text.isBlank())
                .forEach(text -> addBreak(text.strip(), years));
        return new Territory(names, years);
    }

    /** Writes the breaks as {@link #parse} reads them. */
    public static List<String> breaks(Territory territory) {
        return territory.breaks().entrySet().stream()
                .flatMap(place -> (place.getValue().isEmpty()
                                ? Stream.of(NONE)
                                : place.getValue().stream().map(String::valueOf))
                        .map(year -> place.getKey() + ":" + year))
                .toList();
    }

    private static void addRename(String text, Map<String, String> names) {
        List<String> codes = Stream.of(text.split("=", -1)).map(Words::code).toList();
        if (codes.size() != 2 || codes.contains("")) {
            throw new BadInputException("A rename is written OLD=NEW, not " + Words.quoted(text) + ".");
        }
        String other = names.put(codes.get(0), codes.get(1));
        if (other != null && !other.equals(codes.get(1))) {
            throw new BadInputException(codes.get(0) + " is renamed to both " + other + " and " + codes.get(1) + ".");
        }
    }

    private static void addBreak(String text, Map<String, List<Integer>> breaks) {
        Matcher match = BREAK.matcher(text);
        String place = match.matches() ? Words.code(match.group(1)) : "";
        if (place.isEmpty()) {
            throw new BadInputException("A break is written PLACE:YEAR or PLACE:none, not " + Words.quoted(text) + ".");
        }
        boolean none = match.group(2).equalsIgnoreCase(NONE);
        if (breaks.containsKey(place) && breaks.get(place).isEmpty() != none) {
            throw new BadInputException(place + " is given both a break and none.");
        }
        List<Integer> years = breaks.computeIfAbsent(place, key -> new ArrayList<>());
        if (!none) {
            years.add(Integer.parseInt(match.group(2)));
        }
    }
}
