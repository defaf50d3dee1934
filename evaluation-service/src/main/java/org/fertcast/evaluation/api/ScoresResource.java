package org.fertcast.evaluation.api;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.score.Scores;
import org.fertcast.demography.score.Scoring;
import org.fertcast.demography.table.ScoreTable;
import org.fertcast.evaluation.EvaluationStore;
import org.fertcast.evaluation.issued.IssuedForecasts;
import org.fertcast.evaluation.run.JobFilter;
import org.fertcast.evaluation.run.RunJob;
import org.fertcast.evaluation.run.Runs;
import org.fertcast.evaluation.score.ScoreCards;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.http.Answers;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The accuracy of backtests. */
@Path("/api/scores")
public class ScoresResource {
    private static final int MOST_SCORED_ANEW = 4000;

    private final Catalog catalog;
    private final Runs runs;
    private final ScoreCards cards;
    private final IssuedForecasts record;
    private final Answers answers;

    ScoresResource(EvaluationStore store, Runs runs, ScoreCards cards, IssuedForecasts record, Answers answers) {
        this.record = record;
        this.catalog = store.catalog();
        this.runs = runs;
        this.cards = cards;
        this.answers = answers;
    }

    @GET
    @Produces({MediaType.APPLICATION_JSON, Answers.CSV})
    @Operation(
            summary = "Scores by horizon, as the backtest command prints them",
            description =
                    "The methods named, by default all that run at every origin, are compared on the cases that they share. `year` limits the target years.")
    public Response scores(
            @BeanParam Selection selection,
            @BeanParam ForecastSelection chosen,
            @RestQuery @Parameter(description = "Metric ids, separated by commas; by default all") @Nullable
                    String metric,
            @RestQuery("by-age") boolean byAge,
            @RestQuery
                    @Parameter(description = "Scores the forecasts that earlier releases issued, in place of backtests")
                    boolean issued,
            HttpHeaders request) {
        ReleasePublished release = selection.release(catalog);
        Set<String> printed = Selection.list(selection.population);
        Set<String> populations = printed.stream()
                .filter(code -> !code.equals(Scores.ALL) && !code.equals(Scores.ALL_WEIGHTED))
                .map(code -> Catalog.entry(release, code).code())
                .collect(Collectors.toSet());
        Set<String> methods = chosen.methods().isEmpty() ? JobFilter.routineMethods() : chosen.methods();
        JobFilter wanted = JobFilter.backtests(populations, methods, chosen.origins());
        List<RunJob> jobs = issued
                ? record.upTo(release, wanted).stream()
                        .map(IssuedForecasts.Issued::job)
                        .toList()
                : runs.jobs(release.id(), wanted);
        Scoring.Scope scope = new Scoring.Scope(selection.ages(), byAge);
        if (!scope.equals(Scoring.Scope.ALL) && jobs.size() > MOST_SCORED_ANEW) {
            throw new BadInputException(
                    "Scores by age, or for chosen ages, are worked out on request, for at most " + MOST_SCORED_ANEW
                            + " forecasts. That is " + jobs.size() + ". Name fewer populations, methods or origins.");
        }
        ScoreTable.Filter filter = new ScoreTable.Filter(
                chosen.methods(),
                printed,
                chosen.measures(),
                Selection.list(metric),
                chosen.horizon(),
                selection.years());
        return answers.table(
                request, release, ScoreTable.byPopulation(cards.byPopulation(release, jobs, scope), filter));
    }
}
