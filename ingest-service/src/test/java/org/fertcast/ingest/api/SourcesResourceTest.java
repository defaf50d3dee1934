package org.fertcast.ingest.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.ws.rs.NotFoundException;
import java.net.URI;
import java.util.Map;
import java.util.Optional;
import org.fertcast.ingest.IngestStore;
import org.fertcast.ingest.source.Feed;
import org.fertcast.ingest.source.PolledSources;
import org.fertcast.ingest.source.PortalFeeds;
import org.fertcast.ingest.source.SourcesConfig;
import org.fertcast.ingest.source.Validators;
import org.fertcast.ingest.source.WebSession;
import org.fertcast.testing.Schemas;
import org.junit.jupiter.api.Test;

class SourcesResourceTest {
    private static final class Unchanged implements Feed {
        @Override
        public URI address() {
            return URI.create("http://127.0.0.1/");
        }

        @Override
        public Optional<Download> download(WebSession web, Validators known) {
            return Optional.empty();
        }
    }

    @Test
    void aPortalSourceIsCheckedAgainstItsConfiguredDataset() {
        SourcesConfig config = PolledSources.config(Map.of(PortalFeeds.PREFIX + "office.dataset", "own"), Map.of());
        IngestStore store = new IngestStore(Schemas.fresh("db/ingest"));
        SourcesResource resource = new SourcesResource(
                new PolledSources(config, store, (name, settings) -> new Unchanged()).sources(), config);

        assertThat(resource.check("office", "own")).hasSize(1);
        assertThatThrownBy(() -> resource.check("office", "other"))
                .isInstanceOf(NotFoundException.class)
                .hasMessageContaining("of the dataset 'other'");
        assertThatThrownBy(() -> resource.check("absent", "own")).hasMessageContaining("No source named 'absent'");
    }
}
