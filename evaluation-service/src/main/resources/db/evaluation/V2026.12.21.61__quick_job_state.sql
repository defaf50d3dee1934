-- The same views, written so that counting a large run is one scan with two small hash joins.
create or replace view active_job as
select j.*, p.hash as observed
from (select planned.* from run_job planned
      join (select release, max(revision) as revision from run where revision > 0 group by release) latest using (release, revision)
      union all
      select ordered.* from run_job ordered
      where revision = 0 and not exists (
          select from run_job other
          where (other.release, other.population, other.subject, other.origin)
              = (ordered.release, ordered.population, ordered.subject, ordered.origin)
            and (other.evidence, other.projection) is not distinct from (ordered.evidence, ordered.projection)
            and other.kind <> 'SCHEDULES'
            and (other.revision = 0 and other.planned_at > ordered.planned_at
                 or other.revision = (select max(revision) from run where run.release = other.release and revision > 0)))) j
left join release_population p on p.release = j.release and p.population = j.population;

create or replace view job_state as
select j.*,
       case when r.outcome = 'failed' or s.error is not null then 'failed'
            when not j.settled then 'pending'
            when r.outcome = 'skipped' then 'skipped'
            when j.reused then 'reused'
            else 'computed' end as state,
       coalesce(r.reason, s.error) as reason
from active_job j
left join result r on r.job = j.job and r.outcome <> 'computed'
left join (score s join release_population p on p.hash = s.observed and s.error is not null)
       on (s.job, p.release, p.population) = (j.job, j.release, j.population);
