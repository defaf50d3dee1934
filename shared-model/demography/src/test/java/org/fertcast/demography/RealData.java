package org.fertcast.demography;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.read.ReadOptions;
import org.fertcast.demography.read.Readers;
import org.fertcast.demography.read.Source;
import org.junit.jupiter.api.Assumptions;

/** Real data for tests, from the folder that {@code -Dfertcast.test.data} names. Without it the test is skipped. */
public final class RealData {
    private static final Map<String, Release> RELEASES = new ConcurrentHashMap<>();

    private RealData() {}

    /**
     * Returns a path in the data folder, such as {@code hfd/2018-10-12}. The test is skipped if no data folder is set,
     * and fails if the folder lacks the path.
     */
    public static Path path(String relative) {
        String folder = System.getProperty("fertcast.test.data", "");
        Assumptions.assumeFalse(folder.isBlank(), "Skipped: needs real data; set -Dfertcast.test.data=FOLDER");
        Path path = Path.of(folder).resolve(relative);
        assertThat(path).exists();
        return path;
    }

    /** Returns the release in a file or folder of real data. Each is read once and cached for all tests. */
    public static Release release(String relative) {
        Source source = new Source(relative, path(relative));
        return RELEASES.computeIfAbsent(
                relative, key -> Readers.read(List.of(source), ReadOptions.NONE).release());
    }
}
