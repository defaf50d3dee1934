package org.fertcast.demography.region;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fertcast.demography.RealData;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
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
        for (Regions regions : List.of(sweden(), regions(RealData.release("regions/new-zealand-regions.csv")))) {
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

    private static Regions sweden() {
        Source source = Source.of(RealData.path("regions/sweden-counties.csv"));
        return regions(Readers.read(List.of(source), new ReadOptions(Map.of("age-definition", "reached")))
                .release());
    }

    private static Regions regions(Release release) {
        return Regions.of(release.populations(), Hierarchy.of(NATION, release.codes()));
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
