package org.fertcast.cli;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.table.ForecastTable;
import org.fertcast.demography.table.Row;
import org.fertcast.demography.table.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "forecast",
        description = "Forecasts rates and their totals, with bands. The default origin is the last year.")
final class ForecastCommand extends TableCommand {
    @Mixin
    private ForecastOptions options;

    @Mixin
    private Input input;

    @Override
    Table table(Messages messages, Workers workers) {
        List<Specification> specifications = options.specifications();
        ForecastTable.Filter filter =
                new ForecastTable.Filter(options.measures(), options.horizon(), options.years(), null);
        Release release = input.read(messages);
        List<ForecastJob> jobs = ForecastJob.all(
                input.chosen(release), specifications, population -> options.origins(population, 0).stream());
        Fitting fitting = options.fitting(release, input.chosen(release), messages);
        Function<Forecast, List<Row>> rows =
                forecast -> ForecastTable.of(Stream.of(forecast), filter).rows().toList();
        return new Table(
                ForecastTable.COLUMNS,
                workers.map(jobs, job -> job.run(fitting, options, messages, rows))
                        .flatMap(result -> result.orElse(List.of()).stream()));
    }

    @Override
    String whyEmpty() {
        return "There is no forecast for these origins, years and measures.";
    }
}
