package org.fertcast.demography.read.values;

import java.time.YearMonth;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.fertcast.demography.read.findings.Findings;
import org.fertcast.demography.read.findings.Remark;
import org.fertcast.demography.read.labels.CellNumbers;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.MonthLabel;
import org.fertcast.demography.read.labels.Term;
import org.fertcast.demography.read.labels.TimeLabel;
import org.fertcast.demography.read.labels.Vocabulary;
import org.fertcast.demography.read.labels.Words;
import org.fertcast.demography.read.mapping.Body;
import org.fertcast.demography.read.mapping.Column;
import org.fertcast.demography.read.mapping.MappedTable;
import org.fertcast.demography.read.mapping.Mapping;
import org.fertcast.demography.read.mapping.Role;
import org.jspecify.annotations.Nullable;

/**
 * Finds the months that lack days and the years that lack months, in a table whose births are sums of such parts. They
 * are found at each reading and are no part of the mapping, since the next file ends at another date.
 */
final class UnfinishedSums {
    /** If this many births are expected in the absent parts of the first or the last sum, the parts are not counted. */
    private static final int NEVER_NONE = 10;

    /** Between other sums, an absent part may have had no births unless parts usually have this many. */
    private static final int NEVER_NONE_IN_ONE = 20;

    private static final int FEWEST_DAYS = 28;

    /** A table with no days or months in this many lines adds up something else, and is not scanned further. */
    private static final int FIRST_LINES = 20_000;

    /** The parts of one month or one year that have births. */
    private static final class Sum {
        final Set<String> days = new HashSet<>();
        final BitSet months = new BitSet();
        double births;

        int parts() {
            return days.size() + months.cardinality();
        }
    }

    private final MappedTable table;
    private final Mapping mapping;
    private final boolean monthly;
    private final Map<Column, TreeMap<Integer, Sum>> sums = new HashMap<>();
    private final Set<Column> partlyUnderstood = new HashSet<>();
    private final Set<Integer> unfinished = new TreeSet<>();

    UnfinishedSums(MappedTable table) {
        this.table = table;
        mapping = table.mapping();
        monthly = mapping.has(Role.MONTH) || Objects.equals(mapping.month, Mapping.EACH_MONTH);
        List<Column> dividers = mapping.columns.stream().filter(this::divides).toList();
        if (!dividers.isEmpty()) {
            scan(dividers);
            sums.forEach(this::judge);
        }
    }

    /** Returns whether the births of a month, or of a year if the month is 0, lack some of their parts. */
    boolean has(int year, int month) {
        return !unfinished.isEmpty() && unfinished.contains(100 * year + month);
    }

    void warn(Findings findings) {
        if (!unfinished.isEmpty()) {
            List<String> names = unfinished.stream()
                    .map(key -> monthly ? month(key).toString() : Integer.toString(key / 100))
                    .toList();
            findings.add(Remark.inFile(
                    Remark.Kind.COVERAGE,
                    table.name(),
                    "the births of " + Words.listed(names) + " lack some " + (monthly ? "days" : "months")
                            + ", and were left out."));
        }
    }

    /** Returns whether a column has days or months that are added up, or whose total is read. */
    private boolean divides(Column column) {
        String header = table.header().text(column.index);
        if (monthly) {
            return column.add
                    && (column.role == Role.YEAR || (column.role == Role.FILTER && Vocabulary.says(header, Term.DAY)));
        }
        if (column.role == Role.VALUE) {
            return column.add && monthAbove(column) != null;
        }
        return column.role == Role.FILTER
                && (column.add || (column.keep.size() == 1 && MonthLabel.of(column.keep.get(0)) == null))
                && (column.add || Vocabulary.says(header, Term.MONTH, Term.QUARTER));
    }

