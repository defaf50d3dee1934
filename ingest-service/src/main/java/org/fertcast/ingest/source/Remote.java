package org.fertcast.ingest.source;

import java.net.URI;
import java.util.Objects;

/** A file on the web that is polled for new data. */
interface Remote {
    URI address();

    /** Downloads the file, or returns a page with status 304 if it is unchanged. Throws {@link CheckFailed}. */
    WebSession.Page fetch(WebSession web, Validators known);

    /** Returns the file name to pass to the readers, which may infer the population and the kind of file from it. */
    default String fileName() {
        String path = Objects.requireNonNullElse(address().getPath(), "");
        String name = path.substring(path.lastIndexOf('/') + 1);
        return name.isEmpty() ? "download" : name;
    }
}
