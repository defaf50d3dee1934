package org.fertcast.ingest.portal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.ingest.IngestStore;
import org.fertcast.ingest.portal.MockServer.Received;
import org.fertcast.ingest.portal.MockServer.Reply;
import org.fertcast.ingest.source.PolledSources;
import org.fertcast.ingest.source.PortalFeeds;
import org.fertcast.ingest.source.SourceStatus;
import org.fertcast.ingest.source.SourcesConfig;
import org.fertcast.testing.Schemas;
import org.junit.jupiter.api.AfterEach;

/** Sets up the source "office" on an empty schema, with a mock of its portal on loopback. */
abstract class PortalFixture {
    final SimulatedOffice office = new SimulatedOffice();
    final FakeTime time = new FakeTime();
    final MockServer server = new MockServer(time);
    final IngestStore store = new IngestStore(Schemas.fresh("db/ingest"));

    @AfterEach
    void stopServer() {
        server.close();
    }

    /** Starts the sources as the service does, with {@code changed} laid over the mock's own settings. */
    PolledSources start(MockPortal portal, Map<String, String> changed) {
        server.answers = portal::answer;
        Map<String, String> settings = settings("office", portal);
        changed.forEach((key, value) -> settings.put(PortalFeeds.PREFIX + "office." + key, value));
        return start(settings);
    }

    PolledSources start(Map<String, String> settings) {
        SourcesConfig config = PolledSources.config(settings, Map.of());
        return new PolledSources(config, store, new Portals(store, config, time));
    }

    /** Returns the settings of a source that fills the dataset of its own name. */
    Map<String, String> settings(String name, MockPortal portal) {
        Map<String, String> settings = new HashMap<>(Map.of(PortalFeeds.PREFIX + name + ".dataset", name));
        portal.settings(server.address())
                .forEach((key, value) -> settings.put(PortalFeeds.PREFIX + name + "." + key, value));
        return settings;
    }

    /** Spoils the replies with the women's values, which are asked for after the births have come whole. */
    void spoil(MockPortal portal, BiFunction<Received, Reply, Reply> fault) {
        server.answers = request -> portal.asksForData(request) && request.mentions("women")
                ? fault.apply(request, portal.answer(request))
                : portal.answer(request);
    }

    /** Checks that the next check fails for the cause and stores no release or event, and returns the status. */
    SourceStatus assertRefused(PolledSources sources, String cause) {
        List<String> before = events();
        time.sleep(Duration.ofDays(8));
        SourceStatus status = sources.check("office");

        assertThat(status.failing()).as(cause).isTrue();
        assertThat(status.lastError()).contains(cause);
        assertThat(events()).isEqualTo(before);
        return status;
    }

    /** Checks that the next check succeeds, and that the dataset then has each of the office's values since a year. */
    void assertImported(PolledSources sources, int firstYear) {
        SourceStatus status = sources.check("office");
        assertThat(status.failing()).as(status.lastError()).isFalse();

        var current = store.catalog().resolve("office", null);
        assertThat(status.lastRelease()).isEqualTo(current.id());
        Release release = store.catalog().load(current);
        assertThat(release.codes()).isEqualTo(SimulatedOffice.PLACES);
        for (Population population : release.populations()) {
            assertThat(population.rates().years().stream().boxed())
                    .isEqualTo(office.years().stream()
                            .filter(year -> year >= firstYear)
                            .toList());
            assertThat(office.cells())
                    .filteredOn(cell -> cell.place().equals(population.code()) && cell.year() >= firstYear)
                    .allMatch(cell -> Math.abs(population.rates().atAge(cell.year(), cell.age())
                                    - (double) cell.value("births") / cell.value("women"))
                            < 1e-9);
        }
    }

    void assertImported(PolledSources sources) {
        assertImported(sources, SimulatedOffice.FIRST_YEAR);
    }

    List<String> events() {
        return store.database()
                .call(transaction -> transaction.texts("select encode(value, 'escape') from outbox order by id"));
    }
}
