package org.fertcast.support;

import io.quarkus.runtime.annotations.StaticInitSafe;
import java.util.Set;
import org.eclipse.microprofile.config.spi.ConfigSource;
import org.jspecify.annotations.Nullable;

/** Supplies the default of {@code fertcast.workers}: the number of processors, or fewer if the heap is small. */
@StaticInitSafe
public final class WorkersConfigSource implements ConfigSource {
    private static final String WORKERS = "fertcast.workers";

    /**
     * The bytes of heap to allow for each worker: its own arrays, and its share of the caches and embedded servers. In
     * a container, the size of the heap follows the container's memory limit.
     */
    private static final long HEAP_FOR_A_WORKER = 192L << 20;

    static int workers(int processors, long heapBytes) {
        return (int) Math.max(1, Math.min(processors, heapBytes / HEAP_FOR_A_WORKER));
    }

    @Override
    public Set<String> getPropertyNames() {
        return Set.of();
    }

    @Override
    public @Nullable String getValue(String name) {
        Runtime runtime = Runtime.getRuntime();
        return name.equals(WORKERS)
                ? Integer.toString(workers(runtime.availableProcessors(), runtime.maxMemory()))
                : null;
    }

    @Override
    public int getOrdinal() {
        return 50;
    }

    @Override
    public String getName() {
        return "processors";
    }
}
