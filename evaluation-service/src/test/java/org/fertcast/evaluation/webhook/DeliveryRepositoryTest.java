package org.fertcast.evaluation.webhook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fertcast.evaluation.store.Await.await;

import java.time.Duration;
import org.fertcast.evaluation.TestDatabase;
import org.fertcast.evaluation.TestService;
import org.junit.jupiter.api.Test;

class DeliveryRepositoryTest {
    @Test
    void aFailedMessageWaitsForItsTimeOrIsAbandoned() {
        DeliveryRepository deliveries = TestService.empty().bean(DeliveryRepository.class);
        await(TestDatabase.transactions()
                .execute(DeliveryRepository.insert("one", "first"), DeliveryRepository.insert("one", "second")));
        assertThat(await(deliveries.claim(Duration.ofMinutes(1))))
                .contains(new DeliveryRepository.Delivery("one", "first", 1));

        await(deliveries.failed("one", "status 500", Duration.ofHours(2)));
        assertThat(await(deliveries.untilNext()).orElseThrow()).isBetween(Duration.ofMinutes(110), Duration.ofHours(2));
        assertThat(await(deliveries.claim(Duration.ofMinutes(1)))).isEmpty();

        await(deliveries.failed("one", "status 404", null));
        assertThat(await(deliveries.untilNext())).isEmpty();
        assertThat(TestDatabase.count("webhook_delivery where last_error = 'status 404' and delivered_at is null"))
                .isOne();
    }
}
