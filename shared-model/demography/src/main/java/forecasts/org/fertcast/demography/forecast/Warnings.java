package org.fertcast.demography.forecast;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;
import org.fertcast.demography.core.Internal;
import org.jspecify.annotations.Nullable;

/** A result has one warning, which may be several sentences. */
@Internal
public final class Warnings {
    /** The words of every warning that bands are too narrow, so that it is said once. */
    public static final String TOO_NARROW = "bands are too narrow";

    private Warnings() {}

    /** Those that are not null, each once; null if there is none. */
    public static @Nullable String join(@Nullable String... warnings) {
        String joined =
                Arrays.stream(warnings).filter(Objects::nonNull).distinct().collect(Collectors.joining(" "));
        return joined.isEmpty() ? null : joined;
    }
}
