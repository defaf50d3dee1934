package org.fertcast.support.http;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Produces;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jboss.resteasy.reactive.RestQuery;
import org.junit.jupiter.api.Test;

class QueryParametersTest {
    static final class Shared {
        @RestQuery
        String population;
    }

    interface Routes {
        @Produces({"application/json", Answers.CSV})
        void table(
                @BeanParam Shared shared,
                @RestQuery String measure,
                @RestQuery String method,
                @RestQuery("by-age") boolean byAge);

        void export(@RestQuery String format);

        void bare();

        @SameForAllDatasets
        void methods();
    }

    @Test
    void aMisspeltNameIsRefusedWithTheNearest() {
        assertThat(fault("table", "measur", "tfr")).contains("'measur'", "nearest is 'measure'");
        assertThat(fault("table", "populaton", "SWE")).contains("nearest is 'population'");
        assertThat(fault("table", "byAge", "true")).contains("nearest is 'by-age'");
        assertThat(fault("bare", "dataset", "hfd")).contains("takes none");
    }

    @Test
    void knownNamesAndTheClientsOwnPass() {
        assertThat(fault("table", "population", "SWE")).isEmpty();
        assertThat(fault("table", "by-age", "TRUE")).isEmpty();
        assertThat(fault("bare", "_", "1712")).isEmpty();
        assertThat(fault("table", "_cache", "a", "b")).isEmpty();
    }

    @Test
    void aRouteThatIsTheSameForAllDatasetsTakesADatasetAndNothingElse() {
        assertThat(fault("methods", "dataset", "hfd")).isEmpty();
        assertThat(fault("methods", "population", "SWE")).contains("'population'");
    }

    @Test
    void theQueryMayRepeatThePathButNotContradictIt() {
        Map<String, List<String>> path = Map.of("release", List.of("a"));

        assertThat(QueryParameters.contradiction(path, Map.of("release", List.of("a", "a"), "state", List.of("b"))))
                .isEmpty();
        assertThat(QueryParameters.contradiction(path, Map.of("release", List.of("a", "b"))))
                .hasValue("'release' is 'b' in the query, and 'a' in the path.");
    }

    @Test
    void aValueThatWouldBeIgnoredIsRefused() {
        assertThat(fault("table", "population", "SWE", "NOR")).contains("more than once");
        assertThat(fault("table", "by-age", "yes")).contains("true or false");
        assertThat(fault("table", "format", "xlsx")).contains("csv or json");
    }

    @Test
    void onlyATableTakesItsFormFromFormat() {
        assertThat(fault("table", "format", "csv")).isEmpty();
        assertThat(fault("export", "format", "xlsx")).isEmpty();
        assertThat(route("export").choosesFormat()).isFalse();
        assertThat(fault("bare", "format", "csv")).contains("'format'");
    }

    @Test
    void aHeaderHoldsOneShortLineOfAscii() {
        assertThat(HeaderText.of("Åre: 26%\r\nSet-Cookie: x")).isEqualTo("%C3%85re: 26%25%0D%0ASet-Cookie: x");
        assertThat(HeaderText.of("東".repeat(5000))).hasSizeLessThan(1500).endsWith("%B1...");
    }

    private static String fault(String route, String name, String... values) {
        return route(route).fault(Map.of(name, List.of(values))).orElse("");
    }

    private static QueryParameters route(String name) {
        return new QueryParameters(Arrays.stream(Routes.class.getMethods())
                .filter(method -> method.getName().equals(name))
                .findAny()
                .orElseThrow());
    }
}
