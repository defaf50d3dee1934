package org.fertcast.demography.region;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fertcast.demography.RealData;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.read.ReadOptions;
import org.fertcast.demography.read.Readers;
import org.fertcast.demography.read.Source;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Checks the figures in docs/regions.md on real data. */
@Tag("slow")
class RealRegionsTest {
    private static final String NATION = "Nation";
    private static final int HORIZONS = 10;

    @Test
    void swedishCountiesAndNewZealandsRegionsAddUp() {
        for (Regions regions : List.of(sweden(), newZealand())) {
            regions.assertAddsUp(NATION, regions.observed(NATION).lastYear(), 100);
        }
    }

    @Test
    void swedishCountiesKeepTheirAccuracy() {
        Regions regions = sweden();
        Population nation = regions.observed(NATION);
        List<DoubleSummaryStatistics> ofRates = byHorizon();
        List<DoubleSummaryStatistics> ofRatios = byHorizon();
        for (int origin = 1990; origin <= 2014; origin++) {
            double[][] national = regions.rates(NATION, origin);
            for (String code : regions.parts(NATION)) {
                Population county = regions.observed(code);
                double[][] rates = regions.rates(code, origin);
                for (int h = 0; h < Math.min(HORIZONS, nation.lastYear() - origin); h++) {
                    int year = origin + h + 1;
                    for (int x = 0; x < rates[h].length; x++) {
                        ofRates.get(h)
                                .accept(Math.abs(rates[h][x] - county.rates().get(year, x)));
                    }
                    double ratio = Arrays.stream(rates[h]).sum()
                            / Arrays.stream(national[h]).sum();
                    ofRatios.get(h)
                            .accept(Math.abs(ratio
                                    - county.schedule(year).tfr()
                                            / nation.schedule(year).tfr()));
                }
            }
        }

        assertThat(mean(ofRates)).isLessThan(0.0082);
        assertThat(mean(ofRatios)).isLessThan(0.028);
    }

    @Test
    void leavingOutASmallRegionHardlyMovesTheOthers() {
        for (Regions regions : List.of(sweden(), newZealand())) {
            List<Population> places =
                    regions.parts(NATION).stream().map(regions::observed).toList();
            List<List<String>> small = places.stream()
                    .filter(place -> women(place) < 0.02 * women(regions.observed(NATION)))
                    .map(place -> List.of(place.code()))
                    .toList();

            assertThat(Regions.largestMoveWithout(places, small)).isLessThan(0.01);
        }
    }

    @Test
    void theBandsOfTheRegionsBirthsHold() {
        assertThat(held(sweden(), new Range(1990, 2014))).isBetween(0.74, 0.86);
        assertThat(held(newZealand(), new Range(2004, 2012))).isBetween(0.74, 0.86);
    }

    /** Returns the share of the regions' births that lay within their 80% bands, over all origins and horizons. */
    private static double held(Regions regions, Range origins) {
        DoubleSummaryStatistics held = new DoubleSummaryStatistics();
        for (int origin = origins.first(); origin <= origins.last(); origin++) {
            for (String code : regions.parts(NATION)) {
                Population actual = regions.observed(code);
                Bands bands = Projector.project(regions.fitting().fit(regions.specification(), code, origin), HORIZONS)
                        .bands(Measure.BIRTHS)
                        .orElseThrow();
                for (int year = origin + 1; year <= Math.min(origin + HORIZONS, actual.lastYear()); year++) {
                    double births = actual.schedule(year).totalBirths();
                    double[] band = bands.at(year);
                    boolean inside = band[Bands.COLUMNS.indexOf("lo80")] <= births
                            && births <= band[Bands.COLUMNS.indexOf("hi80")];
                    held.accept(inside ? 1 : 0);
                }
            }
        }
        return held.getAverage();
    }

    private static double women(Population place) {
        return Arrays.stream(place.schedule(place.lastYear()).exposure()).sum();
    }

    private static Regions newZealand() {
        return regions(RealData.release("regions/new-zealand-regions.csv"));
    }

    private static Regions sweden() {
        Source source = Source.of(RealData.path("regions/sweden-counties.csv"));
        return regions(Readers.read(List.of(source), new ReadOptions(Map.of("age-definition", "reached")))
                .release());
    }

    private static Regions regions(Release release) {
        return Regions.under(NATION, release.populations());
    }

    private static List<DoubleSummaryStatistics> byHorizon() {
        return Stream.generate(DoubleSummaryStatistics::new).limit(HORIZONS).toList();
    }

    private static double mean(List<DoubleSummaryStatistics> errors) {
        return errors.stream()
                .mapToDouble(DoubleSummaryStatistics::getAverage)
                .average()
                .orElseThrow();
    }
}
