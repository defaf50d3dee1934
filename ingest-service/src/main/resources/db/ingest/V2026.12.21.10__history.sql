-- What was done to each dataset. It outlives the dataset. Its highest sequence is the counter that orders all changes.
create table history (
    id       bigint generated always as identity primary key,
    sequence bigint not null,
    at       timestamptz not null default now(),
    dataset  text not null,
    action   text not null,
    release  text
);
insert into history (sequence, at, dataset, action, release)
select rank, received_at, dataset, 'uploaded', id from release order by received_at;

-- How a dataset's tables are read, as JSON, the newest first.
create table mapping (
    dataset  text not null,
    position integer not null,
    mapping  text not null,
    primary key (dataset, position)
);
