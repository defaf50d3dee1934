package org.fertcast.evaluation.run;

import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.List;
import org.fertcast.events.JobKind;
import org.fertcast.events.ResultsMissing;
import org.hibernate.reactive.mutiny.Mutiny;

/**
 * The typed calls of the named queries of runs and their jobs. The queries have kinds, states and revisions as literals
 * where they can, because PostgreSQL cannot match a parameter to a partial index.
 */
final class RunQueries {
    /** The number of jobs in one state. */
    record StateCount(JobState state, long count) {}

    /** The number of jobs of one method. */
    record SubjectCount(String subject, long count) {}

    /** When a release was received, and when the last of some results arrived. */
    record Wait(Instant from, Instant until) {}

    private RunQueries() {}

    /** Reads all of the state in one statement, so that its parts are from the same moment. */
    static Uni<PlanState> plan(Mutiny.StatelessSession session, String release) {
        return session.createNamedQuery("RunRow.plan", PlanState.class)
                .setParameter("release", release)
                .getSingleResult();
    }

    static Uni<List<StateCount>> counts(Mutiny.StatelessSession session, String release) {
        return session.createNamedQuery("JobStateRow.counts", StateCount.class)
                .setParameter("release", release)
                .getResultList();
    }

    static Uni<List<StateCount>> unsettledCounts(Mutiny.StatelessSession session, String release) {
        return session.createNamedQuery("JobStateRow.unsettledCounts", StateCount.class)
                .setParameter("release", release)
                .getResultList();
    }

    static Uni<List<String>> anyBacktestWith(Mutiny.StatelessSession session, String release, String evidence) {
        return session.createNamedQuery("ActiveJobRow.anyBacktestWith", String.class)
                .setParameter("release", release)
                .setParameter("evidence", evidence)
                .getResultList();
    }

    static Uni<List<String>> anyPending(Mutiny.StatelessSession session, String release) {
        return session.createNamedQuery("JobStateRow.anyPending", String.class)
                .setParameter("release", release)
                .getResultList();
    }

    static Uni<List<SubjectCount>> warnedBacktests(Mutiny.StatelessSession session, String release) {
        return session.createNamedQuery("ActiveJobRow.warnedBacktests", SubjectCount.class)
                .setParameter("release", release)
                .getResultList();
    }

    static Uni<List<String>> unsettledWithResult(Mutiny.StatelessSession session) {
        return session.createNamedQuery("RunJobRow.unsettledWithResult", String.class)
                .getResultList();
    }

    static Uni<List<RunRepository.Unscored>> unscored(Mutiny.StatelessSession session, String[] jobs) {
        return session.createNamedQuery("RunJobRow.unscored", RunRepository.Unscored.class)
                .setParameter("jobs", jobs)
                .getResultList();
    }

    static Uni<List<String>> unfinished(Mutiny.StatelessSession session) {
        return session.createNamedQuery("RunRow.unfinished", String.class).getResultList();
    }

    static Uni<List<String>> incomplete(Mutiny.StatelessSession session) {
        return session.createNamedQuery("RunRow.incomplete", String.class).getResultList();
    }

    static Uni<List<ResultsMissing.Job>> withoutResult(Mutiny.StatelessSession session, String release, int most) {
        return session.createNamedQuery("ActiveJobRow.withoutResult", ResultsMissing.Job.class)
                .setParameter("release", release)
                .setParameter("most", most)
                .getResultList();
    }

    static Uni<List<Wait>> waitForResults(Mutiny.StatelessSession session, String release, JobKind kind) {
        return session.createNamedQuery("RunJobRow.waitForResults", Wait.class)
                .setParameter("release", release)
                .setParameter("kind", kind)
                .getResultList();
    }

    static Uni<Integer> markFinished(Mutiny.StatelessSession session, String release, int revision, Instant at) {
        return session.createNamedQuery("RunRow.markFinished")
                .setParameter("release", release)
                .setParameter("revision", revision)
                .setParameter("at", at)
                .executeUpdate();
    }
}
