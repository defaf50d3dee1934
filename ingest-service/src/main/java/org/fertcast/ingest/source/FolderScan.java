package org.fertcast.ingest.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fertcast.demography.read.Source;

/**
 * A snapshot of the files in the watched folder.
 *
 * @param stamps each file's size and modification time, by its path within the folder
 */
record FolderScan(Path folder, SortedMap<String, String> stamps) {
    /** Matches the paths to ignore: hidden files, and the unfinished files of browsers, editors and copy tools. */
    private static final Pattern UNFINISHED = Pattern.compile(
            "(?i)(^|.*/)(\\.|~\\$).*|.*(\\.(part|partial|filepart|crdownload|download|tmp|temp)(/.*)?|~)");

    private static final Pattern DATE = Pattern.compile("(?i)last\\W{1,3}modified\\W*([\\d/.-]+)");

    static FolderScan of(Path folder) throws IOException {
        SortedMap<String, String> stamps = new TreeMap<>();
        Files.walkFileTree(
                folder, EnumSet.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
                    @Override
                    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                        String path = folder.relativize(file)
                                .toString()
                                .replace(folder.getFileSystem().getSeparator(), "/");
                        if (attributes.isRegularFile()
                                && !UNFINISHED.matcher(path).matches()) {
                            stamps.put(path, attributes.size() + " " + attributes.lastModifiedTime());
                        }
                        return FileVisitResult.CONTINUE;
                    }

                    /**
                     * Skips an unreadable subfolder such as lost+found, a loop of links, or a file that has vanished.
                     */
                    @Override
                    public FileVisitResult visitFileFailed(Path file, IOException error) throws IOException {
                        if (file.equals(folder)) {
                            throw error;
                        }
                        return FileVisitResult.CONTINUE;
                    }
                });
        return new FolderScan(folder, stamps);
    }

    /**
     * Groups the changed files into uploads, each a list of paths. A subfolder is one upload, and so is a zip file.
     * Top-level files that state the same "Last modified" date form one upload, changed or not, so a release can arrive
     * file by file and is never mixed with leftovers of an earlier release. All other changed top-level files form one
     * more upload.
     */
    List<List<String>> uploads(Map<String, String> imported) {
        Predicate<String> changed = path -> !Objects.equals(stamps.get(path), imported.get(path));
        if (stamps.keySet().stream().noneMatch(changed)) {
            return List.of();
        }
        Map<String, List<String>> groups = new LinkedHashMap<>();
        for (String path : stamps.keySet()) {
            Optional<String> group = group(path);
            if (group.isPresent() || changed.test(path)) {
                groups.computeIfAbsent(group.orElse(""), key -> new ArrayList<>())
                        .add(path);
            }
        }
        return groups.values().stream()
                .filter(paths -> paths.stream().anyMatch(changed))
                .toList();
    }

    /** Returns whether the files share an upload only because they changed together, with no common folder or date. */
    boolean standAlone(List<String> paths) {
        return paths.stream().allMatch(path -> group(path).isEmpty());
    }

    List<Source> sources(List<String> paths) {
        return paths.stream()
                .map(path -> new Source(path, folder.resolve(path)))
                .toList();
    }

    Map<String, String> stamps(List<String> paths) {
        Map<String, String> chosen = new TreeMap<>(stamps);
        chosen.keySet().retainAll(Set.copyOf(paths));
        return chosen;
    }

    private Optional<String> group(String path) {
        if (path.contains("/")) {
            return Optional.of(path.substring(0, path.indexOf('/') + 1));
        }
        if (path.toLowerCase(Locale.ROOT).endsWith(".zip")) {
            return Optional.of(path + "/");
        }
        try (InputStream in = Files.newInputStream(folder.resolve(path))) {
            // Removing the zero bytes lets a UTF-16 file be searched as ASCII.
            Matcher date = DATE.matcher(new String(in.readNBytes(2048), StandardCharsets.ISO_8859_1).replace("\0", ""));
            return date.find() ? Optional.of(date.group(1)) : Optional.empty();
        } catch (IOException e) {
            // The import will meet the same error when it reads the file, and will report it.
            return Optional.empty();
        }
    }
}
