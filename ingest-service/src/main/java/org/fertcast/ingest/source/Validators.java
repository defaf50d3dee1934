package org.fertcast.ingest.source;

import org.jspecify.annotations.Nullable;

/** What a server said of the version last imported, for a conditional request. */
record Validators(@Nullable String etag, @Nullable String lastModified) {
    static final Validators NONE = new Validators(null, null);
}
