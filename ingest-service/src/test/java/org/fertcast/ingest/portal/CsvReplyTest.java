package org.fertcast.ingest.portal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpHeaders;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.fertcast.ingest.source.WebSession.Page;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CsvReplyTest {
    private static final String UNENDED = "STRUCTURE[|];TIME_PERIOD: Time;OBS_VALUE\r\ndataflow;2020;12";

    @TempDir
    Path folder;

    @Test
    void aLastLineWithNoBreakIsWholeOnlyIfHttpMarksTheEnd() throws IOException {
        Path file = Files.writeString(folder.resolve("reply"), UNENDED);

        CsvReply csv = CsvReply.of(page(file, Map.of("Transfer-Encoding", List.of("chunked"))), file);
        assertThat(csv.column("TIME_PERIOD")).isEqualTo(1);
        assertThatThrownBy(() -> CsvReply.of(page(file, Map.of()), file)).hasMessageContaining("cut short");
    }

    @Test
    void aGzipMarksItsOwnEnd() throws IOException {
        Path file = folder.resolve("reply");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write(UNENDED.getBytes(StandardCharsets.UTF_8));
        }

        CsvReply csv = CsvReply.of(page(file, Map.of()), Archives.unpack(file, folder.resolve("unpacked")));
        assertThat(csv.forEachRow(row -> assertThat(row).containsExactly("dataflow", "2020", "12")))
                .isEqualTo(1);
    }

    private static Page page(Path body, Map<String, List<String>> headers) {
        return new Page(URI.create("http://127.0.0.1/"), 200, HttpHeaders.of(headers, (name, value) -> true), body);
    }
}
