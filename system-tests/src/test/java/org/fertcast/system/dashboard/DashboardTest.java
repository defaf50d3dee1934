package org.fertcast.system.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.system.harness.Api;
import org.fertcast.system.harness.OwnServers;
import org.fertcast.system.harness.SmallData;
import org.fertcast.system.harness.Standalone;
import org.fertcast.system.harness.Workspace;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** Tests the dashboard in a browser, on data imported through it. Every test also requires a console without errors. */
@OwnServers
@Order(5)
class DashboardTest {
    private static final String TOKEN = "a-token-for-the-dashboard-tests";
    private static final String MARKUP = "<img src=x onerror=alert(1)><b>North</b>";
    private static final String FORMULA = "=1+1";
    private static final String MIXTURE = "mixture-gamma-weibull";
    private static final String DEFAULT = Methods.preferred().id();
    private static final Release DATA = SimulatedData.release(2, 60, 91);
    private static final int LAST_YEAR = DATA.populations().get(0).lastYear();

    private static Browser browser;
    private static Standalone system;
    private static Api api;

    /**
     * Imports two releases, the second with two more years, so that the dashboard has changes to show, and scores of
     * the first release's forecasts against the years that followed.
     */
    @BeforeAll
    static void importThroughThePage() throws IOException {
        Workspace.tool("chromium");
        Workspace.tool("chromedriver");
        Map<String, String> settings = new HashMap<>(SmallData.SETTINGS);
        settings.put(
                "FERTCAST_RUN_METHODS",
                Stream.of(DEFAULT, "rw", "freeze-slope", "hu").distinct().collect(Collectors.joining(",")));
        settings.put(
                "FERTCAST_RUN_METHOD_SETTINGS",
                Stream.of("chains=2", "warmup=20", "draws=20", "doublings=0", "starts=2", "depth=4")
                        .map(setting -> MIXTURE + "." + setting)
                        .collect(Collectors.joining(";")));
        settings.put("FERTCAST_TOKEN", TOKEN);
        system = Standalone.start(
                "dashboard", settings, table("first.csv", LAST_YEAR - 2).toString());
        api = system.api();
        browser = new Browser();
        Browser.patiently("the first release")
                .until(() -> !api.json("/api/releases").isEmpty());
        JsonNode first = api.json("/api/releases").get(0);
        api.awaitDone(first.get("id").asText());

        open("data");
        browser.find("#files").sendKeys(table("second.csv", LAST_YEAR).toString());
        browser.find("#token").sendKeys("not-the-right-token", Keys.ENTER);
        browser.awaitText("dialog", "refused that token");
        browser.find("#token").sendKeys(TOKEN, Keys.ENTER);
        browser.awaitText("#preview", "2 populations in 1 file");
        assertThat(browser.errors()).hasSize(2).allMatch(error -> error.contains("401"));
        assertThat(browser.text("#preview")).contains(MARKUP, "to " + LAST_YEAR);
        assertThat(api.json("/api/releases"))
                .as("releases before it is confirmed")
                .hasSize(1);

        browser.find("#confirm").click();
        browser.awaitText("main", "rates added, 0 revised");
        browser.awaitText("#run", "Done.");
    }

    @AfterEach
    void theConsoleIsClean() {
        assertThat(browser.errors()).isEmpty();
    }

