package org.fertcast.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fertcast.servers.EmbeddedPostgres;
import org.fertcast.servers.Folders;
import org.jspecify.annotations.Nullable;

/** A PostgreSQL server in a temporary folder, which all tests of one JVM share. It is removed when the JVM ends. */
public final class ScratchPostgres {
    private static @Nullable EmbeddedPostgres server;

    private ScratchPostgres() {}

    /** Returns a JDBC URL with the user, the password and the given schema. The first call starts the server. */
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
