package org.fertcast.demography.change;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.fertcast.demography.RealData;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.read.ReadOptions;
import org.fertcast.demography.read.Readers;
import org.fertcast.demography.read.Source;
import org.junit.jupiter.api.Test;

class ReleaseChangesTest {
    private static Population population(String code, double[]... years) {
        return Population.of(code, LexisTable.ofRates(new Surface(2000, AgeGroups.single(20, 21), years)));
    }

    @Test
    void countsWhatWasAddedRevisedAndRemoved() {
        Population same = population("SAME", new double[] {0.1, 0.2});
        Release before = new Release(List.of(same, population("A", new double[] {0.1, 0.2}, new double[] {0.1, 0.2})));
        Release after = new Release(List.of(
                same,
                population("NEW", new double[] {0.1, 0.2}),
                population("A", new double[] {0.11, Double.NaN}, new double[] {0.1, 0.23}, new double[] {0.1, 0.2})));

        ReleaseChanges changes = ReleaseChanges.of(before, after);

        assertThat(changes.populationsAdded()).containsExactly("NEW");
        assertThat(List.of(changes.yearsAdded(), changes.ratesAdded(), changes.ratesRevised(), changes.ratesRemoved()))
                .containsExactly(2, 4, 2, 1);
        assertThat(changes.populations())
                .extracting(PopulationChange::population)
                .containsExactly("A", "NEW");
        PopulationChange revised = changes.populations().get(0);
        assertThat(revised.yearsAdded()).containsExactly(2002);
        assertThat(revised.largestRevision()).isEqualTo(new PopulationChange.Revision(2001, 21, 0.2, 0.23));
        assertThat(revised.meanRevision()).isCloseTo(0.02, within(1e-12));
    }

    @Test
    void saysThatExposuresWereDropped() {
        Population bare = population("A", new double[] {0.1, 0.2});
        Population full = Population.of(
                "A",
                new LexisTable(
                        bare.rates(),
                        null,
                        population("A", new double[] {50, 60}).rates()));

        assertThat(PopulationChange.of(full, bare).otherChanges()).containsExactly("exposure");
    }

    @Test
    void reportsTheUpdatesOfHfd() {
        ReleaseChanges january = ReleaseChanges.of(hfd("2014-09-25"), hfd("2015-01-21"));
        ReleaseChanges november = ReleaseChanges.of(hfd("2018-10-12"), hfd("2018-11-21"));

        assertThat(List.of(january.ratesAdded(), january.ratesRevised())).containsExactly(264, 0);
        assertThat(List.of(november.ratesAdded(), november.ratesRevised())).containsExactly(484, 69);
    }

    private static Release hfd(String date) {
        return Readers.read(List.of(new Source(date, RealData.path("hfd/" + date + "/asfrRR.txt"))), ReadOptions.NONE)
                .release();
    }
}