    @AfterAll
    static void stop() throws Exception {
        for (AutoCloseable started : Stream.<AutoCloseable>of(browser, system)
                .filter(Objects::nonNull)
                .toList()) {
            started.close();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            overview                 | 0  | Moved since the last release
            population?compare=hu    | 8  | 80% band held
            regions                  | 0  | has no hierarchy
            projections              | 4  | Side by side
            track-record             | 1  | the backtest from
            track-record?kind=issued | 1  | Issued on
            track-record?kind=monthly | 1 | Months ahead
            track-record?kind=outside | 0 | no outside forecasts
            accuracy                 | 5  | Frozen rates baseline
            models                   | 11 | P: peak age
            models?part=components   | 13 | Component 1
            models?part=ediev        | 6  | Errors in annual births
            models?part=mixture      | 0  | Start the fit
            scenarios                | 4  | Mean age at birth
            scenarios?kind=topals    | 4  | Ratio at age 17
            scenarios?kind=spline    | 4  | P: peak age
            data                     | 0  | What this release changed
            nowhere                  | 0  | There is no such view
            population?population=?  | 0  | has no population
            """)
    void everyViewDrawsOnADeskAndOnAPhone(String address, int charts, String words) {
        browser.emulate(1280, "light");
        open(address);
        browser.awaitText("main", words);
        Browser.patiently("the charts")
                .until(() -> browser.all("fertcast-chart:has(canvas)").size() == charts);
        assertThat(browser.text("footer")).contains("release");
        assertThat(browser.all("main img, main b"))
                .as("elements made from a name")
                .isEmpty();

        browser.emulate(375, "dark");
        assertThat(browser.script("return document.documentElement.scrollWidth <= innerWidth"))
                .as("fits the width")
                .isEqualTo(true);
        browser.emulate(1280, "light");
    }

    @Test
    void aNameWithMarkupIsFoundAndShownAsText() {
        open("overview");
        browser.find("#search").sendKeys("north");
        awaitLinks(MARKUP);

        browser.find("tbody a").sendKeys(Keys.ENTER);

        browser.awaitText("h1", MARKUP);
    }

    @Test
    void theOverviewSortsAndItsDownloadHoldsNoFormula() throws IOException {
        open("overview?sort=4");
        List<String> rising =
                browser.all("tbody a").stream().map(WebElement::getText).toList();
        browser.find("th[aria-sort] button").sendKeys(Keys.ENTER);

        awaitLinks(rising.get(1), rising.get(0));
        assertThat(browser.address()).contains("sort=-4");
        assertThat(Files.readString(browser.download(".tools button")))
                .contains("\n'" + FORMULA + ",")
                .doesNotContain("\n=");
    }

    @Test
    void aChartDownloadsAsTheApisNumbersAndAsPictures() throws Exception {
        open("population");
        String code = browser.find("#population").getDomProperty("value");
        JsonNode forecast = Stream.of(
                        api.json("/api/forecasts?measure=tfr&horizon=1").get("rows"))
                .flatMap(JsonNode::valueStream)
                .filter(row -> row.get("population").asText().equals(code))
                .findFirst()
                .orElseThrow();

        List<String> lines = Files.readAllLines(browser.download("[aria-label='Download CSV: Total fertility']"));
        assertThat(lines)
                .anyMatch(line -> line.startsWith((LAST_YEAR + 1) + ",," + forecast.get("point") + ","
                        + forecast.get("lo50") + "," + forecast.get("hi50")));

        Path svg = browser.download("[aria-label='Download SVG: Total fertility']");
        String words = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(svg.toFile())
                .getDocumentElement()
                .getTextContent();
        assertThat(words).contains(MARKUP + ": Total fertility", "Births per woman", "80% band: held");

        BufferedImage png = ImageIO.read(
                browser.download("[aria-label='Download PNG: Total fertility']").toFile());
        assertThat(png.getWidth()).isEqualTo(1920);
        assertThat(browser.download("#export").toString()).endsWith(".xlsx");
    }

    @Test
    void aBandThatIsTooNarrowSaysSoOnItsChartsAndInTheirDownloads() throws IOException {
        open("population?method=freeze-slope");

        assertThat(browser.text("figure .notice.caution")).contains("too narrow");
        assertThat(browser.find("figure .badge.caution").getDomAttribute("title"))
                .contains("too narrow");
        assertThat(Files.readString(browser.download("[aria-label='Download CSV: Births']")))
                .contains("too narrow");
    }

    @Test
    void aSliderMovesByKeyboardAndItsAddressBringsItBack() {
        open("track-record?origin=" + (LAST_YEAR - 1));
        browser.find("#origin").sendKeys(Keys.ARROW_LEFT);
        browser.find("[aria-label^='Table']").sendKeys(Keys.SPACE);
        assertThat(browser.text("figure thead")).contains("Observed", "95% band, upper");

        open(browser.address().split("#/", 2)[1]);

        assertThat(browser.text("figure h2")).endsWith("from " + (LAST_YEAR - 2));
    }

    @Test
    void aScenarioFollowsItsSlider() throws IOException {
        open("scenarios?tfr=2&by=" + (LAST_YEAR + 10));
        browser.find("[aria-label='Table: Total fertility']").click();
        assertThat(browser.text("figure tbody tr:last-child td:last-child")).isEqualTo("2.00");

        browser.find("#tfr").sendKeys(Keys.ARROW_RIGHT, Keys.ARROW_RIGHT, Keys.ARROW_RIGHT);

        browser.awaitText("figure tbody tr:last-child td:last-child", "2.03");
        assertThat(browser.address()).contains("tfr=2.03");
        String saved = Files.readString(browser.download("#keep"));
        api.withToken(TOKEN).post("/api/scenarios", saved).expect(200);
    }

    /**
     * The MCMC chains of the mixture forecasting method are set far too short, so its fit ends quickly and fails the
     * convergence diagnostics.
     */
    @Test
    void aMixtureIsFittedOnRequestAndItsWarningShowsWithIt() {
        open("models?part=mixture&method=" + MIXTURE);

        browser.find("#start").click();

        browser.awaitText("main", "R-hat");
        assertThat(browser.text("main .caution")).contains("failed its diagnostics");
        open("population?method=" + MIXTURE);
        assertThat(browser.text("main .caution")).contains("failed its diagnostics");
    }

    @Test
    void aBadFileIsRefusedWithItsLineAndNothingIsStored() throws IOException {
        Path file = Workspace.folder("dashboard-bad").resolve("bad.csv");
        Files.writeString(file, Files.readString(table("good.csv", LAST_YEAR)).replaceFirst("(,\\d{4},25,)", "$1-"));
        open("data");

        browser.find("#files").sendKeys(file.toString());

        browser.awaitText("#preview [role=alert]", "bad.csv, line");
        assertThat(browser.all("#confirm")).isEmpty();
        assertThat(browser.errors()).singleElement().asString().contains("422");
        assertThat(api.json("/api/releases")).hasSize(2);
    }

    @Test
    void theSummaryOfAccuracyHasTheNumbersOfTheScores() {
        JsonNode summary =
                api.json("/api/accuracy?population=ALL&ahead=2&measure=asfr").get("rows");
        JsonNode scores = api.json("/api/scores?population=ALL&horizon=2&measure=asfr&metric=mafe,skill,coverage80")
                .get("rows");

        assertThat(summary.size()).isGreaterThanOrEqualTo(3);
        for (JsonNode row : summary) {
            assertThat(scores.valueStream()
                            .filter(score -> score.get("method").equals(row.get("method"))
                                    && score.get("horizon").asInt() == 2))
                    .hasSize(3)
                    .allSatisfy(score ->
                            assertThat(row.get(score.get("metric").asText())).isEqualTo(score.get("value")));
        }
    }

    private static void awaitLinks(String... names) {
        Browser.patiently("the table")
                .untilAsserted(() -> assertThat(browser.all("tbody a"))
                        .extracting(WebElement::getText)
                        .containsExactly(names));
    }

    private static void open(String address) {
        browser.open(api.uri("/#/" + address));
    }

    /**
     * Writes a CSV file of two simulated populations. One is named with HTML and the other with a spreadsheet formula,
     * to test that names are escaped.
     */
    private static Path table(String name, int lastYear) throws IOException {
        StringBuilder csv = new StringBuilder("population,year,age,births,exposure\n");
        List<String> names = List.of(MARKUP, FORMULA);
        for (int p = 0; p < names.size(); p++) {
            Population population = DATA.populations().get(p);
            for (int year = population.rates().firstYear(); year <= Math.min(lastYear, population.lastYear()); year++) {
                Schedule schedule = population.schedule(year);
                for (int g = 0; g < schedule.ages().count(); g++) {
                    csv.append(String.format(
                            Locale.ROOT,
                            "%s,%d,%d,%.0f,%.0f\n",
                            names.get(p),
                            year,
                            schedule.ages().start(g),
                            schedule.births()[g],
                            schedule.exposure()[g]));
                }
            }
        }
        return Files.writeString(Workspace.folder("dashboard-" + name).resolve("simulated.csv"), csv);
    }
}
