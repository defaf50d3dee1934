-- The share done, from 0 to 1. Only slow methods report it.
alter table job add column progress double precision not null default 0;

-- The jobs that users asked for.
create table job_order (
    job text primary key
);
