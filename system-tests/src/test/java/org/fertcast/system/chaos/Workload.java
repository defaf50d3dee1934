package org.fertcast.system.chaos;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.awaitility.core.ConditionTimeoutException;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.system.harness.Api;
import org.fertcast.system.harness.SmallData;

/** A seeded sequence of requests to one dataset. The client retries each request until it is answered. */
final class Workload {
    /**
     * The timeout of every wait. It is long because a supervisor can take minutes to replace a process on a busy
     * machine.
     */
    static final Duration PATIENCE = Duration.ofMinutes(8);

    private static final int POPULATIONS = 3;
    private static final int FIRST_YEARS = 25;
    private static final int FIRST_YEAR = 1950;

    /** Sends an upload or a withdrawal, which returns its release's id, as often as it takes for it to last. */
    interface Sender {
        String send(Supplier<String> change, boolean withdrawal);
    }

    private final Api api;
    private final String dataset;
    private final Sender sender;
    private final long seed;
    private final Random random;
    private final List<String> releases = new CopyOnWriteArrayList<>();
    private final Set<String> withdrawn = ConcurrentHashMap.newKeySet();
    private int retries;

    Workload(Api api, String dataset, long seed, Sender sender) {
        this.api = api;
        this.dataset = dataset;
        this.sender = sender;
        this.seed = seed;
        this.random = new Random(seed);
    }

    Api api() {
        return api;
    }

    String dataset() {
        return dataset;
    }

    /** Returns the ids of the releases in the order of their upload. */
    List<String> releases() {
        return releases;
    }

    List<String> standing() {
        return releases.stream().filter(release -> !withdrawn.contains(release)).toList();
    }

    List<String> populations() {
        return SimulatedData.release(POPULATIONS, 1, 0).codes();
    }

    /** Returns the last year of each release, which is the origin of the forecasts that it issued. */
    IntStream origins() {
        return IntStream.range(0, releases.size()).map(number -> FIRST_YEAR + FIRST_YEARS - 1 + number);
    }

    String summary() {
        return releases.size() + " releases, " + withdrawn.size() + " withdrawals, " + retries + " retries";
    }

    /** Uploads a release, and then may withdraw it or retry a job of an earlier one. */
    void step() {
        List<String> earlier = standing();
        String release = upload();
        int choice = random.nextInt(4);
        int pick = random.nextInt(1_000_000);
        if (earlier.isEmpty()) {
            return;
        }
        if (choice == 0) {
            sender.send(() -> withdraw(release), true);
            withdrawn.add(release);
        } else if (choice == 1) {
            retry(earlier.get(pick % earlier.size()), pick);
        }
    }

    /** Uploads a release with one more year and with every earlier value revised, so that no job can be reused. */
    private String upload() {
        int years = FIRST_YEARS + releases.size();
        Release data = SimulatedData.release(POPULATIONS, years, 1000 * seed + releases.size());
        Path folder = SmallData.upTo(dataset(), data, FIRST_YEAR + years - 1);
        String release = sender.send(() -> upload(folder), false);
        releases.add(release);
        return release;
    }

    private String upload(Path folder) {
        Api.Answer answer = answer(() -> api.upload(dataset, folder), status -> status < 500);
        return (answer.status() == 200 ? answer : answer.expect(202))
                .json()
                .get("id")
                .asText();
    }

    private String withdraw(String release) {
        answer(() -> api.post("/api/releases/" + release + "/withdraw", ""), status -> status < 500)
                .expect(200);
        return release;
    }

    private void retry(String release, int pick) {
        JsonNode jobs = await().atMost(PATIENCE)
                .until(
                        () -> answer(() -> api.get("/api/runs/" + release + "/jobs"), status -> status == 200)
                                .json(),
                        listed -> !listed.isEmpty());
        String job = jobs.get(pick % jobs.size()).get("id").asText();
        // After a failover, fit does not know the job until it has planned the run again.
        Api.Answer answer =
                answer(() -> api.post("/api/jobs/" + job + "/retry", ""), status -> status < 500 && status != 404);
        if (!answer.body().contains("planned under an earlier version")) {
            answer.expect(202);
        }
        retries++;
    }

    /** Waits for the run of each release that is not withdrawn, and describes those that failed or did not end. */
    List<String> unfinished() {
        List<String> unfinished = new ArrayList<>();
        for (String release : standing()) {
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

    /** Retries a request until its status is acceptable, and returns that answer. */
    static Api.Answer answer(Supplier<Api.Answer> request, IntPredicate acceptable) {
        return await().atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(500))
                .ignoreExceptionsInstanceOf(UncheckedIOException.class)
                .until(request::get, answer -> acceptable.test(answer.status()));
    }
}
