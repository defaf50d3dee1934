package org.fertcast.ingest.portal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fertcast.ingest.source.WebSession.Page;

/** Downloads a PxWeb table in as many requests as the portal's limit on cells needs, and joins the replies. */
final class PxWebTable implements Table {
    /** The status with which PxWeb refuses a query of too many cells. */
    private static final int TOO_MANY_CELLS = 403;

    private final PxApi api;
    private final Request request;

    PxWebTable(PxApi api, Request request) {
        this.api = api;
        this.request = request;
    }

    @Override
    public Path download(Connection connection) throws IOException {
        // A portal that does not show its configuration is taken to have PxWeb's default limits.
        Page config = connection.send(Call.get(api.configAddress(), Call.JSON));
        if (config.status() == 401) {
            throw connection.refusedLogin(config);
        }
        PxApi.Allowance allowance = api.allowance(Json.parse(config.text()));
        connection.limit(request.address(), allowance.calls(), allowance.seconds());

        Path metadata = connection.data(connection.send(Call.get(api.metadataAddress(), Call.JSON)));
        PxQuery query = PxQuery.of(api.variables(Json.read(metadata)), api.choices(), request.since());

        Cube table = Cube.join(pieces(connection, query, allowance.cells()), query.time());
        table.requireValues();
        Path file = connection.newFile();
        Json.MAPPER.writeValue(file.toFile(), table.json());
        return file;
    }

    /** Asks for the first period alone, since only a reply shows how many cells the portal's own filters select. */
    private List<Cube> pieces(Connection connection, PxQuery query, int mostCells) throws IOException {
        List<String> periods = query.periods();
        List<Cube> pieces = new ArrayList<>();
        long bytes = 0;
        int step = 1;
        int done = 0;
        while (done < periods.size()) {
            List<String> some = periods.subList(done, done + Math.min(step, periods.size() - done));
            Page reply = connection.send(api.data(query.during(some)));
            if (reply.status() == TOO_MANY_CELLS) {
                if (some.size() == 1) {
                    throw connection.failure(
                            reply,
                            "refused even one period (status 403), which in PxWeb means too many cells."
                                    + " Select less, or divide the places among several requests.");
                }
                // The portal's real limit is lower than the one that it publishes.
                step = some.size() / 2;
                continue;
            }
            Path data = connection.data(reply);
            bytes += Files.size(data);
            Json.checkSize(bytes);
            Cube piece = Cube.of(Json.read(data));
            query.requireAnswered(some, piece);
            if (pieces.isEmpty()) {
                step = mostCells > 0 ? Math.max(1, mostCells / piece.cells()) : periods.size();
            }
            pieces.add(piece);
            done += some.size();
        }
        return pieces;
    }
}
