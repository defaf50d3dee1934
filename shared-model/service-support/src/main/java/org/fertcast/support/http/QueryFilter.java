package org.fertcast.support.http;

import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedHashMap;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/**
 * Refuses a request with a query parameter that its route would ignore. On a route that answers with a table, it also
 * turns {@code format=csv} or {@code format=json} into the Accept header.
 */
public class QueryFilter {
    private final Map<Method, QueryParameters> routes = new ConcurrentHashMap<>();

    @ServerRequestFilter
    public Optional<Response> check(ContainerRequestContext request, ResourceInfo route) {
        QueryParameters known = routes.computeIfAbsent(route.getResourceMethod(), QueryParameters::new);
        MultivaluedMap<String, String> query =
                new MultivaluedHashMap<>(request.getUriInfo().getQueryParameters());
        // A query parameter may repeat a path variable, as in /runs/ID/jobs?release=ID, but may not contradict it.
        MultivaluedMap<String, String> path = request.getUriInfo().getPathParameters();
        Optional<String> contradiction = QueryParameters.contradiction(path, query);
        path.keySet().forEach(query::remove);
        String format = query.getFirst(QueryParameters.FORMAT);
        if (format != null && known.choosesFormat()) {
            request.getHeaders()
                    .putSingle(HttpHeaders.ACCEPT, format.equals("csv") ? Answers.CSV : MediaType.APPLICATION_JSON);
        }
        return contradiction.or(() -> known.fault(query)).map(fault -> Problem.response(400, fault));
    }
}
