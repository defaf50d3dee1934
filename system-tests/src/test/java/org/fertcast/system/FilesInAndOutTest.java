package org.fertcast.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fertcast.system.harness.Api;
import org.fertcast.system.harness.Shared;
import org.fertcast.system.harness.SmallData;
import org.fertcast.system.harness.Standalone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Tests, through the API, the preview of an upload that stores nothing, the template for input files, rates by birth
 * order and exports.
 */
class FilesInAndOutTest {
    private static final String PREVIEW = "/api/releases/preview";

    private final Api api = Shared.standalone().api();

    @TempDir
    Path folder;

    @Test
    void theTemplateCanBePreviewedAndNothingIsStored() throws IOException {
        String template = api.get("/api/releases/template").expect(200).body();
        Path file = Files.writeString(folder.resolve("mine.csv"), template);

        JsonNode preview = api.upload(PREVIEW, "dry-run", folder).expect(200).json();
        assertThat(preview.at("/populations/0/lastYear").asInt()).isEqualTo(2019);

        Files.writeString(file, template.replaceFirst("(2005,25,1,)", "$1-"));
        JsonNode refusal = api.upload(PREVIEW, "dry-run", folder).expect(422).json();
        assertThat(refusal.get("detail").asText()).contains("mine.csv, line 12", "negative");
        assertThat(refusal.at("/preview/findings/0/kind").asText()).isEqualTo("negative");
        assertThat(api.json("/api/releases").findValuesAsText("dataset")).doesNotContain("dry-run");
    }

    @Test
    void exportsAndOrdersEqualTheCommandLines() throws IOException {
        Path data = SmallData.folder(81);
        String rates = Files.readString(data.resolve("asfrRR.txt"));
        Files.writeString(
                data.resolve("asfrRRbo.txt"),
                rates.replace("ASFR", "ASFR ASFR1 ASFR2p").replaceAll("(0\\.\\d{5})\n", "$1 $1 0.00000\n"));
        String release = api.submit("exports", data);
        api.awaitDone(release);

        assertThat(api.csv("/api/orders?release=" + release))
                .hasLineCount(1 + 3 * SmallData.POPULATIONS * SmallData.YEARS)
                .isEqualTo(Standalone.command("orders", data.toString()).checked());
        for (String format : List.of("variants", "hfd", "paths")) {
            String printed = Standalone.command(
                            "export", data.toString(), "--method=rw", "--horizon=2", "--format", format)
                    .checked();
            String answered = api.get("/api/exports?method=rw&horizon=2&release=" + release + "&format=" + format)
                    .expect(200)
                    .body();
            // A release's id depends on its dataset, which the command does not know, so the id is replaced.
            assertThat(answered).isEqualTo(printed.replaceAll("[0-9a-f]{32}", release));
        }
        assertThat(api.get("/api/exports?method=rw&format=bayespop&release=" + release)
                        .expect(400)
                        .body())
                .contains("UN codes");
    }
}
