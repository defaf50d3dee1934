-- Events that Kafka has, and that some service may not yet have stored. A backup of the database thus holds them all.
create table sent (
    id      bigint primary key,
    topic   text not null,
    key     text not null,
    value   bytea not null,
    sent_at timestamptz not null default clock_timestamp()
);

-- The Kafka that they were sent to, and the time before which all that was sent has been stored. One row.
create table delivery (
    topic_id  text,
    confirmed timestamptz not null
);
insert into delivery values (null, now());
