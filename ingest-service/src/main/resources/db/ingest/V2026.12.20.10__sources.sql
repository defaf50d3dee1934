-- How each release differs from the one before, as JSON.
create table release_change (
    release text primary key references release,
    changes text not null
);

-- The state of each source, with the hash of its settings.
create table source (
    name          text primary key,
    address       text not null,
    settings      text not null,
    next_check    timestamptz not null default now(),
    last_check    timestamptz,
    last_success  timestamptz,
    last_release  text,
    last_error    text,
    last_error_at timestamptz,
    failures      integer not null default 0,
    etag          text,
    last_modified text
);

-- The files of the watched folder that have been imported, with their size and time then.
create table watched_file (
    path  text primary key,
    stamp text not null
);
