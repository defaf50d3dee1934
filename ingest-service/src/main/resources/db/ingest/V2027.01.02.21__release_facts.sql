-- What uploads have said of a dataset besides its values, as JSON. A release has a row only where that changed.
create table release_fact (
    release text not null references release on delete cascade,
    kind    text not null,
    value   text not null,
    primary key (release, kind)
);
