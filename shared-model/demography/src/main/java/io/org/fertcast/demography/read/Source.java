package org.fertcast.demography.read;

import java.nio.file.Path;

/**
 * A file, folder or zip to read.
 *
 * @param name what messages show, and what tells the population where the file does not. Never used as a path.
 */
public record Source(String name, Path path) {
    public static Source of(Path path) {
        return new Source(path.toString(), path);
    }
}
