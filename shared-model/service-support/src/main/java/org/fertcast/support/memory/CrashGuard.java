package org.fertcast.support.memory;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.fertcast.support.UnavailableException;
import org.fertcast.support.db.Database;
import org.jboss.logging.Logger;

/**
 * Sets aside (refuses to run again) work that keeps crashing the process. A JVM that runs out of memory cannot report
 * it, so running work writes a heartbeat row that says whether the heap is nearly full, and a stale row counts as a
 * crash ("death"). Two crashes with a full heap set the work aside. Other crashes may be kills from outside, so it
 * takes five of them with no progress in between. Suspect work runs alone, so that the next crash is not blamed on
 * other work. Crashes under a smaller heap do not count.
 */
public final class CrashGuard implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(CrashGuard.class);
    private static final int DEATHS_OF_MEMORY = 2;
    private static final int OTHER_DEATHS = 5;
    private static final long TICK_MS = 200;
    private static final int TICKS_IN_A_BEAT = 5;
    private static final String STALE = "seen_at < now() - interval '4 seconds'";

    private record Deaths(int ofMemory, int other) {
        boolean areSuspicious() {
            return ofMemory > 0 || other >= OTHER_DEATHS - 2;
        }
    }

    /**
     * The state of a named piece of work that is running in this process, or that ran since the last heartbeat was
     * written to the database. Access is synchronised on the enclosing {@link CrashGuard}.
     */
    private static final class InHand {
        int running;
        boolean touched = true;
        boolean progressed;
        boolean shortOfMemory;
    }

    private final Database database;
    private final long heap;
    private final BooleanSupplier heapIsFull;
    private final String process = UUID.randomUUID().toString();
    private final ReadWriteLock turns = new ReentrantReadWriteLock(true);
    private final Map<String, InHand> inHand = new HashMap<>();
    private final Cache<String, Deaths> deaths =
            Caffeine.newBuilder().expireAfterWrite(Duration.ofSeconds(2)).build();
    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "fertcast-crash-guard");
        thread.setDaemon(true);
        return thread;
    });
    private long ticks;

    public CrashGuard(Database database) {
        this(database, Runtime.getRuntime().maxMemory(), Heap::isNearlyFull);
    }

    CrashGuard(Database database, long heap, BooleanSupplier heapIsFull) {
        this.database = database;
        this.heap = heap;
        this.heapIsFull = heapIsFull;
    }

    /**
     * Runs one step of the named work, or throws {@link SetAsideException} if that work has crashed too often. Calls
     * must not be nested.
     */
    public <T> T run(String work, Supplier<T> step) {
        Lock turn = check(work).areSuspicious() ? turns.writeLock() : turns.readLock();
        turn.lock();
        try {
            InHand state = enter(work);
            boolean done = false;
            try {
                T result = step.get();
                done = true;
                return result;
            } finally {
                leave(state, done);
            }
        } finally {
            turn.unlock();
        }
    }

    /** Erases the crashes recorded for the named work, so that it can be tried again. */
    public synchronized void forget(String work) {
        database.run(transaction -> transaction.update("delete from work_in_hand where work = ? and " + STALE, work));
        deaths.invalidate(work);
    }

    /**
     * Stops the heartbeat and deletes the database rows that mark this process's work as running, so that an orderly
     * shutdown does not count as a crash.
     */
    @Override
    public synchronized void close() {
        clock.shutdownNow();
        if (!inHand.isEmpty()) {
            try {
                database.run(transaction -> transaction.update("delete from work_in_hand where process = ?", process));
            } catch (UnavailableException e) {
                LOG.debug("The work in hand stays on record", e);
            }
        }
    }

    private Deaths check(String work) {
        Deaths past = deaths.get(
                work,
                key -> database.call(transaction -> transaction.first(
                                "select count(*) filter (where short_of_memory), count(*) filter (where not short_of_memory)"
                                        + " from work_in_hand where work = ? and process <> ? and heap >= ? and "
                                        + STALE,
                                row -> new Deaths(row.getInt(1), row.getInt(2)),
                                // Only crashes under a heap at least as large as this process's are counted. Up to 10%
                                // less counts as equal, since one memory setting can give slightly different sizes.
                                work,
                                process,
                                heap - heap / 10))
                        .orElseThrow());
        if (past.ofMemory() >= DEATHS_OF_MEMORY) {
            throw new SetAsideException(
                    "It was set aside after the process ran out of memory twice while working on it. "
                            + SizeLimit.MORE_HEAP + ", or lower fertcast.workers.");
        }
        if (past.other() >= OTHER_DEATHS) {
            throw new SetAsideException("It was set aside after the process ended " + OTHER_DEATHS
                    + " times while working on it, with no progress." + " If the log shows that memory ran out: "
                    + SizeLimit.MORE_HEAP + ".");
        }
        return past;
    }

    private synchronized InHand enter(String work) {
        InHand state = inHand.get(work);
        if (state == null) {
            state = new InHand();
            write(work, state);
            if (inHand.isEmpty()) {
                scheduleTick();
            }
            inHand.put(work, state);
        }
        state.running++;
        state.touched = true;
        return state;
    }

    private synchronized void leave(InHand state, boolean done) {
        state.running--;
        state.touched = true;
        state.progressed |= done;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A tick handles its own faults.
    private void scheduleTick() {
        if (!clock.isShutdown()) {
            clock.schedule(this::tick, TICK_MS, TimeUnit.MILLISECONDS);
        }
    }

    private synchronized void tick() {
        try {
            boolean beat = ++ticks % TICKS_IN_A_BEAT == 0;
            boolean full = heapIsFull.getAsBoolean();
            inHand.entrySet()
                    .removeIf(entry -> !clock.isShutdown() && refresh(entry.getKey(), entry.getValue(), beat, full));
        } catch (RuntimeException e) {
            LOG.debug("The work in hand was not recorded", e);
        }
        if (!inHand.isEmpty()) {
            scheduleTick();
        }
    }

    /**
     * Updates the database row that shows that this process is still running the named work, and whether its heap is
     * nearly full. If the work is over, deletes the row and returns true.
     */
    private boolean refresh(String work, InHand state, boolean beat, boolean full) {
        boolean active = state.running > 0 || state.touched;
        if (beat && !active) {
            database.run(transaction ->
                    transaction.update("delete from work_in_hand where work = ? and process = ?", work, process));
            return true;
        }
        boolean shortOfMemory = full && active;
        if (beat || shortOfMemory != state.shortOfMemory) {
            state.shortOfMemory = shortOfMemory;
            write(work, state);
            state.touched &= !beat;
            state.progressed = false;
        }
        return false;
    }

    private void write(String work, InHand state) {
        database.run(transaction -> {
            transaction.update("""
                    insert into work_in_hand (work, process, heap, short_of_memory) values (?, ?, ?, ?)
                    on conflict (work, process) do update set short_of_memory = excluded.short_of_memory, seen_at = now()""", work, process, heap, state.shortOfMemory);
            if (state.progressed) {
                transaction.update(
                        "delete from work_in_hand where work = ? and not short_of_memory and " + STALE, work);
            }
        });
    }
}
