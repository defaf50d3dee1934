-- The last request to each portal's host, and the end of the wait that the host asked for.
create table portal_host (
    host       text primary key,
    last_call  timestamptz not null default 'epoch',
    not_before timestamptz not null default 'epoch'
);
