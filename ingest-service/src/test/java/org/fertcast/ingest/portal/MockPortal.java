package org.fertcast.ingest.portal;

import java.util.Map;
import org.fertcast.ingest.portal.MockServer.Received;
import org.fertcast.ingest.portal.MockServer.Reply;

/** Serves the simulated office's tables as a portal's documentation describes. */
interface MockPortal {
    /** Returns the settings, after the source's prefix, that ask the server at the given address for both tables. */
    Map<String, String> settings(String server);

    Reply answer(Received request);

    /** Returns whether a request is for values, and not for metadata. */
    default boolean asksForData(Received request) {
        return true;
    }

    static String table(Received request) {
        return request.mentions("women") ? "women" : "births";
    }
}
