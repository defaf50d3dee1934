package org.fertcast.ingest.portal;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.fertcast.ingest.source.CheckFailed;
import org.fertcast.ingest.source.WebSession.Page;

/** Downloads a table from a GENESIS database as flat CSV. GENESIS reports most errors as JSON with status 200. */
final class GenesisTable implements Table {
    /** The earliest year that GENESIS takes. Without a first year, it sends a table's recent years only. */
    private static final String FIRST_YEAR = "1900";

    /** The codes for credentials that are wrong, and for ones that are missing or lack the right. */
    private static final List<Integer> REFUSED_LOGIN = List.of(2, 15);

    private final Call call;

    GenesisTable(Request request) {
        request.requireMethod("POST");
        if (!request.address().getRawPath().endsWith("/data/tablefile")) {
            throw request.bad("address", "must end in /data/tablefile.");
        }
        if (!request.headers().containsKey("username")) {
            throw request.bad("headers.username", "is not set, here or for the source. Give a user name or a token.");
        }
        Parameters form = Parameters.of(request.address()).plus(Parameters.of(request.body()));
        check(request, form);
        if (form.get("startyear").isEmpty() && form.get("timeslices").isEmpty()) {
            form = form.with("startyear", FIRST_YEAR);
        }
        call = Call.post(
                Parameters.of("").at(request.address()),
                Call.FORM,
                form.with("format", "ffcsv").with("job", "false").encoded());
    }

    private static void check(Request request, Parameters form) {
        if (form.encoded().matches("(?s).*%(?!\\p{XDigit}{2}).*")) {
            throw request.bad("body", "is not a form. Write a % as %25.");
        }
        if (form.get("name").isEmpty()) {
            throw request.bad("body", "must be a form with the table's code, such as name=12612-0008.");
        }
        if (form.get("stand").isPresent()) {
            throw request.bad("body", "has stand, which asks for newer data only and not for the whole table.");
        }
        for (String name : List.of("username", "password")) {
            if (form.get(name).isPresent()) {
                throw request.bad("body", "or the address has " + name + ", which GENESIS takes only as a header.");
            }
        }
    }

    @Override
    public Path download(Connection connection) throws IOException {
        Page reply = connection.sendForWhole(call);
        JsonNode json = Json.parse(reply.text());
        JsonNode code = (json.has("Status") ? json.path("Status") : json).path("Code");
        if (reply.status() == 401 || reply.status() == 403 || REFUSED_LOGIN.contains(code.asInt())) {
            throw connection.refusedLogin(reply);
        }
        if (!code.isMissingNode()) {
            throw connection.failure(reply, meaning(code.asInt()) + " (code " + code.asInt() + ").");
        }
        CsvReply csv = CsvReply.of(reply, connection.data(reply));
        if (csv.column("time") < 0 && csv.column("Zeit") < 0) {
            throw connection.failure(reply, "did not answer with flat CSV.");
        }
        if (csv.forEachRow(row -> {}) == 0) {
            throw new CheckFailed("The reply is empty: it has a header and no rows.");
        }
        return csv.file();
    }

    private static String meaning(int code) {
        return switch (code) {
            case 22 -> "altered a parameter, so its reply may not be the table that was asked for";
            case 50 -> "has nothing new";
            case 90, 104 -> "found no such table, or no values in it";
            case 98 -> "finds the table too large. Divide it among several requests, by startyear and endyear";
            default -> "sent no table";
        };
    }
}
