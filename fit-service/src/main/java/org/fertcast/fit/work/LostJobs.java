package org.fertcast.fit.work;

import java.util.List;
import java.util.Optional;
import org.fertcast.events.EventJson;
import org.fertcast.events.JobRequested;
import org.fertcast.events.Topics;
import org.fertcast.support.db.Database;
import org.fertcast.support.kafka.Outbox;
import org.fertcast.support.kafka.Unfinished;

/** The jobs that have not ended although their requests have all gone to Kafka. */
public final class LostJobs implements Unfinished<List<String>> {
    private static final int MOST = 5000;

    private final Database database;

    public LostJobs(Database database) {
        this.database = database;
    }

    @Override
    public List<String> topics() {
        return List.of(Topics.DEFAULT_JOBS, Topics.CURRENT_JOBS, Topics.BACKTEST_JOBS, Topics.SLOW_JOBS);
    }

    @Override
    public Optional<List<String>> find() {
        return Optional.of(database.call(transaction -> transaction.texts(
                        "select id from job where not ended and not exists (select from outbox where refused_at is null) order by id limit ?",
                        MOST)))
                .filter(ids -> !ids.isEmpty());
    }

    @Override
    public void queueAgain(List<String> ids) {
        database.run(transaction -> Outbox.add(
                transaction,
                transaction.list(
                        "select request from job where id = any (?) and not ended",
                        row -> EventJson.parse(row.getString(1), JobRequested.class),
                        ids)));
    }
}
