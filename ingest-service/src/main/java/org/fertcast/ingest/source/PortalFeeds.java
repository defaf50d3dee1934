package org.fertcast.ingest.source;

import java.util.Map;
import java.util.TreeMap;

/** Turns the settings of a source on a portal into the feed that is polled. */
public interface PortalFeeds {
    /** The start of the name of every portal source's setting. */
    String PREFIX = "fertcast.sources.portals.";

    /** Returns a source's feed. Bad settings throw a {@code BadInputException} that names the setting. */
    Feed feed(String name, SourcesConfig.Portal settings);

    /** Restores the hyphens in the names of options or headers, which come as dots from environment variables. */
    static Map<String, String> hyphenated(Map<String, String> values) {
        Map<String, String> restored = new TreeMap<>();
        values.forEach((name, value) -> restored.put(name.replace('.', '-'), value));
        return restored;
    }
}
