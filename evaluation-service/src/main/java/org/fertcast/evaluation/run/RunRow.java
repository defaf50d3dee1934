package org.fertcast.evaluation.run;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One revision of a release's plan (its list of jobs). It is whole when all its parts have arrived. */
@Entity
@Table(name = "run", schema = "evaluation")
@IdClass(RunRow.Key.class)
@NamedQuery(name = "RunRow.plan", query = """
            select coalesce(r.revision, 0), coalesce(r.sequence, 0L),
                   case when r.parts = (select count(*) from RunPartRow p where p.release = r.release and p.revision = r.revision)
                        then true else false end,
                   r.finishedAt is not null,
                   exists (select 1 from CatalogReleaseRow c where c.id = :release and c.withdrawn),
                   exists (select 1 from FreedBacktestsRow f where f.release = r.release and f.revision >= r.revision),
                   r.setAside, r.note, asked.jobs, unsettled.jobs,
                   cast(asked.backtests as String) || '/' || cast(unsettled.backtests as String)
            from (select count(*) + coalesce(sum(a.projection), 0L) as jobs, count(*) filter (where a.kind = BACKTEST) as backtests
                  from RunJobRow a where a.release = :release and a.revision = 0) asked
            join (select count(*) as jobs, count(*) filter (where u.kind = BACKTEST) as backtests
                  from RunJobRow u where u.release = :release and not u.settled) unsettled on true
            left join RunRow r on r.release = :release
                 and r.revision = (select max(l.revision) from RunRow l where l.release = :release and l.revision > 0)""")
@NamedQuery(name = "RunRow.unfinished", query = """
            select r.release from RunRow r join CatalogReleaseRow c on c.id = r.release
            where r.finishedAt is null and r.setAside is null and not c.withdrawn and r.revision > 0
              and r.revision = (select max(l.revision) from RunRow l where l.release = r.release)
            order by c.receivedAt""")
@NamedQuery(name = "RunRow.incomplete", query = """
            select c.id from CatalogReleaseRow c
            where not c.withdrawn
              and (exists (select 1 from RunJobRow j where j.release = c.id and not j.settled)
                   or not exists (select 1 from RunRow r where r.release = c.id and r.revision > 0 and r.finishedAt is not null
                                  and r.revision = (select max(l.revision) from RunRow l where l.release = c.id)))
            order by c.receivedAt desc""")
@NamedQuery(
        name = "RunRow.markFinished",
        query =
                "update RunRow set finishedAt = :at where release = :release and revision = :revision and finishedAt is null")
public class RunRow {
    /** Identifies a plan by its release and revision. */
    public record Key(String release, int revision) {}

    @Id
    String release;

    @Id
    int revision;

    long sequence;

    int parts;

    @Nullable
    String note;

    @Column(name = "set_aside")
    @Nullable
    String setAside;

    @Column(name = "finished_at")
    @Nullable
    Instant finishedAt;
}
