package org.fertcast.servers;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.stream.Stream;

/** File operations that the embedded servers share. */
public final class Folders {
    private Folders() {}

    /** Deletes a folder with all that is in it. Links are removed, not followed. */
    public static void delete(Path folder) throws IOException {
        if (!Files.exists(folder)) {
            return;
        }
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }

    /**
     * Returns a cleared path beside the target. The caller fills it and then renames it to the target, so that a crash
     * leaves no half-made target.
     */
    static Path draftOf(Path target) throws IOException {
        Path draft = target.resolveSibling(target.getFileName() + ".draft");
        delete(draft);
        return draft;
    }

    /**
     * Returns the attributes that create a file with these permissions, such as {@code rw-------}. There are none on a
     * file system without POSIX permissions.
     */
    static FileAttribute<?>[] rights(String rights) {
        return FileSystems.getDefault().supportedFileAttributeViews().contains("posix")
                ? new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(rights))}
                : new FileAttribute<?>[0];
    }
}
