package org.fertcast.ingest.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.data.Territory;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.read.ReadOptions;
import org.fertcast.demography.read.Readers;
import org.fertcast.demography.read.Reading;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.memory.SizeLimit;
import org.junit.jupiter.api.Test;

/** Takes releases and populations out of a simulated dataset that has dates, renames, women or a longer history. */
class TakeOutTest extends IngestFixture {
    private static final String SECOND = RIGHT.codes().get(1);

    private final TakeOut takeOut = new TakeOut(store, new SizeLimit(Optional::empty));

    @Test
    void futureWomenDoNotPassToTheOnlyPopulationThatIsLeft() {
        upload(only(RIGHT, FIRST));
        String added = upload(only(RIGHT, SECOND)).id();
        Surface observed = reading(RIGHT).release().get(SECOND).period().exposure();
        Surface women = new Surface(1962, observed.ages(), new double[][] {observed.row(1961), observed.row(1961)});
        accept.accept(new Upload("own", null, null, null, Map.of(SECOND, women)));

        assertThatThrownBy(() -> takeOut.of(added)).hasMessageContainingAll("nothing has changed", SECOND);
        assertThat(catalog.supplements(current()).women()).containsOnlyKeys(SECOND);
    }

    @Test
    void aReleaseThatWasMadeAnewIsNotSaidToBeTakenOutUnderItsOldId() {
        upload(RIGHT);
        String first = months("6,2880");
        String second = months("7,2890");
        String third = months("8,2900");
        months("9,291");
        takeOut.of(first);
        String anew = catalog.resolve(null, current().previous()).previous();

        assertThatThrownBy(() -> takeOut.of(second)).hasMessageContaining("withdraw " + anew + " --take-out");
        takeOut.of(anew);
        takeOut.of(second);
        assertThatThrownBy(() -> takeOut.of(third))
                .hasMessageContaining("withdraw " + current().previous());
        assertThat(births()).containsExactly(2900.0, 291.0);
    }

    @Test
    void aHeldReleaseThatWasConfirmedUnderAnotherIdLeadsToThatOne() {
        upload(RIGHT);
        String held = accept.accept(Upload.of("own", monthly("8,2900000")).with(new UpdateRules(null, true)))
                .id();
        months("7,290");
        String anew = new ConfirmRelease(store, accept, undo)
                .makeCurrent(held, null, Territory.NONE)
                .id();

        assertThatThrownBy(() -> takeOut.of(held)).hasMessageContaining("withdraw " + anew + " --take-out");
        takeOut.of(anew);
        assertThat(births()).containsExactly(290.0);
    }

    @Test
    void aReleaseThatIsMadeAnewKeepsItsPlaceInTime() {
        upload(RIGHT);
        String wrong = months("7,2880");
        months("8,290");
        String last = months("7,288", "9,291");

        takeOut.of(wrong);

        // The real-time record of a release has the standing releases that were received no later than it.
        assertThat(current().id()).isEqualTo(last);
        assertThat(catalog.releases())
                .filteredOn(release -> !catalog.withdrawn().contains(release.id()))
                .map(ReleasePublished::receivedAt)
                .hasSize(3)
                .allMatch(time -> !time.isAfter(current().receivedAt()));
    }

    @Test
    void filesThatWereOlderOnlyThanTheTakenOutOnesGoIn() {
        dated(RIGHT, 2014);
        String wrong = dated(only(other(3), FIRST), 2026);
        dated(WRONG, 2016);

        takeOut.of(wrong);

        assertThat(catalog.load(current())).isEqualTo(reading(WRONG).release());
    }

    @Test
    void filesThatAreOlderThanOthersStayOut() {
        dated(RIGHT, 2014);
        dated(only(RIGHT, FIRST), 2018);
        String wrong = months("7,2880");
        dated(WRONG, 2016);

        takeOut.of(wrong);

        assertThat(catalog.load(current(), FIRST))
                .isEqualTo(reading(RIGHT).release().get(FIRST));
    }

    @Test
    void theDateOfATakenOutReleaseKeepsNoLaterFileOut() {
        dated(RIGHT, 2014);
        String wrong = dated(other(3), 2026);
        upload(WRONG);
        takeOut.of(wrong);

        assertThat(dated(other(4), 2013)).isNotEqualTo(current().id());
        assertThat(dated(RIGHT, 2016)).isEqualTo(current().id());
    }

    @Test
    void aRemovedPopulationsDateGoesWithIt() {
        dated(RIGHT, 2018);
        remove(FIRST);

        dated(only(WRONG, FIRST), 2016);

        assertThat(catalog.load(current()).codes()).contains(FIRST);
    }

    @Test
    void aRemovalThatNoLongerAppliesIsTold() {
        upload(RIGHT);
        String renamed = accept.accept(
                        new Upload("own", null, null, null, Map.of(), new Territory(Map.of(FIRST, "Newby"), Map.of())))
                .id();
        remove("Newby");

        assertThat(takeOut.of(renamed)).anyMatch(notice -> notice.contains("no Newby to remove"));
    }

    @Test
    void anUploadThatChangedNothingIsNamedSinceItIsNotLaidAgain() {
        upload(RIGHT);
        String wrong = months("7,2880", "8,290");
        months("9,291");
        Reading repeat = monthly("8,290");
        accept.accept(Upload.of("own", repeat));

        assertThat(takeOut.of(wrong))
                .filteredOn(notice -> notice.contains("changed nothing"))
                .singleElement()
                .asString()
                .endsWith(": " + repeat.files().get(0) + ".");
    }

    @Test
    void aSourceDoesNotBringBackAWithdrawnUploadThatWasLaidAgain() {
        upload(RIGHT);
        months("1,290", "2,290", "3,290", "4,290", "5,290");
        String first = months("6,289");
        String second = months("7,288");
        months("8,290");
        undo.withdraw(second);
        takeOut.of(first);
        takeOut.of(current().previous());

        accept.accept(Upload.of("own", monthly("7,288", "8,290", "9,291"))
                .with(new UpdateRules(null, true, new UpdateRules.Sender("portal", List.of()))));

        assertThat(births()).doesNotContain(288.0);
    }

    private static Release other(int seed) {
        return renamed(SimulatedData.release(2, 12, seed));
    }

    private static Release only(Release release, String code) {
        return new Release(List.of(release.get(code)));
    }

    private String dated(Release release, int year) {
        Reading read = reading(release);
        Map<String, LocalDate> dates =
                release.codes().stream().collect(Collectors.toMap(code -> code, code -> LocalDate.of(year, 1, 1)));
        Reading dated =
                new Reading(read.release(), dates, false, false, "", read.files(), List.of(), List.of(), read.report());
        return accept.accept(Upload.of("own", dated)).id();
    }

    private void remove(String code) {
        accept.accept(new Upload("own", null, null, null, Map.of(), Territory.NONE, UpdateRules.DEFAULT, Set.of(code)));
    }

    /** Uploads births of 1962, each given as "month,births". */
    private String months(String... rows) {
        return accept.accept(Upload.of("own", monthly(rows))).id();
    }

    private Reading monthly(String... rows) {
        String place = "\n" + FIRST + ",1962,";
        return Readers.read(
                List.of(file("population,year,month,births" + place + String.join(place, rows) + "\n")),
                ReadOptions.NONE);
    }

    private List<Double> births() {
        return catalog.totals(current(), FIRST).totals().stream()
                .map(Total::value)
                .toList();
    }
}
