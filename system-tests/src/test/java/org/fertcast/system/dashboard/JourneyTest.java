package org.fertcast.system.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.fertcast.system.harness.Api;
import org.fertcast.system.harness.Shared;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/**
 * Follows a statistical office's work in the browser, from its own tables to the report. Each test builds on the
 * earlier tests.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class JourneyTest {
    private static final String DATASET = "journey";
    private static final String WHOLE = "Arvale";
    private static final String NAME = "<img src=x onerror=alert(1)>main/1";
    private static final String REASON = "</td><script>alert(2)</script> & the <b>panel</b>";
    private static final int LAST_YEAR = OfficeFiles.LAST_YEAR;
    private static final int TARGET_YEAR = LAST_YEAR + 20;

    private static Browser browser;
    private static Api api;

    @BeforeAll
    static void start() {
        browser = new Browser();
        api = Shared.standalone().api();
    }

    @AfterEach
    void noTextBecameMarkup() {
        assertThat(browser.all("main img, main b, main script")).isEmpty();
        // The console logs a refused preview (422) and a save that must ask first (409) as errors, although both are
        // expected.
        assertThat(browser.errors())
                .allMatch(error -> (error.contains("/preview") && error.contains("422"))
                        || (error.contains("&over=") && error.contains("409")));
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    @Test
    @Order(1)
    void birthsAndWomenAreReadThroughAMappingMadeOnTheirCells() throws IOException {
        browser.open(api.uri("/#/data"));
        browser.find("#files").sendKeys(OfficeFiles.births(LAST_YEAR - 1) + "\n" + OfficeFiles.women(LAST_YEAR - 1));
        browser.awaitText("#preview", "Nothing was stored");
        assertThat(browser.text("#table-1 .cells")).contains("Zork", OfficeFiles.REGIONS.get(0));
        assertThat(browser.all("#confirm")).isEmpty();

        mark(1, 1, "population");
        mark(1, 2, "age");
        mark(1, 3, "value");
        browser.click("#table-1-spread");
        browser.choose("#table-1-content", "births");

        mark(2, 1, "year");
        mark(2, 2, "population");
        mark(2, 4, "age");
        mark(2, 5, "value");
        browser.choose("#table-2-column-content", "women");
        mark(2, 3, "filter");
        browser.click("#table-2 [aria-label='Keep only “" + OfficeFiles.WOMEN + "”']");
        assertThat(browser.text("#table-2 tr.dropped")).contains(OfficeFiles.MEN);
        browser.find("#option-dataset").sendKeys(DATASET);
        browser.find("#option-whole").sendKeys(WHOLE);

        browser.awaitText("#confirm", DATASET);
        assertThat(browser.text("#by-year tbody tr"))
                .startsWith(Integer.toString(LAST_YEAR - 1))
                .contains(String.format(Locale.ROOT, "%.3f", OfficeFiles.tfr(0, LAST_YEAR - 1)));
        confirm();
        assertThat(observedTfr(LAST_YEAR - 1)).isCloseTo(OfficeFiles.tfr(0, LAST_YEAR - 1), within(1e-4));
    }

    @Test
    @Order(2)
    void nextYearsFilesNeedNothing() throws IOException {
        open("data");
        browser.find("#files").sendKeys(OfficeFiles.births(LAST_YEAR) + "\n" + OfficeFiles.women(LAST_YEAR));

        confirm();

        assertThat(observedTfr(LAST_YEAR)).isCloseTo(OfficeFiles.tfr(0, LAST_YEAR), within(1e-4));
    }

    @Test
    @Order(3)
    void monthlyBirthsMakeTheForecastStartFromToday() throws IOException {
        open("data");
        browser.find("#totals-files").sendKeys(OfficeFiles.monthlyBirths(WHOLE).toString());
        confirm();

        open("population");

        assertThat(browser.text(".heading")).contains(WHOLE, "Data through June " + (LAST_YEAR + 2));
        assertThat(browser.text("figure .legend")).contains("Observed", "Estimated from totals", "Partly known");
        for (String words : new String[] {
            "Women aged 15 to 49", "Due to the women", "Months inside the 80% band", "Its totals are new or revised"
        }) {
            browser.awaitText("main", words);
        }
    }

    @Test
    @Order(4)
    void theRegionsAddUpAndCanBeSortedAndFound() {
        open("regions?sort=-6");

        long[] births = browser.all("tbody tr > :nth-child(6)").stream()
                .mapToLong(cell -> Long.parseLong(cell.getText().replace(",", "")))
                .toArray();
        assertThat(births).hasSize(3);
        assertThat(births[1]).isGreaterThan(births[2]);
        assertThat(births[1] + births[2]).isCloseTo(births[0], within(1 + births[0] / 1000));

        browser.find("#find").sendKeys("ostmark");
        assertThat(browser.all("#tree a")).extracting(WebElement::getText).containsExactly("Östmark");
    }

    @Test
    @Order(5)
    void aTargetIsTypedDraggedSavedAndReported() throws IOException {
        open("projections");
        browser.click("#add-tfr");
        browser.type(".target [name=year]", Integer.toString(TARGET_YEAR));
        browser.type(".target [name=value]", "1.7");
        browser.awaitText(".verdict", "1.70 in " + TARGET_YEAR);

        browser.drag(".handle", 0, -12);
        double dragged = Double.parseDouble(browser.find(".target [name=value]").getDomProperty("value"));
        assertThat(dragged).isBetween(1.71, 2.0);
        browser.find(".handle").sendKeys(Keys.ARROW_UP);
        String target = String.format(Locale.ROOT, "%.2f", dragged + 0.01);
        browser.awaitText(".verdict", target + " in " + TARGET_YEAR);
        assertThat(browser.text("#comparison")).contains("Total fertility, " + TARGET_YEAR + " " + target);

        browser.find("#name").sendKeys(NAME);
        browser.find("#reason").sendKeys(REASON);
        browser.click("#save");
        browser.awaitText("#versions", REASON);
        JsonNode stored = api.json("/api/forecasts?measure=tfr&dataset=" + DATASET + "&population=" + WHOLE + "&year="
                + TARGET_YEAR + "&method=" + URLEncoder.encode(NAME, StandardCharsets.UTF_8));
        assertThat(stored.at("/rows/0/point").asDouble()).isCloseTo(dragged + 0.01, within(0.005));

        assertThat(Files.readString(browser.download("#keep")))
                .contains("\"path\": \"targets\"")
                .contains(REASON);

        // A colleague saves another version while the page still shows the first.
        ObjectNode other =
                new ObjectMapper().createObjectNode().put("name", NAME).put("population", WHOLE);
        other.putObject("targets").putObject("tfr").put(Integer.toString(TARGET_YEAR), 1.31);
        api.post("/api/projections?dataset=" + DATASET, other.toString()).expect(202);
        api.awaitDone(api.json("/api/releases?dataset=" + DATASET).at("/0/id").asText());
        Path report = browser.download("#report");
        assertThat(report.getFileName().toString()).contains("version-1");
        browser.type(".target [name=value]", "1.65");
        browser.click("#save");
        browser.awaitText("dialog", "a version 2 that you have not opened");
        browser.click("dialog .primary");
        browser.awaitText("#versions", "Version 3");

        browser.visit(report.toUri());
        assertThat(browser.text("body")).contains(NAME, "version 1", REASON, target);
        assertThat(browser.all("img, script")).isEmpty();
        assertThat(browser.all("svg")).isNotEmpty();

        open("track-record?kind=projections");
        assertThat(browser.text("figure")).contains("version 3", NAME, "no targets");
    }

    @Test
    @Order(6)
    void aTargetThatCannotBeMetSaysWhy() {
        open("projections?targets=tfr_" + TARGET_YEAR + "_1.7_1.8_2");

        assertThat(browser.text("#refusal")).contains("lo80 < value < hi80");
        assertThat(browser.text("figure .legend")).doesNotContain("With the targets");
    }

    @Test
    @Order(7)
    void anOutsideForecastIsDrawnAndScoredWithItsCaveat() throws IOException {
        Path file = OfficeFiles.write(
                "outside.csv",
                "source,population,issued,year,tfr\n<b>Bureau</b>,%1$s,%2$d,%2$d,1.8\n<b>Bureau</b>,%1$s,%2$d,%3$d,1.9\n"
                        .formatted(WHOLE, LAST_YEAR, LAST_YEAR + 5));
        open("data");
        browser.find("#outside-files").sendKeys(file.toString());
        browser.awaitText("#outcome", "1 outside forecast");
        Browser.patiently("its score")
                .until(() -> !api.json("/api/outside-scores?dataset=" + DATASET)
                        .get("rows")
                        .isEmpty());

        open("track-record?kind=outside");

        browser.awaitText("main", "made in real time");
        assertThat(browser.text("tbody tr")).startsWith("<b>Bureau</b> All");
        open("population");
        assertThat(browser.text("figure .legend")).contains("<b>Bureau</b>, issued " + LAST_YEAR);
    }

    @Test
    @Order(8)
    void mistakesAreUndoneOnlyOnceConfirmed() {
        String newest = current().substring(0, 8);
        open("data");
        browser.click("[aria-label='Withdraw: " + newest + "']");
        browser.click("dialog [type=button]");
        assertThat(current()).startsWith(newest);

        browser.click("[aria-label='Withdraw: " + newest + "']:not([aria-busy])");
        browser.click("dialog .primary");
        browser.awaitText("#history", "Withdrawn");
        assertThat(current()).doesNotStartWith(newest);

        browser.click("[aria-label='Make current: " + newest + "']");
        browser.click("dialog .primary");
        browser.awaitText("#history", "Made current");
        assertThat(current()).startsWith(newest);

        browser.awaitText("#remembered", "births");
        int remembered = browser.all("#remembered tbody tr").size();
        browser.click("#remembered [aria-label^='Forget']");
        browser.click("dialog .primary");
        browser.awaitText("#outcome", "forgotten");
        assertThat(api.json("/api/datasets/" + DATASET + "/mappings")).hasSize(remembered - 1);

        browser.click("#delete");
        browser.find("#dataset-name").sendKeys(DATASET.substring(1), Keys.ENTER);
        assertThat(current()).startsWith(newest);
        browser.type("#dataset-name", DATASET + Keys.ENTER);
        browser.awaitText("#outcome", "was deleted");
        assertThat(api.json("/api/releases?dataset=" + DATASET)).isEmpty();
    }

    @Test
    @Order(20)
    void aRenameAndABreakAreTypedAndRemembered() throws IOException {
        StringBuilder table = new StringBuilder("population,year,age,births,women\n");
        for (int year = 2020; year <= 2022; year++) {
            for (int age = 15; age < 50; age += 5) {
                table.append("%s,%d,%d-%d,50,1000\n".formatted(year < 2022 ? "Oldby" : "Newby", year, age, age + 4));
            }
        }
        browser.open(api.uri("/#/data"));
        browser.find("#files")
                .sendKeys(OfficeFiles.write("renamed.csv", table.toString()).toString());
        browser.find("#option-rename").sendKeys("Oldby=Newby");
        browser.find("#option-dataset").sendKeys(DATASET);
        confirm();
        browser.awaitText("#territory", "Oldby is now called Newby");

        browser.find("#break").sendKeys("Newby:2021");
        browser.click("#add-break");
        browser.click("dialog .primary");

        browser.awaitText("#territory", "Break Newby:2021");
        assertThat(browser.text("#territory")).contains("Oldby is now called Newby");
        api.awaitDone(current());
    }

    @Test
    @Order(21)
    void aYearAloneIsOfferedAsAnAdditionAndATenfoldMonthIsQuestioned() throws IOException {
        StringBuilder table = new StringBuilder("population,year,age,births,women\n");
        for (int age = 15; age < 50; age += 5) {
            table.append("Newby,2023,%d-%d,51,1000\n".formatted(age, age + 4));
        }
        open("data");
        browser.find("#files")
                .sendKeys(OfficeFiles.write("one-year.csv", table.toString()).toString());
        browser.awaitText(".doubts", "would lose its rates of 2022");
        browser.click("#add-years");
        Browser.patiently("the new preview").until(() -> browser.all(".doubts").isEmpty());
        confirm();
        assertThat(api.json("/api/totals?measure=tfr&dataset=" + DATASET)
                        .get("rows")
                        .findValuesAsText("year"))
                .contains("2020", "2022", "2023");

        open("data");
        browser.find("#files")
                .sendKeys(OfficeFiles.write("tenfold.csv", "population,year,month,births\nNewby,2024,1,300\n")
                        .toString());
        browser.awaitText(".doubts", "300 births in January 2024");
        browser.awaitText("#confirm", "anyway");
        browser.click("#cancel");

        browser.find("#files")
                .sendKeys(OfficeFiles.write("january.csv", "population,year,month,births\nNewby,2024,1,30\n")
                        .toString());
        confirm();
        browser.awaitText("main", "January 2024 added: 30 births");
        assertThat(browser.text("main")).contains("january.csv");
    }

    @Test
    @Order(22)
    void anOldYearIsTakenOutAndAPopulationIsRenamedAndRemoved() throws IOException {
        String year = api.json("/api/releases/" + current()).get("previous").asText();
        open("data");
        browser.click("[aria-label='Withdraw: " + year.substring(0, 8) + "']");
        assertThat(browser.find("#take-out").isSelected()).isTrue();
        browser.click("dialog .primary");
        browser.awaitText("#outcome", "taken out of the later releases");
        JsonNode mended = api.json("/api/releases/" + current());
        assertThat(mended.at("/populations/0/lastYear").asInt()).isEqualTo(2022);
        assertThat(mended.at("/supplements/totals/0/through").asText()).isEqualTo("2024-01");

        browser.type("#mend-population", "Newby");
        browser.type("#mend-name", "Newton");
        browser.click("#rename-population");
        browser.click("dialog .primary");
        browser.awaitText("#outcome", "Newby is now called Newton");

        browser.find("#totals-files")
                .sendKeys(OfficeFiles.write("slip.csv", "population,year,month,births\nNewtn,2024,2,30\n")
                        .toString());
        confirm();
        open("data");
        browser.type("#mend-population", "Newtn");
        browser.click("#remove-population");
        browser.click("dialog .primary");
        browser.awaitText("#outcome", "Newtn was removed");
        assertThat(api.json("/api/releases/" + current())
                        .at("/supplements/totals")
                        .findValuesAsText("population"))
                .containsExactly("Newton");
    }

    @Test
    @Order(30)
    void aWorkbooksFertilitySheetsAreOfferedByTitle() throws IOException {
        open("data");
        browser.find("#files").sendKeys(OfficeFiles.workbook().toString());
        browser.awaitText("#preview", "Choose a sheet");
        assertThat(browser.all("#sheets input")).hasSize(2);
        assertThat(browser.text("#sheets"))
                .contains("Fertility rates by age in " + OfficeFiles.REGIONS.get(1), "rates by single age");

        browser.click("#mapping > summary");
        browser.awaitText(".mapped[open] > summary", "Table 2");

        browser.find("#option-dataset").sendKeys("yearbook");
        for (int region : new int[] {1, 0}) {
            browser.click("#sheets input[value='Table " + (region + 2) + "']");
            browser.awaitText("#preview", String.format(Locale.ROOT, "%.3f", OfficeFiles.tfr(region, LAST_YEAR)));
        }
        browser.click("#cancel");
    }

    private static void open(String address) {
        browser.open(api.uri("/#/" + address + (address.contains("?") ? "&" : "?") + "dataset=" + DATASET));
    }

    /**
     * Sets a column's role (what it holds, such as the year or the age) in the import form, whatever role was proposed
     * for it.
     */
    private static void mark(int table, int column, String role) {
        String select = "#table-" + table + "-role-" + column;
        browser.choose(select, "ignore");
        browser.choose(select, role);
    }

    private static void confirm() {
        browser.awaitText("#confirm", "“" + DATASET + "”");
        browser.click("#confirm");
        browser.awaitText("#outcome", "were imported");
        api.awaitDone(current());
    }

    private static String current() {
        return api.json("/api/releases?brief=true&dataset=" + DATASET)
                .valueStream()
                .filter(release -> release.get("current").asBoolean())
                .findFirst()
                .orElseThrow()
                .get("id")
                .asText();
    }

    /** Returns the observed TFR of the first region in a year. */
    private static double observedTfr(int year) {
        return api.json("/api/totals?measure=tfr&dataset=" + DATASET + "&population=" + OfficeFiles.REGIONS.get(0)
                        + "&year=" + year)
                .at("/rows/0/value")
                .asDouble();
    }
}
