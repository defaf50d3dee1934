package org.fertcast.support.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

class RequestPermitTest {
    private final Semaphore places = new Semaphore(1);
    private final RequestPermit place = RequestPermit.take(places).orElseThrow();

    @Test
    void hangingUpStopsTheWorkAndFreesThePlaceOnlyWhenItHasStopped() {
        place.beginWork();
        place.endWaiting();

        assertThat(RequestPermit.take(places)).isEmpty();
        assertThatThrownBy(place::requireAwaited).isInstanceOf(CancellationException.class);
        place.endWork();
        assertThat(places.availablePermits()).isOne();
    }

    @Test
    void workThatNobodyWaitsForNeverBeginsAndThePlaceIsFreedOnce() {
        place.endWaiting();

        assertThatThrownBy(place::beginWork).isInstanceOf(CancellationException.class);
        place.endWork();
        assertThat(places.availablePermits()).isOne();
    }

    @Test
    void aSlowReaderKeepsItsPlaceAfterTheWork() {
        place.beginWork();
        place.endWork();

        assertThat(places.availablePermits()).isZero();
    }
}
