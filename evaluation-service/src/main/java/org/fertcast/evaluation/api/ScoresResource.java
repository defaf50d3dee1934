package org.fertcast.evaluation.api;

import static org.fertcast.evaluation.store.Await.await;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.forecast.Ability;
import org.fertcast.demography.forecast.Method;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.score.Scoring;
import org.fertcast.demography.table.ScoreTable;
import org.fertcast.demography.table.Table;
import org.fertcast.evaluation.issued.IssuedForecasts;
import org.fertcast.evaluation.issued.IssuedScores;
import org.fertcast.evaluation.run.ForecastJobs;
import org.fertcast.evaluation.run.JobFilter;
import org.fertcast.evaluation.run.RunJob;
import org.fertcast.evaluation.score.ScoreCards;
import org.fertcast.evaluation.store.StoredResults;
import org.fertcast.evaluation.summary.Averages;
import org.fertcast.evaluation.summary.BacktestSummaries;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.http.Answers;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/**
 * The route that serves the accuracy scores of backtests and of the real forecasts that earlier releases of the data
 * published.
 */
@Path("/api/scores")
public class ScoresResource {
    private static final int MOST_SCORED_ANEW = 4000;

    private final Catalog catalog;
    private final ForecastJobs forecasts;
    private final StoredResults results;
    private final ScoreCards cards;
    private final BacktestSummaries summaries;
    private final IssuedForecasts record;
    private final IssuedScores issuedScores;
    private final Answers answers;

    ScoresResource(
            Catalog catalog,
            ForecastJobs forecasts,
            StoredResults results,
            ScoreCards cards,
            BacktestSummaries summaries,
            IssuedForecasts record,
            IssuedScores issuedScores,
            Answers answers) {
        this.catalog = catalog;
        this.forecasts = forecasts;
        this.results = results;
        this.cards = cards;
        this.summaries = summaries;
        this.record = record;
        this.issuedScores = issuedScores;
        this.answers = answers;
    }

    @GET
    @Produces({MediaType.APPLICATION_JSON, Answers.CSV})
    @Operation(
            summary = "Scores by horizon, as the backtest command prints them",
            description =
                    "The methods named, by default all that run at every origin, are compared on the cases that they"
                            + " share. `year` limits the target years. Projections, and forecasts issued with evidence, are scored"
                            + " from the last month that they knew, with the further columns months_ahead, projection and version.")
    public Response scores(
            @BeanParam Selection selection,
            @BeanParam MethodSelection how,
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
                .filter(code -> !Averages.POPULATIONS.contains(code))
                .map(code -> Catalog.entry(release, code).code())
                .collect(Collectors.toSet());
        boolean ofRecord = issued || how.namesProjection();
        boolean withEvidence = ofRecord
                ? how.issuedWithEvidence()
                : !how.evidence(Evidence.NONE).equals(Evidence.NONE);
        Set<String> named = ofRecord && withEvidence ? how.subjects(catalog, release) : how.named(catalog, release);
        if (ofRecord && withEvidence) {
            requireEqualInformation(named);
        }
        Set<String> methods = named.isEmpty() ? JobFilter.routineMethods() : named;
        Scoring.Scope scope = Scoring.Scope.of(selection.ages(), byAge, chosen.measures());
        ScoreTable.Filter filter = new ScoreTable.Filter(
                named, printed, chosen.measures(), Selection.list(metric), chosen.horizon(), selection.years());

        if (ofRecord && withEvidence) {
            List<IssuedForecasts.Issued> issues =
                    await(record.upTo(release, new JobFilter(Set.of(), populations, methods, chosen.origins()), true));
            check(issues.stream().map(IssuedForecasts.Issued::job).toList(), scope, how);
            return answers.table(request, release, issuedScores.of(release, issues, scope, filter));
        }
        JobFilter wanted = JobFilter.backtests(populations, methods, chosen.origins());
        boolean onlyAverages = !printed.isEmpty() && populations.isEmpty();
        if (onlyAverages
                && !ofRecord
                && !withEvidence
                && how.migration == null
                && scope.equals(Scoring.Scope.ALL)
                && chosen.origins() == null
                && selection.years() == null) {
            Optional<Table> stored =
                    AverageTable.of(measure -> summaries.ofFinished(release, measure), methods, filter);
            if (stored.isPresent()) {
                return answers.table(request, release, stored.get(), Map.of(), forecasts.whyNoBacktests(release.id()));
            }
        }
        List<RunJob> jobs = ofRecord
                ? await(record.upTo(release, wanted, false)).stream()
                        .map(IssuedForecasts.Issued::job)
                        .toList()
                : forecasts.find(release.id(), wanted, how.evidence(Evidence.NONE));
        check(jobs, scope, how);
        List<String> warnings = new ArrayList<>(ofRecord ? List.of() : forecasts.whyNoBacktests(release.id()));
        if (jobs.stream().anyMatch(job -> job.evidence() != null)) {
            warnings.add(Methods.with(Ability.EVIDENCE).id()
                    + " saw evidence after its origins, and no other method can, so these scores"
                    + " and skill rank no methods.");
        }
        return answers.table(
                request,
                release,
                ScoreTable.byPopulation(cards.byPopulation(release, jobs, scope), filter),
                Map.of(),
                warnings);
    }

    private static void requireEqualInformation(Set<String> names) {
        for (Method method : Methods.all()) {
            if (names.contains(method.id()) && !ForecastJobs.usesEvidence(method.id())) {
                throw new BadInputException(
                        method.id() + " uses no evidence, and methods are compared on equal information."
                                + " Score it in a request of its own, with evidence=0.");
            }
        }
    }

    private void check(List<RunJob> jobs, Scoring.Scope scope, MethodSelection how) {
        if (!scope.equals(Scoring.Scope.ALL) && jobs.size() > MOST_SCORED_ANEW) {
            throw new BadInputException(
                    "Scores by age, for chosen ages, and of women and births_by_age are worked out on request,"
                            + " for at most " + MOST_SCORED_ANEW + " forecasts. That is " + jobs.size()
                            + ". Name fewer populations, methods or origins.");
        }
        how.checkMigration(results, jobs);
    }
}
