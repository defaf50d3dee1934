package org.fertcast.ingest.source;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.read.Reading;
import org.fertcast.demography.read.Source;
import org.jspecify.annotations.Nullable;

/**
 * Imports the files that appear in a folder. The folder is polled, which also works on network shares. Files are read
 * only after nothing has changed for a while, and the result is discarded if anything changed during the reading. No
 * file is moved or deleted.
 */
final class FolderWatch {
    private final Path folder;
    private final Duration settle;
    private final Function<List<Source>, Reading> reader;
    private final Function<Reading, String> acceptor;
    private final SourceStates states;

    private @Nullable FolderScan seen;
    private long seenSince;
    private boolean handled;

    /**
     * The size and modification time of each file whose import was refused, by path. Such a file may become readable
     * when it changes, or when the files that belong with it arrive.
     */
    private final Map<String, String> refused = new HashMap<>();

    private boolean unreachable;

    /** Creates a watch on a folder. The {@code acceptor} stores what was read, and returns the release's id. */
    FolderWatch(
            Path folder,
            Duration settle,
            Function<List<Source>, Reading> reader,
            Function<Reading, String> acceptor,
            SourceStates states) {
        this.folder = folder;
        this.settle = settle;
        this.reader = reader;
        this.acceptor = acceptor;
        this.states = states;
    }

    synchronized void lookAgain() {
        handled = false;
    }

    synchronized void look() {
        try {
            FolderScan scan = FolderScan.of(folder);
            if (unreachable) {
                states.succeeded(SourceStates.FOLDER, null, Validators.NONE, Duration.ZERO);
                unreachable = false;
            }
            if (!scan.equals(seen)) {
                seen = scan;
                seenSince = System.nanoTime();
                handled = false;
            } else if (!handled && System.nanoTime() - seenSince >= settle.toNanos()) {
                importChanges(scan);
                handled = true;
            }
        } catch (IOException e) {
            if (!unreachable) {
                states.failed(
                        SourceStates.FOLDER,
                        Files.exists(folder) ? "The folder cannot be read: " + e : "The folder does not exist.",
                        Duration.ZERO);
                unreachable = true;
            }
            seen = null;
        }
    }

    private void importChanges(FolderScan scan) throws IOException {
        List<String> errors = new ArrayList<>();
        for (List<String> paths : scan.uploads(states.imported())) {
            Optional<String> error = importFiles(scan, paths);
            if (error.isPresent()) {
                errors.add(error.get());
                // Retry without the files that were refused before, so that a bad file cannot block later ones.
                Map<String, String> stamps = scan.stamps(paths);
                List<String> others = paths.stream()
                        .filter(path -> !Objects.equals(stamps.get(path), refused.get(path)))
                        .toList();
                if (scan.standAlone(paths) && !others.isEmpty() && others.size() < paths.size()) {
                    importFiles(scan, others).ifPresent(errors::add);
                }
                refused.putAll(stamps);
            }
        }
        if (!errors.isEmpty()) {
            states.failed(
                    SourceStates.FOLDER, errors.stream().distinct().collect(Collectors.joining("\n")), Duration.ZERO);
        }
    }

    /** Imports the files as one upload. Returns the error message if they were refused, and otherwise empty. */
    private Optional<String> importFiles(FolderScan scan, List<String> paths) throws IOException {
        try {
            Reading reading = reader.apply(scan.sources(paths));
            if (FolderScan.of(folder).equals(scan)) {
                String release = acceptor.apply(reading);
                states.markImported(scan.stamps(paths));
                states.succeeded(SourceStates.FOLDER, release, Validators.NONE, Duration.ZERO);
            }
            return Optional.empty();
        } catch (BadInputException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }
}
