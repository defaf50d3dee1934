package org.fertcast.support.memory;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.Comparator;
import java.util.Optional;

/** Tells whether this JVM's heap is nearly full. */
final class Heap {
    private static final double NEARLY_FULL = 0.85;

    /** The heap's largest memory pool, which holds the long-lived objects under every garbage collector. */
    private static final Optional<MemoryPoolMXBean> OLD = ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP)
            .max(Comparator.comparingLong(pool -> pool.getUsage().getMax()));

    private Heap() {}

    /** Returns whether the pool of long-lived objects was still nearly full after its last garbage collection. */
    static boolean isNearlyFull() {
        return OLD.map(MemoryPoolMXBean::getCollectionUsage)
                .filter(usage -> usage.getMax() > 0 && usage.getUsed() > NEARLY_FULL * usage.getMax())
                .isPresent();
    }
}
