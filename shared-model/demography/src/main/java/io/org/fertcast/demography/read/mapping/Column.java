package org.fertcast.demography.read.mapping;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.Words;
import org.jspecify.annotations.Nullable;

/** One role of one column. A column whose labels say two things is listed twice. Empty, null and 0 are not stated. */
public final class Column {

    /** How many headings can stand above a stacked block. They count as the columns -1, -2 and so on, from the nearest. */
    public static final int BLOCK_LEVELS = 3;

    /** The {@link #age} of a column that sums up the others. */
    public static final String ALL_AGES = "total";

    public static final String UNKNOWN_AGE = "unknown";

    /** From 0. */
    public int index;

    /** The texts of its header rows, by which the column is found again. */
    public @Nullable String header;

    public Role role;

    /** The labels of the rows to read; all if there are none. */
    public List<String> keep = List.of();

    public List<String> drop = List.of();

    /** Whether values that differ only in this column, or that several such columns of values give, are added up. */
    public boolean add;

    /** Whether an empty cell repeats the one above. */
    public boolean fill;

    /** What to read in place of some labels. */
    public Map<String, String> labels = Map.of();

    // What the header of a column of values says of them.
    public @Nullable Content content;
    public String year = "";
    public int month;
    public String age = "";
    public String population = "";
    public int order;

    /** What counts are multiplied by. */
    public int scale;

    public Column(int index, @Nullable String header, Role role) {
        this.index = index;
        this.header = header;
        this.role = role;
    }

    /** The same role for another column. */
    Column at(int otherIndex, @Nullable String otherHeader) {
        Column copy = new Column(otherIndex, otherHeader, role);
        copy.keep = keep;
        copy.drop = drop;
        copy.add = add;
        copy.fill = fill;
        copy.labels = labels;
        copy.content = content;
        copy.year = year;
        copy.month = month;
        copy.age = age;
        copy.population = population;
        copy.order = order;
        copy.scale = scale;
        return copy;
    }

    /** What messages and the option {@code select} call it. */
    public String name() {
        return index < 0 ? "block" + index : header == null || header.isEmpty() ? "column " + (index + 1) : header;
    }

    /** Whether a row with this label is read. Letter case, accents and punctuation do not count. */
    public Predicate<String> filter() {
        Set<String> kept = keep.stream().map(Words::plain).collect(Collectors.toSet());
        Set<String> dropped = drop.stream().map(Words::plain).collect(Collectors.toSet());
        Map<String, Boolean> seen = new HashMap<>();
        return label -> {
            if (seen.size() > 10_000) {
                seen.clear();
            }
            return seen.computeIfAbsent(
                    label,
                    text -> (kept.isEmpty() || kept.contains(Words.plain(text)))
                            && !dropped.contains(Words.plain(text)));
        };
    }
}
