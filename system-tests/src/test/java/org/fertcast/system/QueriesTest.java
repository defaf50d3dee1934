package org.fertcast.system;

import static org.assertj.core.api.Assertions.assertThat;

import org.fertcast.system.harness.Api;
import org.fertcast.system.harness.Route;
import org.fertcast.system.harness.Shared;
import org.fertcast.system.harness.SmallData;
import org.junit.jupiter.api.Test;

/** Checks that no route of any service answers a query that it would partly ignore. */
class QueriesTest {
    @Test
    void everyRouteRefusesAParameterThatItDoesNotTake() {
        Api api = Shared.standalone().api();

        assertThat(Route.of(api))
                .filteredOn(route -> !route.writes())
                .hasSizeGreaterThan(20)
                .allSatisfy(route -> assertThat(api.get(route.path() + "?colour=red")
                                .expect(400)
                                .body())
                        .contains("'colour'"));
        assertThat(api.post("/api/scenarios?datset=x", "{}").expect(400).body()).contains("nearest is 'dataset'");
        assertThat(api.get("/api/forecasts?measur=tfr").expect(400).body()).contains("nearest is 'measure'");
        api.get("/api/methods?_=1712").expect(200);
    }

    @Test
    void formatStandsForTheAcceptHeaderAndCsvCarriesItsWarning() {
        Api api = Shared.standalone().api();
        api.awaitDone(api.submit("queries", SmallData.folder(11)));
        String query = "/api/forecasts?dataset=queries&method=freeze-slope&measure=tfr";

        Api.Answer answer = api.get(query + "&format=csv").expect(200);

        assertThat(answer.body()).startsWith("population,method,").isEqualTo(api.csv(query));
        assertThat(answer.headers().firstValue("Fertcast-Warning").orElseThrow())
                .contains("too narrow");
    }
}
