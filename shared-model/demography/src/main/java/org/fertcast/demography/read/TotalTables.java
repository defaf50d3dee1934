package org.fertcast.demography.read;

import java.time.Month;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Total;

/** Reads STFF and plain tables of TFRs or births with no ages. */
final class TotalTables {

    private TotalTables() {}

    static boolean read(Source source, Map<String, List<Total>> totals, Findings findings) {
        for (String time : List.of("year", "period")) {
            for (String value : List.of("tfr", "births", "january")) {
                PlainTable table;
                try {
                    table = PlainTable.read(source, time, value);
                } catch (BadInputException noSuchTable) {
                    continue;
                }
                if (table.has("age") || table.has("15-19") || table.has("ardy")) {
                    return false;
                }
                rows(source, table, time, totals, findings);
                return true;
            }
        }
        return false;
    }

    private static void rows(
            Source source, PlainTable table, String time, Map<String, List<Total>> totals, Findings findings) {
        String place = Stream.of("population", "countrycode", "name", "country", "nuts", "region", "code")
                .filter(table::has)
                .findFirst()
                .orElseThrow(() -> new BadInputException(source.name() + " has no column 'population'."));
        Places places = new Places(source.name(), false);
        for (PlainTable.Row row : table.rows()) {
            if (row.text("kind").equals("projection")) {
                findings.note(source.name(), "Projections were left out.");
                continue;
            }
            List<Total> list = totals.computeIfAbsent(
                    places.of(row.text(place), "", row.line()).code(), code -> new ArrayList<>());
            int year = row.year(time);
            int month = table.has("month") ? (int) row.number("month") : 0;
            add(list, row, "tfr", year, month, Total.Kind.TFR);
            add(list, row, "births", year, month, Total.Kind.BIRTHS);
            for (int m = 0; m <= 12; m++) {
                String name = m == 0 ? "tot" : Month.of(m).name().toLowerCase(Locale.ROOT);
                add(list, row, name, year, m, Total.Kind.BIRTHS);
                add(list, row, "tfr" + name, year, m, Total.Kind.TFR);
            }
        }
    }

    private static void add(List<Total> list, PlainTable.Row row, String column, int year, int month, Total.Kind kind) {
        double value = row.number(column);
        if (value < 0 || month < 0 || month > 12) {
            throw row.refusal("the value or the month is impossible.");
        }
        if (value >= 0) {
            list.add(new Total(
                    year, month, kind, value, row.text("area").matches("\\d+") ? (int) row.number("area") : 1));
        }
    }
}
