package org.fertcast.ingest.source;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** Where releases come from by themselves. Each source is off until it is configured. */
@ConfigMapping(prefix = "fertcast.sources")
public interface SourcesConfig {
    Folder folder();

    Url url();

    Hfd hfd();

    Stff stff();

    /** The time between two checks of an address. */
    @WithDefault("24h")
    Duration interval();

    /** The wait after a failed check. It doubles with each further failure, up to the interval. */
    @WithDefault("15m")
    Duration backOff();

    /** The longest that one request may take, its download included. */
    @WithDefault("10m")
    Duration timeout();

    /** Where a source's data go, and how they are read. */
    interface Target {
        /** The dataset; by default chosen as for an upload. */
        Optional<String> dataset();

        /** Reading options, by name. */
        Map<String, String> options();
    }

    /** A watched folder. */
    interface Folder extends Target {
        Optional<Path> path();

        /** How long nothing in the folder must change before it is read. */
        @WithDefault("5s")
        Duration settle();
    }

    /** A polled address of one file or zip. */
    interface Url extends Target {
        Optional<URI> address();
    }

    /** The Human Fertility Database's site, which needs an account. */
    interface Hfd {
        Optional<String> email();

        Optional<String> password();

        @WithDefault("https://www.humanfertility.org")
        URI site();

        /** The path of the file on the site. */
        @WithDefault("/File/Download/Files/zip/HFD.zip")
        String file();
    }

    /** The Human Fertility Database's monthly births (STFF), which need no account. */
    interface Stff {
        @WithDefault("false")
        boolean enabled();

        @WithDefault("https://www.humanfertility.org/File/GetDocumentFree/STFF/stff.csv")
        URI address();

        /** The dataset whose populations get the totals. */
        @WithDefault("hfd")
        String dataset();
    }
}
