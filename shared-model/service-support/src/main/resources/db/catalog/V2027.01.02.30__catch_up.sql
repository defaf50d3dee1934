-- The run of the database server on which this schema last caught up with Kafka. One row. It is null until a service
-- starts, and a schema that was empty until then reads Kafka from the beginning.
create table caught_up (
    server    text,
    was_empty boolean not null
);
insert into caught_up select null, not exists (select from release) and not exists (select from deleted_dataset);

-- The offset in each Kafka partition before which this schema has the effect of every event. It goes back in time
-- with the rest of the database, which Kafka's own offsets do not.
create table stored_offset (
    topic_id  text not null,
    partition integer not null,
    next      bigint not null,
    primary key (topic_id, partition)
);
