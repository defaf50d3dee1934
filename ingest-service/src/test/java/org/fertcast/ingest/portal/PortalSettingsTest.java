package org.fertcast.ingest.portal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.ingest.source.PolledSources;
import org.fertcast.ingest.source.SourcesConfig;
import org.junit.jupiter.api.Test;

class PortalSettingsTest extends PortalFixture {
    /** Each line has a kind, a setting, its bad value, and a part of the error. */
    private static final String MISTAKES = """
            sdmx | kind | odata | kind must be one of pxweb1, pxweb2, eurostat, sdmx, genesis, plain
            sdmx | dataset | a/b | office: A dataset's name is
            sdmx | options.colour | red | office: There is no reading option 'colour'
            sdmx | interval | 0s | interval must be
            sdmx | pause | 1h | pause must be
            sdmx | headers.Host | hush | the header 'Host' cannot be set
            sdmx | headers.key | hush€ | must be printable ASCII
            sdmx | requests.Men.address | http://127.0.0.1/ | a name is 1 to 40 lower-case
            sdmx | requests.men.method | GET | requests.men.address is not set
            sdmx | requests.women.address | ftp://127.0.0.1/hush | address is not an http or https address
            sdmx | requests.women.address | http://me:hush^@127.0.0.1/ | address is not an http or https address
            sdmx | requests.women.address | http://me:1/hush@127.0.0.1/ | address is not an http or https address
            sdmx | requests.women.address | http://127.0.0.1/?key=hush&updatedAfter=2020 | has updatedAfter
            sdmx | requests.women.address | http://127.0.0.1/?lastNObservations=2 | has lastNObservations
            sdmx | requests.women.address | http://127.0.0.1/?limit=0 | not a positive number
            sdmx | requests.women.method | DELETE | method must be GET or POST
            sdmx | requests.women.body | hush | body is not used
            sdmx | requests.women.since | 2000 | since is for PxWeb only
            sdmx | kind | eurostat | must end in /statistics/1.0/data/CODE
            sdmx | kind | pxweb2 | must end in /tables/ID
            sdmx | kind | genesis | must end in /data/tablefile
            pxweb1 | requests.women.method | GET | method must be POST
            pxweb1 | requests.women.body | {"query": hush | body must be JSON with the list "query"
            pxweb1 | requests.women.body | {"query": [{"code": "hush"}]} | a "selection" with "values"
            genesis | requests.women.body | area=all | with the table's code
            genesis | requests.women.body | name=1&stand=01.01.2020 | has stand
            genesis | requests.women.body | name=1&password=hush | only as a header
            genesis | requests.women.body | name=hush%x | is not a form
            """;

    @Test
    void aBadSettingStopsTheStartWithItsNameAndWithoutItsValue() {
        Map<String, MockPortal> portals = Map.of(
                "sdmx", new MockSdmx(office), "pxweb1", new MockPxWeb(office, 1), "genesis", new MockGenesis(office));

        MISTAKES.lines()
                .map(line -> line.split(" \\| ", -1))
                .forEach(row -> assertThatThrownBy(
                                () -> start(portals.getOrDefault(row[0], new MockSdmx(office)), Map.of(row[1], row[2])),
                                "%s",
                                row[3])
                        .isInstanceOf(BadInputException.class)
                        .hasMessageStartingWith("fertcast.sources.portals.office")
                        .hasMessageContaining(row[3])
                        .hasMessageNotContaining("hush")
                        .hasNoCause());
        assertThatThrownBy(() -> start(settings("url", new MockSdmx(office)))).hasMessageContaining("Choose another");
        assertThatThrownBy(() -> start(Map.of("fertcast.sources.portals.office.kind", "sdmx")))
                .hasMessageContaining("has no request");
    }

    @Test
    void environmentVariablesCanNameHeadersAndOptionsWithHyphens() {
        server.answers = new MockEurostat(office)::answer;
        String prefix = "FERTCAST_SOURCES_PORTALS_OFFICE_";
        SourcesConfig config = PolledSources.config(
                Map.of(),
                Map.of(
                        prefix + "KIND", "plain",
                        prefix + "DATASET", "office",
                        prefix + "HEADERS_X_API_KEY", "hush",
                        prefix + "OPTIONS_AGE_DEFINITION", "completed",
                        prefix + "REQUESTS_BIRTHS_ADDRESS", server.address() + "/births",
                        prefix + "REQUESTS_WOMEN_ADDRESS", server.address() + "/women"));

        assertImported(new PolledSources(config, store, new Portals(store, config, time)));
        assertThat(server.received.get(0).headers().getFirst("X-Api-Key")).isEqualTo("hush");
    }

    /** The examples name real portals, so their feeds are only built, which sends nothing. */
    @Test
    void theManualsExamplesAreValidSettings() throws IOException {
        Properties examples = new Properties();
        for (MatchResult block : Pattern.compile("(?s)```properties\n(.*?)```")
                .matcher(Files.readString(Path.of(System.getProperty("fertcast.root", ".."), "docs/portals.md")))
                .results()
                .toList()) {
            examples.load(new StringReader(block.group(1)));
        }
        Map<String, String> settings = new HashMap<>();
        examples.stringPropertyNames().forEach(name -> settings.put(name, examples.getProperty(name)));
        SourcesConfig config = PolledSources.config(settings, Map.of());

        config.portals().forEach(new Portals(store, config, time)::feed);
        assertThat(config.portals().values())
                .extracting(portal -> portal.kind().orElseThrow())
                .contains("pxweb1", "pxweb2", "eurostat", "sdmx", "genesis");
    }
}
