package org.fertcast.ingest.portal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.fertcast.ingest.portal.MockServer.Received;
import org.fertcast.ingest.portal.MockServer.Reply;
import org.fertcast.ingest.portal.SimulatedOffice.Dimension;

/** Eurostat's statistics API, which sends JSON-stat with the values by their positions. */
record MockEurostat(SimulatedOffice office) implements MockPortal {
    @Override
    public Map<String, String> settings(String server) {
        String data = server + "/eurostat/api/dissemination/statistics/1.0/data/";
        return Map.of(
                "kind",
                "eurostat",
                "requests.births.address",
                data + "births?sex=T",
                "requests.women.address",
                data + "women?sex=F");
    }

    @Override
    public Reply answer(Received request) {
        String table = MockPortal.table(request);
        boolean women = table.equals("women");
        ObjectNode json = SimulatedOffice.dataset(
                women ? "Population on 1 January by age and sex" : "Live births by mother's age and newborn's sex",
                List.of(
                        new Dimension("freq", "Time frequency", Map.of("A", "Annual")),
                        new Dimension("unit", "Unit of measure", Map.of("NR", "Number")),
                        new Dimension("sex", "Sex", women ? Map.of("F", "Females") : Map.of("T", "Total")),
                        SimulatedOffice.dimension(
                                "geo", "Geopolitical entity (reporting)", SimulatedOffice.PLACES, "%s", "%s"),
                        SimulatedOffice.dimension("age", "Age class", SimulatedOffice.AGES, "Y%d", "%d years"),
                        SimulatedOffice.dimension("time", "Time", office.years(), "%d", "%d")));
        ObjectNode values = json.putObject("value");
        office.cells().forEach(cell -> values.put(Integer.toString(values.size()), cell.value(table)));
        return Reply.of(200, json.toString());
    }
}
