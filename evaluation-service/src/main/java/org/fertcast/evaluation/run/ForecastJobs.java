package org.fertcast.evaluation.run;

import static org.fertcast.evaluation.store.Await.await;

import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.forecast.Ability;
import org.fertcast.demography.method.Methods;
import org.fertcast.events.JobKind;

/**
 * Chooses one job for each population, method and origin: the variant that was run with the requested evidence (the
 * months of data after the origin that a forecast may see).
 */
@Singleton
public final class ForecastJobs {
    private record Key(String population, String subject, int origin) {}

    private final RunRepository runs;

    ForecastJobs(RunRepository runs) {
        this.runs = runs;
    }

    /**
     * Returns the matching jobs, sorted by population, method and origin. Of the forecasts under a user's named
     * targets, only the newest version is included. Throws if the run was not computed with the requested evidence
     * (months of data after the origin), unless that evidence would change nothing.
     */
    public List<RunJob> find(String release, JobFilter filter, Evidence evidence) {
        List<RunJob> chosen = chooseAll(await(runs.jobs(release, filter, Set.of())), evidence);
        if (!evidence.equals(Evidence.NONE)
                && chosen.stream().anyMatch(job -> job.kind() == JobKind.BACKTEST && usesEvidence(job.subject()))
                && chosen.stream().noneMatch(job -> job.kind() == JobKind.BACKTEST && job.evidence() != null)
                && !await(runs.hasBacktestsWith(release, evidence))) {
            throw new BadInputException("This release has no backtests with evidence=" + evidence + ". Set"
                    + " fertcast.run.backtest-evidence=" + evidence + ", or run the command with --evidence " + evidence
                    + ".");
        }
        return chosen;
    }

    /** Returns the matching jobs that saw no data after their origin, without blocking. It suits narrow filters. */
    public Uni<List<RunJob>> withoutEvidence(String release, JobFilter filter) {
        return runs.jobs(release, filter, Set.of()).map(jobs -> chooseAll(jobs, Evidence.NONE));
    }

    /** Returns messages that explain why forecasts which the filter asks for are missing from the jobs found. */
    public List<String> whyNone(String release, JobFilter filter, List<RunJob> found) {
        Set<String> absent = new TreeSet<>(filter.subjects());
        found.forEach(job -> absent.remove(job.subject()));
        List<String> reasons = absent.isEmpty() && !filter.kinds().contains(JobKind.BACKTEST)
                ? List.of()
                : whyIncomplete(release, filter.kinds().contains(JobKind.BACKTEST));
        return reasons.isEmpty() && !absent.isEmpty()
                ? List.of("The release's run has no such forecast by " + String.join(", ", absent) + ".")
                : reasons;
    }

    /**
     * Returns messages that explain why a release lacks backtests. There are none if its run is done and keeps them.
     */
    public List<String> whyNoBacktests(String release) {
        return whyIncomplete(release, true);
    }

    private List<String> whyIncomplete(String release, boolean backtests) {
        PlanState plan = await(runs.plan(release));
        if (plan.setAside() != null) {
            return List.of("The release's run was set aside: " + plan.setAside());
        }
        if (plan.freed() && backtests) {
            return List.of(PlanState.FREED);
        }
        return plan.finished()
                ? List.of()
                : List.of("The release's run has not finished. This is what it has computed so far.");
    }

    /**
     * Returns whether a forecasting method can use totals, such as monthly births, that were observed after the
     * forecast's origin. An id that names no method gives false.
     */
    public static boolean usesEvidence(String method) {
        return Methods.all().stream()
                .anyMatch(
                        known -> known.id().equals(method) && known.abilities().contains(Ability.EVIDENCE));
    }

    static List<RunJob> chooseAll(List<RunJob> all, Evidence evidence) {
        Map<Key, List<RunJob>> variants = all.stream()
                .collect(Collectors.groupingBy(
                        job -> new Key(job.population(), job.subject(), job.origin()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        return variants.values().stream().map(jobs -> choose(jobs, evidence)).toList();
    }

    private static RunJob choose(List<RunJob> variants, Evidence evidence) {
        RunJob any = variants.get(0);
        Optional<RunJob> match = variants.stream()
                .filter(job -> evidence.equals(job.evidence() == null ? Evidence.NONE : Evidence.parse(job.evidence())))
                .max(Comparator.comparingInt(job -> Objects.requireNonNullElse(job.version(), 0)));
        if (match.isPresent()) {
            return match.get();
        }
        // None of the forecast's jobs used the requested months of data after the origin. A job that uses such data is
        // planned only if they change the forecast, so the job that used no such data is returned instead.
        if (any.evidence() == null && (any.kind() == JobKind.BACKTEST || variants.size() == 1)) {
            return any;
        }
        throw new BadInputException(
                any.version() != null
                        ? "A projection is made with all the evidence, so it has no evidence=" + evidence + "."
                        : "The current forecast of " + any.population()
                                + " is kept with evidence=0 and evidence=all. For " + evidence
                                + " months, run the forecast command with --evidence " + evidence + ".");
    }
}
