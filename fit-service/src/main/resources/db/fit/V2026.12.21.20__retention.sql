-- A plan outlives its release, so that revisions go on rising if the same values are uploaded again.
alter table plan drop constraint plan_release_fkey;
alter table plan add column sequence bigint not null default 0;
alter table plan add column state text not null default 'ACTIVE';
alter table plan add column backtests_freed boolean not null default false;
-- The plan is to be published again, with any of its jobs that were dropped.
alter table plan add column repeat boolean not null default false;
-- The versions of the projections that it holds.
alter table plan add column projections text not null default '';

-- The jobs of all revisions of a run. A result is freed when no run holds it.
create table plan_job (
    release  text not null,
    job      text not null,
    backtest boolean not null,
    primary key (job, release)
);
create index on plan_job (release);

-- A dropped job has no result to reuse, and is queued again if a plan needs it. A freed one keeps only id and attempt.
alter table job add column dropped boolean not null default false;
alter table job add column ended_at timestamptz;
create index on job (ended_at);

-- Rows from before plan_job existed. Any such plan may hold any such job.
alter table plan add column unlisted boolean not null default true;
alter table job add column unlisted boolean not null default true;

-- What one replica has learnt from a large release, for the others.
create table pool (
    key       text primary key,
    data      bytea not null,
    learnt_at timestamptz not null default now()
);
