-- Each time that an upload made a release. The same release can be made more than once. A release from before this
-- table has no row, and follows the release that its manifest names.
create table step (
    sequence bigint primary key,
    release  text not null references release on delete cascade,
    -- The release that the upload was laid over, and the step that had made it.
    base     text,
    parent   bigint not null,
    -- The upload as JSON, so that it can be laid over another release.
    upload   text not null,
    -- The releases that the same upload made before it was laid again.
    formerly text[] not null default '{}'
);
create index on step (release);

-- Whether the upload left the dataset as it was, so that no step towards the current release has it.
alter table upload add column idle boolean not null default false;

-- The mappings that were used while a release was current, or to make it. They count while the current release builds
-- on that one, unless the release that their own upload led to is withdrawn. The table mapping has the older ones.
create table release_mapping (
    id       bigint generated always as identity primary key,
    release  text not null references release on delete cascade,
    sequence bigint not null,
    led_to   text not null,
    mapping  text not null
);
create index on release_mapping (release);

-- The hash of the values that each source last offered to a dataset. Each file of a folder counts as a source.
create table offer (
    dataset text not null,
    source  text not null,
    hash    text not null,
    primary key (dataset, source)
);
