package org.fertcast.cli;

import java.util.List;
import java.util.stream.Stream;
import org.fertcast.demography.engine.Job;
import org.fertcast.demography.engine.Workers;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.table.ForecastTable;
import org.fertcast.demography.table.Row;
import org.fertcast.demography.table.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "forecast",
        description = "Forecasts rates and their totals, with bands. The default origin is the last year.")
final class ForecastCommand extends TableCommand {
    @Mixin
    private ForecastOptions options;

    @Option(names = "--width", paramLabel = "1|5", description = "The age groups of measures by age. Default: 1.")
    private int width = 1;

    @Option(
            names = "--status",
            description =
                    "Adds the columns status, data_through and version, which mark the years estimated from totals.")
    private boolean status;

    @Mixin
    private AssumeOption assume;

    @Mixin
    private DataOptions input;

    @Override
    Table table(Messages messages, Workers workers) {
        List<Specification> specifications = options.specifications();
        ForecastTable.Filter asked =
                new ForecastTable.Filter(options.measures(), options.horizon(), options.years(), null, width);

        ForecastRun run = new ForecastRun(options, assume.read(), input, input.read(messages), messages);
        List<Job> jobs = run.forecasts(specifications);
        ForecastTable.Filter filter =
                new ForecastTable.Filter(asked.measures(), run.horizon(jobs), asked.years(), null, width);
        return new Table(
                status ? ForecastTable.COLUMNS_WITH_STATUS : ForecastTable.COLUMNS,
                run.run(jobs, workers, forecast -> rows(forecast, filter, jobs.size() == 1))
                        .flatMap(List::stream));
    }

    /** Returns the table rows of one forecast. If it is the only job, its measures are computed in parallel. */
    private List<Row> rows(Forecast forecast, ForecastTable.Filter filter, boolean alone) {
        Stream<ForecastTable.Filter> parts = alone ? filter.byMeasure().parallelStream() : Stream.of(filter);
        // Only a projection that was saved in a running system has a version.
        return parts.map(part -> status
                        ? ForecastTable.withStatus(forecast, part, null)
                        : ForecastTable.of(Stream.of(forecast), part))
                .flatMap(Table::rows)
                .toList();
    }

    @Override
    String whyEmpty() {
        return "There is no forecast for these origins, years and measures.";
    }
}
