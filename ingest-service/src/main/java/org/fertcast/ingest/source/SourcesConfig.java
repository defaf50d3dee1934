package org.fertcast.ingest.source;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** The settings of the sources from which releases are imported automatically. Each is off until configured. */
@ConfigMapping(prefix = "fertcast.sources")
public interface SourcesConfig {
    Folder folder();

    Url url();

    Hfd hfd();

    Stff stff();

    /** The sources on statistics offices' portals, by name. */
    Map<String, Portal> portals();

    /** The time between two checks of a web address for new data. */
    @WithDefault("24h")
    Duration interval();

    /**
     * The wait after polling a web address for new data has failed. It doubles with each further failure, up to the
     * usual time between polls, {@link #interval}.
     */
    @WithDefault("15m")
    Duration backOff();

    /** The timeout of one HTTP request, including its download. */
    @WithDefault("10m")
    Duration timeout();

    /** The settings that say which dataset a source's files go to, and how they are read. */
    interface Target {
        /** The name of the dataset to import into. By default it is chosen from the kind of file, as for an upload. */
        Optional<String> dataset();

        /**
         * Maps the name of each option for parsing this source's data files, such as {@code encoding}, to its value.
         */
        Map<String, String> options();
    }

    /** The settings of the folder that is watched for new files. */
    interface Folder extends Target {
        Optional<Path> path();

        /** How long the folder must stay unchanged before its files are read. */
        @WithDefault("5s")
        Duration settle();
    }

    /** The settings of a web address that is polled for one data file or zip file. */
    interface Url extends Target {
        Optional<URI> address();
    }

    /**
     * The settings of a source whose requests to a portal make one release together. Most are optional text, so that a
     * mistake is reported by a message that does not quote a secret.
     */
    interface Portal extends Target {
        /** The portal's protocol, such as {@code pxweb2}. */
        Optional<String> kind();

        /** The HTTP headers of all of the source's requests, by name. */
        Map<String, String> headers();

        /** The time between two checks of this source, if it is not that of all sources. */
        Optional<Duration> interval();

        /** The least time between two requests to one of the source's hosts. */
        @WithDefault("1s")
        Duration pause();

        /** The requests by name. The readers get each reply under its request's name. */
        Map<String, PortalRequest> requests();
    }

    /** The settings of the request for one of a portal's tables. */
    interface PortalRequest {
        Optional<String> address();

        Optional<String> method();

        Optional<String> body();

        /** The HTTP headers of this request, by name. They take precedence over the source's. */
        Map<String, String> headers();

        /** The first year to ask a PxWeb table for. */
        Optional<Integer> since();
    }

    /** The settings for downloading from the Human Fertility Database's site, which needs an account. */
    interface Hfd {
        Optional<String> email();

        Optional<String> password();

        @WithDefault("https://www.humanfertility.org")
        URI site();

        /** The path on the HFD site of the file to download. */
        @WithDefault("/File/Download/Files/zip/HFD.zip")
        String file();

        /** The options {@code merge} and {@code hold}, and those for reading, by name. */
        Map<String, String> options();
    }

    /** The settings for downloading the Human Fertility Database's monthly births (STFF), which need no account. */
    interface Stff {
        @WithDefault("false")
        boolean enabled();

        @WithDefault("https://www.humanfertility.org/File/GetDocumentFree/STFF/stff.csv")
        URI address();

        /** The name of the dataset whose populations receive the monthly births. */
        @WithDefault("hfd")
        String dataset();

        /** The option {@code hold}, and those for reading, by name. */
        Map<String, String> options();
    }
}
