-- Events that were saved with their cause and that Kafka has not yet acknowledged.
create table outbox (
    id    bigint generated always as identity primary key,
    topic text not null,
    key   text not null,
    value bytea not null
);
