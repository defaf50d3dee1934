package org.fertcast.system.chaos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.awaitility.core.ConditionTimeoutException;
import org.fertcast.system.faults.CleanRun;
import org.fertcast.system.harness.Api;
import org.fertcast.system.harness.SmallData;
import org.fertcast.system.harness.Standalone;
import org.junit.jupiter.api.Test;

/**
 * Injects seeded faults into a replicated system while requests arrive, and compares the results with a run of the same
 * requests without faults. A seed fixes the data, the requests and the order of faults, but not their timing. The class
 * name does not end in "Test", which keeps it out of the default tests.
 */
class ChaosRun {
    private static final CleanRun RUN = new CleanRun("ensemble,rw", "quadratic-spline", 4);
    private static final List<Long> SEEDS = Stream.of(
                    System.getProperty("fertcast.chaos.seeds", "1,2,3,4,5").split(",", -1))
            .map(Long::valueOf)
            .toList();
    private static final int FAULTS = Integer.getInteger("fertcast.chaos.faults", 40);
    private static final int AT_ONCE = 3;
    private static final int FAULTS_PER_UPLOAD = 3;

    private final ExecutorService client = Executors.newSingleThreadExecutor();
    private final ExecutorService strikers = Executors.newCachedThreadPool();
    private final Instant began = Instant.now();

    @Test
    void nothingIsLostOrChanged() throws Exception {
        Map<String, String> settings = new HashMap<>(RUN.settings());
        settings.put("FERTCAST_WORKERS", "1");
        Map<Long, ServedRows> clean = cleanOutcomes(settings);
        List<String> harm = new ArrayList<>();
        try (ReplicatedSystem system = ReplicatedSystem.start(settings);
                AutoCloseable threads = this::stopThreads) {
            for (long seed : SEEDS) {
                Workload workload = new Workload(system.api(), seed);
                int busy = strikeDuring(workload, system, seed);
                List<String> unfinished = unfinished(system.api(), workload);
                ServedRows outcome = ServedRows.of(system.api(), workload, RUN.methods());
                List<String> lost = outcome.lost(clean.get(seed));
                List<String> changed = outcome.changed(clean.get(seed));
                say(
                        "Seed %d: %d faults (%d with work under way), %s; of %d rows %d lost and %d changed; %d runs unfinished"
                                .formatted(
                                        seed,
                                        FAULTS,
                                        busy,
                                        workload.summary(),
                                        clean.get(seed).rows().size(),
                                        lost.size(),
                                        changed.size(),
                                        unfinished.size()));
                Stream.of(unfinished, lost, changed)
                        .flatMap(found -> found.stream().limit(5))
                        .peek(this::say)
                        .forEach(harm::add);
            }
        }
        assertThat(harm).isEmpty();
    }

    /**
     * Stops the test's threads. Call it before closing the system, so that no process is left paused or is restarted.
     */
    private void stopThreads() throws InterruptedException {
        client.shutdownNow();
        strikers.shutdown();
        strikers.awaitTermination(Workload.PATIENCE.toSeconds(), TimeUnit.SECONDS);
    }

    private Map<Long, ServedRows> cleanOutcomes(Map<String, String> settings) {
        Map<Long, ServedRows> outcomes = new LinkedHashMap<>();
        try (Standalone system = Standalone.start(
                "chaos-clean", settings, SmallData.folder(1, 25, 0).toString())) {
            for (long seed : SEEDS) {
                Workload workload = new Workload(system.api(), seed);
                for (int fault = 0; fault < FAULTS; fault += FAULTS_PER_UPLOAD) {
                    workload.step();
                }
                assertThat(unfinished(system.api(), workload)).isEmpty();
                outcomes.put(seed, ServedRows.of(system.api(), workload, RUN.methods()));
                for (String table : List.of("observations", "fits", "forecasts", "scores", "issued=true")) {
                    assertThat(outcomes.get(seed).rows().keySet()).as(table).anyMatch(key -> key.contains(table));
                }
            }
        }
        say("The clean run is done");
        return outcomes;
    }

    /**
     * Injects the faults while the workload runs, and returns how many struck while a request or a release's
     * computation was unfinished.
     */
    private int strikeDuring(Workload workload, ReplicatedSystem system, long seed) throws Exception {
        Semaphore places = new Semaphore(AT_ONCE);
        Map<FaultTarget, Future<?>> struck = new HashMap<>();
        List<Future<?>> steps = new ArrayList<>();
        int busy = 0;
        List<Fault> faults = Fault.schedule(new Random(seed), system.targets(), FAULTS);
        for (int i = 0; i < faults.size(); i++) {
            Fault fault = faults.get(i);
            if (struck.containsKey(fault.target())) {
                struck.get(fault.target()).get();
            }
            places.acquire();
            if (i % FAULTS_PER_UPLOAD == 0) {
                steps.add(client.submit(workload::step));
                Thread.sleep(fault.length().toMillis() % 1000);
            }
            if (!steps.get(steps.size() - 1).isDone() || isRunning(system.api(), workload)) {
                busy++;
            }
            say("Seed " + seed + ", fault " + (i + 1) + ": " + fault);
            struck.put(fault.target(), strikers.submit(() -> {
                try {
                    return suffer(fault);
                } finally {
                    places.release();
                }
            }));
        }
        for (Future<?> task :
                Stream.concat(struck.values().stream(), steps.stream()).toList()) {
            task.get();
        }
        return busy;
    }

    /**
     * Injects a fault, and waits until its target is ready again. A target that exits meanwhile because a server is
     * down is restarted.
     */
    private Fault suffer(Fault fault) throws InterruptedException {
        assertThat(fault.target().isAlive())
                .as("%s has not ended by itself", fault.target().name())
                .isTrue();
        fault.strike();
        try {
            Thread.sleep(fault.length().toMillis());
        } finally {
            fault.end();
        }
        await(fault.target().name() + " is ready after " + fault)
                .atMost(Workload.PATIENCE)
                .pollInterval(Duration.ofMillis(500))
                .until(() -> {
                    fault.target().start();
                    return fault.target().isReady();
                });
        return fault;
    }

    /**
     * Returns whether the jobs for the newest data release are unfinished. Returns false if no answer comes quickly, so
     * that the injection of faults is not delayed.
     */
    private static boolean isRunning(Api api, Workload workload) {
        List<String> standing = workload.standing();
        try {
            await().atMost(Duration.ofMillis(700))
                    .pollDelay(Duration.ZERO)
                    .ignoreExceptions()
                    .until(() -> {
                        Api.Answer run = api.get("/api/runs/" + standing.get(standing.size() - 1));
                        return run.status() == 404
                                || run.json().path("state").asText().equals("running");
                    });
            return true;
        } catch (ConditionTimeoutException notKnown) {
            return false;
        }
    }

    /**
     * Waits for the jobs of each data release that is not withdrawn, and returns a message for each release whose jobs
     * failed or did not end.
     */
    private static List<String> unfinished(Api api, Workload workload) {
        List<String> unfinished = new ArrayList<>();
        for (String release : workload.standing()) {
            try {
                if (api.awaitDone(release).get("failed").asInt() > 0) {
                    unfinished.add("Failed jobs in " + release);
                }
            } catch (ConditionTimeoutException e) {
                unfinished.add(e.getMessage());
                break;
            }
        }
        return unfinished;
    }

    private void say(String line) {
        System.out.printf("%5d s  %s%n", Duration.between(began, Instant.now()).toSeconds(), line);
    }
}
