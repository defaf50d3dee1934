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

/** Refuses a query that its route would partly ignore, and lets {@code format} choose a table's form. */
public class QueryFilter {
    private final Map<Method, QueryParameters> routes = new ConcurrentHashMap<>();

    @ServerRequestFilter
    public Optional<Response> check(ContainerRequestContext request, ResourceInfo route) {
        QueryParameters known = routes.computeIfAbsent(route.getResourceMethod(), QueryParameters::new);
        MultivaluedMap<String, String> query =
                new MultivaluedHashMap<>(request.getUriInfo().getQueryParameters());
        // One that only repeats the path, as in /runs/ID/jobs?release=ID, is obeyed.
        request.getUriInfo().getPathParameters().forEach(query::remove);
        String format = query.getFirst(QueryParameters.FORMAT);
        if (format != null && known.choosesFormat()) {
            request.getHeaders()
                    .putSingle(HttpHeaders.ACCEPT, format.equals("csv") ? Answers.CSV : MediaType.APPLICATION_JSON);
        }
        return known.fault(query).map(fault -> Problem.response(400, fault));
    }
}
