package org.fertcast.evaluation.run;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.fertcast.demography.core.Range;
import org.fertcast.evaluation.store.Sessions;
import org.fertcast.events.EventJson;
import org.fertcast.events.JobKind;
import org.fertcast.events.RunPlanned;

/** The plans of releases, and how far each has come. */
@Singleton
public final class Runs {
    private final Sessions sessions;

    Runs(Sessions sessions) {
        this.sessions = sessions;
    }

    public void save(RunPlanned part) {
        String release = part.release();
        int revision = part.revision();
        sessions.call(session -> Sessions.update(
                        session, """
                        insert into run_job (release, revision, job, kind, population, subject, origin, reused)
                        select ?1, ?2, id, kind, ?3, subject, origin, reused
                        from jsonb_to_recordset(cast(cast(?4 as text) as jsonb)) as j (id text, kind text, subject text, origin integer, reused boolean)
                        on conflict do nothing""", release, revision, part.population(), EventJson.text(part.jobs()))
                .chain(() -> Sessions.update(
                        session,
                        "insert into run (release, revision, parts) values (?1, ?2, ?3) on conflict do nothing",
                        release,
                        revision,
                        part.parts()))
                .chain(() -> Sessions.update(
                        session,
                        "insert into run_part values (?1, ?2, ?3) on conflict do nothing",
                        release,
                        revision,
                        part.population())));
    }

    public RunStatus status(String release) {
        // The plan first: were it read last, its final part could arrive between the two, with jobs not counted.
        List<Boolean> whole = sessions.list("""
                select revision, parts = (select count(*) from run_part p where p.release = run.release and p.revision = run.revision)
                from run where release = ?1 and revision > 0 order by revision desc limit 1""", row -> (Boolean) row[1], release);
        Map<String, Long> counts = sessions
                .list(
                        "select state, count(*) from job_state where release = ?1 group by state",
                        row -> Map.entry((String) row[0], ((Number) row[1]).longValue()),
                        release)
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
        return RunStatus.of(release, whole.contains(true), counts);
    }

    /** By population, subject and origin. */
    public List<RunJob> jobs(String release, JobFilter filter) {
        return jobs(release, filter, Set.of());
    }

    /** Only those in the given states, unless none is given. */
    public List<RunJob> jobs(String release, JobFilter filter, Set<String> states) {
        Range origins = Objects.requireNonNullElse(filter.origins(), new Range(0, Integer.MAX_VALUE));
        return sessions.list(
                """
                select job, kind, population, subject, origin, state, reason from job_state
                where release = ?1 and origin between ?2 and ?3 and %s and %s and %s and %s
                order by population collate "C", subject collate "C", origin, revision""".formatted(
                                among("kind", 4, filter.kinds()),
                                among("population", 5, filter.populations()),
                                among("subject", 6, filter.subjects()),
                                among("state", 7, states)),
                row -> new RunJob(
                        (String) row[0],
                        JobKind.valueOf((String) row[1]),
                        (String) row[2],
                        (String) row[3],
                        ((Number) row[4]).intValue(),
                        (String) row[5],
                        (String) row[6]),
                release,
                origins.first(),
                origins.last(),
                EventJson.text(filter.kinds()),
                EventJson.text(filter.populations()),
                EventJson.text(filter.subjects()),
                EventJson.text(states));
    }

    /**
     * The column is among the values, which that placeholder holds as a JSON array, unless there are none. The choice is
     * made here because an {@code or} in the query would keep it from using an index.
     */
    private static String among(String column, int placeholder, Set<?> values) {
        return values.isEmpty() ? "cast(?" + placeholder + " as text) = '[]'" : Sessions.among(column, placeholder);
    }
}
