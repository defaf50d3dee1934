package org.fertcast.ingest.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.fertcast.demography.data.Territory;
import org.fertcast.demography.read.ReadOptions;
import org.fertcast.demography.read.Source;
import org.fertcast.ingest.IngestStore;
import org.fertcast.ingest.release.AcceptRelease;
import org.fertcast.ingest.release.RememberedMappings;
import org.fertcast.ingest.release.UpdateRules;
import org.fertcast.support.memory.SizeLimit;
import org.fertcast.testing.Schemas;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PreviewUploadTest {
    private static final String MAPPING = """
            {"headerRows": [1], "content": "rates", "unit": 1000, "population": "Arvale", "columns": [
              {"column": 1, "role": "year"}, {"column": 2, "role": "age"}, {"column": 3, "role": "ignore"}, {"column": 4, "role": "value"}]}""";

    private final IngestStore store = new IngestStore(Schemas.fresh("db/ingest"));
    private final AcceptRelease accept =
            new AcceptRelease(store, new SizeLimit(Optional::empty), new SimpleMeterRegistry());
    private final RememberedMappings mappings = new RememberedMappings(store);
    private final PreviewUpload previews = new PreviewUpload(accept, mappings);

    @TempDir
    Path folder;

    /** Returns an upload of a CSV file by year and age, with two columns of similar rates and meaningless headers. */
    private UploadForm form(String title, int lastYear, Map<String, String> options) throws IOException {
        StringBuilder table = new StringBuilder(title + "kwo,zib,plim,plom\n");
        IntStream.rangeClosed(2018, lastYear)
                .forEach(year -> IntStream.rangeClosed(15, 49).forEach(age -> {
                    long rate = Math.round(120 * Math.exp(-Math.pow((age - 30) / 8.0, 2)));
                    table.append(year + "," + age + "," + (rate + 3) + "," + rate + "\n");
                }));
        Path file = Files.writeString(folder.resolve("office.csv"), table);
        return new UploadForm(
                List.of(Source.of(file)),
                "office",
                new ReadOptions(options),
                null,
                null,
                List.of(),
                Territory.NONE,
                UpdateRules.DEFAULT,
                Set.of());
    }

    @Test
    void aRefusedFileShowsItsCellsAndOnceMappedIsReadAgainNextYear() throws IOException {
        PreviewUpload.Outcome refused = previews.preview(form("", 2020, Map.of()));
        assertThat(refused.refusal()).isNotBlank().startsWith(refused.reason());
        assertThat(refused.reason()).isNotBlank().doesNotContain("--write-mapping");
        assertThat(refused.preview().tables().get(0).rows().get(0).cells())
                .containsExactly("kwo", "zib", "plim", "plom");

        UploadForm mapped = form("", 2020, Map.of("mapping", MAPPING));
        PreviewUpload.Outcome tried = previews.preview(mapped);
        assertThat(tried.refusal()).isNull();
        assertThat(tried.preview().series())
                .hasSize(3)
                .allSatisfy(year -> assertThat(year.value()).isBetween(1.69, 1.71));
        assertThat(mappings.of("office")).isEmpty();

        accept.accept(mapped.toUpload(mapped.read(List.of())));
        UploadForm next = form("A new title\n", 2021, Map.of());
        accept.accept(next.toUpload(next.read(mappings.of("office"))));
        assertThat(store.catalog()
                        .load(store.catalog().resolve("office", null), "Arvale")
                        .lastYear())
                .isEqualTo(2021);

        assertThat(mappings.forget("office")).hasSize(1);
        assertThat(previews.preview(next).refusal()).isNotBlank();
    }
}
