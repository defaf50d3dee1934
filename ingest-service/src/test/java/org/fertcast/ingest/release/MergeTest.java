package org.fertcast.ingest.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.fertcast.events.ReleasePublished;
import org.fertcast.events.ReleasePublished.Entry;
import org.junit.jupiter.api.Test;

class MergeTest {
    private static Entry entry(String code, int year) {
        return new Entry(code, code, code + year, 1950, year, LocalDate.of(year, 1, 1));
    }

    private static ReleasePublished release(long rank, Entry... entries) {
        return new ReleasePublished("r" + rank, "hfd", rank, null, Instant.EPOCH, false, "", List.of(entries));
    }

    /**
     * Merges an upload into a dataset whose past releases are {@code history}, taking the last release's modification
     * dates as the newest known dates.
     */
    private static Merge merge(List<Entry> upload, List<ReleasePublished> history) {
        return Merge.of(
                upload,
                history,
                history.get(history.size() - 1).populations().stream()
                        .collect(Collectors.toMap(Entry::code, Entry::lastModified)));
    }

    @Test
    void anUndatedCorrectionIsNotUndoneByOlderFiles() {
        List<ReleasePublished> history =
                List.of(release(1, entry("A", 2018)), release(2, new Entry("A", "A", "corrected", 1950, 2018, null)));

        assertThat(Merge.of(List.of(entry("A", 2014)), history, Map.of("A", LocalDate.of(2018, 1, 1)))
                        .outdated())
                .isTrue();
    }

    @Test
    void populationsThatTheUploadLacksCarryOver() {
        Merge merge = merge(
                List.of(entry("B", 2015), entry("C", 2015)), List.of(release(1, entry("A", 2014), entry("B", 2014))));

        assertThat(merge.populations()).containsExactly(entry("A", 2014), entry("B", 2015), entry("C", 2015));
        assertThat(merge.outdated()).isFalse();
    }

    @Test
    void aLateUploadMakesTheReleaseThatItWouldHaveMadeOnTime() {
        ReleasePublished early = release(1, entry("A", 2014), entry("B", 2014));
        List<Entry> late = List.of(entry("A", 2015));

        Merge merge = merge(late, List.of(early, release(2, entry("A", 2018), entry("B", 2018), entry("C", 2018))));

        assertThat(merge.outdated()).isTrue();
        assertThat(merge.populations()).isEqualTo(merge(late, List.of(early)).populations());
    }

    @Test
    void aNewerCountryFileOutlivesAnOlderBulkFile() {
        Merge merge = merge(
                List.of(entry("A", 2018), entry("B", 2018)), List.of(release(1, entry("A", 2019), entry("B", 2014))));

        assertThat(merge.populations()).containsExactly(entry("A", 2019), entry("B", 2018));
        assertThat(merge.keptNewer()).containsExactly("A");
        assertThat(merge.outdated()).isFalse();
    }

    @Test
    void newNumbersUnderTheSameDateOrNoneReplaceTheOld() {
        List<ReleasePublished> history = List.of(release(1, entry("A", 2018)));
        Entry sameDate = new Entry("A", "A", "revised", 1950, 2018, LocalDate.of(2018, 1, 1));
        Entry undated = new Entry("A", "A", "revised", 1950, 2018, null);

        assertThat(merge(List.of(sameDate), history).populations()).containsExactly(sameDate);
        assertThat(merge(List.of(undated), history).populations()).containsExactly(undated);
    }

    @Test
    void theIdIgnoresDatesAndNames() {
        Entry redated = new Entry("A", "Another name", "A2018", 1950, 2018, LocalDate.of(2020, 1, 1));

        assertThat(Merge.id("hfd", List.of(redated), List.of()))
                .isEqualTo(Merge.id("hfd", List.of(entry("A", 2018)), List.of()))
                .isNotEqualTo(Merge.id("own", List.of(redated), List.of()));
    }
}
