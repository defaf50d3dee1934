package org.fertcast.ingest.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.data.Territory;
import org.fertcast.demography.read.ReadOptions;
import org.fertcast.demography.read.Readers;
import org.fertcast.demography.read.Reading;
import org.fertcast.demography.read.Source;
import org.fertcast.support.catalog.Catalog;
import org.junit.jupiter.api.Test;

/** Updates a dataset of two simulated towns with files that name and date them in their own ways. */
class MatchedUploadTest extends IngestFixture {
    private static final List<String> TOWNS = List.of("Norrby", "Ostby");

    @Test
    void monthsAndRegionsFindTheirPlacesByNameOrByCode() {
        send(cube("2025-01-01", TOWNS, 2020, 2022, 50), null);

        ReleaseView months =
                view(send("population,year,month,births\n114,2023,1,29\n0115 Ostby kommun,2023,1,30\n", null));
        accept.accept(new Upload("own", null, null, Hierarchy.of("County", List.of("114", "OSTBY")), Map.of()));

        assertThat(months.upload().notes()).anyMatch(note -> note.contains("'114' is 'Norrby'"));
        Supplements stored = catalog.supplements(current());
        assertThat(stored.totals()).containsOnlyKeys(TOWNS);
        assertThat(stored.hierarchy().parts("County")).isEqualTo(TOWNS);
    }

    @Test
    void aPlaceWhoseLabelChangesKeepsItsHistoryByItsCode() {
        send(cube("2025-01-01", TOWNS, 2020, 2022, 50), null);

        send(cube("2026-01-01", List.of("Norrbo", "Ostby"), 2023, 2023, 50), MergeRule.YEARS);

        assertThat(catalog.load(current()).codes()).isEqualTo(TOWNS);
        assertThat(Catalog.entry(current(), "Norrby").lastYear()).isEqualTo(2023);
    }

    @Test
    void anOlderTableReplacesNothingButMayAddEarlierYears() {
        String newer = send(cube("2025-01-01", TOWNS, 2020, 2022, 50), null);

        assertThat(view(send(cube("2019-01-01", TOWNS, 2018, 2020, 49), null))
                        .upload()
                        .warnings())
                .anyMatch(warning -> warning.contains("older"));
        assertThat(current().id()).isEqualTo(newer);

        send(cube("2019-01-01", TOWNS, 2018, 2019, 49), MergeRule.YEARS);
        assertThat(catalog.load(current(), "Norrby").rates().years()).hasToString("2018-2022");
        assertThat(view(send(cube("2020-01-01", TOWNS, 2022, 2022, 48), null)).current())
                .isFalse();
    }

    @Test
    void olderMonthsFillGapsButReviseNothingUntilTheNewerAreWithdrawn() {
        send(cube("2025-01-01", TOWNS, 2020, 2022, 50), null);
        String newer = send(months("2025-06-01", "\"2023M02\"", "30"), null);

        ReleaseView older = view(send(months("2025-03-01", "\"2023M01\", \"2023M02\"", "28, 27"), null));

        assertThat(older.upload().warnings()).anyMatch(warning -> warning.contains("newer totals of Norrby"));
        assertThat(catalog.totals(current(), "Norrby").monthlyBirths(2023)).containsExactly(28, 30);

        undo.withdraw(newer);
        send(months("2025-03-01", "\"2023M01\", \"2023M02\"", "28, 27"), null);
        assertThat(catalog.totals(current(), "Norrby").monthlyBirths(2023)).containsExactly(28, 27);
    }

    @Test
    void aNewerTableOfYearsDoesNotKeepRevisedMonthsOut() {
        send(cube("2025-01-01", TOWNS, 2020, 2022, 50), null);
        send(months("2025-02-01", "\"2023M01\", \"2023M02\"", "28, 27"), null);
        send(months("2025-06-01", "\"2021\", \"2022\"", "350, 340").replace("month", "year"), null);

        send(months("2025-03-01", "\"2023M01\", \"2023M02\"", "28, 29"), null);

        assertThat(catalog.totals(current(), "Norrby").monthlyBirths(2023)).containsExactly(28, 29);
    }

    @Test
    void theRenameThatJoinsANamesakeMayComeWithItsTable() {
        send(cube("2025-01-01", TOWNS, 2020, 2022, 50), null);
        String recoded = cube("2026-01-01", TOWNS, 2023, 2023, 50).replace("0114", "0214");
        Reading reading =
                Readers.read(List.of(new Source("table.json", file(recoded).path())), ReadOptions.NONE);
        Territory rename = new Territory(Map.of("Norrby", "Norrby (0214)"), Map.of());

        accept.accept(new Upload(
                "own", reading, null, null, Map.of(), rename, new UpdateRules(MergeRule.YEARS, false), Set.of()));

        assertThat(catalog.load(current(), "Norrby (0214)").rates().years()).hasToString("2020-2023");
    }

    private ReleaseView view(String id) {
        return new ReleaseViews(store).get(id, List.of());
    }

    private String send(String text, MergeRule rule) {
        Source source = new Source(
                text.startsWith("{") ? "table.json" : "table.csv", file(text).path());
        return accept.accept(Upload.of("own", Readers.read(List.of(source), ReadOptions.NONE))
                        .with(new UpdateRules(rule, false)))
                .id();
    }

    /** Returns JSON-stat with the same rate per 1,000 at every age, for the towns with the codes 0114 and 0115. */
    private static String cube(String updated, List<String> names, int first, int last, int rate) {
        String years = IntStream.rangeClosed(first, last)
                .mapToObj(year -> "\"" + year + "\"")
                .collect(Collectors.joining(", "));
        return """
                {"class": "dataset", "label": "Fertility rates per 1,000 women by age", "updated": "%s",
                 "id": ["region", "year", "age"], "role": {"geo": ["region"], "time": ["year"]}, "value": %s,
                 "dimension": {
                   "region": {"category": {"index": ["0114", "0115"], "label": {"0114": "%s", "0115": "%s"}}},
                   "year": {"category": {"index": [%s]}},
                   "age": {"category": {"index": ["15-19", "20-24", "25-29", "30-34", "35-39", "40-44", "45-49"]}}}}
                """.formatted(
                updated, Collections.nCopies(2 * (last - first + 1) * 7, rate), names.get(0), names.get(1), years);
    }

    private static String months(String updated, String months, String births) {
        return """
                {"class": "dataset", "label": "Live births by month", "updated": "%s",
                 "id": ["region", "month"], "role": {"geo": ["region"], "time": ["month"]}, "value": [%s],
                 "dimension": {"region": {"category": {"label": {"0114": "Norrby"}}}, "month": {"category": {"index": [%s]}}}}
                """.formatted(updated, births, months);
    }
}
