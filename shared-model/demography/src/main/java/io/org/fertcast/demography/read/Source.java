package org.fertcast.demography.read;

import java.nio.file.Path;

/**
 * A file, folder or zip to read.
 *
 * @param name the name shown in messages, from which the population is named if the file names none. It is never used
 *     as a path.
 */
public record Source(String name, Path path) {
    public static Source of(Path path) {
        return new Source(path.toString(), path);
    }
}
