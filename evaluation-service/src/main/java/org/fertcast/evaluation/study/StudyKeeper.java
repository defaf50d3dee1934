package org.fertcast.evaluation.study;

import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.study.Studies;
import org.fertcast.demography.study.Study;
import org.fertcast.demography.study.StudyRequest;
import org.fertcast.demography.study.StudyTable;
import org.fertcast.evaluation.EvaluationStore;
import org.fertcast.support.UnavailableException;
import org.fertcast.support.catalog.Catalog;
import org.jboss.logging.Logger;

/** Runs the kept studies on each release. It works from what the database lacks, so a restart loses nothing. */
@Singleton
final class StudyKeeper {
    static final List<String> KEPT = List.of("ediev");

    private static final Logger LOG = Logger.getLogger(StudyKeeper.class);

    private final Catalog catalog;
    private final StoredStudies stored;
    private final AtomicBoolean failuresForgotten = new AtomicBoolean();

    StudyKeeper(EvaluationStore store, StoredStudies stored) {
        this.catalog = store.catalog();
        this.stored = stored;
    }

    @Scheduled(
            every = "3s",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    void catchUp() {
        try {
            if (!failuresForgotten.get()) {
                // A new version may mend what failed.
                stored.forgetFailures();
                failuresForgotten.set(true);
            }
            for (String id : KEPT) {
                Study study = Studies.get(id);
                stored.due(study).stream()
                        .flatMap(release -> catalog.find(release).stream())
                        .findFirst()
                        .ifPresent(release -> stored.save(study, release.id(), run(study, catalog.load(release))));
            }
        } catch (UnavailableException e) {
            LOG.debug("Studies wait for the database", e);
        }
    }

    private static StoredStudies.Outcome run(Study study, Release release) {
        List<String> notes = Collections.synchronizedList(new ArrayList<>());
        try {
            StudyTable table = study.run(StudyRequest.of(study, release, Map.of(), notes::add));
            return new StoredStudies.Outcome("computed", null, notes, table.cells());
        } catch (SkippedException e) {
            return StoredStudies.Outcome.without("skipped", e.getMessage());
        } catch (RuntimeException e) {
            LOG.errorf(e, "The study %s failed", study.id());
            return StoredStudies.Outcome.without("failed", e.toString());
        }
    }
}
