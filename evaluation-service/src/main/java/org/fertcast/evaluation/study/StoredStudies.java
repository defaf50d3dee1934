package org.fertcast.evaluation.study;

import jakarta.inject.Singleton;
import java.util.List;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.study.Study;
import org.fertcast.demography.study.StudyTable;
import org.fertcast.evaluation.EvaluationStore;
import org.fertcast.events.EventJson;
import org.fertcast.support.db.Database;
import org.jspecify.annotations.Nullable;

/** The studies' results, by release and by the study's version. */
@Singleton
final class StoredStudies {
    /**
     * How a study of a release stands.
     *
     * @param state {@code pending}, {@code computed}, {@code skipped} or {@code failed}
     * @param reason why it was skipped or failed; otherwise null
     */
    record Outcome(String state, @Nullable String reason, List<String> notes, List<StudyTable.Cell> cells) {
        static final Outcome PENDING = new Outcome("pending", null, List.of(), List.of());

        static Outcome without(String state, @Nullable String reason) {
            return new Outcome(state, reason, List.of(), List.of());
        }
    }

    private final Database database;

    StoredStudies(EvaluationStore store) {
        this.database = store.database();
    }

    Outcome of(Study study, String release) {
        return database.call(transaction -> transaction.first(
                        "select outcome from study where study = ? and version = ? and release = ?",
                        row -> EventJson.parse(row.getString(1), Outcome.class),
                        study.id(),
                        study.version(),
                        release))
                .orElse(Outcome.PENDING);
    }

    /** The releases that lack the study and whose current forecasts are done, so that it delays none. Newest first. */
    List<String> due(Study study) {
        return database.call(transaction -> transaction.list(
                """
                select id from release
                where not exists (select from study s where s.study = ? and s.version = ? and s.release = release.id)
                  and exists (select from run where run.release = release.id)
                  and not exists (select from active_job j
                                  where j.release = release.id and j.kind = 'CURRENT' and j.subject = ?
                                    and not exists (select from result r where r.job = j.job))
                order by received_at desc""",
                row -> row.getString(1),
                study.id(),
                study.version(),
                Methods.preferred().id()));
    }

    /** Replicas that both made it save the same. */
    void save(Study study, String release, Outcome outcome) {
        database.run(transaction -> transaction.update(
                "insert into study (study, version, release, state, outcome) values (?, ?, ?, ?, ?) on conflict do nothing",
                study.id(),
                study.version(),
                release,
                outcome.state(),
                EventJson.text(outcome)));
    }

    void forgetFailures() {
        database.run(transaction -> transaction.update("delete from study where state = 'failed'"));
    }
}
