package org.fertcast.demography.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Provenance;
import org.fertcast.demography.table.Row;
import org.fertcast.demography.table.Table;

/**
 * Builds a table of rates with a row for each year and a column for each age group. A group's rate is the mean over its
 * ages, with zero for ages that the forecast lacks, so that the TFR is preserved.
 */
final class WideTable {
    /**
     * The main variant is the point forecast. The low and high variants scale it to the limits of the TFR's 80% band.
     */
    enum Variant {
        LOW("lo80"),
        MAIN("point"),
        HIGH("hi80");

        private final int column;

        Variant(String band) {
            column = Bands.COLUMNS.indexOf(band);
        }

        double factor(Bands tfr, int year) {
            double[] numbers = tfr.at(year);
            return numbers[0] > 0 ? numbers[column] / numbers[0] : 1;
        }
    }

    private final ExportOptions options;
    private final Credit credit;
    private final AgeGroups groups;

    private WideTable(List<Forecast> forecasts, ExportOptions options, Credit credit) {
        this.options = options;
        this.credit = credit;
        int width = options.width();
        int first = forecasts.stream().mapToInt(one -> one.ages().first()).min().orElseThrow() / width;
        int last = forecasts.stream().mapToInt(one -> one.ages().last()).max().orElseThrow() / width;
        groups = AgeGroups.even(first * width, width, last - first + 1);
    }

    static Table of(List<Forecast> forecasts, List<Variant> variants, ExportOptions options, Credit credit) {
        WideTable table = new WideTable(forecasts, options, credit);
        List<String> columns = new ArrayList<>(List.of("population", "method", "origin", "variant", "year"));
        IntStream.range(0, table.groups.count())
                .forEach(g -> columns.add(table.groups.span(g).toString()));
        columns.addAll(List.of("tfr", "unit", "age_definition", "release", "citation"));
        return new Table(columns, forecasts.stream().flatMap(forecast -> table.rows(forecast, variants)));
    }

    private Stream<Row> rows(Forecast forecast, List<Variant> variants) {
        double[][] central = forecast.central(options.measure());
        Bands tfr = forecast.bands(Measure.TFR).orElseThrow();
        return variants.stream()
                .flatMap(variant -> options.yearsOf(forecast)
                        .mapToObj(year -> row(
                                forecast,
                                variant,
                                year,
                                central[year - forecast.origin() - 1],
                                variant.factor(tfr, year))));
    }

    private Row row(Forecast forecast, Variant variant, int year, double[] rates, double factor) {
        Provenance of = forecast.provenance();
        List<Object> cells = new ArrayList<>(
                List.of(of.population(), of.name(), of.origin(), variant.name().toLowerCase(Locale.ROOT), year));
        for (int g = 0; g < groups.count(); g++) {
            double[] inGroup = groups.span(g).stream()
                    .filter(forecast.ages()::contains)
                    .mapToDouble(age -> rates[age - forecast.ages().first()])
                    .toArray();
            cells.add(
                    inGroup.length == 0
                            ? Double.NaN
                            : factor * Arrays.stream(inGroup).sum() / groups.width(g));
        }
        Collections.addAll(
                cells,
                factor * Arrays.stream(rates).sum(),
                Labels.unit(options.measure()),
                Labels.id(Labels.definition(forecast, options.measure())),
                credit.release(),
                credit.source());
        return Row.of(cells.toArray());
    }
}
