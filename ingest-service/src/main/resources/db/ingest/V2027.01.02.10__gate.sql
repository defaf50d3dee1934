-- How uploads are merged while a release is current. Making another release current restores that one's rule.
create table merge_rule (
    release text primary key references release on delete cascade,
    rule    text not null
);

-- Each release that was held, with its doubts and its upload as JSON. It is settled once it has been confirmed, or a
-- later upload has replaced all its values.
create table held_release (
    release  text primary key references release on delete cascade,
    sequence bigint not null,
    base     text,
    doubts   text not null,
    upload   text not null,
    settled  boolean not null default false
);
