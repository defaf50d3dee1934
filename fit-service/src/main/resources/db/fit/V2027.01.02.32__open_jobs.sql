-- The unfinished jobs are looked for every few seconds.
create index job_open on job (id) where not ended;
