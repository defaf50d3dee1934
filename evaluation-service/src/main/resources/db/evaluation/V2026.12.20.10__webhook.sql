-- The notice of each finished run. It is due while next_attempt is set.
create table webhook_delivery (
    id           text primary key,
    body         text not null,
    attempts     integer not null default 0,
    next_attempt timestamptz default now(),
    delivered_at timestamptz,
    last_error   text
);

create index run_job_current on run_job (release) where kind = 'CURRENT';
