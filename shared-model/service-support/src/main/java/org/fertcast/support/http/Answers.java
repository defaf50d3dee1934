package org.fertcast.support.http;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fertcast.demography.table.CsvOutput;
import org.fertcast.demography.table.Numbers;
import org.fertcast.demography.table.Row;
import org.fertcast.demography.table.Table;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.access.RequestPermit;

/**
 * Streams a table as CSV or JSON, as the Accept header asks. The JSON is an object with the release, any further
 * fields, and {@code rows}, which holds one object for each row, keyed by the CSV's columns. A CSV answer names its
 * release in headers.
 */
@ApplicationScoped
public class Answers {
    public static final String CSV = "text/csv";

    private final ObjectMapper json;

    Answers(ObjectMapper json) {
        this.json = json;
    }

    public Response table(HttpHeaders request, ReleasePublished release, Table table) {
        return table(request, release, table, Map.of());
    }

    public Response table(HttpHeaders request, ReleasePublished release, Table table, Map<String, Object> fields) {
        return table(request, release, table, fields, List.of());
    }

    /** Streams a table as CSV or JSON, with warnings that are plain texts without codes. */
    public Response table(
            HttpHeaders request,
            ReleasePublished release,
            Table table,
            Map<String, Object> fields,
            List<String> warnings) {
        return table(request, release, table, fields, AnswerNotices.of(warnings));
    }

    /**
     * Streams a table as CSV or JSON, with its warnings in headers. JSON also gets the fields {@code warnings} and
     * {@code notices}.
     */
    public Response table(
            HttpHeaders request,
            ReleasePublished release,
            Table table,
            Map<String, Object> fields,
            AnswerNotices notices) {
        Table awaited = new Table(table.columns(), table.rows().peek(row -> RequestPermit.checkAwaited()));
        Map<String, Object> all = new TreeMap<>(fields);
        all.putIfAbsent("warnings", notices.list());
        all.putIfAbsent("notices", notices.views());
        boolean csv = wantsCsv(request);
        StreamingOutput body = csv
                ? out -> CsvOutput.write(
                        awaited, new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8)))
                : out -> writeJson(out, release, awaited, all);
        return warn(Response.ok(body, csv ? CSV + ";charset=UTF-8" : MediaType.APPLICATION_JSON), notices)
                .header("Fertcast-Release", release.id())
                .header("Fertcast-Simulated", release.simulated())
                .header(HttpHeaders.VARY, HttpHeaders.ACCEPT)
                .build();
    }

    /**
     * Adds the headers of an answer that has warnings. {@code Fertcast-Warnings} counts them, {@code Fertcast-Warning}
     * has as much of their text as fits, and {@code Fertcast-Warning-Codes} lists their codes.
     */
    public static Response.ResponseBuilder warn(Response.ResponseBuilder response, AnswerNotices notices) {
        List<String> warnings = notices.shortList();
        if (!warnings.isEmpty()) {
            response.header("Fertcast-Warnings", warnings.size())
                    .header("Fertcast-Warning", HeaderText.of(String.join(" ", warnings)));
        }
        List<String> codes = notices.warningCodes();
        return codes.isEmpty() ? response : response.header("Fertcast-Warning-Codes", String.join(",", codes));
    }

    /** Tells whether the client prefers CSV to JSON. The acceptable types come sorted by preference. */
    private static boolean wantsCsv(HttpHeaders request) {
        return request.getAcceptableMediaTypes().stream()
                .filter(type ->
                        type.isCompatible(MediaType.APPLICATION_JSON_TYPE) || type.isCompatible(MediaType.valueOf(CSV)))
                .findFirst()
                .filter(type -> !type.isCompatible(MediaType.APPLICATION_JSON_TYPE))
                .isPresent();
    }

    private void writeJson(OutputStream stream, ReleasePublished release, Table table, Map<String, Object> fields)
            throws IOException {
        JsonGenerator out = json.createGenerator(stream);
        out.writeStartObject();
        out.writeStringField("dataset", release.dataset());
        out.writeStringField("release", release.id());
        out.writeBooleanField("simulated", release.simulated());
        out.writeStringField("citation", release.citation());
        for (Map.Entry<String, Object> field : fields.entrySet()) {
            out.writeObjectField(field.getKey(), field.getValue());
        }
        out.writeArrayFieldStart("rows");
        // The rows come from a flat-mapped stream. forEachOrdered writes each row as it is produced, whereas an
        // iterator would first buffer each inner stream whole.
        table.rows().forEachOrdered(row -> writeRow(out, table.columns(), row));
        out.writeEndArray();
        out.writeEndObject();
        out.flush();
    }

    private static void writeRow(JsonGenerator out, List<String> columns, Row row) {
        try {
            out.writeStartObject();
            for (int i = 0; i < columns.size(); i++) {
                out.writeFieldName(columns.get(i));
                Object cell = row.cells().get(i);
                if (cell == null) {
                    out.writeNull();
                } else if (cell instanceof Double number) {
                    out.writeNumber(Numbers.format(number));
                } else if (cell instanceof Number whole) {
                    out.writeNumber(whole.longValue());
                } else {
                    out.writeString(cell.toString());
                }
            }
            out.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
