package org.fertcast.ingest.portal;

import java.util.List;
import java.util.Map;
import org.fertcast.ingest.portal.MockServer.Received;
import org.fertcast.ingest.portal.MockServer.Reply;

/** An SDMX REST service, which sends CSV only on request, and pages of at most 250 rows if it is given a limit. */
record MockSdmx(SimulatedOffice office) implements MockPortal {
    static final String HEADER = "STRUCTURE,STRUCTURE_ID,ACTION,REF_AREA: Reference area,MEASURE: Measure,AGE: Age,"
            + "FREQ: Frequency,TIME_PERIOD: Time period,OBS_VALUE\r\n";

    @Override
    public Map<String, String> settings(String server) {
        return Map.of(
                "kind",
                "sdmx",
                "requests.births.address",
                server + "/rest/data/dataflow/SIM/DSD@births/1.0/*?c[TIME_PERIOD]=ge:2012",
                "requests.women.address",
                server + "/rest/data/dataflow/SIM/DSD@women/1.0/*?limit=400");
    }

    @Override
    public Reply answer(Received request) {
        if (!String.valueOf(request.headers().getFirst("Accept")).contains("vnd.sdmx.data+csv;version=2.0.0")) {
            return Reply.of(200, "{\"meta\": {}, \"data\": {\"dataSets\": []}}");
        }
        String table = MockPortal.table(request);
        Parameters query = Parameters.of(request.address());
        List<String> rows = office.cells().stream()
                .skip(query.get("offset").map(Long::parseLong).orElse(0L))
                .limit(query.get("limit").isPresent() ? 250 : Long.MAX_VALUE)
                .map(cell -> "dataflow,SIM:DF(1.0),I,%s,%s,Y%d: %d years,A: Annual,%d,%d\r\n"
                        .formatted(
                                cell.place(),
                                table.equals("women") ? "2: Women" : "1: Births",
                                cell.age(),
                                cell.age(),
                                cell.year(),
                                cell.value(table)))
                .toList();
        return rows.isEmpty() ? Reply.of(204, "") : Reply.of(200, HEADER + String.join("", rows));
    }
}
