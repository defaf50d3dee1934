-- A study of one release. The outcome is JSON: its cells and notes, or why there are none.
create table study (
    study   text not null,
    version integer not null,
    release text not null,
    state   text not null check (state in ('computed', 'skipped', 'failed')),
    outcome text not null,
    primary key (study, version, release)
);
