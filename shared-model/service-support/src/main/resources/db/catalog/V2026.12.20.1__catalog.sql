-- A service's own copy of the releases. Migrations of one schema come from several folders, so versions are dates.
create table observation (
    hash text primary key,
    data bytea not null
);
-- The data are compressed already.
alter table observation alter column data set storage external;

create table release (
    id          text primary key,
    dataset     text not null,
    rank        bigint not null,
    simulated   boolean not null,
    received_at timestamptz not null,
    manifest    text not null
);

create table release_population (
    release    text not null references release,
    population text not null,
    hash       text not null,
    primary key (release, population)
);
