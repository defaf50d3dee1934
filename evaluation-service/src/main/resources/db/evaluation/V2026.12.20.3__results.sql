-- Events of different topics arrive in any order, so these tables have no foreign keys to each other.

-- One revision of a release's plan. It is whole when it has as many rows in run_part as it has parts.
create table run (
    release     text not null,
    revision    integer not null,
    parts       integer not null,
    finished_at timestamptz,
    primary key (release, revision)
);

create table run_part (
    release    text not null,
    revision   integer not null,
    population text not null,
    primary key (release, revision, population)
);

-- A job is settled when it was skipped, or when its result is here and, if a forecast, scored against the release.
-- Revision 0 holds the jobs that users asked for.
create table run_job (
    release    text not null,
    revision   integer not null,
    job        text not null,
    kind       text not null,
    population text not null,
    subject    text not null,
    origin     integer not null,
    reused     boolean not null,
    settled    boolean not null default false,
    planned_at timestamptz not null default now(),
    primary key (release, revision, job)
);
create index run_job_by_subject on run_job (release, population, subject);
create index run_job_unsettled on run_job (job) where not settled;

-- How a job ended. Its id is the hash of its inputs, so releases share results.
create table result (
    job        text primary key,
    outcome    text not null check (outcome in ('computed', 'skipped', 'failed')),
    attempt    integer not null,
    reason     text,
    label      text,
    data       bytea,
    arrived_at timestamptz not null default now()
);

-- The parameters behind the forecasts that are not backtests.
create table method_fit (
    job   text primary key,
    label text not null,
    data  bytea not null
);

-- A forecast's errors by horizon, against the observations with the given hash.
create table score (
    job      text not null,
    observed text not null,
    data     bytea,
    error    text,
    primary key (job, observed),
    check ((data is null) <> (error is null))
);

-- The data are compressed already.
alter table result alter column data set storage external;
alter table method_fit alter column data set storage external;
alter table score alter column data set storage external;

-- The jobs of each release's latest revision and those asked for, with the hash that their scores are kept under.
-- One that was asked for gives way to a planned or later one for the same population, method and origin.
create view active_job as
select j.*, p.hash as observed
from run_job j
left join release_population p on p.release = j.release and p.population = j.population
join (select release, max(revision) as revision from run group by release) latest on latest.release = j.release
where j.revision = latest.revision
   or j.revision = 0 and not exists (
        select from run_job other
        where (other.release, other.population, other.subject, other.origin) = (j.release, j.population, j.subject, j.origin)
          and other.kind <> 'SCHEDULES'
          and (other.revision = latest.revision or other.revision = 0 and other.planned_at > j.planned_at));

create view job_state as
select j.*,
       case when r.outcome = 'failed' or s.error is not null then 'failed'
            when not j.settled then 'pending'
            when r.outcome = 'skipped' then 'skipped'
            when j.reused then 'reused'
            else 'computed' end as state,
       coalesce(r.reason, s.error) as reason
from active_job j
left join result r on r.job = j.job
left join score s on s.job = j.job and s.observed = j.observed;
