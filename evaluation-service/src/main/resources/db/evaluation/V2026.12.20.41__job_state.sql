-- A job's state needs only the few results and scores that went wrong, so the view joins just those.
create index result_not_computed on result (job) where outcome <> 'computed';
create index score_failed on score (job, observed) where error is not null;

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
left join score s on s.job = j.job and s.observed = j.observed and s.error is not null;
