package org.fertcast.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.Backtest;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.demography.engine.Origins;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.score.Metrics;
import org.fertcast.demography.score.ScoreCard;
import org.fertcast.demography.score.Scoring;
import org.fertcast.demography.table.ScoreTable;
import org.fertcast.demography.table.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "backtest", description = "Scores forecasts from past origins, by default the 30 before the last year.")
final class BacktestCommand extends TableCommand {
    @Mixin
    private ForecastOptions options;

    @Option(names = "--metric", split = ",", paramLabel = "METRIC", description = "The metrics to print. Default: all.")
    private List<String> metrics = new ArrayList<>();

    @Option(names = "--by-age", description = "Also scores each age on its own.")
    private boolean byAge;

    @Mixin
    private Input input;

    @Override
    Table table(Messages messages, Workers workers) {
        List<Specification> specifications = options.specifications();
        ScoreTable.Filter filter = new ScoreTable.Filter(
                specifications.stream().map(Specification::method).collect(Collectors.toSet()),
                Set.of(),
                options.measures(),
                metrics.stream().map(String::strip).collect(Collectors.toSet()),
                options.horizon(),
                options.years());
        Release release = input.read(messages);
        boolean skill = filter.metrics().isEmpty() || filter.metrics().contains(Metrics.SKILL);
        List<ForecastJob> jobs = ForecastJob.all(
                input.chosen(release), skill ? Backtest.withBaseline(specifications) : specifications, this::origins);
        Fitting fitting = options.fitting(release, input.chosen(release), messages);
        Scoring.Scope scope = new Scoring.Scope(options.ages(), byAge);
        List<ScoreCard> cards = workers.map(
                        jobs,
                        job -> job.run(
                                fitting,
                                options,
                                messages,
                                forecast -> Scoring.score(forecast, job.population(), scope)))
                .flatMap(Optional::stream)
                .toList();
        return ScoreTable.of(cards, filter);
    }

    @Override
    String whyEmpty() {
        return "There is nothing to score: no forecast from these origins meets an observed year and measure.";
    }

    /** Only an origin before the last observation has anything to score. */
    private IntStream origins(Population population) {
        return options.origins(population, Origins.DEFAULT_BACKTESTS).stream()
                .filter(origin -> origin < population.rates().lastYear());
    }
}
