package org.fertcast.demography.report;

import java.time.YearMonth;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.forecast.KnownYears;
import org.fertcast.demography.table.BirthsChangeTable;
import org.fertcast.demography.table.Row;

/** Writes the summary sentences and the table of key years for the report's first page. */
final class OpeningPage {
    private final ReportContents contents;
    private final Quantity tfr;
    private final Quantity mab;
    private final Quantity births;
    private final KnownYears known;

    OpeningPage(ReportContents contents, Quantity tfr, Quantity mab, Quantity births) {
        this.contents = contents;
        this.tfr = tfr;
        this.mab = mab;
        this.births = births;
        known = KnownYears.of(contents.forecast());
    }

    static String month(YearMonth month) {
        return month.getMonth().getDisplayName(TextStyle.FULL, Locale.ENGLISH) + " " + month.getYear();
    }

    /**
     * Returns the years for which the report gives figures: the first forecast year, a multiple of five soon after it,
     * then every tenth year (every twentieth in a long forecast), and the last year.
     */
    List<Integer> keyYears() {
        int last = contents.lastYear();
        int next = Math.min(last, known.estimated().stream().reduce(contents.origin(), Math::max) + 1);
        int near = (next + 6) / 5 * 5;
        int every = last - next > 50 ? 20 : 10;
        return IntStream.rangeClosed(next, last)
                .filter(year -> year == next
                        || year == near
                        || year == last
                        || (year > near && year % every == 0 && year < last - 2))
                .boxed()
                .toList();
    }

    List<String> sentences() {
        int origin = contents.origin();
        int last = contents.lastYear();
        int soon = keyYears().stream()
                .filter(year -> year >= keyYears().get(0) + 7)
                .findFirst()
                .orElse(last);
        List<String> sentences = new ArrayList<>();
        sentences.add("The total fertility rate (TFR) was " + tfr.observedText(origin) + " children per woman in "
                + origin + "." + fromTotals());
        sentences.add(contents.subject() + " puts it at " + tfr.text(tfr.point(soon)) + " in " + soon
                + ", with an 80% chance of " + tfr.band(soon)
                + (soon == last
                        ? "."
                        : ", and at " + tfr.text(tfr.point(last)) + " in " + last + " (" + tfr.band(last) + ")."));
        if (Double.isFinite(births.point(soon) + births.observed(origin))) {
            sentences.add("Births go from " + births.observedText(origin) + " in " + origin + " to about "
                    + births.text(births.point(soon)) + " in " + soon + " (" + births.band(soon) + ")."
                    + splitOfBirths(soon));
        }
        if (Double.isFinite(mab.point(last) + mab.observed(origin))) {
            sentences.add("The mean age at birth goes from " + mab.observedText(origin) + " years to "
                    + mab.text(mab.point(last)) + " in " + last + " (" + mab.band(last) + ").");
        }
        return sentences;
    }

    void table(Html html) {
        Map<String, Quantity> columns = new LinkedHashMap<>();
        columns.put("TFR", tfr);
        columns.put("Mean age", mab);
        columns.put("Births", births);
        columns.values().removeIf(quantity -> !quantity.isForecast());
        List<List<String>> rows = new ArrayList<>();
        rows.add(row(
                contents.origin() + ", observed",
                columns.values(),
                quantity -> Stream.of(quantity.observedText(contents.origin()), "")));
        Stream.concat(
                        known.estimated().stream()
                                .reduce(Math::max)
                                .filter(year -> year < keyYears().get(0))
                                .stream(),
                        keyYears().stream())
                .forEach(year -> rows.add(row(
                        year
                                + (known.estimated().contains(year)
                                        ? ", from totals"
                                        : known.partial().contains(year) ? ", known in part" : ""),
                        columns.values(),
                        quantity -> Stream.of(quantity.text(quantity.point(year)), quantity.band(year)))));
        html.table(row("Year", columns.keySet(), name -> Stream.of(name, "80% band")), rows);
    }

    private static <T> List<String> row(String first, Collection<T> columns, Function<T, Stream<String>> cells) {
        return Stream.concat(Stream.of(first), columns.stream().flatMap(cells)).toList();
    }

    private String fromTotals() {
        return Stream.concat(known.estimated().stream(), known.partial().stream())
                .reduce(Math::max)
                .map(year -> " Totals through " + month(known.through().orElseThrow()) + " put it at "
                        + (known.partial().contains(year) ? "about " : "") + tfr.text(tfr.point(year)) + " in " + year
                        + ".")
                .orElse("");
    }

    private String splitOfBirths(int year) {
        List<String> columns = BirthsChangeTable.COLUMNS;
        return BirthsChangeTable.of(contents.forecast(), contents.population(), year - contents.origin())
                .rows()
                .map(Row::cells)
                .filter(cells -> Objects.equals(cells.get(columns.indexOf("year")), year))
                .map(cells -> cells.get(columns.indexOf("fertility")) instanceof Double rates
                                && cells.get(columns.indexOf("women")) instanceof Double women
                        ? " The change in fertility accounts for " + births.change(rates, births.point(year))
                                + ", and that in the number and ages of women for "
                                + births.change(women, births.point(year)) + "."
                        : "")
                .findFirst()
                .orElse("");
    }
}
