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

/**
 * The role (such as year, age or value) of one column in a mapping, which is a statement of how to read a table. A
 * column with two roles has two such entries. A field that is empty, null or 0 is not stated.
 */
public final class Column {

    /**
     * The most levels of nested headings, such as country and then year, that can divide a table's rows into blocks.
     * Each level is read like a column with a negative index: -1 for the innermost heading, then -2 and so on.
     */
    public static final int BLOCK_LEVELS = 3;

    /** The value of {@link #age} for a column that holds the total over all ages. */
    public static final String ALL_AGES = "total";

    public static final String UNKNOWN_AGE = "unknown";

    /**
     * The column's position, counted from 0. A negative index stands for a heading above a block of rows, which is read
     * as if it were a column.
     */
    public int index;

    /** The column's header text, joined over all header rows, by which the column is found again in a later file. */
    public @Nullable String header;

    public Role role;

    /** The labels whose rows are read. If the list is empty, all rows are read. */
    public List<String> keep = List.of();

    public List<String> drop = List.of();

    /**
     * Whether values are added up, such as births of boys and of girls. If this column holds labels, the rows that
     * differ only in its label are summed. If it holds values, it is summed with the other value columns that have this
     * flag and the same population, year and age.
     */
    public boolean add;

    /** Whether an empty cell repeats the one above. */
    public boolean fill;

    /** Replacements for labels, from the text in the file to the text that is read instead. */
    public Map<String, String> labels = Map.of();

    // What this column's values are: rates, births, women or TFRs. The five fields below give their year, month, age,
    // population and birth order.
    public @Nullable Content content;
    public String year = "";
    public int month;
    public String age = "";
    public String population = "";
    public int order;

    /** The factor by which counts are multiplied, such as 1000 for counts in thousands; 0 leaves them as they are. */
    public int scale;

    public Column(int index, @Nullable String header, Role role) {
        this.index = index;
        this.header = header;
        this.role = role;
    }

    /** Returns a copy of this column's role and settings for another position and header. */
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

    /** Returns the name by which messages and the option {@code select} refer to this column. */
    public String name() {
        return index < 0 ? "block" + index : header == null || header.isEmpty() ? "column " + (index + 1) : header;
    }

    /**
     * Returns a test of whether a row with a given label is read. It ignores letter case, accents and punctuation,
     * except that it can keep "3" and drop "3+".
     */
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
                            && (!dropped.contains(Words.plain(text)) || (keep.contains(text) && !drop.contains(text))));
        };
    }
}
