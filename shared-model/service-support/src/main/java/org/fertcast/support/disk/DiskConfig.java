package org.fertcast.support.disk;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.nio.file.Path;
import java.util.Optional;

/** The settings of the watch on the disk that holds the data. Sizes are written as {@code 500M} or {@code 2G}. */
@ConfigMapping(prefix = "fertcast.disk")
public interface DiskConfig {
    /** A folder on the disk to watch. {@code fertcast up} sets it to its home if a server keeps data there. */
    Optional<Path> path();

    @WithDefault("2G")
    String warnBelow();

    @WithDefault("500M")
    String stopBelow();
}
