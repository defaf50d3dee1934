package org.fertcast.demography.read.mapping;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.read.cells.Dialect;
import org.fertcast.demography.read.cells.Split;
import org.fertcast.demography.read.labels.Content;
import org.jspecify.annotations.Nullable;

/**
 * How to read one layout of table. Detection, the options and the JSON each fill in what they know; empty and null are
 * not stated.
 */
public final class Mapping {

    /** The {@link #year} of a table whose title names it. */
    public static final String FROM_TITLE = "title";

    /** The {@link #month} of a table whose dates are months. */
    public static final int EACH_MONTH = -1;

    // These three only help to tell tables of the same layout apart.
    public String file = "";
    public String sheet = "";
    public String title = "";

    public Dialect dialect = new Dialect("", Split.NONE, null);

    /** Line numbers. The data follow the last. */
    public List<Integer> headerRows = List.of();

    /** Whether the header lacks a cell for the first column, as R writes it. */
    public boolean rowNames;

    public List<Column> columns = new ArrayList<>();

    // What holds where no column says otherwise.
    public @Nullable Content content;
    public String population = "";
    public String year = "";
    public @Nullable AgeDefinition definition;

    /** Null where a date stands for its year. Else {@link #EACH_MONTH}, or the one month whose dates stand for years. */
    public @Nullable Integer month;

    /** Whether the years are the women's years of birth. */
    public boolean cohorts;

    /** The power of ten of the women that rates are per. */
    public @Nullable Integer unit;

    /** Whether an age group has the sum of its ages' rates, not their mean. */
    public boolean groupSums;

    public @Nullable Character decimal;

    /** Marks for missing beside the usual ones. */
    public List<String> missing = List.of();

    public boolean missingIsZero;
    public Duplicates duplicates = Duplicates.REFUSE;
    public @Nullable Integer lastYear;

    public List<Column> all(Role role) {
        return columns.stream().filter(column -> column.role == role).toList();
    }

    public @Nullable Column first(Role role) {
        return columns.stream()
                .filter(column -> column.role == role)
                .findFirst()
                .orElse(null);
    }

    public boolean has(Role role) {
        return first(role) != null;
    }

    /** The column of the year, or else of the cohort. */
    public @Nullable Column time() {
        return first(has(Role.YEAR) ? Role.YEAR : Role.COHORT);
    }

    /** Whether the values are by age, and not totals. */
    public boolean hasAges() {
        return has(Role.AGE) || all(Role.VALUE).stream().anyMatch(column -> !column.age.isEmpty());
    }

    /** Whether the rows of this column have a meaning. */
    public boolean uses(int index) {
        return columns.stream().anyMatch(column -> column.index == index && column.role != Role.IGNORE);
    }

    public int lastHeaderRow() {
        return headerRows.isEmpty() ? 0 : Collections.max(headerRows);
    }
}
