package org.fertcast.support.memory;

import io.smallrye.config.ConfigMapping;
import java.util.Optional;

/** How large a release may be. */
@ConfigMapping(prefix = "fertcast.limits")
public interface LimitsConfig {
    /** The most years, summed over a release's populations. By default, what the heap has room for. */
    Optional<Long> populationYears();
}
