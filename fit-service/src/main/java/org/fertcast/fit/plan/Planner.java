package org.fertcast.fit.plan;

import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import jakarta.ws.rs.NotFoundException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.events.Event;
import org.fertcast.events.JobRequested;
import org.fertcast.events.ProjectionSaved;
import org.fertcast.events.ReleasePublished;
import org.fertcast.events.RunPlanned;
import org.fertcast.events.RunSetAside;
import org.fertcast.fit.FitStore;
import org.fertcast.fit.work.BlockedReleaseListener;
import org.fertcast.fit.work.Jobs;
import org.fertcast.fit.work.LoadedRelease;
import org.fertcast.fit.work.LoadedReleases;
import org.fertcast.fit.work.SharedPools;
import org.fertcast.support.LogContext;
import org.fertcast.support.UnavailableException;
import org.fertcast.support.kafka.Outbox;
import org.fertcast.support.memory.SetAsideException;
import org.fertcast.support.memory.SizeLimit;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Makes each data release's plan (the list of jobs to compute for it), and revises the plans when the stored releases
 * or the settings change. A plan, its jobs and their events are saved in one transaction.
 */
@Singleton
public final class Planner implements BlockedReleaseListener {
    private static final Logger LOG = Logger.getLogger(Planner.class);

    private final FitStore store;
    private final RunSettings settings;
    private final LoadedReleases releases;
    private final SizeLimit limit;
    private final int workers;
    private final AtomicBoolean reviewDue = new AtomicBoolean(true);

    public Planner(
            FitStore store,
            RunSettings settings,
            LoadedReleases releases,
            SizeLimit limit,
            @ConfigProperty(name = "fertcast.workers") int workers) {
        this.workers = workers;
        this.store = store;
        this.settings = settings;
        this.releases = releases;
        this.limit = limit;
    }

    /**
     * Stores events in this service's copy of the releases, and updates their plans (lists of jobs). If the event that
     * announces a release arrives again, that release's plan is published again, in case a service has lost the plan.
     */
    public void receive(List<Event> events) {
        List<String> manifests = events.stream()
                .filter(ReleasePublished.class::isInstance)
                .map(event -> ((ReleasePublished) event).id())
                .toList();
        if (!manifests.isEmpty()) {
            store.database().run(transaction -> new Plans(transaction).repeat(manifests));
        }
        if (store.catalog().saveAll(events)) {
            reviewDue.set(true);
        }
        reviewIfDue();
    }

