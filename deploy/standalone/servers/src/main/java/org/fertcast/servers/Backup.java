package org.fertcast.servers;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Copies Fertcast's data folder, whether or not Fertcast is running in it, into a new folder that holds the database as
 * of one instant. Kafka is left out: the services notice its empty topics and resend the events that were in transit.
 * The embedded PostgreSQL comes without pg_basebackup, so this follows the PostgreSQL manual's "Making a Base Backup
 * Using the Low Level API".
 */
public final class Backup {
    private static final String DATABASE = "postgres";
    private static final String WAL = "pg_wal";
    private static final List<String> FILES = List.of("postgres-password", "fertcast.properties");
    private static final Set<String> LEFT_EMPTY = Set.of(WAL, "pg_replslot");
    private static final Set<String> LEFT_OUT = Set.of("postmaster.pid", "postmaster.opts", "pg_internal.init");

    private Backup() {}

    /**
     * Backs up Fertcast's data folder {@code home} into the target folder, which must not exist. The target appears
     * only once the backup is complete and synced to disk.
     */
    public static void take(Path home, Path target) throws IOException {
        if (!Files.isDirectory(home.resolve(DATABASE))) {
            throw new StartupException(home + " holds no database. Name the home to back up with --home.");
        }
        if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
            throw new StartupException(target + " exists already. A backup goes into a new folder.");
        }
        Path source = home.toRealPath();
        Path parent = Files.createDirectories(
                        Objects.requireNonNull(target.toAbsolutePath().getParent()))
                .toRealPath();
        if (parent.startsWith(source.resolve(DATABASE))) {
            throw new StartupException(target + " lies inside the database. Choose a folder elsewhere.");
        }
        // A temporary directory is readable by its owner only, which is needed because it will hold the password.
        Path draft = Files.createTempDirectory(parent, target.getFileName() + ".unfinished");
        try {
            copyHome(source, draft);
            syncAll(draft);
            Files.move(draft, target);
            sync(parent);
        } catch (SQLException e) {
            throw new StartupException("The backup failed, and nothing was kept: " + e.getMessage(), e);
        } finally {
            Folders.delete(draft);
        }
    }

    private static void copyHome(Path home, Path target) throws IOException, SQLException {
        EmbeddedPostgres postgres = new EmbeddedPostgres(home);
        Optional<String> running = postgres.runningUrl();
        if (running.isPresent()) {
            copyDatabase(running.get(), postgres.password(), home, target);
        } else {
            try (Home locked = Home.open(home);
                    postgres) {
                postgres.start();
                copyDatabase(postgres.url(), postgres.password(), locked.folder(), target);
            }
        }
        for (String name : FILES) {
            if (Files.exists(home.resolve(name))) {
                Files.copy(home.resolve(name), target.resolve(name), StandardCopyOption.COPY_ATTRIBUTES);
            }
        }
    }

    private static void copyDatabase(String url, String password, Path home, Path target)
            throws IOException, SQLException {
        Path from = home.resolve(DATABASE);
        Path to = target.resolve(DATABASE);
        try (Connection connection = DriverManager.getConnection("jdbc:" + url, EmbeddedPostgres.USER, password);
                Statement statement = connection.createStatement()) {
            if (row(statement, "show wal_level").get(0).equals("minimal")) {
                throw new StartupException(
                        "An older Fertcast runs in " + home + ". Restart it with this one, or stop it for the backup.");
            }
            // The replication slot keeps the write-ahead log from being recycled until this connection ends.
            row(statement, "select pg_create_physical_replication_slot('backup_' || pg_backend_pid(), true, true)");
            String first = row(statement, "select pg_walfile_name(pg_backup_start('fertcast', true))")
                    .get(0);
            copyFiles(from, to);
            List<String> end = row(statement, "select pg_walfile_name(lsn - 1), labelfile from pg_backup_stop(false)");
            copyLog(from.resolve(WAL), to.resolve(WAL), first, end.get(0));
            Files.writeString(to.resolve("backup_label"), end.get(1));
        }
    }

    /**
     * Copies the database's files, which may change or vanish meanwhile. PostgreSQL makes the copy consistent at its
     * first start, by replaying the write-ahead log.
     */
    private static void copyFiles(Path from, Path to) throws IOException {
        Files.walkFileTree(from.toRealPath(), new SimpleFileVisitor<>() {
            private final Path root = from.toRealPath();

            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) throws IOException {
                Path relative = root.relativize(folder);
                Files.createDirectory(to.resolve(relative), Folders.rights("rwx------"));
                return LEFT_EMPTY.contains(relative.toString())
                        ? FileVisitResult.SKIP_SUBTREE
                        : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
                if (attributes.isSymbolicLink()) {
                    throw new StartupException(file + " is a link, and a backup does not follow links.");
                }
                try {
                    if (!LEFT_OUT.contains(String.valueOf(file.getFileName()))) {
                        Files.copy(file, to.resolve(root.relativize(file)));
                    }
                    return FileVisitResult.CONTINUE;
                } catch (IOException e) {
                    return visitFileFailed(file, e);
                }
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException failure) throws IOException {
                if (failure instanceof NoSuchFileException && Files.notExists(file)) {
                    return FileVisitResult.CONTINUE;
                }
                throw failure;
            }
        });
    }

    /**
     * Copies the write-ahead log's segments from {@code first} to {@code last}. Their names sort in order of writing.
     */
    private static void copyLog(Path from, Path to, String first, String last) throws IOException {
        try (Stream<Path> files = Files.list(from)) {
            for (Path file : files.toList()) {
                String name = String.valueOf(file.getFileName());
                if (name.length() == first.length() && name.compareTo(first) >= 0 && name.compareTo(last) <= 0) {
                    Files.copy(file, to.resolve(name));
                }
            }
        }
    }

    private static List<String> row(Statement statement, String sql) throws SQLException {
        try (ResultSet row = statement.executeQuery(sql)) {
            row.next();
            return row.getMetaData().getColumnCount() == 1
                    ? List.of(row.getString(1))
                    : List.of(row.getString(1), row.getString(2));
        }
    }

    private static void syncAll(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.toList()) {
                sync(path);
            }
        }
    }

    private static void sync(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.READ)) {
            channel.force(true);
        }
    }
}
