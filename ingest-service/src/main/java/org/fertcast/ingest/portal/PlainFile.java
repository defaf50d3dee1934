package org.fertcast.ingest.portal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.fertcast.ingest.source.WebSession.Page;

/** Downloads a file with exactly the request that the settings give, from a server of any other kind. */
final class PlainFile implements Table {
    private final Call call;

    PlainFile(Request request) {
        String body = Objects.requireNonNullElse(request.body(), "");
        call = body.isEmpty() && !"POST".equals(request.method())
                ? Call.get(request.address(), "*/*")
                : Call.post(request.address(), Json.parse(body).isContainerNode() ? Call.JSON : Call.FORM, body);
    }

    @Override
    public Path download(Connection connection) throws IOException {
        Page reply = connection.sendForWhole(call);
        connection.requireData(reply);
        return reply.body();
    }
}
