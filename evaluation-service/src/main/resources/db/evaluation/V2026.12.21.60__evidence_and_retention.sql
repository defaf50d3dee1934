-- A run that was set aside has a reason, and may have no parts. The sequence is the release's: see deleted_release.
alter table run add column sequence bigint not null default 0, add column note text, add column set_aside text;

-- evidence is null for a plain job. projection is a version, and the subject is then the projection's name.
-- inputs holds the hashes that say why a current forecast moved, as JSON.
alter table run_job
    add column sequence bigint not null default 0,
    add column evidence text,
    add column through text,
    add column projection integer,
    add column inputs text,
    alter column planned_at set default clock_timestamp();

-- Small partial indexes, so that no request has to read all the jobs of a run.
create index run_job_open on run_job (release) where not settled;
create index run_job_ordered on run_job (release) where revision = 0;
create index run_job_current_by_subject on run_job (release, subject) where kind = 'CURRENT';
drop index run_job_current;

alter table method_fit add column attempt integer not null default 1;

-- What was freed stays freed when its events come again.
create table freed_backtests (
    release  text primary key,
    revision integer not null
);

create table freed_result (
    job     text primary key,
    attempt integer not null
);

-- What spares a request the reading of many rows. Any of it can be worked out again from the other tables.
-- The key is what it was made from: a job, observations, the hash of some score cards, or a release.
create table summary (
    key  text not null,
    name text not null,
    data bytea not null,
    primary key (key, name)
);
alter table summary alter column data set storage main;

-- The keys of the summaries of score cards that each release needs.
create table summary_use (
    release text not null,
    key     text not null,
    primary key (release, key)
);

drop view job_state;
drop view active_job;

-- The jobs of each release's latest revision and those asked for, with the hash that their scores are kept under.
-- One that was asked for gives way to a planned or later one for the same forecast.
create view active_job as
select j.*, p.hash as observed
from run_job j
left join release_population p on p.release = j.release and p.population = j.population
join (select release, max(revision) as revision from run group by release) latest on latest.release = j.release
where j.revision = latest.revision and j.revision > 0
   or j.revision = 0 and not exists (
        select from run_job other
        where (other.release, other.population, other.subject, other.origin) = (j.release, j.population, j.subject, j.origin)
          and (other.evidence, other.projection) is not distinct from (j.evidence, j.projection)
          and other.kind <> 'SCHEDULES'
          and (other.revision = latest.revision and other.revision > 0 or other.revision = 0 and other.planned_at > j.planned_at));

create view job_state as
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
