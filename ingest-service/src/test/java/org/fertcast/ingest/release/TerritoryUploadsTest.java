package org.fertcast.ingest.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.notice.TerritoryNotice;
import org.fertcast.demography.read.ReadOptions;
import org.fertcast.demography.read.Readers;
import org.fertcast.demography.read.Reading;
import org.fertcast.demography.territory.TerritoryOptions;
import org.fertcast.ingest.IngestStore;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.testing.Schemas;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Checks that a dataset remembers renames, mergers and breaks, and lays each upload over the values as they came. */
class TerritoryUploadsTest extends IngestFixture {
    private static String rows(String place, int first, int last, int women) {
        return new Range(first, last)
                .stream()
                        .boxed()
                        .flatMap(year -> IntStream.range(3, 10)
                                .mapToObj(g -> "%s,%d,%d-%d,%d,%d\n"
                                        .formatted(place, year, 5 * g, 5 * g + 4, women / 20, women)))
                        .collect(Collectors.joining());
    }

    private void send(
            String rows,
            @Nullable String whole,
            @Nullable Hierarchy regions,
            List<String> renames,
            List<String> breaks) {
        Reading reading = rows.isEmpty()
                ? null
                : Readers.read(List.of(file("population,year,age,births,women\n" + rows)), ReadOptions.NONE);
        accept.accept(new Upload("own", reading, whole, regions, Map.of(), TerritoryOptions.parse(renames, breaks)));
    }

    private void send(String rows) {
        send(rows, null, null, List.of(), List.of());
    }

    private double[] women(String place) {
        return Objects.requireNonNull(catalog.load(current(), place).period().exposure())
                .series(0);
    }

    @Test
    void anAbsorbedPlaceIsAddedOnceHoweverOftenItsSuccessorIsUploaded() {
        send(
                rows("City", 2016, 2019, 3000) + rows("City", 2020, 2021, 3800) + rows("West", 2016, 2019, 800),
                "Land",
                new Hierarchy(Map.of(), Map.of("West", "City")),
                List.of(),
                List.of());
        accept.accept(Upload.of(
                "own",
                Readers.read(
                        List.of(file("population,year,month,births\nCity,2019,1,90\nWest,2019,1,10\n")),
                        ReadOptions.NONE)));
        send(rows("City", 2016, 2019, 3000) + rows("City", 2020, 2022, 3800));
        send("", null, Hierarchy.of("Land", List.of("City")), List.of(), List.of());

        assertThat(catalog.load(current()).codes()).containsExactly("City", "Land");
        assertThat(women("City")).hasSize(7).containsOnly(3800);
        assertThat(catalog.totals(current(), "City").totals()).map(Total::value).containsExactly(100.0);
        assertThat(new ReleaseViews(store)
                        .get(current().id(), List.of())
                        .supplements()
                        .changes())
                .containsExactly(new ReleaseView.ChangeView("West", "absorbed", "City", 2020, false));
        assertThatThrownBy(() -> catalog.load(current(), "West")).hasMessageContaining("Ask for City");
    }

    @Test
    void aMergerIsFoundAcrossUploadsAndCanBeDenied() {
        send(
                rows("Big", 2016, 2019, 6000) + rows("East", 2016, 2019, 1200) + rows("West", 2016, 2019, 800),
                "Land",
                null,
                List.of(),
                List.of());
        send(rows("Big", 2016, 2020, 6000) + rows("New", 2020, 2020, 2000));

        assertThat(women("Land")).hasSize(5).containsOnly(8000);
        assertThat(current().credit().warnings()).anyMatch(warning -> warning.is(TerritoryNotice.MERGER_FOUND));

        send("", null, null, List.of(), List.of("New:none"));
        assertThat(catalog.load(current()).codes()).contains("East", "West");
        assertThat(current().credit().warnings()).noneMatch(warning -> warning.is(TerritoryNotice.MERGER_FOUND));
    }

    @Test
    void renamesAndBreaksAreRememberedAndAnUploadRevisesTheOtherNamesYears() {
        send(rows("Old", 2014, 2019, 1000), null, null, List.of(), List.of("Old:2016"));
        send(rows("New", 2018, 2020, 1020), null, null, List.of("Old=New"), List.of());
        assertThat(women("New")).containsExactly(1000, 1000, 1000, 1000, 1020, 1020, 1020);

        send(rows("New", 2014, 2021, 1040));
        send(rows("Old", 2014, 2022, 1060));

        assertThat(catalog.load(current()).codes()).containsExactly("New");
        assertThat(women("New")).hasSize(9).containsOnly(1060);
        assertThat(catalog.supplements(current()).territory().breaks()).isEqualTo(Map.of("New", List.of(2016)));
        assertThatThrownBy(() -> send("", null, null, List.of("Olde=New"), List.of()))
                .hasMessageContaining("no Olde");
    }

    @Test
    void birthsWithoutWomenUnderANewNameReplaceNoGivenTotal() {
        send(rows("Old", 2014, 2019, 1000));
        accept.accept(Upload.of(
                "own",
                Readers.read(List.of(file("population,year,births\nOld,2019,350\nOld,2020,360\n")), ReadOptions.NONE)));
        send(
                rows("New", 2018, 2019, 1000) + rows("New", 2020, 2021, 1000).replace(",1000", ","),
                null,
                null,
                List.of("Old=New"),
                List.of());

        assertThat(catalog.totals(current(), "New").totals())
                .map(total -> total.value() + (total.summed() ? " summed" : ""))
                .containsExactly("350.0", "360.0", "350.0 summed");
    }

    @Test
    void anotherServiceGetsTheWholeReleaseFromItsResentEvents() {
        send(rows("Old", 2014, 2019, 1000), null, null, List.of("Old=New"), List.of("New:2016"));
        int before = published().size();
        new ResendRelease(store).resend(current().id());

        Catalog other = new IngestStore(Schemas.fresh("db/ingest")).catalog();
        other.saveAll(published().subList(before, published().size()));

        assertThat(other.load(other.resolve("own", null))).isEqualTo(catalog.load(current()));
    }
}
