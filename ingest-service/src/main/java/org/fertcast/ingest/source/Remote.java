package org.fertcast.ingest.source;

import java.net.URI;
import java.util.Objects;

/** A file on the web that is polled. */
interface Remote {
    URI address();

    /** The file, or a page with status 304 if it is unchanged. Throws {@link CheckFailed}. */
    WebSession.Page fetch(WebSession web, Validators known);

    /** The name that the readers see: it can say the population and the kind of file. */
    default String fileName() {
        String path = Objects.requireNonNullElse(address().getPath(), "");
        String name = path.substring(path.lastIndexOf('/') + 1);
        return name.isEmpty() ? "download" : name;
    }
}
