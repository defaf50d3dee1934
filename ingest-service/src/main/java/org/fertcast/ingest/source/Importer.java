package org.fertcast.ingest.source;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.read.ReadOptions;
import org.fertcast.demography.read.Readers;
import org.fertcast.demography.read.Reading;
import org.fertcast.demography.read.Source;
import org.fertcast.ingest.IngestStore;
import org.fertcast.ingest.release.AcceptRelease;
import org.fertcast.ingest.release.RememberedMappings;
import org.fertcast.ingest.release.UpdateRules;
import org.fertcast.ingest.release.Upload;
import org.fertcast.support.memory.CrashGuard;
import org.fertcast.support.memory.SetAsideException;
import org.jspecify.annotations.Nullable;

/**
 * Reads the files from a watched folder or polled address, and stores them as a release. A doubtful one is held, unless
 * the source's options say {@code hold=never}.
 */
final class Importer {
    private final @Nullable String dataset;
    private final ReadOptions options;
    private final UpdateRules rules;
    private final AcceptRelease accept;
    private final RememberedMappings mappings;
    private final CrashGuard crashGuard;

    Importer(Optional<String> dataset, Map<String, String> options, AcceptRelease accept, IngestStore store) {
        this.dataset = dataset.orElse(null);
        Map<String, String> ofReading = new TreeMap<>(options);
        rules = UpdateRules.take(ofReading, true);
        this.options = new ReadOptions(ofReading);
        this.accept = accept;
        mappings = new RememberedMappings(store);
        crashGuard = store.crashGuard();
    }

    /**
     * Reads the files, unless reading them has crashed the process repeatedly. Without that guard, a source would offer
     * the same files after every restart and crash it again.
     */
    Reading read(List<Source> files) {
        Digest work = new Digest();
        files.forEach(file -> work.add(file.name()).add(file.path().toFile().length()));
        return guarded(work.hex(), files.get(0).name(), () -> Readers.read(files, options, mappings.of(dataset)));
    }

    /** Stores what was read from the named source as a release, and returns the release's id. */
    String store(String source, Reading reading) {
        UpdateRules.Sender sender =
                new UpdateRules.Sender(source, source.equals(SourceStates.FOLDER) ? reading.files() : List.of());
        Digest work = new Digest()
                .add("store")
                .add(reading.files().toString())
                .add(reading.release().populations().size());
        Upload upload = Upload.of(dataset, reading).with(rules.from(sender));
        AcceptRelease.Accepted accepted = guarded(work.hex(), "The import", () -> accept.accept(upload));
        // With no new release there is nothing to hold or to warn in, so the source's state has to tell.
        if (!accepted.fresh() && !upload.hiddenYears().isEmpty()) {
            throw new BadInputException("Nothing new was found. " + String.join(" ", upload.hiddenYears()));
        }
        return accepted.id();
    }

    private <T> T guarded(String work, String subject, Supplier<T> step) {
        try {
            return crashGuard.run(work, step);
        } catch (SetAsideException e) {
            throw new BadInputException(subject + ": " + e.getMessage(), e);
        }
    }
}
