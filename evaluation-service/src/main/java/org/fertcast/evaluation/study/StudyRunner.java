package org.fertcast.evaluation.study;

import static org.fertcast.evaluation.store.Await.await;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.study.Studies;
import org.fertcast.demography.study.Study;
import org.fertcast.demography.study.StudyRequest;
import org.fertcast.demography.study.StudyTable;
import org.fertcast.evaluation.store.Worker;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;
import org.jboss.logging.Logger;

/**
 * Runs studies (reproductions of a paper's tables) on each release of the data, and stores their results. It looks for
 * results that the database lacks, so a restart loses no work.
 */
@Singleton
public final class StudyRunner {
    static final List<String> KEPT = List.of("ediev");

    private static final Logger LOG = Logger.getLogger(StudyRunner.class);

    /**
     * The maximum number of populations in a dataset on which the server reproduces a paper's tables, since doing so
     * holds them all in memory.
     */
    private static final int MOST_POPULATIONS = 500;

    private final Catalog catalog;
    private final StudyRepository stored;
    private final Worker worker = new Worker("studies", Duration.ofSeconds(3), this::catchUp);
    private boolean failuresDeleted;

    StudyRunner(Catalog catalog, StudyRepository stored) {
        this.catalog = catalog;
        this.stored = stored;
    }

    void start(@Observes StartupEvent event) {
        worker.start();
    }

    void stop(@Observes ShutdownEvent event) {
        worker.stop();
    }

    /**
     * Wakes the thread that reproduces papers' tables. Call it after jobs have finished, since that work waits for the
     * default method's forecasts.
     */
    public void wake() {
        worker.wake();
    }

    /**
     * Runs each study (a reproduction of a paper's tables) on the newest release of the data that lacks its result, and
     * returns the longest time to wait before the next call.
     */
    public Duration catchUp() {
        if (!failuresDeleted) {
            // A failed reproduction of a paper's tables is retried once after each start of the service, since a new
            // version of Fertcast may have fixed the cause.
            await(stored.deleteFailures());
            failuresDeleted = true;
        }
        for (String id : KEPT) {
            Study study = Studies.get(id);
            await(stored.due(study)).stream()
                    .flatMap(release -> catalog.find(release).stream())
                    .findFirst()
                    .ifPresent(release -> {
                        await(stored.save(study, release.id(), outcome(study, release)));
                        worker.wake();
                    });
        }
        return Worker.WHEN_IDLE;
    }

    /**
     * Returns the outcome of reproducing a paper's tables on a release of the data. The previous release's outcome is
     * reused if the rates are unchanged, as after an update that only adds monthly totals of births.
     */
    private StudyRepository.Outcome outcome(Study study, ReleasePublished release) {
        if (release.populations().size() > MOST_POPULATIONS) {
            return StudyRepository.Outcome.without(
                    "skipped",
                    "The server studies at most " + MOST_POPULATIONS + " populations. Run the study command.");
        }
        return Optional.ofNullable(release.previous())
                .flatMap(catalog::find)
                .filter(before -> before.populations().equals(release.populations()))
                .flatMap(before -> await(stored.find(study, before.id())))
                .map(StudyRow::outcome)
                .filter(before -> before.state().equals("computed"))
                .orElseGet(() -> run(study, catalog.load(release)));
    }

    private static StudyRepository.Outcome run(Study study, Release release) {
        List<String> notes = Collections.synchronizedList(new ArrayList<>());
        try {
            StudyTable table = study.run(StudyRequest.of(study, release, Map.of(), notes::add));
            return new StudyRepository.Outcome("computed", null, notes, table.cells());
        } catch (SkippedException e) {
            return StudyRepository.Outcome.without("skipped", e.getMessage());
        } catch (RuntimeException e) {
            LOG.errorf(e, "The study %s failed", study.id());
            return StudyRepository.Outcome.without("failed", e.toString());
        }
    }
}
