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
 * States how to read the tables that have a certain layout. It is filled in by detection, by the user's options or from
 * JSON. A field that is empty or null is not stated.
 */
public final class Mapping {

    /** The value of {@link #year} that means that the year is taken from the table's title. */
    public static final String FROM_TITLE = "title";

    /** The value of {@link #month} that means that each date in the table stands for its own month. */
    public static final int EACH_MONTH = -1;

    // The file's name, the sheet and the title only help to tell apart tables that have the same layout.
    public String file = "";
    public String sheet = "";
    public String title = "";

    public Dialect dialect = new Dialect("", Split.NONE, null);

    /** The line numbers of the header rows, counted from 1. The data start after the last of them. */
    public List<Integer> headerRows = List.of();

    /** Whether the header lacks a cell for the first column, as R writes it. */
    public boolean rowNames;

    public List<Column> columns = new ArrayList<>();

    // What the table's values are: rates, births, women or TFRs. Like the population, year and age definition below, it
    // holds for the whole table unless a column says otherwise.
    public @Nullable Content content;
    public String population = "";
    public String year = "";
    public @Nullable AgeDefinition definition;

    /**
     * How the table's dates, such as 2020-07-01, are read. If null, a date labels a value for its whole year. If
     * {@link #EACH_MONTH}, it labels a value for its month. If a month's number, only dates in that month are read,
     * each as labelling a value for its whole year.
     */
    public @Nullable Integer month;

    /** Whether the table's years are birth cohorts (the women's years of birth) and not calendar years. */
    public boolean cohorts;

    /** The unit of the rates as a power of ten: 0 for per woman, 3 for per 1,000 women. */
    public @Nullable Integer unit;

    /** Whether an age group has the sum of its ages' rates, not their mean. */
    public boolean groupSums;

    public @Nullable Character decimal;

    /** The cell texts that mean a missing value in this table, in addition to the usual marks. */
    public List<String> missing = List.of();

    public boolean missingIsZero;
    public Duplicates duplicates = Duplicates.REFUSE;
    public @Nullable Integer lastYear;

    // Whether the mapping, and its last year, come from the dataset's memory and not from the user. JSON has neither.
    public boolean remembered;
    public boolean lastYearRemembered;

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

    /** Returns the column of calendar years, or else the column of birth cohorts, or null if there is neither. */
    public @Nullable Column time() {
        return first(has(Role.YEAR) ? Role.YEAR : Role.COHORT);
    }

    /** Returns whether the table gives values by age, as opposed to yearly or monthly totals. */
    public boolean hasAges() {
        return has(Role.AGE) || all(Role.VALUE).stream().anyMatch(column -> !column.age.isEmpty());
    }

    /** Returns whether the column at this index has any role (such as year, age or value) other than being ignored. */
    public boolean uses(int index) {
        return columns.stream().anyMatch(column -> column.index == index && column.role != Role.IGNORE);
    }

    public int lastHeaderRow() {
        return headerRows.isEmpty() ? 0 : Collections.max(headerRows);
    }
}
