package org.fertcast.ingest.portal;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.fertcast.ingest.source.WebSession.Page;

/** Downloads a dataset from Eurostat's statistics API as JSON-stat. */
final class EurostatTable implements Table {
    private final Call call;

    EurostatTable(Request request) {
        request.requireMethod("GET");
        if (!request.address().getRawPath().matches(".*/statistics/[\\d.]+/data/[^/]+")) {
            throw request.bad(
                    "address", "must end in /statistics/1.0/data/CODE. Eurostat's SDMX addresses take the kind sdmx.");
        }
        call = Call.get(request.address(), Call.JSON);
    }

    @Override
    public Path download(Connection connection) throws IOException {
        Page reply = connection.send(call, page -> says(page, "ASYNCHRONOUS_RESPONSE"));
        if (says(reply, "EXTRACTION_TOO_BIG")) {
            throw connection.failure(
                    reply, "finds the query too large. Select less, or divide it among several requests.");
        }
        Path data = connection.data(reply);
        JsonNode json = Json.read(data);
        if (!json.has("dimension") || json.has("error")) {
            throw connection.failure(reply, "did not answer with a dataset.");
        }
        Cube.of(json).requireValues();
        return data;
    }

    /** Only the label tells Eurostat's faults apart. They come as a warning or an error, with status 200 or 413. */
    private static boolean says(Page reply, String fault) {
        return ErrorText.of(reply).contains(fault);
    }
}
