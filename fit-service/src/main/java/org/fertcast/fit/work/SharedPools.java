package org.fertcast.fit.work;

import java.time.Duration;
import java.util.function.Supplier;
import org.fertcast.demography.core.Memo;
import org.fertcast.demography.core.Parameters;
import org.fertcast.events.Packed;
import org.fertcast.support.db.Database;
import org.fertcast.support.db.Transaction;

/**
 * Stores in the database the pools (the parameters that a method learns from all populations together) that one replica
 * computes for a large data release. The other replicas wait for a pool and read it, instead of computing it too.
 */
public final class SharedPools implements Memo.Shared {
    /** The longest that learning a pool may take. If the learner's link goes silent, the others wait this long. */
    private static final Duration LEARNING = Duration.ofMinutes(30);

    private final Database database;

    public SharedPools(Database database) {
        this.database = database;
    }

    @Override
    public Parameters get(String key, Supplier<Parameters> compute) {
        return database.call(transaction -> {
            transaction.lock("pool " + key);
            return transaction
                    .first("select data from pool where key = ?", row -> new Packed(row.getBytes(1)).unpack(), key)
                    .orElseGet(() -> {
                        transaction.mayIdle(LEARNING);
                        Parameters learnt = compute.get();
                        transaction.update(
                                "insert into pool (key, data) values (?, ?)",
                                key,
                                Packed.of(learnt).bytes());
                        return learnt;
                    });
        });
    }

    /**
     * Deletes the pools (parameters learnt from all populations together) that are over a day old. A pool serves the
     * jobs of one data release, and can always be computed again.
     */
    public static void forgetOld(Transaction transaction) {
        transaction.update("delete from pool where learnt_at < now() - interval '1 day'");
    }
}
