package org.fertcast.demography.export;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.read.Reading;
import org.fertcast.demography.simulate.SimulatedData;
import org.jspecify.annotations.Nullable;

/**
 * Where exported numbers come from.
 *
 * @param citation of the data; empty if unknown
 * @param lastModified of the data, if they are dated
 * @param warnings what the reader found doubtful in the data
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

    /** Credits data that were read with no warning. */
    public Credit(String release, String citation, boolean simulated, @Nullable LocalDate lastModified) {
        this(release, citation, simulated, lastModified, List.of());
    }

    /** Files that were not imported get the id that they would have as the first release of their default dataset. */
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
                reading.notices());
    }

    /** The citation, or what stands in for it. */
    String source() {
        return simulated ? SimulatedData.CITATION : citation.isEmpty() ? "not stated" : citation;
    }
}