    /**
     * Brings every data release's list of jobs up to date, if anything has changed since this was last done. It is also
     * done after each start of the service, since settings or algorithms may have changed.
     */
    @Scheduled(
            every = "2s",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    synchronized void reviewIfDue() {
        if (reviewDue.getAndSet(false)) {
            try {
                review();
            } catch (UnavailableException e) {
                reviewDue.set(true);
                throw e;
            }
        }
    }

    /**
     * Has the plans reviewed if a current release's plan was made for an earlier pipeline. During an upgrade an older
     * replica can put its own plan back after this one has started. Other settings alone do not count, or two replicas
     * would replace each other's plans for as long as both run.
     */
    @Scheduled(
            every = "30s",
            delayed = "30s",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    void checkCurrentPlans() {
        try {
            Map<String, Plan> plans = store.database().call(Plans::all);
            for (ReleasePublished release : store.catalog().currentReleases()) {
                Plan plan = plans.get(release.id());
                if (plan == null
                        || (plan.state() == Plan.State.ACTIVE && plan.pipelineVersion() < Forecaster.version())) {
                    reviewDue.set(true);
                }
            }
        } catch (UnavailableException e) {
            LOG.debug("The database does not answer, so the plans are not checked", e);
        }
    }

    @Override
    public void dataAreGone(JobRequested job) {
        Stream.of(job.release(), job.borrowed())
                .filter(release ->
                        release != null && store.catalog().find(release).isEmpty())
                .forEach(release ->
                        store.database().run(transaction -> new Plans(transaction).dropJobsThatLoad(release)));
        reviewDue.set(true);
    }

    @Override
    public void setAside(JobRequested job, String reason) {
        store.catalog().find(job.release()).ifPresent(release -> setAside(release, reason));
        store.database().run(transaction -> new Plans(transaction).dropJobsThatLoad(job.release()));
        reviewDue.set(true);
    }

    /**
     * Returns what is to be computed for the release under the present settings, leaving out the forecasts under users'
     * targets.
     */
    RunContents contents(ReleasePublished release) {
        return new RunContents(settings, load(release), List.of());
    }

    LoadedRelease load(ReleasePublished release) {
        try {
            return releases.of(release.id(), borrowed(release));
        } catch (SetAsideException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
    }

    /**
     * Brings the plans (lists of jobs) of all releases up to date. Old backtests are deleted last, so that a new
     * release can first reuse the results that it shares with an old one.
     */
    private void review() {
        store.database().run(transaction -> new Retention(transaction).freeDeleted());
        store.database().run(SharedPools::forgetOld);
        Set<String> unfinished = store.database().call(Jobs::unfinishedReleases);
        Set<String> withdrawn = store.catalog().withdrawn();
        Set<String> current = store.catalog().currentReleases().stream()
                .map(ReleasePublished::id)
                .collect(Collectors.toSet());
        Map<String, Plan> plans = store.database().call(Plans::all);
        List<ReleasePublished> oldestFirst = new ArrayList<>(store.catalog().releases());
        Collections.reverse(oldestFirst);
        for (ReleasePublished release : oldestFirst) {
            Plan plan = plans.get(release.id());
            // A held release gets its run once it is confirmed, so that no forecast of it is announced before.
            if (!withdrawn.contains(release.id()) && release.held().isEmpty()) {
                update(release, plan, current.contains(release.id()), unfinished.contains(release.id()));
            } else if (withdrawn.contains(release.id()) && plan != null && plan.state() != Plan.State.WITHDRAWN) {
                store.database().run(transaction -> new Plans(transaction).stop(release.id(), Plan.State.WITHDRAWN));
            }
        }
        settings.keepReleases()
                .ifPresent(keep -> store.database().run(transaction -> new Retention(transaction).freeBacktests(keep)));
    }

    /**
     * Publishes a data release's plan (its list of jobs) if the plan is missing, out of date or marked to be sent
     * again. A release that is not current and has no unfinished jobs keeps its plan when the settings change.
     */
    private void update(ReleasePublished release, @Nullable Plan plan, boolean current, boolean unfinished) {
        if (plan != null && plan.state() == Plan.State.SET_ASIDE) {
            if (!plan.hash().equals(circumstances(release))) {
                store.crashGuard().forget(release.id());
                publish(release, plan, this::revise);
            }
        } else if (plan == null
                || plan.state() != Plan.State.ACTIVE
                || plan.sequence() != release.sequence()
                || (current && plan.backtestsFreed())
                || ((current || unfinished) && !plan.hash().equals(hash(release)))) {
            publish(release, plan, this::revise);
        } else if (plan.repeat() && canRepeat(release, plan)) {
            publish(
                    release,
                    plan,
                    (plans, same, contents) -> plans.publish(
                            same, plan.revision(), contents.populations(), contents::all, contents.note()));
        } else if (current && !plan.projections().equals(versions(projections(release, plan)))) {
            publish(
                    release,
                    plan,
                    (plans, same, contents) -> plans.publish(
                            same, RunPlanned.ON_REQUEST, contents.populations(), contents::projections, null));
        }
    }

    /** Returns whether the present settings give the same jobs as the plan has. */
    boolean canRepeat(ReleasePublished release, Plan plan) {
        return plan.hash().equals(hash(release));
    }

    private Plans.Count revise(Plans plans, ReleasePublished release, RunContents contents) {
        int revision = plans.revise(release, hash(release), Plan.State.ACTIVE);
        return plans.publish(release, revision, contents.populations(), contents::all, contents.note());
    }

    @FunctionalInterface
    private interface Publication {
        Plans.Count publish(Plans plans, ReleasePublished release, RunContents contents);
    }

    /**
     * Publishes a release's plan (its list of jobs) in one transaction, unless another replica has changed the plan
     * meanwhile. A release that cannot be planned is marked as given up (set aside), so that it holds up no other
     * release.
     */
    private void publish(ReleasePublished release, @Nullable Plan seen, Publication publication) {
        try {
            List<ProjectionSaved> projections = projections(release, seen);
            Optional<Plans.Count> count = store.crashGuard().run(release.id(), () -> {
                RunContents contents = new RunContents(settings, load(release), projections);
                return store.database().call(transaction -> {
                    Plans plans = new Plans(transaction);
                    if (!plans.find(release.id()).equals(Optional.ofNullable(seen))) {
                        reviewDue.set(true);
                        return Optional.empty();
                    }
                    Plans.Count published = publication.publish(plans, release, contents);
                    plans.markPublished(release.id(), versions(projections));
                    return Optional.of(published);
                });
            });
            count.ifPresent(done -> LogContext.forRelease(
                    release.id(),
                    () -> LOG.infof(
                            "Planned release %s: %d jobs, %d of them new", release.id(), done.jobs(), done.fresh())));
        } catch (UnavailableException e) {
            throw e;
        } catch (NotFoundException deletedMeanwhile) {
            reviewDue.set(true);
        } catch (SetAsideException | BadInputException e) {
            setAside(release, String.valueOf(e.getMessage()));
        } catch (OutOfMemoryError e) {
            setAside(release, "Planning it ran out of memory. " + SizeLimit.MORE_HEAP + ".");
        } catch (RuntimeException e) {
            LOG.errorf(e, "Release %s could not be planned", release.id());
            setAside(release, "It could not be planned: " + e);
        }
    }

    private void setAside(ReleasePublished release, String reason) {
        String circumstances = circumstances(release);
        store.database().run(transaction -> {
            Plans plans = new Plans(transaction);
            if (plans.find(release.id())
                    .filter(plan -> plan.hash().equals(circumstances))
                    .isEmpty()) {
                int revision = plans.revise(release, circumstances, Plan.State.SET_ASIDE);
                plans.stop(release.id(), Plan.State.SET_ASIDE);
                plans.dropJobsThatLoad(release.id());
                Outbox.add(
                        transaction,
                        List.of(
                                new RunSetAside(
                                        release.id(),
                                        release.sequence(),
                                        revision,
                                        reason
                                                + " It is tried again when the heap or the settings change, or when it is made current.")));
                LogContext.forRelease(
                        release.id(), () -> LOG.errorf("Release %s is set aside. %s", release.id(), reason));
            }
        });
    }

    /**
     * Returns the id of the HFD release whose populations the methods may learn from besides this release's own, or
     * null if there is none.
     */
    private @Nullable String borrowed(ReleasePublished release) {
        return settings.borrows(release.dataset())
                ? store.catalog().lenderOf(release).map(ReleasePublished::id).orElse(null)
                : null;
    }

    private String hash(ReleasePublished release) {
        return settings.hash(release.populations().size(), borrowed(release));
    }

    /**
     * Returns a hash of everything that could change the outcome of retrying a release whose run was given up, for
     * example for lack of memory.
     */
    private String circumstances(ReleasePublished release) {
        return new Digest()
                .add(hash(release))
                .add(release.rank())
                .add(limit.most())
                .add(workers)
                .add(Runtime.getRuntime().maxMemory() >> 26)
                .hex();
    }

    /**
     * Returns the projections (users' named sets of targets) to forecast from a data release. A dataset's current
     * release gets the projections' newest versions. Any other release keeps the versions that it had, or later
     * versions would appear to have been published with it.
     */
    private List<ProjectionSaved> projections(ReleasePublished release, @Nullable Plan plan) {
        List<ProjectionSaved> saved = store.catalog().projections(release.dataset());
        if (store.catalog()
                .current(release.dataset())
                .filter(current -> current.id().equals(release.id()))
                .isPresent()) {
            return Projections.newest(saved);
        }
        Set<String> held =
                plan == null ? Set.of() : Set.copyOf(plan.projections().lines().toList());
        return Projections.newest(saved.stream()
                .filter(one -> release.rank() > 0
                        && (held.contains(versions(List.of(one)))
                                || one.savedAt().isBefore(release.receivedAt())))
                .toList());
    }

    /**
     * Returns the version and name of each projection (a user's named set of targets), one on each line. No name
     * contains a line break.
     */
    private static String versions(List<ProjectionSaved> projections) {
        return projections.stream()
                .map(saved -> saved.version() + " " + saved.name())
                .collect(Collectors.joining("\n"));
    }

    /** Has the plans brought up to date within seconds. */
    public void reviewSoon() {
        reviewDue.set(true);
    }

    /**
     * Brings every release's list of jobs up to date at once. Call it after this replica has itself changed the
     * service's stored copy of the releases.
     */
    void reviewNow() {
        reviewDue.set(true);
        reviewIfDue();
    }
}
