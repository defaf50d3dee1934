package org.fertcast.ingest.source;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.fertcast.demography.read.Reading;
import org.fertcast.demography.read.Source;

/** The files on the web that one source polls, and that make one release together. */
public interface Feed {
    /** The downloaded files, with what tells at the next check whether they have changed. */
    record Download(List<Source> files, Validators validators) {}

    /** Returns the address that the source's status shows, once its secrets are removed. */
    URI address();

    /** Downloads all files, or returns empty if they are unchanged. Throws {@link CheckFailed}. */
    Optional<Download> download(WebSession web, Validators known) throws IOException;

    /** Throws {@link CheckFailed} if what was read from the downloaded files is only a part of the release. */
    default void requireWhole(Reading reading) {}

    /** Returns the settings other than the address that decide what is downloaded. Only their hash is stored. */
    default String settings() {
        return "";
    }

    /** Returns the text of an error without this source's secrets, which a server may have quoted. */
    default String withoutSecrets(String text) {
        return text;
    }
}
