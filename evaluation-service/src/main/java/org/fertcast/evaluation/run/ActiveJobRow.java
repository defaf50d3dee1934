package org.fertcast.evaluation.run;

import jakarta.persistence.Entity;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.Table;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;

/** A row of the view of the jobs that count: those of a release's latest plan, and those that users asked for. */
@Entity
@Immutable
@Table(name = "active_job", schema = "evaluation")
@NamedQuery(
        name = "ActiveJobRow.anyBacktestWith",
        query =
                "select job from ActiveJobRow where release = :release and kind = BACKTEST and evidence = :evidence limit 1")
@NamedQuery(name = "ActiveJobRow.warnedBacktests", query = """
            select j.subject, count(*) from ActiveJobRow j join ResultRow r on r.job = j.job
            where j.release = :release and j.kind = BACKTEST and j.evidence is null and r.label like '%"warning":"%'
            group by j.subject""")
@NamedQuery(name = "ActiveJobRow.withoutResult", query = """
            select j.job, j.population, j.subject, j.origin, j.revision = 0 and j.projection is null from ActiveJobRow j
            where j.release = :release and not j.settled and not exists (select 1 from ResultRow r where r.job = j.job)
            order by j.job limit :most""")
public class ActiveJobRow extends JobColumns {
    /** The hash of the observations that the job is scored against; null until the release has arrived. */
    @Nullable
    String observed;
}
