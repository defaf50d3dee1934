package org.fertcast.ingest.release;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.ReaderWarnings;
import org.fertcast.demography.notice.TerritoryNotice;
import org.fertcast.demography.read.Reading;
import org.fertcast.events.CodedNotice;
import org.fertcast.events.ReleasePublished;
import org.jspecify.annotations.Nullable;

/**
 * Chooses which warnings from reading the uploaded files are kept in a data release's manifest (its list of contents),
 * and so reach the reports and exports.
 */
final class ReleaseWarnings {
    /**
     * The number of warnings about the uploaded files that a release keeps word for word. Further ones are only
     * counted, since the release has to fit in one Kafka event.
     */
    private static final int MOST = 100;

    private ReleaseWarnings() {}

    /**
     * Returns the warnings from reading an upload's files, and then the earlier release's warnings about populations
     * that the upload does not replace. An earlier warning about a whole file stays until one upload replaces all the
     * populations. The warnings about changes of territory come first, and are made anew for each release.
     *
     * @param extended the uploaded populations that keep some of their stored years
     * @param removed the populations that leave the dataset
     */
    static List<CodedNotice> of(
            @Nullable Reading reading,
            Merge merge,
            List<Notice> ofTerritory,
            Set<String> extended,
            Set<String> removed) {
        List<Notice> all = new ArrayList<>(ofTerritory);
        Set<String> replaced = new HashSet<>(removed);
        if (reading != null) {
            reading.release().codes().stream()
                    .filter(code -> !merge.keptNewer().contains(code) && !extended.contains(code))
                    .forEach(replaced::add);
            reading.noticesWithoutFolders().stream()
                    .filter(warning -> ReaderWarnings.population(warning)
                            .filter(merge.keptNewer()::contains)
                            .isEmpty())
                    .forEach(all::add);
        }
        ReleasePublished base = merge.base();
        if (base != null) {
            all.addAll(stillValid(base, replaced));
        }
        return ReaderWarnings.capped(all.stream().distinct().toList(), MOST).stream()
                .map(CodedNotice::of)
                .toList();
    }

    private static List<Notice> stillValid(ReleasePublished base, Set<String> replaced) {
        boolean someRemain =
                base.populations().stream().anyMatch(entry -> !entry.derived() && !replaced.contains(entry.code()));
        return base.warnings().stream()
                .map(CodedNotice::toNotice)
                .filter(warning -> !(warning.kind().orElse(null) instanceof TerritoryNotice))
                .filter(warning -> ReaderWarnings.population(warning)
                        .map(code -> !replaced.contains(code))
                        .orElse(someRemain))
                .toList();
    }
}
