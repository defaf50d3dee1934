package org.fertcast.fit.work;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Scheduler;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.fertcast.demography.core.Memo;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.events.ReleasePublished;
import org.fertcast.fit.FitStore;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.memory.SetAsideException;
import org.fertcast.support.memory.SizeLimit;
import org.jspecify.annotations.Nullable;

/** Keeps the releases that are being worked on in memory. */
@Singleton
public final class LoadedReleases {
    private static final int WEIGHT = 4;

    private record Key(String release, @Nullable String borrowed) {}

    private final Catalog catalog;
    private final SizeLimit limit;
    private final SharedPools pools;
    private final Memo memo = new Memo(Math.min(128L << 20, Runtime.getRuntime().maxMemory() / 8));
    private final Cache<Key, LoadedRelease> open;

    public LoadedReleases(FitStore store, SizeLimit limit) {
        catalog = store.catalog();
        this.limit = limit;
        pools = new SharedPools(store.database());
        open = Caffeine.newBuilder()
                .maximumWeight(WEIGHT)
                .<Key, LoadedRelease>weigher((key, loaded) -> weight(loaded.release(), limit))
                .expireAfterAccess(Duration.ofMinutes(5))
                .scheduler(Scheduler.systemScheduler())
                .build();
    }

    /**
     * Returns a data release's weight, which counts against the cache's capacity. The cache holds either four small
     * releases, or one of any size and a small one.
     */
    private static int weight(Release release, SizeLimit limit) {
        long years = release.populations().stream()
                .mapToLong(one -> one.rates().years().size())
                .sum();
        return years > limit.most() / 4 ? WEIGHT - 1 : 1;
    }

    /**
     * Returns a release from the cache, and loads it if needed. Throws {@link SetAsideException} if it is too large to
     * load.
     */
    public LoadedRelease of(String release, @Nullable String borrowed) {
        return open.get(new Key(release, borrowed), key -> {
            ReleasePublished manifest = catalog.resolve(null, release);
            limit.refusal(manifest.populations()).ifPresent(reason -> {
                throw new SetAsideException(reason);
            });
            Release lent = borrowed == null ? Release.EMPTY : catalog.load(catalog.resolve(null, borrowed));
            Memo shared = manifest.populations().size() > LoadedRelease.LARGE ? memo.with(pools) : memo;
            return new LoadedRelease(manifest, borrowed, new Forecaster(catalog.load(manifest), lent, shared));
        });
    }
}
