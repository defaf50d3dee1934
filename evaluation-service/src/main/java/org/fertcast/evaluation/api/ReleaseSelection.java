package org.fertcast.evaluation.api;

import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The query parameters that choose a dataset and one of its releases (versions of its data). */
public class ReleaseSelection {
    @RestQuery
    @Parameter(description = "By default, the dataset of real data that was updated last")
    @Nullable
    String dataset;

    @RestQuery
    @Parameter(description = "By default, the dataset's current release")
    @Nullable
    String release;

    /**
     * Returns the release (one version of a dataset) that the query names, by default the current one. A release that
     * does not belong to the named dataset is refused.
     */
    public ReleasePublished release(Catalog catalog) {
        return catalog.resolve(dataset, release);
    }
}
