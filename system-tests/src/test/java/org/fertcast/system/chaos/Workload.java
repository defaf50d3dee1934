package org.fertcast.system.chaos;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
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

    private final Api api;
    private final long seed;
    private final Random random;
    private final List<String> releases = new CopyOnWriteArrayList<>();
    private final Set<String> withdrawn = ConcurrentHashMap.newKeySet();
    private int retries;

    Workload(Api api, long seed) {
        this.api = api;
        this.seed = seed;
        this.random = new Random(seed);
    }

    String dataset() {
        return "chaos-" + seed;
    }

    /** Returns the ids of the releases in the order of their upload. */
    List<String> releases() {
        return releases;
    }

    List<String> standing() {
        return releases.stream().filter(release -> !withdrawn.contains(release)).toList();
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
            answer(() -> api.post("/api/releases/" + release + "/withdraw", ""), status -> status < 500)
                    .expect(200);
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
        Api.Answer answer = answer(() -> api.upload(dataset(), folder), status -> status < 500);
        String release = (answer.status() == 200 ? answer : answer.expect(202))
                .json()
                .get("id")
                .asText();
        releases.add(release);
        return release;
    }

    private void retry(String release, int pick) {
        JsonNode jobs = await().atMost(PATIENCE)
                .until(
                        () -> answer(() -> api.get("/api/runs/" + release + "/jobs"), status -> status == 200)
                                .json(),
                        listed -> !listed.isEmpty());
        String job = jobs.get(pick % jobs.size()).get("id").asText();
        answer(() -> api.post("/api/jobs/" + job + "/retry", ""), status -> status < 500)
                .expect(202);
        retries++;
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
