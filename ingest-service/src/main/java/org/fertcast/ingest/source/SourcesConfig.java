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

    /** The settings for downloading from the Human Fertility Database's site, which needs an account. */
    interface Hfd {
        Optional<String> email();

        Optional<String> password();

        @WithDefault("https://www.humanfertility.org")
        URI site();

        /** The path on the HFD site of the file to download. */
        @WithDefault("/File/Download/Files/zip/HFD.zip")
        String file();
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
    }
}
