package org.fertcast.support;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WorkersConfigSourceTest {
    @Test
    void workersFitBothTheProcessorsAndTheHeap() {
        assertThat(WorkersConfigSource.workers(64, 600L << 20)).isEqualTo(3);
        assertThat(WorkersConfigSource.workers(2, 8L << 30)).isEqualTo(2);
        assertThat(WorkersConfigSource.workers(64, 100L << 20)).isOne();
    }
}
