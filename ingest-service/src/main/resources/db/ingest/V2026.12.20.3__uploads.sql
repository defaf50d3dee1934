-- Each distinct upload, by the hash of its dataset and parsed values, with the release that it led to.
create table upload (
    hash        text primary key,
    release     text not null references release,
    received_at timestamptz not null default now(),
    report      text not null
);
create index on upload (release);

-- Files with an earlier date than this do not replace the population.
create table newest_date (
    dataset       text not null,
    population    text not null,
    last_modified date not null,
    primary key (dataset, population)
);
