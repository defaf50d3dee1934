package org.fertcast.ingest.portal;

import java.io.IOException;
import java.nio.file.Path;

/** One table on a portal, which may take several HTTP requests to download. */
interface Table {
    /** Downloads the whole table into one file for the readers, or throws a {@code CheckFailed} with the cause. */
    Path download(Connection connection) throws IOException;
}
