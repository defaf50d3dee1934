package org.fertcast.fit.plan;

import java.lang.reflect.Proxy;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.events.Event;
import org.fertcast.events.EventJson;
import org.fertcast.events.ObservationsPublished;
import org.fertcast.events.ReleasePublished;
import org.fertcast.events.RunPlanned;
import org.fertcast.events.SupplementPublished;
import org.fertcast.fit.FitStore;
import org.fertcast.fit.work.LoadedReleases;
import org.fertcast.support.memory.SizeLimit;
import org.fertcast.testing.Schemas;
import org.junit.jupiter.api.AfterEach;

/** Sets up the fit service's planning on an empty schema. The test stands in for the ingest service and Kafka. */
abstract class FitFixture {
    static final Release DATA = SimulatedData.release(2, 30, 1);
    static final String FIRST = DATA.codes().get(0);
    static final int LAST_YEAR = DATA.get(FIRST).lastYear();

    final FitStore store = new FitStore(Schemas.fresh("db/fit"));
    private long sequence;
    RunSettings settings;
    Planner planner;

    /**
     * Creates the fit service's settings and planner anew, as a restart would. {@code populationYears} limits the size
     * of a release. {@code changes} overrides settings, each keyed by the name of its method in {@link RunConfig}.
     */
    void start(long populationYears, Map<String, Optional<?>> changes) {
        Map<String, Object> values = new HashMap<>(Map.of(
                "methods",
                Optional.of(List.of("rw")),
                "models",
                Optional.of(List.of("quadratic-spline")),
                "backtests",
                Optional.of(2),
                "horizon",
                30,
                "seed",
                1L,
                "backtestEvidence",
                0,
                "migration",
                "recent"));
        values.putAll(changes);
        settings = new RunSettings((RunConfig) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {RunConfig.class},
                (proxy, method, arguments) -> values.getOrDefault(method.getName(), Optional.empty())));
        SizeLimit limit = new SizeLimit(() -> Optional.of(populationYears));
        planner = new Planner(store, settings, new LoadedReleases(store, limit), limit, 1);
        planner.reviewIfDue();
    }

    void start(Map<String, Optional<?>> changes) {
        start(1_000_000, changes);
    }

    void start() {
        start(Map.of());
    }

    @AfterEach
    void stop() {
        store.crashGuard().close();
    }

    long next() {
        return ++sequence;
    }

    ReleasePublished publish(String id, String dataset, Release release) {
        long now = next();
        List<SupplementPublished> supplements = SupplementPublished.of(release.supplements(), now);
        ReleasePublished manifest = new ReleasePublished(
                id,
                dataset,
                now,
                null,
                Instant.now(),
                true,
                "",
                release.populations().stream()
                        .map(one -> new ReleasePublished.Entry(
                                one.code(), one.name(), one.hash(), one.rates().firstYear(), one.lastYear(), null))
                        .toList(),
                now,
                supplements.stream().map(SupplementPublished::entry).toList());
        List<Event> events = new ArrayList<>(supplements);
        release.populations()
                .forEach(one -> events.add(ObservationsPublished.of(one).at(now)));
        events.add(manifest);
        planner.receive(events);
        return manifest;
    }

    /** Returns the events in the outbox, and empties it. */
    List<Event> sent() {
        return store.database()
                .call(transaction -> transaction.list(
                        "with gone as (delete from outbox returning *) select value from gone order by id",
                        row -> EventJson.decode(row.getBytes(1))));
    }

    static <T> List<T> only(Class<T> type, List<Event> events) {
        return events.stream().filter(type::isInstance).map(type::cast).toList();
    }

    static List<RunPlanned.Job> planned(List<Event> events) {
        return only(RunPlanned.class, events).stream()
                .flatMap(part -> part.jobs().stream())
                .toList();
    }

    List<String> waiting() {
        return store.database().call(transaction -> transaction.texts("select id from job where not ended"));
    }

    void finishAll() {
        store.database()
                .run(transaction ->
                        transaction.update("update job set ended = true, ended_at = now() where not ended"));
    }
}
