package org.fertcast.support.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.fertcast.events.ReleaseWithdrawn;
import org.fertcast.support.db.Database;
import org.fertcast.testing.Schemas;
import org.junit.jupiter.api.Test;

class OutboxTest {
    private final Database database = new Database(Schemas.fresh());
    private final List<String> published = new ArrayList<>();
    private final List<String> storedAgain = new ArrayList<>();

    @Test
    void anEventThatWasOnItsWayDuringAFailoverIsStoredAndSentAgain() {
        // A copy of the table has another identity, which is how a schema knows another server.
        relayWhileTheServerEnds("""
                delete from outbox;
                create table copy as table caught_up;
                drop table caught_up;
                alter table copy rename to caught_up""");

        assertThat(storedAgain).containsExactly("dataset");
        assertThat(published).containsExactly("dataset", "dataset");
    }

    @Test
    void afterALostConnectionToTheSameServerItIsOnlySentAgain() {
        relayWhileTheServerEnds("update outbox set key = key");

        assertThat(storedAgain).isEmpty();
        assertThat(published).containsExactly("dataset", "dataset");
    }

    /** Ends the relay's session while Kafka takes an event, runs the statements, and lets the relay go on. */
    private void relayWhileTheServerEnds(String statements) {
        database.run(transaction -> Outbox.add(transaction, List.of(new ReleaseWithdrawn("release", "dataset", 1))));
        Outbox outbox = new Outbox(
                database,
                envelopes -> {
                    if (published.isEmpty()) {
                        database.run(transaction -> transaction.exists("""
                                select pg_terminate_backend(pid, 60000) from pg_locks
                                where relation = 'outbox'::regclass and pid <> pg_backend_pid()"""));
                        database.run(transaction -> transaction.update(statements));
                    }
                    envelopes.forEach(one -> published.add(one.key()));
                    return Map.of();
                },
                envelopes -> {
                    envelopes.forEach(one -> storedAgain.add(one.key()));
                    return envelopes;
                });

        outbox.relay();
        outbox.relay();

        assertThat(database.call(Outbox::isEmpty)).isTrue();
    }
}
