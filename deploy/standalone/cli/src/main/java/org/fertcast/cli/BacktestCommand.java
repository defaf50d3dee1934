package org.fertcast.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.fertcast.demography.engine.Backtest;
import org.fertcast.demography.engine.Job;
import org.fertcast.demography.engine.Workers;
import org.fertcast.demography.forecast.Ability;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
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
    private DataOptions input;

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
        ForecastRun run = new ForecastRun(options, null, input, input.read(messages), messages);
        boolean skill = filter.metrics().isEmpty() || filter.metrics().contains(Metrics.SKILL);
        List<Job> jobs = run.backtests(skill ? Backtest.withBaseline(specifications) : specifications);
        boolean evidence = jobs.stream()
                .anyMatch(job -> run.forecaster().evidenceThrough(job).isPresent());
        if (evidence) {
            messages.say(
                    "Warning: " + Methods.with(Ability.EVIDENCE).id()
                            + " saw evidence after its origins, and no other method can, so these scores and skill rank no methods. A year whose total was known is not scored for tfr or births.");
        }
        Scoring.Scope scope = Scoring.Scope.of(options.ages(), byAge, options.measures());
        List<ScoreCard> cards = run.score(
                        jobs,
                        workers,
                        forecast -> Scoring.score(
                                forecast,
                                run.forecaster()
                                        .release()
                                        .get(forecast.provenance().population()),
                                scope))
                .toList();
        return ScoreTable.of(cards, filter);
    }

    @Override
    String whyEmpty() {
        return "There is nothing to score: no forecast from these origins meets an observed year and measure.";
    }
}
