-- The run of the database server on which the last change was numbered, and the number that later changes must exceed.
create table numbering (
    server text,
    floor  bigint not null
);
insert into numbering (floor) values (0);
