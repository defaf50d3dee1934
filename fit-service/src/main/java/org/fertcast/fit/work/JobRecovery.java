package org.fertcast.fit.work;

import java.time.Instant;
import java.util.List;
import org.fertcast.events.EventJson;
import org.fertcast.events.JobRequested;
import org.fertcast.support.db.Transaction;
import org.fertcast.support.kafka.Outbox;
import org.fertcast.support.kafka.Recovery;

/**
 * Queues again the jobs whose request, fit or forecast may have been lost from Kafka's topics, as after a restore from
 * a backup.
 */
public final class JobRecovery implements Recovery.OtherWork {
    private static final int PAGE = 2000;

    @Override
    public boolean existsAfter(Transaction transaction, Instant time) {
        return transaction.exists("select from job where ended_at > ? limit 1", time);
    }

    @Override
    public void repeatAfter(Transaction transaction, Instant time) {
        transaction.update("update job set ended = false where ended_at > ? and not dropped", time);
        for (List<JobRequested> jobs = page(transaction, "");
                !jobs.isEmpty();
                jobs = page(transaction, jobs.get(jobs.size() - 1).id())) {
            Outbox.add(transaction, jobs);
        }
    }

    private static List<JobRequested> page(Transaction transaction, String after) {
        return transaction.list(
                "select request from job where not ended and id > ? order by id limit ?",
                row -> EventJson.parse(row.getString(1), JobRequested.class),
                after,
                PAGE);
    }
}
