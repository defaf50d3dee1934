package org.fertcast.ingest.portal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.fertcast.ingest.portal.MockServer.Received;
import org.fertcast.ingest.portal.MockServer.Reply;

/** A GENESIS database, which sends zipped flat CSV, and only the last two years unless it is given a first. */
record MockGenesis(SimulatedOffice office) implements MockPortal {
    static final String HEADER = "\uFEFFstatistics_code;statistics_label;time_code;time_label;time;1_variable_code;"
            + "1_variable_label;1_variable_attribute_code;1_variable_attribute_label;2_variable_code;2_variable_label;"
            + "2_variable_attribute_code;2_variable_attribute_label;value;value_unit;value_variable_code;"
            + "value_variable_label\n";

    @Override
    public Map<String, String> settings(String server) {
        String address = server + "/genesisWS/rest/2020/data/tablefile";
        return Map.of(
                "kind", "genesis",
                "headers.username", "made-up-user",
                "headers.password", "made up&password",
                "requests.births.address", address,
                "requests.births.body", "name=births",
                "requests.women.address", address,
                "requests.women.body", "name=women&format=xlsx");
    }

    @Override
    public Reply answer(Received request) {
        if (!"made up&password".equals(request.headers().getFirst("password"))) {
            return Reply.of(404, "{\"Code\": 2, \"Content\": \"Ein Fehler ist aufgetreten.\", \"Type\": \"ERROR\"}");
        }
        Parameters form = Parameters.of(request.body());
        if (!request.method().equals("POST") || !form.get("format").orElse("").equals("ffcsv")) {
            return Reply.of(405, "");
        }
        String table = MockPortal.table(request);
        int first = form.get("startyear").map(Integer::parseInt).orElse(office.lastYear - 1);
        int last = form.get("endyear").map(Integer::parseInt).orElse(office.lastYear);
        String row = table.equals("women")
                ? "12411;Fortschreibung des Bevölkerungsstandes;JAHR;Jahr;%d;DLAND;Bundesländer;%s;%s;ALT013;Altersjahre;"
                        + "ALT0%d;%d-Jährige;%d;Anzahl;BEV001;Frauen\n"
                : "12612;Statistik der Geburten;JAHR;Jahr;%d;DLAND;Bundesländer;%s;%s;ALT021;Alter der Mutter;"
                        + "ALT0%d;%d-Jährige;%d;Anzahl;BEV002;Lebendgeborene\n";
        return zipped(office.cells().stream()
                .filter(cell -> cell.year() >= first && cell.year() <= last)
                .map(cell -> row.formatted(
                        cell.year(), cell.place(), cell.place(), cell.age(), cell.age(), cell.value(table)))
                .collect(Collectors.joining("", HEADER, "")));
    }

    static Reply status(int code, String content) {
        return Reply.of(
                200, "{\"Status\": {\"Code\": %d, \"Content\": \"%s\"}, \"Object\": null}".formatted(code, content));
    }

    static Reply zipped(String csv) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("table_flat.csv"));
            zip.write(csv.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Reply(200, Map.of(), bytes.toByteArray(), false);
    }
}
