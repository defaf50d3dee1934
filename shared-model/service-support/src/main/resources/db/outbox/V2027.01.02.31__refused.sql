-- When Kafka last refused the event for what it is, such as for its size. Later events go past it.
alter table outbox add column refused_at timestamptz;
