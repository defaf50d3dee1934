package org.fertcast.ingest.source;

import org.jspecify.annotations.Nullable;

/**
 * The ETag and Last-Modified headers of the last imported download, for use in a conditional HTTP request. A source of
 * several requests keeps a hash of its files as the ETag.
 */
public record Validators(@Nullable String etag, @Nullable String lastModified) {
    static final Validators NONE = new Validators(null, null);
}
