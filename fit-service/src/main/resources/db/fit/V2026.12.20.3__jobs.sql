-- The latest plan of each release, with the hash of the settings and versions that it was made under.
create table plan (
    release  text primary key references release,
    revision integer not null,
    hash     text not null
);

-- Every job ever asked for. A job whose id is here is not asked for again, unless a user retries it.
create table job (
    id      text primary key,
    attempt integer not null,
    ended   boolean not null default false,
    request text not null
);
