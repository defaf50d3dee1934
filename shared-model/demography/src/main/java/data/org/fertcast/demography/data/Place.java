package org.fertcast.demography.data;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What identifies a place in a table, a hierarchy, a map or a dataset.
 *
 * @param id the text under which Fertcast lists the place, which is its population code
 * @param code the code that the statistics office gives the place; empty if unknown
 * @param names the place's names, without a code; empty if only a code is known
 * @param parent the name of the region that the place lies in; empty if unknown
 */
public record Place(String id, String code, List<String> names, String parent) {
    private static final String CODE = "[A-Z]{0,5}\\d[\\dA-Z_]*(?:\\.\\d+){0,4}";
    private static final Pattern BARE = Pattern.compile(CODE + "|[A-Z]{2,3}");
    private static final List<Pattern> LABELS = List.of(
            Pattern.compile("(?<code>[A-Z\\d_]+): (?<name>.*\\p{L}.*)"),
            Pattern.compile("[(\\[]?(?<code>" + CODE + ")[)\\]]?[ .\\p{Pd}]{1,3}(?<name>\\p{L}.*)"),
            Pattern.compile("(?<name>.*\\p{L}.*) [(\\[](?<code>" + CODE + ")[)\\]]"),
            Pattern.compile("(?<name>.*\\p{L}) (?:- )?(?<code>0\\d+|\\d{3,})"));

    public Place {
        names = List.copyOf(names);
    }

    /** Returns the place that a label such as "Norrby", "0114", "0114 Norrby" or "AT: Austria" stands for. */
    public static Place of(String label) {
        if (isCode(label)) {
            return new Place(label, label, label.matches("\\D+") ? List.of(label) : List.of(), "");
        }
        for (Pattern form : LABELS) {
            Matcher parts = form.matcher(label);
            if (parts.matches()) {
                return new Place(label, parts.group("code"), List.of(parts.group("name")), "");
            }
        }
        return new Place(label, "", List.of(label), "");
    }

    /** Returns whether a text has the form of a code, such as 005, SE110 or AT. */
    public static boolean isCode(String text) {
        return BARE.matcher(text).matches();
    }

    /**
     * Returns whether codes only count a table's places from 0 or 1, and so say nothing about them in another table.
     */
    public static boolean arePositions(List<String> codes) {
        return IntStream.of(0, 1)
                .anyMatch(first -> IntStream.range(0, codes.size())
                        .allMatch(i -> codes.get(i).equals(Integer.toString(first + i))));
    }

    public Place withId(String other) {
        return new Place(other, code, names, parent);
    }

    /** Returns this place with a further name. An empty name, or its id, adds nothing. */
    public Place withName(String name) {
        return name.isEmpty() || name.equals(id) ? this : completedBy(new Place(id, "", List.of(name), ""));
    }

    /** Returns this place with the other's names too, and with the other's code and parent where it has none. */
    public Place completedBy(Place other) {
        return new Place(
                id,
                code.isEmpty() ? other.code : code,
                Stream.concat(names.stream(), other.names.stream()).distinct().toList(),
                parent.isEmpty() ? other.parent : parent);
    }

    /** Returns whether nothing but its name tells this place from others. */
    public boolean isOnlyNamed() {
        return code.isEmpty() && parent.isEmpty();
    }

    /** Returns whether this place has a name, but is listed under a qualified one since another place has it too. */
    public boolean isNamesakeOf(String name) {
        return id.startsWith(name + " (") && names.contains(name);
    }

    /** Returns an id that is not taken, and that tells this place from others of its name by its code or parent. */
    public String qualifiedId(Predicate<String> taken) {
        String mark = code.isEmpty() || id.contains(code) ? parent : code;
        return Stream.concat(Stream.of(mark), Stream.iterate(2, n -> n + 1).map(String::valueOf))
                .filter(text -> !text.isEmpty())
                .map(text -> id + " (" + text + ")")
                .filter(taken.negate())
                .findFirst()
                .orElseThrow();
    }
}
