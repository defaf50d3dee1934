package org.fertcast.demography.core;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * Remembers pure computations by the hash of all their inputs, so that neighbouring origins share work. Entries can
 * vanish at any time, and no result may depend on what is remembered. Computations may nest, and concurrent callers
 * of one key wait for a single computation.
 */
public final class Memo {
    private static final long DEFAULT_BYTES = 128L << 20;

    private final Cache<String, Parameters> done;
    private final ConcurrentHashMap<String, CompletableFuture<Parameters>> running = new ConcurrentHashMap<>();

    public Memo() {
        this(DEFAULT_BYTES);
    }

    public Memo(long maxBytes) {
        done = Caffeine.newBuilder()
                .executor(Runnable::run)
                .maximumWeight(maxBytes)
                .<String, Parameters>weigher((key, value) -> value.bytes())
                .build();
    }

    /** The key must cover a name for the computation, its data and its settings. */
    public Parameters get(Digest key, Supplier<Parameters> compute) {
        String id = key.hex();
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
