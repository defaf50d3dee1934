package org.fertcast.support;

import io.quarkus.runtime.annotations.StaticInitSafe;
import java.util.Set;
import org.eclipse.microprofile.config.spi.ConfigSource;
import org.jspecify.annotations.Nullable;

/** Gives {@code fertcast.workers} its default: the processors that this JVM may use. */
@StaticInitSafe
public final class CoresConfigSource implements ConfigSource {
    private static final String WORKERS = "fertcast.workers";

    @Override
    public Set<String> getPropertyNames() {
        return Set.of();
    }

    @Override
    public @Nullable String getValue(String name) {
        return name.equals(WORKERS) ? Integer.toString(Runtime.getRuntime().availableProcessors()) : null;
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
