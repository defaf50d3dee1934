package org.fertcast.system.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.fertcast.system.harness.Api;
import org.fertcast.system.harness.Route;
import org.fertcast.system.harness.Shared;
import org.fertcast.system.harness.SmallData;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * Fertcast's first version let a client add the query parameter {@code dataset} to every request. Routes whose path
 * holds an id, such as that of a release or a job, must therefore still accept that parameter.
 */
class DatasetParameterTest {
    private static final String OWN = "own-ids";
    private static final String OTHER = "other-ids";

    private static Api api;
    private static String release;
    private static String job;

    @BeforeAll
    static void upload() {
        api = Shared.standalone().api();
        release = api.submit(OWN, SmallData.folder(1, 30, 71));
        api.awaitDone(api.submit(OTHER, SmallData.folder(1, 30, 72)));
        api.awaitDone(release);
        job = api.json("/api/runs/" + release + "/jobs").at("/0/id").asText();
        api.post("/api/projections?dataset=" + OWN, """
                        {"name": "main", "population": "SIM_ALDORIA", "targets": {"tfr": {"2005": 1.9}}}""").expect(202);
    }

    /** The routes come from the OpenAPI document, so a new route with an id is tested too. */
    @Test
    void everyRouteWithAnIdTakesItsDatasetAndRefusesAnother() {
        String doomed = api.submit("doomed-ids", SmallData.folder(1, 30, 73));
        Map<String, String> ids =
                Map.of("releases", release, "runs", release, "jobs", job, "datasets", OWN, "projections", "main");
        // Two groups of routes are left out: sources (sites that are polled for new data) are off in this system, and
        // studies (reproductions of papers) belong to no dataset. The route that deletes the dataset is called last.
        List<Route> routes = Route.of(api).stream()
                .filter(route -> route.path().matches("/api/(?!sources|studies)[^/]+/x(/.*)?"))
                .sorted(Comparator.comparing(Route::writes)
                        .thenComparing(new Route("DELETE", "/api/datasets/x")::equals))
                .toList();
        assertThat(routes).hasSizeGreaterThanOrEqualTo(14);

        for (Route route : routes) {
            String kind = route.path().split("/", -1)[2];
            assertThat(ids).as("an id to try on %s", route).containsKey(kind);
            // A route that withdraws or deletes data is called on a separate, disposable dataset.
            boolean changes = route.writes() && !kind.equals("jobs");
            String dataset = changes ? "doomed-ids" : OWN;
            String id = !changes ? ids.get(kind) : kind.equals("datasets") ? dataset : doomed;
            String address = route.path().replaceFirst("/x(?=/|$)", "/" + id) + "?dataset=";

            Api.Answer refused = new Route(route.method(), address + OTHER).call(api);
            assertThat(refused.status()).as("%s with another dataset", route).isIn(400, 404);
            assertThat(refused.body()).as("%s", route).contains("'" + id + "'");
            Api.Answer accepted = new Route(route.method(), address + dataset).call(api);
            assertThat(accepted.status()).as("%s: %s", route, accepted.body()).isIn(200, 202);
        }
    }

    @Test
    void theErrorNamesTheIdAndTheDataset() {
        assertThat(detail(api.get("/api/runs/" + release + "?dataset=" + OTHER).expect(404)))
                .isEqualTo("There is no release '" + release + "' of the dataset '" + OTHER + "'.");
        assertThat(detail(api.get("/api/jobs/" + job + "?dataset=" + OTHER).expect(404)))
                .isEqualTo("There is no job '" + job + "' of the dataset '" + OTHER + "'.");
        assertThat(detail(api.get("/api/datasets/" + OWN + "/history?dataset=" + OTHER)
                        .expect(400)))
                .isEqualTo("'dataset' is '" + OTHER + "' in the query, and '" + OWN + "' in the path.");
    }

    /**
     * A source is a site that is polled for new data, and none is switched on in this system. A request that names the
     * wrong dataset for the source is refused for that mismatch, and one that names the right dataset is refused only
     * because the source is off.
     */
    @Test
    void aSourceIsCheckedAgainstItsConfiguredDataset() {
        assertThat(detail(
                        api.post("/api/sources/stff/check?dataset=" + OTHER, "").expect(404)))
                .isEqualTo("There is no source 'stff' of the dataset '" + OTHER + "'.");
        assertThat(detail(api.post("/api/sources/stff/check?dataset=hfd", "").expect(404)))
                .isEqualTo("No source named 'stff' is configured.");
    }

    @Test
    void theFormatsOfExportsTakeADatasetBesideARelease() {
        String formats = "/api/exports/formats?release=" + release + "&dataset=";
        api.get(formats + OWN).expect(200);
        assertThat(detail(api.get(formats + OTHER).expect(404))).contains(release, OTHER);
    }

    @Test
    void aJobThatTwoDatasetsShareBelongsToBoth() {
        api.awaitDone(api.submit("twin-ids", SmallData.folder(1, 30, 71)));

        api.get("/api/jobs/" + job + "?dataset=twin-ids").expect(200);
        api.get("/api/jobs/" + job + "?dataset=" + OWN).expect(200);
    }

    @Test
    void theQueryMayRepeatTheDatasetOfABodyButNotContradictIt() {
        for (String route : List.of("/api/releases", "/api/releases/preview")) {
            api.upload(route + "?dataset=" + OWN, OWN, SmallData.folder(1, 30, 71))
                    .expect(200);
            assertThat(detail(api.upload(route + "?dataset=" + OTHER, OWN, SmallData.folder(1, 30, 71))
                            .expect(422)))
                    .contains(OWN, OTHER);
        }
        String order = "{\"release\": \"" + release + "\", \"population\": \"SIM_ALDORIA\", \"method\": \"rw\"}";
        api.post("/api/jobs?dataset=" + OWN, order).expect(202);
        assertThat(detail(api.post("/api/jobs?dataset=" + OTHER, order).expect(404)))
                .contains(release, OTHER);
    }

    @Test
    void routesThatAreTheSameForAllDatasetsTakeOne() {
        for (String route : List.of("methods", "exports/formats", "releases/options", "releases/template", "sources")) {
            assertThat(api.get("/api/" + route + "?dataset=" + OWN).expect(200).body())
                    .isEqualTo(api.get("/api/" + route).body());
        }
    }

    private static String detail(Api.Answer answer) {
        return answer.json().get("detail").asText();
    }
}
