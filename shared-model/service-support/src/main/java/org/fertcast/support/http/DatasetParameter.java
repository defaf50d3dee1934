package org.fertcast.support.http;

import org.fertcast.demography.core.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Helps the routes whose URL path or body already implies a dataset to accept a query parameter {@code dataset} too,
 * which must then name the same dataset.
 */
public final class DatasetParameter {
    /** The OpenAPI description of the query parameter {@code dataset} on a route that takes an id. */
    public static final String MUST_AGREE = "If given, the dataset that the id must belong to";

    static final String NAME = "dataset";

    private DatasetParameter() {}

    /** Returns the dataset that the query or the body names, or null if neither does. Two different names are refused. */
    public static @Nullable String merge(@Nullable String inQuery, @Nullable String inBody) {
        if (inQuery != null && inBody != null && !inQuery.equals(inBody)) {
            throw new BadInputException(
                    "'dataset' is '" + inQuery + "' in the query, and '" + inBody + "' in the body.");
        }
        return inBody == null ? inQuery : inBody;
    }
}
