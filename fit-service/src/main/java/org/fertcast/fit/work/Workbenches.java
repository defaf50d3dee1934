package org.fertcast.fit.work;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.fertcast.demography.core.Memo;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.events.ReleasePublished;
import org.fertcast.fit.FitStore;
import org.fertcast.support.catalog.Catalog;
import org.jspecify.annotations.Nullable;

/** Keeps the releases that are being worked on in memory. */
@Singleton
public final class Workbenches {
    private record Key(String release, @Nullable String borrowed) {}

    private final Catalog catalog;
    private final Memo memo = new Memo();
    private final Cache<Key, Workbench> open = Caffeine.newBuilder()
            .maximumSize(4)
            .expireAfterAccess(Duration.ofMinutes(5))
            .build();

    Workbenches(FitStore store) {
        catalog = store.catalog();
    }

    public Workbench of(String release, @Nullable String borrowed) {
        return open.get(new Key(release, borrowed), key -> {
            ReleasePublished manifest = catalog.resolve(null, release);
            Release lent = borrowed == null ? Release.EMPTY : catalog.load(catalog.resolve(null, borrowed));
            return new Workbench(manifest, borrowed, new Fitting(catalog.load(manifest), lent, memo));
        });
    }
}
