package org.fertcast.support.disk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class DiskSpaceTest {
    private static final long MEGABYTE = 1 << 20;

    private final List<String> news = new ArrayList<>();
    private long free = 5000;
    private final DiskSpace disk = new DiskSpace(
            () -> OptionalLong.of(free * MEGABYTE), 2000 * MEGABYTE, 500 * MEGABYTE, item -> news.add(item.text()));

    @Test
    void eachCrossingIsToldOnceAndWritingResumesOnlyWellAboveTheLimit() {
        List<Boolean> stopped = new ArrayList<>();
        for (long megabytes : List.of(5000L, 1900L, 1800L, 499L, 510L, 560L, 2100L, 2300L)) {
            free = megabytes;
            disk.look();
            stopped.add(disk.writeBan().isPresent());
        }

        assertThat(stopped).containsExactly(false, false, false, true, true, false, false, false);
        assertThat(news)
                .containsExactly(
                        "The disk has 1900 MB free. Make room: writing stops below 500 MB.",
                        "The disk has 499 MB free. Writing has stopped, and reading goes on."
                                + " Work resumes by itself above 550 MB."
                                + " On a small disk, lower fertcast.disk.stop-below.",
                        "The disk has 560 MB free. Work resumes. Make room: writing stops below 500 MB.",
                        "The disk has 2300 MB free. That is enough again.");
    }

    @Test
    void anUploadMayNotTakeTheReserve() {
        free = 600;
        disk.look();

        assertThat(disk.uploadBan(90 * MEGABYTE)).isEmpty();
        assertThat(disk.uploadBan(110 * MEGABYTE)).isPresent();
    }

    @Test
    void theStartMayWriteOnADiskThatIsNearlyFull() {
        free = 100;
        assertThat(disk.writeBan()).isEmpty();
        disk.look();
        assertThat(disk.writeBan()).isPresent();
    }
}
