package org.fertcast.evaluation.run;

import jakarta.persistence.Entity;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.Table;

/** A job in any revision of a release's plan. */
@Entity
@Table(name = "run_job", schema = "evaluation")
@NamedQuery(name = "RunJobRow.unsettledWithResult", query = """
            select j.job from RunJobRow j join ResultRow r on r.job = j.job
            where not j.settled and r.outcome <> FAILED
            order by case when j.kind = CURRENT then 0 else 1 end, j.population""")
@NamedQuery(name = "RunJobRow.unscored", query = """
            select j.job, j.release, j.population, case when sum(case when j.kind = CURRENT then 1 else 0 end) > 0 then true else false end
            from RunJobRow j
            join ResultRow r on r.job = j.job and r.outcome = COMPUTED
            join CatalogPopulationRow p on p.release = j.release and p.population = j.population
            where j.job = any_of(:jobs) and not j.settled and j.kind <> SCHEDULES
              and not exists (select 1 from ScoreRow s where s.job = j.job and s.observed = p.hash)
            group by j.job, j.release, j.population""")
@NamedQuery(name = "RunJobRow.waitForResults", query = """
            select c.receivedAt, max(coalesce(r.arrivedAt, instant))
            from RunJobRow j join CatalogReleaseRow c on c.id = j.release left join ResultRow r on r.job = j.job
            where j.release = :release and j.kind = :kind and j.revision = 1
            group by c.receivedAt""")
public class RunJobRow extends JobColumns {}
