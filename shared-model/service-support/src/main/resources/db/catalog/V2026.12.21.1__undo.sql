-- Events arrive in any order and can repeat, so each removal is kept with its sequence, and undoes only what came before.
alter table release add column sequence bigint not null default 0;
alter table release add column withdrawn boolean not null default false;
alter table observation add column sequence bigint not null default 0;

create table withdrawal (
    release  text primary key,
    sequence bigint not null
);

create table deleted_dataset (
    name     text primary key,
    sequence bigint not null
);

create table deleted_release (
    id       text primary key,
    sequence bigint not null
);

create table removed_observation (
    hash     text primary key,
    sequence bigint not null
);

-- Totals, women and hierarchies are stored in observation, by their hash.
create table release_supplement (
    release text not null references release,
    hash    text not null,
    primary key (release, hash)
);

-- What a release still lacks, so that thousands of observations can arrive without each checking all the others.
create table awaited (
    release text not null references release,
    hash    text not null,
    primary key (hash, release)
);
insert into awaited
select distinct release, hash from release_population p where not exists (select from observation o where o.hash = p.hash);

-- These two hold their events, as JSON.
create table saved_projection (
    dataset  text not null,
    name     text not null,
    version  integer not null,
    sequence bigint not null,
    event    text not null,
    primary key (dataset, name, version)
);

create table outside_forecast (
    dataset    text not null,
    population text not null,
    source     text not null,
    issued     text not null,
    sequence   bigint not null,
    event      text not null,
    primary key (dataset, population, source, issued)
);
