package org.fertcast.ingest.source;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.fertcast.demography.read.Source;

/** A file on the web that is polled for new data. */
interface Remote extends Feed {
    /** Downloads the file, or returns a page with status 304 if it is unchanged. Throws {@link CheckFailed}. */
    WebSession.Page fetch(WebSession web, Validators known);

    @Override
    default Optional<Download> download(WebSession web, Validators known) {
        WebSession.Page page = fetch(web, known);
        return page.status() == 304
                ? Optional.empty()
                : Optional.of(new Download(List.of(new Source(fileName(), page.body())), page.validators()));
    }

    /** Returns the file name to pass to the readers, which may infer the population and the kind of file from it. */
    default String fileName() {
        String path = Objects.requireNonNullElse(address().getPath(), "");
        String name = path.substring(path.lastIndexOf('/') + 1);
        return name.isEmpty() ? "download" : name;
    }
}
