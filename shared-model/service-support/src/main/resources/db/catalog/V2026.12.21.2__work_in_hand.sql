-- What each process is working on. A row that is no longer refreshed was left by a process that died.
create table work_in_hand (
    work            text not null,
    process         text not null,
    heap            bigint not null,
    short_of_memory boolean not null,
    seen_at         timestamptz not null default now(),
    primary key (work, process)
);
