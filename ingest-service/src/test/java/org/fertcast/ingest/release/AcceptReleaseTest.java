package org.fertcast.ingest.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.engine.DerivedPopulations;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.read.ReadOptions;
import org.fertcast.demography.read.Readers;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.events.OutsideForecastPublished;
import org.fertcast.events.ReleasePublished;
import org.fertcast.ingest.outside.AcceptOutsideForecasts;
import org.fertcast.support.catalog.Catalog;
import org.junit.jupiter.api.Test;

class AcceptReleaseTest extends IngestFixture {
    private AcceptRelease.Accepted uploadTotals(String rows) {
        return accept.accept(Upload.of(
                "own", Readers.read(List.of(file("population,year,month,births\n" + rows)), ReadOptions.NONE)));
    }

    @Test
    void totalsAreMergedByMonthAndReplaceNoRates() {
        upload(RIGHT);
        List<ReleasePublished.Entry> rates = current().populations();

        uploadTotals(FIRST + ",1962,1,900\n" + FIRST + ",1962,2,800\n");
        String last =
                uploadTotals(FIRST + ",1962,2,850\n" + FIRST + ",1962,3,910\n").id();

        assertThat(current().populations()).isEqualTo(rates);
        assertThat(catalog.totals(current(), FIRST).totals()).map(Total::value).containsExactly(900.0, 850.0, 910.0);
        ReleaseView view = new ReleaseViews(store).get(last, List.of());
        assertThat(view.supplements().totals()).containsExactly(new ReleaseView.TotalsView(FIRST, "1962-03"));
        assertThat(view.upload().notes()).contains("Totals: 1 added, 1 revised.");
        assertThat(upload(RIGHT).notices()).singleElement().asString().contains("in the current release");

        upload(WRONG);
        assertThat(catalog.totals(current(), FIRST).totals()).hasSize(3);
    }

    /** Uploads births by age from 2000 to 2002, with women up to the given year. */
    private void uploadCounts(int lastYearOfWomen) {
        StringBuilder table = new StringBuilder("population,year,age,births,women\n");
        for (int year = 2000; year <= 2002; year++) {
            for (int age = 15; age <= 49; age++) {
                table.append("A," + year + "," + age + ",50," + (year > lastYearOfWomen ? "" : "1000") + "\n");
            }
        }
        accept.accept(Upload.of("own", Readers.read(List.of(file(table.toString())), ReadOptions.NONE)));
    }

    @Test
    void birthsAreTotalsUntilTheirWomenCome() {
        uploadCounts(2000);
        assertThat(catalog.totals(current(), "A").totals())
                .containsExactly(Total.summedOverAges(2001, 1750), Total.summedOverAges(2002, 1750));

        uploadTotals("A,2003,1,140\n");
        uploadCounts(2002);
        assertThat(Catalog.entry(current(), "A").lastYear()).isEqualTo(2002);
        assertThat(catalog.totals(current(), "A").totals()).containsExactly(new Total(2003, 1, Total.Kind.BIRTHS, 140));
    }

    @Test
    void theReadersWarningsStayUntilTheirDataAreReplaced() {
        StringBuilder table = new StringBuilder("population,year,age,rate\n");
        for (int age = 15; age <= 49; age++) {
            table.append("A,2000,").append(age).append(",0.05\n");
        }
        accept.accept(Upload.of("own", Readers.read(List.of(file(table.toString())), ReadOptions.NONE)));
        List<Notice> warnings = current().credit().warnings();
        assertThat(warnings).anyMatch(warning -> warning.text().contains("age definition is not stated"));

        uploadTotals("A,2001,1,900\n");
        assertThat(current().credit().warnings()).containsAll(warnings);

        ReadOptions stated = new ReadOptions(Map.of("age-definition", "reached"));
        accept.accept(Upload.of("own", Readers.read(List.of(file(table.toString())), stated)));
        assertThat(current().credit().warnings())
                .noneMatch(warning -> warning.text().contains("not stated"));
    }

    @Test
    void totalsWithNothingToForecastAreRefused() {
        assertThatThrownBy(() -> uploadTotals("X,1962,1,900\n")).hasMessageContaining("no rates");
        assertThat(published()).isEmpty();
    }

    @Test
    void theWholeIsRememberedAndSummedAgainFromNewParts() {
        accept.accept(new Upload("own", reading(RIGHT), "Nation", null, Map.of()));
        upload(WRONG);

        assertThat(Catalog.entry(current(), "Nation").derived()).isTrue();
        assertThat(catalog.load(current()))
                .isEqualTo(DerivedPopulations.addTo(reading(WRONG)
                        .release()
                        .with(Supplements.NONE.withHierarchy(Hierarchy.of("Nation", WRONG.codes())))));
    }

    @Test
    void regionsAndWomenNeedNoDataFileButMustNameWhatIsThere() {
        upload(RIGHT);
        Surface women = Objects.requireNonNull(RIGHT.get(FIRST).period().exposure());

        accept.accept(new Upload("own", null, null, Hierarchy.of("Nation", RIGHT.codes()), Map.of(FIRST, women)));
        assertThat(catalog.supplements(current()).women()).containsOnlyKeys(FIRST);
        assertThat(catalog.supplements(current()).hierarchy().parts("Nation")).isEqualTo(RIGHT.codes());

        assertThatThrownBy(() -> accept.accept(new Upload("own", null, null, null, Map.of("Nowhere", women))))
                .hasMessageContaining("Nowhere");
        assertThatThrownBy(() -> accept.accept(
                        new Upload("own", null, null, Hierarchy.of("Nation", List.of("Nowhere")), Map.of())))
                .hasMessageContaining("Nowhere");
    }

    @Test
    void aReleaseTooLargeForTheMemoryIsRefusedWithTheSetting() {
        assertThatThrownBy(() -> upload(SimulatedData.release(3, 40, 1)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("120 years", "-Xmx", "fertcast.limits.population-years");
        assertThat(published()).isEmpty();
    }

    @Test
    void anOutsideForecastReplacesItsEarlierImport() {
        upload(RIGHT);
        AcceptOutsideForecasts outside = new AcceptOutsideForecasts(store);
        String header = "source,population,issued,year,tfr,lo80,hi80\n";

        assertThat(outside.accept(
                                "own",
                                List.of(file(header + "Office," + FIRST
                                        + ",1955,1960,2.5,,\nOffice,Nowhere,1955,1960,2,,\n")))
                        .notices())
                .singleElement()
                .asString()
                .contains("Nowhere");
        outside.accept("own", List.of(file(header + "Office," + FIRST + ",1955,1960,2.4,2.2,2.7\n")));

        assertThat(catalog.outsideForecasts("own"))
                .flatMap(OutsideForecastPublished::values)
                .containsExactly(new OutsideForecastPublished.Value(1960, 2.4, 2.2, 2.7, null, null));
        assertThatThrownBy(() ->
                        outside.accept("own", List.of(file(header + "Office," + FIRST + ",1955,1960,2.4,2.5,2.7\n"))))
                .hasMessageContaining("line 2");
    }
}
