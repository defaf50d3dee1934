package org.fertcast.system.chaos;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.awaitility.core.ConditionTimeoutException;
import org.fertcast.system.harness.Api;

/** Injects faults into a system, up to three at once, while a client sends its requests. */
final class Striker implements AutoCloseable {
    private static final int AT_ONCE = 3;

    /** A fault that has struck: whether it had an effect, and whether work was known to be under way. */
    record Blow(Fault.Kind kind, boolean felt, boolean busy) {}

    private final ScheduledExecutorService client = Executors.newSingleThreadScheduledExecutor();
    private final ExecutorService strikers = Executors.newCachedThreadPool();
    private final ReplicatedSystem system;
    private final Consumer<String> log;

    Striker(ReplicatedSystem system, Consumer<String> log) {
        this.system = system;
        this.log = log;
    }

    /** Returns once every fault has ended, and every request has been answered. */
    List<Blow> strike(List<Fault> faults, Workload workload) throws InterruptedException, ExecutionException {
        Semaphore places = new Semaphore(AT_ONCE);
        Map<String, Future<Blow>> holders = new HashMap<>();
        List<Future<Blow>> struck = new ArrayList<>();
        List<Future<?>> steps = new ArrayList<>();
        for (Fault fault : faults) {
            for (String name : fault.holds()) {
                if (holders.containsKey(name)) {
                    holders.get(name).get();
                }
            }
            places.acquire();
            for (Future<?> step : steps) {
                if (step.isDone()) {
                    step.get();
                }
            }
            if (fault.uploads()) {
                steps.add(client.schedule(workload::step, fault.uploadDelay().toMillis(), TimeUnit.MILLISECONDS));
                Thread.sleep(
                        fault.kind() == Fault.Kind.FAILOVER ? 0 : fault.length().toMillis() % 1000);
            }
            boolean requesting = !steps.get(steps.size() - 1).isDone();
            log.accept("%s, fault %d: %s (%d uploads answered)"
                    .formatted(
                            workload.dataset(),
                            struck.size() + 1,
                            fault,
                            workload.releases().size()));
            Future<Blow> blow = strikers.submit(() -> {
                try {
                    boolean busy = requesting || isRunning(workload);
                    return new Blow(fault.kind(), fault.strike(system), busy);
                } finally {
                    places.release();
                }
            });
            struck.add(blow);
            fault.holds().forEach(name -> holders.put(name, blow));
        }
        List<Blow> blows = new ArrayList<>();
        for (Future<Blow> blow : struck) {
            blows.add(blow.get());
        }
        for (Future<?> step : steps) {
            step.get();
        }
        return blows;
    }

    /** Returns whether the newest release's run is unfinished. No quick answer counts as no, so that no fault is late. */
    private boolean isRunning(Workload workload) {
        List<String> standing = workload.standing();
        try {
            await().atMost(Duration.ofMillis(700))
                    .pollDelay(Duration.ZERO)
                    .ignoreExceptions()
                    .until(() -> {
                        Api.Answer run = system.api().get("/api/runs/" + standing.get(standing.size() - 1));
                        return run.status() == 404
                                || run.json().path("state").asText().equals("running");
                    });
            return true;
        } catch (ConditionTimeoutException notKnown) {
            return false;
        }
    }

    /** Ends the threads. Call it before the system is closed, so that no process is left paused or is restarted. */
    @Override
    public void close() {
        client.shutdownNow();
        strikers.shutdown();
        try {
            strikers.awaitTermination(Workload.PATIENCE.toSeconds(), TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