    private void scan(List<Column> dividers) {
        Body body = new Body(table);
        RowKeys keys = new RowKeys(table, body, new PopulationCodes(table.name(), false), new Findings());
        List<ValueColumn> values = ValueColumn.of(table);
        Column firstAcross = dividers.stream()
                .filter(column -> column.role == Role.VALUE)
                .findFirst()
                .orElse(dividers.get(0));
        table.sheet().scan(mapping.dialect, mapping.lastHeaderRow(), line -> {
            if (body.accept(line) != Body.Kind.DATA) {
                return true;
            }
            Content content = keys.content(mapping.hasAges());
            for (ValueColumn value : values) {
                TimeLabel time = value.column.year.isEmpty() ? keys.time() : value.time;
                double births = value.numbers.of(line.cell(value.column.index));
                if (time == null
                        || !(births > 0 && births != CellNumbers.NOT_A_NUMBER)
                        || (content == null || value.column.content != null ? value.content : content)
                                != Content.BIRTHS) {
                    continue;
                }
                int month = mapping.has(Role.MONTH) ? TimeLabel.month(keys.label(Role.MONTH)) : time.month();
                for (Column divider : dividers) {
                    if (divider.role == Role.VALUE) {
                        if (divider.index == value.column.index && keys.isKept()) {
                            addMonths(firstAcross, time.year(), monthAbove(divider), births);
                        }
                    } else if (!monthly) {
                        if (!divider.add || keys.isKept()) {
                            addMonths(divider, time.year(), monthIn(divider, body.cell(divider)), births);
                        }
                    } else if (month > 0 && month < TimeLabel.QUARTER && keys.isKept()) {
                        Sum sum = sum(divider, 100 * time.first() + month);
                        sum.days.add(body.cell(divider));
                        sum.births += births;
                    }
                }
            }
            return !sums.isEmpty() || line.number() < FIRST_LINES;
        });
    }

    private @Nullable MonthLabel monthAbove(Column value) {
        return table.header().withoutYears(value.index).stream()
                .map(MonthLabel::of)
                .filter(month -> month != null && month.inWords())
                .findFirst()
                .orElse(null);
    }

    private @Nullable MonthLabel monthIn(Column column, String label) {
        MonthLabel month = MonthLabel.of(label);
        String header = table.header().text(column.index);
        if (month == null && !Vocabulary.says(label, Term.TOTAL, Term.UNKNOWN)) {
            partlyUnderstood.add(column);
        }
        if (month == null || month.inWords() || Vocabulary.says(header, Term.MONTH)) {
            return month;
        }
        return Vocabulary.says(header, Term.QUARTER) ? MonthLabel.of("Q" + month.first()) : null;
    }

    private void addMonths(Column divider, int year, @Nullable MonthLabel months, double births) {
        if (months != null && months.month() > 0 && months.first() <= months.last()) {
            Sum sum = sum(divider, 100 * year);
            sum.months.set(months.first(), months.last() + 1);
            sum.births += births;
        }
    }

    private Sum sum(Column divider, int key) {
        return sums.computeIfAbsent(divider, column -> new TreeMap<>()).computeIfAbsent(key, added -> new Sum());
    }

    private void judge(Column divider, Map<Integer, Sum> given) {
        int most = given.values().stream().mapToInt(Sum::parts).max().orElse(0);
        // A column with fewer days holds the days of the week, and a word or two for months may be an accident.
        if (monthly ? most < FEWEST_DAYS && divider.role != Role.YEAR : most < 3) {
            return;
        }
        boolean allMonths = divider.role == Role.FILTER
                && (divider.keep.isEmpty() || !divider.add)
                && !partlyUnderstood.contains(divider);
        int firstKey = Collections.min(given.keySet());
        int lastKey = Collections.max(given.keySet());
        given.forEach((key, sum) -> {
            int whole = monthly ? month(key).lengthOfMonth() : allMonths ? MonthLabel.MONTHS : most;
            int absent = whole - sum.parts();
            double usual = sum.births / sum.parts();
            boolean atAnEnd = key == lastKey || (divider.add && key == firstKey);
            // The table's own total of an earlier year may cover months that it does not list.
            boolean lacks =
                    atAnEnd ? usual * absent >= NEVER_NONE : divider.add && absent > 0 && usual >= NEVER_NONE_IN_ONE;
            if (lacks) {
                unfinished.add(key);
            }
        });
    }

    private static YearMonth month(int key) {
        return YearMonth.of(key / 100, key % 100);
    }
}
