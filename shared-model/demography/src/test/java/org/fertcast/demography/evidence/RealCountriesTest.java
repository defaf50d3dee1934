package org.fertcast.demography.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fertcast.demography.evidence.Countries.CURRENT;
import static org.fertcast.demography.evidence.Countries.PLAIN;
import static org.fertcast.demography.evidence.Countries.band;
import static org.fertcast.demography.evidence.Countries.country;
import static org.fertcast.demography.evidence.Countries.largestBend;
import static org.fertcast.demography.evidence.Countries.paths;
import static org.fertcast.demography.evidence.Countries.release;
import static org.fertcast.demography.evidence.Countries.tells;
import static org.fertcast.demography.evidence.Countries.tfr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.fertcast.demography.RealData;
import org.fertcast.demography.core.Memo;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Overlaps;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.engine.Job;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.KnownYears;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.notice.ForecastNotice;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Checks the figures in docs/evidence.md and docs/ensemble.md on late rates and joint paths, on HFD of 2018-10-12. */
@Tag("slow")
class RealCountriesTest {
    private static final Memo MEMO = new Memo();

    @Test
    void sevenYearsOfLagHardlyMoveTheTfr() {
        List<Double> atTen = new ArrayList<>();
        List<Double> atTwenty = new ArrayList<>();
        for (Population country : hfd().populations()) {
            Forecast full = cut(country.code(), 0);
            Forecast late = cut(country.code(), 7);
            assertThat(largestBend(full, lastKnown(full) + 6))
                    .as(country.code())
                    .isLessThan(0.005);
            assertThat(tells(full, ForecastNotice.BANDS_NARROW))
                    .as(country.code())
                    .isFalse();
            // Belarus has no totals.
            if (!country.code().equals("BLR")) {
                int known = lastKnown(full);
                atTen.add(Math.abs(tfr(late, known + 10) - tfr(full, known + 10)));
                atTwenty.add(Math.abs(tfr(late, known + 20) - tfr(full, known + 20)));
            }
        }
        for (List<Double> moves : List.of(atTen, atTwenty)) {
            assertThat(moves).hasSize(34);
            assertThat(moves.stream().filter(move -> move < 0.03).count()).isGreaterThan(17);
            assertThat(moves.stream().filter(move -> move < 0.06).count()).isGreaterThanOrEqualTo(31);
        }
    }

    @Test
    void wholesAgreeWithTheirParts() {
        Forecast germany = cut("DEUTNP", 0);
        Forecast east = cut("DEUTE", 0);
        Forecast west = cut("DEUTW", 0);
        for (int year = 2014; year <= 2060; year++) {
            assertThat(tfr(germany, year))
                    .isBetween(
                            Math.min(tfr(east, year), tfr(west, year)) - 0.001,
                            Math.max(tfr(east, year), tfr(west, year)) + 0.001);
        }
        Forecast kingdom = cut("GBR_NP", 0);
        List<Forecast> nations =
                Overlaps.partsOf("GBR_NP").stream().map(code -> cut(code, 0)).toList();
        for (int year : new int[] {2017, 2030, 2050}) {
            double births = nations.stream()
                    .mapToDouble(nation -> band(nation, Measure.BIRTHS, year)[0])
                    .sum();
            assertThat(births / band(kingdom, Measure.BIRTHS, year)[0]).isCloseTo(1, within(0.005));
        }
        assertThat(new PearsonsCorrelation()
                        .correlation(paths(kingdom, 400, 2030)[0], paths(nations.get(0), 400, 2030)[0]))
                .isGreaterThan(0.9);
    }

    @Test
    void theBandOfTheCountriesMeanHolds() {
        int[] horizons = {5, 10};
        int count = 200;
        Forecaster forecaster = new Forecaster(hfd(), Release.EMPTY, MEMO);
        List<List<Double>> ranks = List.of(new ArrayList<>(), new ArrayList<>());
        for (int origin = 1974; origin <= 2011; origin++) {
            double[][] errors = new double[horizons.length][count];
            int[] countries = new int[horizons.length];
            for (Population country : Overlaps.countedOnce(hfd().populations())) {
                if (country.rates().firstYear() > origin - 9 || country.lastYear() < origin + 5) {
                    continue;
                }
                Forecast forecast = forecaster.forecast(new Job(PLAIN, country.code(), origin), 30);
                double[][] tfrs = paths(forecast, count, origin + 5, origin + 10);
                for (int i = 0; i < horizons.length && origin + horizons[i] <= country.lastYear(); i++) {
                    double outcome = country.schedule(origin + horizons[i]).tfr();
                    countries[i]++;
                    for (int path = 0; path < count; path++) {
                        errors[i][path] += tfrs[i][path] - outcome;
                    }
                }
            }
            for (int i = 0; i < horizons.length; i++) {
                if (countries[i] >= 10) {
                    ranks.get(i)
                            .add(Arrays.stream(errors[i])
                                            .filter(error -> error < 0)
                                            .count()
                                    / (double) count);
                }
            }
        }
        for (List<Double> ofHorizon : ranks) {
            long held = ofHorizon.stream()
                    .filter(rank -> rank >= 0.1 && rank <= 0.9)
                    .count();
            assertThat(ofHorizon).hasSizeGreaterThan(30);
            assertThat(held / (double) ofHorizon.size()).isBetween(0.7, 0.9);
        }
    }

    private static int lastKnown(Forecast forecast) {
        return KnownYears.of(forecast).last().orElse(forecast.origin());
    }

    /** Returns a country's current forecast with the monthly totals, after its last years of rates were removed. */
    private static Forecast cut(String code, int years) {
        int origin = hfd().get(code).lastYear() - years;
        Release release = new Release(
                hfd().populations().stream()
                        .map(one -> one.code().equals(code) ? one.within(new Range(0, origin), null) : one)
                        .toList(),
                RealData.release("monthly/stff.csv").supplements());
        return new Forecaster(release, Release.EMPTY, MEMO).forecast(new Job(CURRENT, code, origin), 55);
    }

    private static Release hfd() {
        return RealData.release("hfd/2018-10-12");
    }
}
