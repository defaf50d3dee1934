package org.fertcast.servers;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One PostgreSQL in a temporary folder, for the quick tests of the services. It is removed when the JVM ends. */
public final class ScratchPostgres {
    private static @Nullable EmbeddedPostgres server;

    private ScratchPostgres() {}

    /** A name that no schema has yet. */
    public static String newSchema() {
        return "scratch_" + UUID.randomUUID().toString().replace("-", "");
    }

    /** A JDBC address with user, password and current schema. The first call starts the server. */
    public static synchronized String jdbcUrl(String schema) {
        if (server == null) {
            server = start();
        }
        return "jdbc:" + server.url() + "?user=" + EmbeddedPostgres.USER + "&password=" + server.password()
                + "&currentSchema=" + schema;
    }

    private static EmbeddedPostgres start() {
        try {
            Path home = Files.createTempDirectory("fertcast-scratch");
            EmbeddedPostgres postgres = new EmbeddedPostgres(home);
            Runtime.getRuntime().addShutdownHook(new Thread(() -> remove(postgres, home)));
            postgres.start();
            return postgres;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void remove(EmbeddedPostgres postgres, Path home) {
        postgres.stop();
        try {
            Folders.delete(home);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
