package org.fertcast.fit.plan;

import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.engine.Origins;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.events.Event;
import org.fertcast.events.JobRequested;
import org.fertcast.events.ReleasePublished;
import org.fertcast.events.RunPlanned;
import org.fertcast.fit.FitStore;
import org.fertcast.fit.work.JobBook;
import org.fertcast.fit.work.Workbench;
import org.fertcast.fit.work.Workbenches;
import org.fertcast.support.LogContext;
import org.fertcast.support.db.Transaction;
import org.fertcast.support.kafka.Outbox;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Turns releases into jobs. A plan, its jobs and their events are saved in one transaction. */
@Singleton
public final class Planner {
    private static final Logger LOG = Logger.getLogger(Planner.class);
    private static final String LENDER = "hfd";

    /** Planning takes turns across replicas, so that each job is new in exactly one plan. */
    static final String LOCK = "plans";

    private final FitStore store;
    private final Programme programme;
    private final Workbenches workbenches;
    private final AtomicBoolean reviewed = new AtomicBoolean();

    Planner(FitStore store, Programme programme, Workbenches workbenches) {
        this.store = store;
        this.programme = programme;
        this.workbenches = workbenches;
    }

    /** Keeps a release or its observations, and plans whatever has become complete. */
    public void receive(Event event) {
        store.catalog().save(event);
        if (event instanceof ReleasePublished release) {
            announceAgain(release);
        }
        planWhatIsDue(Set.of());
    }

    /** Once after each start, since settings or algorithms may have changed. */
    @Scheduled(
            every = "2s",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    void review() {
        if (!reviewed.get()) {
            planWhatIsDue(store.database().call(JobBook::unfinishedReleases));
            reviewed.set(true);
        }
    }

    /** The release whose populations join this one's pool; null if none. */
    @Nullable
    String borrowed(ReleasePublished release) {
        boolean borrows =
                programme.borrows(release.dataset()) && !release.dataset().equals(LENDER);
        return borrows
                ? store.catalog().current(LENDER).map(ReleasePublished::id).orElse(null)
                : null;
    }

    /** A manifest that comes again brings its plan again, which mends a run whose plan was lost on the way. */
    private void announceAgain(ReleasePublished release) {
        String borrowed = borrowed(release);
        store.database()
                .call(transaction -> transaction.first(
                        "select revision from plan where release = ? and hash = ?",
                        row -> row.getInt(1),
                        release.id(),
                        programme.hash(borrowed)))
                .ifPresent(revision -> {
                    List<JobRequested> jobs = jobs(workbenches.of(release.id(), borrowed));
                    store.database().run(transaction -> {
                        transaction.lock(LOCK);
                        announce(transaction, release.id(), revision, jobs);
                    });
                });
    }

    /** A release is due if it has no plan, or is current or unfinished and was planned under another programme. */
    private synchronized void planWhatIsDue(Set<String> unfinished) {
        Map<String, String> planned = store.database().call(Planner::plans);
        List<ReleasePublished> current = store.catalog().currentReleases();
        List<ReleasePublished> oldestFirst = new ArrayList<>(store.catalog().releases());
        Collections.reverse(oldestFirst);
        for (ReleasePublished release : oldestFirst) {
            if (!planned.containsKey(release.id()) || current.contains(release) || unfinished.contains(release.id())) {
                String borrowed = borrowed(release);
                String hash = programme.hash(borrowed);
                if (!hash.equals(planned.get(release.id()))) {
                    List<JobRequested> jobs = jobs(workbenches.of(release.id(), borrowed));
                    store.database().run(transaction -> save(transaction, release, hash, jobs));
                }
            }
        }
    }

    /** In the order of their urgency. */
    private List<JobRequested> jobs(Workbench bench) {
        List<JobRequested> jobs = new ArrayList<>();
        List<Population> populations = bench.release().populations();
        for (Specification method : programme.methods()) {
            for (Population population : populations) {
                Origins.of(population, programme.backtests()).stream()
                        .forEach(
                                origin -> jobs.add(bench.forecastJob(method, population, origin, programme.horizon())));
            }
        }
        for (Population population : populations) {
            programme
                    .slowMethods(population.code())
                    .forEach(method -> jobs.add(
                            bench.forecastJob(method, population, population.lastYear(), programme.horizon())));
            programme.models().forEach(model -> jobs.add(bench.schedulesJob(model, population)));
        }
        jobs.sort(Comparator.comparing(JobRequested::kind));
        return jobs;
    }

    private static void save(Transaction transaction, ReleasePublished release, String hash, List<JobRequested> jobs) {
        transaction.lock(LOCK);
        Optional<Integer> revision = transaction.first("""
                insert into plan (release, revision, hash) values (?, 1, ?)
                on conflict (release) do update set revision = plan.revision + 1, hash = excluded.hash
                where plan.hash <> excluded.hash
                returning revision""", row -> row.getInt(1), release.id(), hash);
        if (revision.isPresent()) {
            int fresh = announce(transaction, release.id(), revision.get(), jobs);
            LogContext.forRelease(
                    release.id(),
                    () -> LOG.infof("Planned release %s: %d jobs, %d of them new", release.id(), jobs.size(), fresh));
        }
    }

    /** Publishes the plan and queues the jobs that are new. Returns their count. */
    static int announce(Transaction transaction, String release, int revision, List<JobRequested> jobs) {
        Set<String> known = JobBook.known(transaction, jobs);
        Map<String, List<RunPlanned.Job>> parts = jobs.stream()
                .collect(Collectors.groupingBy(
                        JobRequested::population,
                        TreeMap::new,
                        Collectors.mapping(
                                job -> new RunPlanned.Job(
                                        job.id(),
                                        job.kind(),
                                        job.recipe().id(),
                                        job.origin(),
                                        known.contains(job.id())),
                                Collectors.toList())));
        Outbox.add(
                transaction,
                parts.entrySet().stream()
                        .map(part -> new RunPlanned(release, revision, parts.size(), part.getKey(), part.getValue()))
                        .toList());
        List<JobRequested> fresh =
                jobs.stream().filter(job -> !known.contains(job.id())).toList();
        JobBook.queue(transaction, fresh);
        JobBook.queue(transaction, JobBook.promoted(transaction, jobs));
        return fresh.size();
    }

    private static Map<String, String> plans(Transaction transaction) {
        return transaction
                .list("select release, hash from plan", row -> Map.entry(row.getString(1), row.getString(2)))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }
}
