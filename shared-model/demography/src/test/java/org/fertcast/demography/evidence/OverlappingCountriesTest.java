package org.fertcast.demography.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fertcast.demography.evidence.Countries.CURRENT;
import static org.fertcast.demography.evidence.Countries.LAST;
import static org.fertcast.demography.evidence.Countries.country;
import static org.fertcast.demography.evidence.Countries.current;
import static org.fertcast.demography.evidence.Countries.paths;
import static org.fertcast.demography.evidence.Countries.release;
import static org.fertcast.demography.evidence.Countries.swinging;
import static org.fertcast.demography.evidence.Countries.tells;
import static org.fertcast.demography.evidence.Countries.tfr;
import static org.fertcast.demography.evidence.Countries.yearly;

import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.engine.Job;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.KnownYears;
import org.fertcast.demography.notice.EvidenceNotice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks that HFD's wholes and their parts agree. The data are simulated, under HFD's codes. */
class OverlappingCountriesTest {
    private static final int CUT = 2017;

    /** The whole's rates end in the given year, and only it has totals. */
    @ParameterizedTest
    @ValueSource(ints = {CUT - 7, CUT, LAST})
    void aWholeLiesBetweenItsHalves(int last) {
        Release data = germany(last);
        Forecast whole = current(data, "DEUTNP", 50);
        Forecast west = current(data, "DEUTW", 50);
        Forecast east = current(data, "DEUTE", 50);
        assertThat(tfr(west, LAST)).isCloseTo(westTfr(LAST), within(0.005));
        assertThat(KnownYears.of(west).estimated()).contains(CUT + 1, LAST);
        assertThat(tells(west, EvidenceNotice.TFR_FROM_WHOLE)).isTrue();
        assertThat(tells(whole, last > CUT ? EvidenceNotice.WHOLE_TFR_FROM_PARTS : EvidenceNotice.WHOLE_FROM_PARTS))
                .isTrue();
        for (int year = LAST + 1; year <= 2060; year++) {
            assertThat(tfr(whole, year)).isCloseTo(0.8 * tfr(west, year) + 0.2 * tfr(east, year), within(0.005));
        }
        assertThat(new PearsonsCorrelation().correlation(paths(whole, 200, 2035)[0], paths(west, 200, 2035)[0]))
                .isGreaterThan(0.9);
    }

    @Test
    void aPartChangesAsItsWholeDidInEachYear() {
        // The part's gap has wandered and come to rest, so its later years are uncertain and have no drift.
        IntToDoubleFunction east = year -> eastTfr(year) * (year == 1998 || year == 1999 ? 0.95 : 1);
        Release data = release(
                Map.of(),
                country("DEUTNP", LAST, 5e5, OverlappingCountriesTest::wholeTfr),
                country("DEUTE", 2006, 1e5, east));
        Forecast part = current(data, "DEUTE", 30);
        for (int year = 2007; year <= LAST; year++) {
            assertThat(tfr(part, year)).isCloseTo(eastTfr(year), within(0.015));
        }
    }

    @Test
    void aPartIsWarnedOfTheDoubtsInTheTotalsThatItFollows() {
        Release data = release(
                Map.of("DEUTNP", yearly(Total.Kind.BIRTHS, LAST, year -> 5e5 * wholeTfr(year))),
                Population.of(
                        "DEUTNP",
                        new LexisTable(
                                country("DEUTNP", CUT, 5e5, OverlappingCountriesTest::wholeTfr)
                                        .rates(),
                                null,
                                null)),
                country("DEUTW", CUT, 4e5, OverlappingCountriesTest::westTfr));
        assertThat(current(data, "DEUTW", 30).provenance().notices())
                .contains(EvidenceNotice.WOMEN_UNKNOWN.with("2018-2023").inheritedFrom("DEUTNP"));
    }

    @Test
    void aWholesKnownYearsAreItsOwn() {
        Forecast whole = current(germany(CUT), "DEUTNP", 30);
        assertThat(tfr(whole, LAST)).isCloseTo(wholeTfr(LAST), within(0.001));
    }

    @Test
    void withoutWomenThePartsSharesComeFromTheirRates() {
        Population[] rates = germany(CUT).populations().stream()
                .map(one -> Population.of(one.code(), new LexisTable(one.rates(), null, null)))
                .toArray(Population[]::new);
        Release data = release(Map.of(), rates);
        assertThat(tfr(current(data, "DEUTNP", 30), 2040))
                .isCloseTo(
                        0.8 * tfr(current(data, "DEUTW", 30), 2040) + 0.2 * tfr(current(data, "DEUTE", 30), 2040),
                        within(1e-4));
    }

    @Test
    void aBacktestOfAPartSeesNoLaterRatesOfItsWhole() {
        Population[] all = germany(LAST).populations().toArray(Population[]::new);
        Forecast west = new Forecaster(release(Map.of(), all)).forecast(new Job(CURRENT, "DEUTW", CUT - 5), 30);
        assertThat(KnownYears.of(west).estimated()).isEmpty();
    }

    @Test
    void aWholeThatItsPartsDoNotMakeUpIsWarned() {
        Release data = release(
                Map.of(),
                country("DEUTNP", CUT, 5e5, year -> 1.4 * westTfr(year)),
                country("DEUTW", CUT, 4e5, OverlappingCountriesTest::westTfr),
                country("DEUTE", CUT, 1e5, OverlappingCountriesTest::eastTfr));
        assertThat(tells(current(data, "DEUTNP", 30), EvidenceNotice.WHOLE_WITHOUT_PARTS))
                .isTrue();
    }

    private static Release germany(int last) {
        return release(
                Map.of("DEUTNP", yearly(Total.Kind.TFR, LAST, OverlappingCountriesTest::wholeTfr)),
                country("DEUTNP", last, 5e5, OverlappingCountriesTest::wholeTfr),
                country("DEUTW", CUT, 4e5, OverlappingCountriesTest::westTfr),
                country("DEUTE", CUT, 1e5, OverlappingCountriesTest::eastTfr));
    }

    private static double westTfr(int year) {
        return swinging(1.45, 3).applyAsDouble(year) * Math.pow(0.97, Math.max(0, year - CUT));
    }

    private static double eastTfr(int year) {
        return 1.1 * westTfr(year);
    }

    private static double wholeTfr(int year) {
        return 1.02 * westTfr(year);
    }
}
