package org.fertcast.system.harness;

import java.nio.file.Path;
import java.util.Locale;

/** Fertcast's four services, which import data, fit methods, make forecasts and score them. */
public enum Service {
    INGEST,
    FIT,
    FORECAST,
    EVALUATION;

    /** The short name, such as {@code ingest}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns the service that handles HTTP requests for the given URL path. */
    public static Service of(String path) {
        if (path.matches("/api/(releases|sources|datasets|outside-forecasts).*")) {
            return INGEST;
        }
        if (path.matches("/api/(jobs|projections).*")) {
            return FIT;
        }
        return path.startsWith("/api/scenarios") ? FORECAST : EVALUATION;
    }

    /** Returns the service's packaged program in the checkout at {@code root}. */
    public Path jar(Path root) {
        return root.resolve(id() + "-service/target/quarkus-app/quarkus-run.jar");
    }
}
