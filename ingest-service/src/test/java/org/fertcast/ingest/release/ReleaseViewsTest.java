package org.fertcast.ingest.release;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.ws.rs.NotFoundException;
import java.util.List;
import org.fertcast.ingest.IngestStore;
import org.fertcast.support.UnavailableException;
import org.fertcast.testing.Schemas;
import org.junit.jupiter.api.Test;

class ReleaseViewsTest {
    private final IngestStore store = new IngestStore(Schemas.fresh("db/ingest"));
    private final ReleaseViews views = new ReleaseViews(store);

    @Test
    void aChangeThatIsGoneBeforeItsAnswerCanBeSentAgain() {
        assertThatThrownBy(() -> views.afterChange("lost", List.of()))
                .isInstanceOf(UnavailableException.class)
                .hasMessageContaining("failed over");
    }

    @Test
    void aReleaseIsCalledUnknownOnlyOnceTheSchemaHasCaughtUp() {
        assertThatThrownBy(() -> views.requireKnown(null, "absent")).isInstanceOf(NotFoundException.class);

        store.database().run(transaction -> transaction.update("update caught_up set server = 'the old primary'"));
        // The interrupt ends the wait for the catch-up at once.
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> views.requireKnown(null, "absent")).hasMessageContaining("not yet caught up");
        } finally {
            Thread.interrupted();
        }
    }
}
