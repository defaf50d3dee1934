package org.fertcast.servers;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The folder that holds the data of one standalone Fertcast. It is locked while open, and the operating system releases
 * the lock when the process dies.
 */
public final class Home implements AutoCloseable {
    // The folders that this process has locked. Closing any channel on a file releases the whole process's lock on it,
    // so a second attempt to open a folder must be refused before it opens the lock file.
    private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

    private final Path folder;
    private final FileChannel lock;

    private Home(Path folder, FileChannel lock) {
        this.folder = folder;
        this.lock = lock;
    }

    /**
     * Locks Fertcast's data folder, so that no other instance can use it. If the folder does not exist, it is first
     * created with access for its owner only.
     */
    public static Home open(Path folder) {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder, Folders.rights("rwx------"));
            }
            return lock(folder.toRealPath());
        } catch (FileAlreadyExistsException e) {
            throw new StartupException("The home " + folder + " is not a folder. Choose another with --home.", e);
        } catch (IOException e) {
            String reason = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
            throw new StartupException(
                    "Cannot write to the home folder " + folder + " (" + reason + "). Choose another with --home.", e);
        }
    }

    private static Home lock(Path folder) throws IOException {
        if (!OPEN.add(folder)) {
            throw inUse(folder, Long.toString(ProcessHandle.current().pid()));
        }
        Path file = folder.resolve("lock");
        try {
            FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (channel.tryLock() == null) {
                channel.close();
                throw inUse(folder, Files.readString(file).strip());
            }
            channel.truncate(0)
                    .write(StandardCharsets.UTF_8.encode(ProcessHandle.current().pid() + "\n"));
            return new Home(folder, channel);
        } catch (IOException | StartupException e) {
            OPEN.remove(folder);
            throw e;
        }
    }

    private static StartupException inUse(Path folder, String process) {
        return new StartupException("The home folder " + folder + " is in use by another Fertcast (process " + process
                + "). Stop that one, or choose another folder with --home.");
    }

    public Path folder() {
        return folder;
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            OPEN.remove(folder);
        }
    }
}
