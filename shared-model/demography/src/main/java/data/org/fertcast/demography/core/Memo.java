package org.fertcast.demography.core;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * A cache of pure computations, keyed by the hash of all their inputs, so that forecasts from neighbouring origins
 * share work. Entries can be evicted at any time, and no result may depend on what is cached. Computations may nest,
 * and concurrent callers with the same key wait for a single computation.
 */
public final class Memo {
    private static final long DEFAULT_BYTES = 128L << 20;

    /** A cache that several processes share, for results so costly that only one process should compute them. */
    @Internal
    @FunctionalInterface
    public interface Shared {
        Parameters get(String key, Supplier<Parameters> compute);
    }

    private final Cache<String, Parameters> done;
    private final ConcurrentHashMap<String, CompletableFuture<Parameters>> running;
    private final Shared shared;

    public Memo() {
        this(DEFAULT_BYTES);
    }

    public Memo(long maxBytes) {
        done = Caffeine.newBuilder()
                .executor(Runnable::run)
                .maximumWeight(maxBytes)
                .<String, Parameters>weigher((key, value) -> value.bytes())
                .build();
        running = new ConcurrentHashMap<>();
        shared = (key, compute) -> compute.get();
    }

    private Memo(Memo local, Shared shared) {
        done = local.done;
        running = local.running;
        this.shared = shared;
    }

    /** Returns a view of this cache whose {@link #getShared} also consults the cache shared with other processes. */
    @Internal
    public Memo with(Shared others) {
        return new Memo(this, others);
    }

    /**
     * Returns the result from the local cache or else from the cache shared between processes, and computes it if
     * neither has it. It is meant for results that cost far more to compute than to fetch. Calls must not nest.
     */
    @Internal
    public Parameters getShared(Digest key, Supplier<Parameters> compute) {
        String id = key.hex();
        return get(id, () -> shared.get(id, compute));
    }

    /**
     * Returns the cached result, or computes and caches it. The key must cover a name for the computation, its data and
     * its settings.
     */
    public Parameters get(Digest key, Supplier<Parameters> compute) {
        return get(key.hex(), compute);
    }

    private Parameters get(String id, Supplier<Parameters> compute) {
        Parameters known = done.getIfPresent(id);
        if (known != null) {
            return known;
        }
        CompletableFuture<Parameters> mine = new CompletableFuture<>();
        CompletableFuture<Parameters> theirs = running.putIfAbsent(id, mine);
        if (theirs != null) {
            return await(theirs);
        }
        try {
            Parameters value = compute.get();
            done.put(id, value);
            mine.complete(value);
            return value;
        } catch (RuntimeException | Error e) {
            mine.completeExceptionally(e);
            throw e;
        } finally {
            running.remove(id, mine);
        }
    }

    private static Parameters await(CompletableFuture<Parameters> computation) {
        try {
            return computation.join();
        } catch (java.util.concurrent.CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
