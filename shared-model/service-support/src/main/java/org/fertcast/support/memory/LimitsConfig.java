package org.fertcast.support.memory;

import io.smallrye.config.ConfigMapping;
import java.util.Optional;

/** The settings that limit the size of a release. */
@ConfigMapping(prefix = "fertcast.limits")
public interface LimitsConfig {
    /** The maximum number of years of data, summed over a release's populations. The default depends on the heap. */
    Optional<Long> populationYears();
}
