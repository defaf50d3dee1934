package org.fertcast.system.harness;

import java.util.List;
import java.util.Locale;

/** One operation of a service's OpenAPI document, with a made-up value for each part of its path that varies. */
public record Route(String method, String path) {
    public static List<Route> of(Api service) {
        return service.json("/q/openapi?format=json").path("paths").properties().stream()
                .flatMap(path -> path.getValue().properties().stream()
                        .filter(operation -> operation.getValue().has("responses"))
                        .map(operation -> new Route(
                                operation.getKey().toUpperCase(Locale.ROOT),
                                path.getKey().replaceAll("\\{[^}]+}", "x"))))
                .toList();
    }

    public boolean writes() {
        return !method.equals("GET");
    }

    /** Calls the route with an empty request body. */
    public Api.Answer call(Api api) {
        return api.send(method, path, new byte[0]);
    }
}
