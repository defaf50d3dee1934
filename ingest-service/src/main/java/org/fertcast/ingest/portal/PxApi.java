package org.fertcast.ingest.portal;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.util.List;

/** What differs between the two versions of PxWeb's API, for one table. */
interface PxApi {
    /** The limits that a portal publishes: the cells of one reply, and so many calls in so many seconds. */
    record Allowance(int cells, int calls, int seconds) {}

    /**
     * One of a table's variables.
     *
     * @param labels the text of each code
     * @param time whether the portal marks it as the time
     * @param optional whether the portal sums over it when a query leaves it out
     */
    record Variable(String id, List<String> codes, List<String> labels, boolean time, boolean optional) {}

    /**
     * The values that a query selects of one variable.
     *
     * @param grouping the filter of version 1 or the code list of version 2; empty if the values are the variable's own
     * @param values codes, or the portal's wildcards and expressions
     */
    record Choice(String variable, String grouping, List<String> values) {
        static final List<String> ALL = List.of("*");
    }

    /** Returns the choices that the settings make. */
    List<Choice> choices();

    URI configAddress();

    /** Reads the limits from the portal's configuration, with PxWeb's defaults for those that it lacks. */
    Allowance allowance(JsonNode config);

    URI metadataAddress();

    List<Variable> variables(JsonNode metadata);

    /** Returns the call that asks for the chosen cells as JSON-stat 2. */
    Call data(List<Choice> choices);
}
