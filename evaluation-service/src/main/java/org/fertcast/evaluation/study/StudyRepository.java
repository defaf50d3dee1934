package org.fertcast.evaluation.study;

import jakarta.inject.Singleton;
import java.util.List;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.study.Study;
import org.fertcast.demography.study.StudyTable;
import org.fertcast.evaluation.store.Sql;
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

    public void deleteOfDeletedReleases() {
        transactions.execute(
                Sql.of("delete from study where not exists (select from release where id = study.release)"));
    }

    Outcome of(Study study, String release) {
        Sql query = about(
                study, "select outcome from study where study = :study and version = :version and release = :release");
        return transactions
                .first(query.with("release", release), String.class)
                .map(json -> EventJson.parse(json, Outcome.class))
                .orElse(Outcome.PENDING);
    }

    /**
     * Returns the ids of the releases of the data on which the study (a reproduction of a paper's tables) has yet to
     * run, newest first. A release is left out until the default method's forecasts from the last observed year are
     * done, so that the study does not delay them.
     */
    List<String> due(Study study) {
        return transactions.list(
                about(study, """
                select id from release
                where not exists (select from study s where s.study = :study and s.version = :version and s.release = release.id)
                  and exists (select from run where run.release = release.id and set_aside is null)
                  and not exists (select from job_state j where j.release = release.id and j.kind = 'CURRENT'
                                  and j.subject = :method and not j.settled and j.state = 'pending')
                order by received_at desc""").with("method", Methods.preferred().id()), String.class);
    }

    /**
     * Saves the outcome of reproducing a paper's tables on a release of the data. An outcome that exists is kept, since
     * every replica computes the same one.
     */
    void save(Study study, String release, Outcome outcome) {
        transactions.execute(about(study, """
                insert into study (study, version, release, state, outcome) values (:study, :version, :release, :state, :outcome)
                on conflict do nothing""")
                .with("release", release)
                .with("state", outcome.state())
                .with("outcome", EventJson.text(outcome)));
    }

    void deleteFailures() {
        transactions.execute(Sql.of("delete from study where state = 'failed'"));
    }

    private static Sql about(Study study, String text) {
        return Sql.of(text).with("study", study.id()).with("version", study.version());
    }
}
