package org.fertcast.support.memory;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.Comparator;
import java.util.Optional;

/** The state of this JVM's heap. */
final class Heap {
    private static final double NEARLY_FULL = 0.85;

    /** The largest pool holds the long-lived objects, under every collector. */
    private static final Optional<MemoryPoolMXBean> OLD = ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP)
            .max(Comparator.comparingLong(pool -> pool.getUsage().getMax()));

    private Heap() {}

    /** Whether even the last collection left it nearly full. */
    static boolean isNearlyFull() {
        return OLD.map(MemoryPoolMXBean::getCollectionUsage)
                .filter(usage -> usage.getMax() > 0 && usage.getUsed() > NEARLY_FULL * usage.getMax())
                .isPresent();
    }
}
