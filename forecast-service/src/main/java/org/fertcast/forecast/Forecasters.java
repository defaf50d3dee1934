package org.fertcast.forecast;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.fertcast.demography.core.Memo;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;
import org.jspecify.annotations.Nullable;

/**
 * Caches a {@link Forecaster} (which holds a data release and makes forecasts from it) for each release that what-if
 * scenarios recently used. The cache helps because a user tries many scenarios in a row, and some of them need a
 * forecast: those for a subregion, and those for a population whose observed total births or TFRs extend beyond its
 * rates by age.
 */
@Singleton
final class Forecasters {
    private record Key(String release, @Nullable String borrowed) {}

    private final Catalog catalog;
    private final List<String> borrowers;
    private final Memo memo = new Memo(Math.min(64L << 20, Runtime.getRuntime().maxMemory() / 16));
    private final Cache<Key, Forecaster> open = Caffeine.newBuilder()
            .maximumSize(2)
            .softValues()
            .expireAfterAccess(Duration.ofMinutes(5))
            .build();

    Forecasters(
            ForecastStore store, @ConfigProperty(name = "fertcast.run.borrowers") Optional<List<String>> borrowers) {
        this.catalog = store.catalog();
        this.borrowers = borrowers.orElse(List.of());
    }

    /**
     * Returns the object that makes forecasts from a data release. If the release's dataset is listed in the setting
     * {@code fertcast.run.borrowers}, the forecasting methods also learn from the HFD's populations, as they do in the
     * fit service.
     */
    Forecaster of(ReleasePublished release) {
        Optional<ReleasePublished> lender =
                borrowers.contains(release.dataset()) ? catalog.lenderOf(release) : Optional.empty();
        return open.get(
                new Key(release.id(), lender.map(ReleasePublished::id).orElse(null)),
                key -> new Forecaster(
                        catalog.load(release), lender.map(catalog::load).orElse(Release.EMPTY), memo));
    }
}
