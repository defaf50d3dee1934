package org.fertcast.evaluation.run;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import org.fertcast.evaluation.store.Sql;
import org.fertcast.evaluation.store.Transactions;
import org.fertcast.events.ResultsMissing;
import org.fertcast.support.catalog.Catalog;

/** Finds the runs that lack their plan, a part of it, or results. Withdrawn, held and set-aside ones lack nothing. */
@Singleton
public final class MissingResults {
    private static final int MOST_RUNS = 20;

    /** The most jobs that are listed for a run, so that their event fits in Kafka. */
    private static final int MOST_JOBS = 2000;

    private final Catalog catalog;
    private final RunRepository runs;
    private final Transactions transactions;

    MissingResults(Catalog catalog, RunRepository runs, Transactions transactions) {
        this.catalog = catalog;
        this.runs = runs;
        this.transactions = transactions;
    }

    public List<ResultsMissing> find() {
        return transactions.list(Sql.of("""
                        select id from release r
                        where not withdrawn
                          and (exists (select from run_job j where j.release = r.id and not settled)
                               or (select finished_at from run where run.release = r.id and revision > 0 order by revision desc limit 1) is null)
                        order by received_at desc"""), String.class).stream()
                .filter(id -> catalog.find(id)
                        .filter(release -> release.held().isEmpty())
                        .isPresent())
                .flatMap(id -> of(id).stream())
                .limit(MOST_RUNS)
                .toList();
    }

    private Optional<ResultsMissing> of(String release) {
        PlanState plan = runs.plan(release);
        if (plan.setAside() != null) {
            return Optional.empty();
        }
        List<ResultsMissing.Job> jobs =
                transactions.list(Sql.of("""
                        select job, population, subject, origin, revision = 0 and projection is null from active_job j
                        where release = :release and not settled and not exists (select from result r where r.job = j.job)
                        order by job limit\s""" + MOST_JOBS).with("release", release), ResultsMissing.Job.class);
        return plan.whole() && jobs.isEmpty()
                ? Optional.empty()
                : Optional.of(new ResultsMissing(release, plan.revision(), plan.whole(), jobs));
    }
}
