package org.fertcast.forecast;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.scenario.ScenarioResult;
import org.fertcast.demography.table.CsvOutput;
import org.fertcast.events.ReleasePublished;
import org.fertcast.events.ScenarioJson;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.http.WarmingUp;
import org.fertcast.support.memory.SizeLimit;

/**
 * Warms up the service at its start by loading a release and running a trial scenario. As a readiness check, it reports
 * the state of this warm-up, which {@link WarmingUp} tracks.
 */
@Readiness
@Singleton
final class ScenarioWarmUp implements HealthCheck {
    /**
     * The trial run at the service's start loads a whole data release only if it is at least this many times smaller
     * than the largest that fits in memory, so that starting cannot run out of memory.
     */
    private static final int MARGIN = 4;

    private final WarmingUp warming = new WarmingUp();
    private final Catalog catalog;
    private final SizeLimit limit;

    ScenarioWarmUp(ForecastStore store, SizeLimit limit) {
        this.catalog = store.catalog();
        this.limit = limit;
    }

    @Override
    public HealthCheckResponse call() {
        return warming.health("Warm-up of scenarios");
    }

    void start(@Observes StartupEvent event) {
        warming.start(catalog, this::tryScenario);
    }

    private void tryScenario(ReleasePublished release) throws IOException {
        List<ReleasePublished.Entry> all = release.populations();
        Release loaded =
                new Release(catalog.load(MARGIN * SizeLimit.years(all) <= limit.most() ? all : all.subList(0, 1)));
        ScenarioResult result = ScenarioResult.of(
                ScenarioJson.read(
                        new ByteArrayInputStream("{\"moments\":{}}".getBytes(StandardCharsets.UTF_8)), "The trial"),
                new Release(loaded.populations().subList(0, 1)),
                null);
        CsvOutput.write(result.table(), Writer.nullWriter());
        var unused = result.startingValues();
    }
}
