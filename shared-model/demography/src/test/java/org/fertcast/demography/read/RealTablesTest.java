package org.fertcast.demography.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.fertcast.demography.RealData;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.forecast.History;
import org.junit.jupiter.api.Test;

/** Reads real tables of statistical offices, and compares the results with figures that the offices publish. */
class RealTablesTest {
    @Test
    void nationalTablesGiveTheirKnownTfrAndCanBeForecast() {
        check("insee_fm-fecondite-age-mere.csv", 2016, 1.89, 1947);
        check("destatis_12612-0008.csv", 2017, 1.57, 1972);
        check("ksh_stadat-nep0008.csv", 2017, 1.49, 2001);
    }

    @Test
    void copiesSavedFromRMatchHfd() {
        Surface saved = RealData.release("as-saved/SWEasfrRR_write.table.txt")
                .get("SWE")
                .rates();
        assertThat(saved.select(new Range(1891, 1960)))
                .isEqualTo(RealData.release("hfd/2018-10-12").get("SWE").rates().select(new Range(1891, 1960)));
        assertThat(RealData.release("as-saved/lexis_square_combined.csv")
                        .get("AUT")
                        .period())
                .isEqualTo(RealData.release("hfd/2014-09-25").get("AUT").period());
    }

    @Test
    void eurostatGivesSingleAgesEvenWhereItHasOnlyGroups() {
        Release release = RealData.release("other-sources/estat_demo_frate.tsv");
        assertThat(release.populations())
                .hasSize(56)
                .allMatch(population -> population.rates().ages().equals(AgeGroups.single(15, 49)));
        assertThat(release.get("DE").rates().atAge(2010, 30)).isEqualTo(0.0997);
        assertThat(release.get("BE").schedule(2011).tfr()).isCloseTo(1.814, within(0.002));
        assertThat(release.get("IE").schedule(1970).tfr()).isCloseTo(3.86, within(0.03));
        assertThat(release.get("EL").name()).isEqualTo("Greece");
    }

    @Test
    void theIdbTableGivesItsOwnTfr() {
        Release release = RealData.release("other-sources/idb_2002.csv");
        assertThat(release.populations()).hasSize(224);
        assertThat(release.get("CD").name()).isEqualTo("Chad");
        assertThat(release.get("CD").schedule(2002).tfr()).isCloseTo(6.605, within(0.001));
    }

    private static void check(String file, int year, double tfr, int firstYearUsed) {
        Population population =
                RealData.release("as-saved/" + file).populations().get(0);
        assertThat(population.schedule(year).tfr()).isCloseTo(tfr, within(0.006));
        assertThat(History.of(population, population.rates().years(), null)
                        .rates()
                        .years())
                .isEqualTo(new Range(firstYearUsed, year));
    }
}
