package org.fertcast.demography.export;

import java.time.LocalDate;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.ReaderWarnings;
import org.fertcast.demography.read.Reading;
import org.fertcast.demography.simulate.SimulatedData;
import org.jspecify.annotations.Nullable;

/**
 * The source of the data behind a report or an export.
 *
 * @param citation the citation of the data; empty if unknown
 * @param lastModified the date of the data; null if they are undated
 * @param warnings the reader's warnings about the files
 */
public record Credit(
        String release,
        String citation,
        boolean simulated,
        @Nullable LocalDate lastModified,
        List<Notice> warnings) {
    public Credit {
        warnings = List.copyOf(warnings);
    }

    /** Creates the record of the data's version, citation and date, for data that were read with no warning. */
    public Credit(String release, String citation, boolean simulated, @Nullable LocalDate lastModified) {
        this(release, citation, simulated, lastModified, List.of());
    }

    /**
     * Returns the data's version id, citation, date and warnings for files that were read but not stored in a dataset.
     * They get the version id that they would have if they were the first import into their default dataset.
     */
    public static Credit of(Reading reading) {
        Digest digest = new Digest().add(reading.defaultDataset());
        reading.release().populations().forEach(population -> digest.add(population.hash()));
        return new Credit(
                digest.hex(),
                reading.citation(),
                reading.simulated(),
                reading.lastModified().values().stream()
                        .max(Comparator.naturalOrder())
                        .orElse(null),
                reading.noticesWithoutFolders());
    }

    /**
     * Leaves out the warnings about populations that are unrelated to the given ones. Populations are related if they
     * belong to the same top-level area, such as the regions of one country, since the forecast of each rests on the
     * data of all.
     */
    public Credit about(Collection<String> populations, Hierarchy hierarchy) {
        Set<String> tops = populations.stream().map(hierarchy::top).collect(Collectors.toSet());
        return new Credit(
                release,
                citation,
                simulated,
                lastModified,
                warnings.stream()
                        .filter(warning -> ReaderWarnings.population(warning)
                                .map(code -> tops.contains(hierarchy.top(code)))
                                .orElse(true))
                        .toList());
    }

    /** Adds warnings that concern the data of a whole export, and not one of its forecasts. */
    @Internal
    public Credit telling(List<Notice> more) {
        return new Credit(
                release,
                citation,
                simulated,
                lastModified,
                Stream.concat(more.stream(), warnings.stream()).toList());
    }

    /** Returns the citation, or the words that stand in for a missing one. */
    String source() {
        return simulated ? SimulatedData.CITATION : citation.isEmpty() ? "not stated" : citation;
    }
}
