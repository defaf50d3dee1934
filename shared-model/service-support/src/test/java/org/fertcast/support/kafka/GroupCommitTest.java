package org.fertcast.support.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkus.runtime.ShutdownEvent;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fertcast.support.UnavailableException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class GroupCommitTest {
    private final Outages outages = new Outages();
    private final List<List<Integer>> committed = new CopyOnWriteArrayList<>();
    private final Semaphore entered = new Semaphore(0);
    private final Semaphore gate = new Semaphore(0);

    @AfterEach
    void stop() {
        outages.stop(new ShutdownEvent());
    }

    @Test
    void whatArrivesDuringACommitSharesTheNextAndIsNotDoneBeforeIt() {
        GroupCommit<Integer> commits = heldAtItsFirst(committed::add);

        List<CompletableFuture<Void>> outcomes = add(commits, 1, 2, 3);

        assertThat(outcomes).noneMatch(CompletableFuture::isDone);
        gate.release();
        outcomes.forEach(CompletableFuture::join);
        assertThat(committed).containsExactly(List.of(0), List.of(1, 2, 3));
    }

    @Test
    void anItemThatIsRefusedFailsAlone() {
        GroupCommit<Integer> commits = heldAtItsFirst(items -> {
            if (items.contains(2)) {
                throw new IllegalStateException("Not two");
            }
            committed.add(items);
        });

        List<CompletableFuture<Void>> outcomes = add(commits, 1, 2, 3);
        gate.release();

        outcomes.get(0).join();
        assertThatThrownBy(outcomes.get(1)::join).hasRootCauseMessage("Not two");
        outcomes.get(2).join();
        assertThat(committed).containsExactly(List.of(0), List.of(1), List.of(3));
    }

    @Test
    void anOutageIsWaitedOut() {
        AtomicInteger attempts = new AtomicInteger();
        GroupCommit<Integer> commits = new GroupCommit<>("test", outages, items -> {
            if (attempts.incrementAndGet() < 3) {
                throw new UnavailableException("Kafka", new IOException("Down"));
            }
            committed.add(items);
        });

        add(commits, 1).forEach(CompletableFuture::join);

        assertThat(committed).containsExactly(List.of(1));
    }

    @Test
    void aFullQueueHoldsTheWorkerUntilTheServiceStops() throws Exception {
        GroupCommit<Integer> commits = heldAtItsFirst(committed::add);
        add(commits, IntStream.rangeClosed(1, GroupCommit.LARGEST).toArray());

        CompletableFuture<CompletionStage<Void>> worker = CompletableFuture.supplyAsync(() -> commits.add(-1));

        assertThatThrownBy(() -> worker.get(200, TimeUnit.MILLISECONDS)).isInstanceOf(TimeoutException.class);
        stop();
        assertThat(worker.get().toCompletableFuture()).isCompletedExceptionally();
        gate.release();
    }

    /**
     * Returns a batch writer that is stuck in writing its first batch, which holds only the item 0. It continues when
     * the test releases the semaphore {@code gate}.
     */
    private GroupCommit<Integer> heldAtItsFirst(Consumer<List<Integer>> commit) {
        GroupCommit<Integer> commits = new GroupCommit<>("test", outages, items -> {
            if (items.contains(0)) {
                entered.release();
                gate.acquireUninterruptibly();
            }
            commit.accept(items);
        });
        commits.add(0);
        entered.acquireUninterruptibly();
        return commits;
    }

    private static List<CompletableFuture<Void>> add(GroupCommit<Integer> commits, int... items) {
        return Arrays.stream(items)
                .mapToObj(item -> commits.add(item).toCompletableFuture())
                .toList();
    }
}
