package org.fertcast.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.read.ReadOptions;
import org.fertcast.demography.read.Readers;
import org.fertcast.demography.read.Source;
import org.fertcast.demography.table.CsvOutput;
import org.fertcast.demography.table.Row;
import org.fertcast.demography.table.Table;

/**
 * Times an update that adds one month of births for every population. It needs {@code monthly/stff.csv} beside the
 * folder of HFD's releases.
 */
final class MonthBenchmark {
    private static final YearMonth LAST = YearMonth.of(2017, 9);

    private MonthBenchmark() {}

    /**
     * Uploads monthly births to a system that has finished forecasting the Human Fertility Database, and times the jobs
     * that each upload starts.
     */
    static void run(Bench bench, RunningSystem system, String dataset) throws IOException, InterruptedException {
        Map<String, TotalSeries> totals = Readers.read(
                        List.of(Source.of(bench.hfd().resolveSibling("monthly/stff.csv"))), ReadOptions.NONE)
                .release()
                .supplements()
                .totals();
        Bench.figure(
                "The first upload of monthly births",
                system.run(List.of(write(bench, totals, LAST.minusMonths(1))), dataset)
                        .done(),
                "s");
        RunningSystem.Cost month = system.run(List.of(write(bench, totals, LAST)), dataset);
        System.out.println("  " + month.run());
        Bench.atMost("One more month, until its run is done", month.done(), "s", 15);
        JsonNode backtests = system.client.json(
                "/api/runs/" + month.run().get("release").asText() + "/jobs?kind=backtest&state=computed");
        Bench.atMost("  backtests computed", backtests.findValues("state").size(), "jobs", 0);
    }

    private static Path write(Bench bench, Map<String, TotalSeries> totals, YearMonth last) throws IOException {
        Path file = bench.scratch().resolve("births-" + last + ".csv");
        Stream<Row> rows = totals.entrySet().stream()
                .flatMap(series -> series.getValue().through(last).totals().stream()
                        .filter(total -> total.kind() == Total.Kind.BIRTHS && total.month() != Total.WHOLE_YEAR)
                        .map(total -> Row.of(series.getKey(), total.year(), total.month(), total.value())));
        try (Writer out = Files.newBufferedWriter(file)) {
            CsvOutput.write(new Table(List.of("population", "year", "month", "births"), rows), out);
        }
        return file;
    }
}
