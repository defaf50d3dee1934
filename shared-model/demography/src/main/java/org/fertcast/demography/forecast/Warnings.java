package org.fertcast.demography.forecast;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;
import org.fertcast.demography.core.Internal;
import org.jspecify.annotations.Nullable;

/** A result has one warning, which may be several sentences. */
@Internal
public final class Warnings {
    private Warnings() {}

    /** Those that are not null, each once; null if there is none. */
    public static @Nullable String join(@Nullable String... warnings) {
        String joined =
                Arrays.stream(warnings).filter(Objects::nonNull).distinct().collect(Collectors.joining(" "));
        return joined.isEmpty() ? null : joined;
    }
}
