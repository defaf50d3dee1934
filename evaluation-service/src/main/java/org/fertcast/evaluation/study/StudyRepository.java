package org.fertcast.evaluation.study;

import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.study.Study;
import org.fertcast.demography.study.StudyTable;
import org.fertcast.evaluation.store.Ending;
import org.fertcast.evaluation.store.Transactions;
import org.fertcast.events.EventJson;
import org.jspecify.annotations.Nullable;

/**
 * Stores the results of studies (reproductions of a paper's tables), by release of the data and by the study's version.
 */
@Singleton
public final class StudyRepository {
    /**
     * The state of one study (a reproduction of a paper's tables) on one release of the data, with its table and notes
     * if it was computed.
     *
     * @param state {@code pending}, {@code computed}, {@code skipped} or {@code failed}
     * @param reason why the study was skipped or failed; otherwise null
     */
    record Outcome(String state, @Nullable String reason, List<String> notes, List<StudyTable.Cell> cells) {
        static final Outcome PENDING = new Outcome("pending", null, List.of(), List.of());

        static Outcome without(String state, @Nullable String reason) {
            return new Outcome(state, reason, List.of(), List.of());
        }
    }

    private final Transactions transactions;

    StudyRepository(Transactions transactions) {
        this.transactions = transactions;
    }

    public Uni<Void> deleteOfDeletedReleases() {
        return transactions.execute(StudyQueries::deleteOfDeletedReleases);
    }

    Uni<Optional<StudyRow>> find(Study study, String release) {
        return transactions.find(StudyRow.class, new StudyRow.Key(study.id(), study.version(), release));
    }

    /**
     * Returns the ids of the releases of the data on which the study (a reproduction of a paper's tables) has yet to
     * run, newest first. A release is left out until the default method's forecasts from the last observed year are
     * done, so that the study does not delay them.
     */
    Uni<List<String>> due(Study study) {
        return transactions.read(session -> StudyQueries.due(
                session, study.id(), study.version(), Methods.preferred().id()));
    }

    /**
     * Saves the outcome of reproducing a paper's tables on a release of the data. An outcome that exists is kept, since
     * every replica computes the same one.
     */
    Uni<Void> save(Study study, String release, Outcome outcome) {
        String json = EventJson.text(outcome);
        return transactions.execute(session -> StudyQueries.insertIfAbsent(
                session, study.id(), study.version(), release, Ending.of(outcome.state()), json));
    }

    Uni<Void> deleteFailures() {
        return transactions.execute(StudyQueries::deleteFailures);
    }
}
