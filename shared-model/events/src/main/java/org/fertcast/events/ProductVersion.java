package org.fertcast.events;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/**
 * The version of Fertcast, and the git commit that it was built from. The commit ends in {@code -dirty} if tracked
 * files had been changed, and is {@code unknown} if the sources did not say.
 */
public record ProductVersion(String version, String commit) {
    private static final String UNKNOWN = "unknown";

    /** Returns the version of the running program, which the Maven build recorded. */
    public static ProductVersion current() {
        Properties stamp = new Properties();
        try (InputStream file = ProductVersion.class.getResourceAsStream("version.properties")) {
            if (file != null) {
                stamp.load(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new ProductVersion(stamp.getProperty("version", UNKNOWN), stamp.getProperty("commit", UNKNOWN));
    }
}
