package org.fertcast.system.harness;

import java.nio.file.Path;
import java.util.Locale;

/** The four services. */
public enum Service {
    INGEST,
    FIT,
    FORECAST,
    EVALUATION;

    /** The short name, such as {@code ingest}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The service that answers a path. */
    public static Service of(String path) {
        if (path.startsWith("/api/releases") || path.startsWith("/api/sources")) {
            return INGEST;
        }
        if (path.startsWith("/api/jobs")) {
            return FIT;
        }
        return path.startsWith("/api/scenarios") ? FORECAST : EVALUATION;
    }

    Path jar() {
        return Workspace.ROOT.resolve(id() + "-service/target/quarkus-app/quarkus-run.jar");
    }
}
