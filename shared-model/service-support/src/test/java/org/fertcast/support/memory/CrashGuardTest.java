package org.fertcast.support.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import org.fertcast.support.db.Database;
import org.fertcast.testing.Schemas;
import org.junit.jupiter.api.Test;

class CrashGuardTest {
    private static final long HEAP = 1L << 30;

    private final Database database = new Database(Schemas.fresh());

    /**
     * Simulates a process that crashed while running the named work. It leaves a copy of the work's heartbeat row in
     * the database, dated a minute ago so that the row looks stale.
     */
    private void die(String work, boolean heapIsFull) {
        try (CrashGuard guard = new CrashGuard(database, HEAP, () -> heapIsFull)) {
            guard.run(work, () -> {
                int copied = 0;
                while (copied == 0) {
                    copied = database.call(transaction -> transaction.update("""
                            insert into work_in_hand select work, 'dead ' || process, heap, short_of_memory, seen_at - interval '1 minute'
                            from work_in_hand where process not like 'dead %' and short_of_memory = ?""", heapIsFull));
                }
                return copied;
            });
        }
    }

    private boolean runs(String work, long heap) {
        try (CrashGuard guard = new CrashGuard(database, heap, () -> false)) {
            return guard.run(work, () -> true);
        }
    }

    @Test
    void workThatRanOutOfMemoryTwiceIsSetAsideUntilTheHeapGrows() {
        die("large", true);
        assertThat(runs("large", HEAP)).isTrue();
        die("large", true);

        assertThatThrownBy(() -> runs("large", HEAP))
                .isInstanceOf(SetAsideException.class)
                .hasMessageContaining("-Xmx");
        assertThat(runs("other", HEAP)).isTrue();
        assertThat(runs("large", 2 * HEAP)).isTrue();
    }

    @Test
    void killsFromOutsideTakeFiveInARow() {
        IntStream.range(0, 4).forEach(death -> die("unlucky", false));
        assertThat(runs("unlucky", HEAP)).isTrue();
        die("unlucky", false);

        assertThatThrownBy(() -> runs("unlucky", HEAP)).hasMessageContaining("no progress");
        try (CrashGuard guard = new CrashGuard(database, HEAP, () -> false)) {
            guard.forget("unlucky");
        }
        assertThat(runs("unlucky", HEAP)).isTrue();
    }
}
