package org.fertcast.demography.territory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.fertcast.demography.RealData;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.engine.DerivedPopulations;
import org.junit.jupiter.api.Test;

/** Checks on real data what docs/territory.md says is found unaided. */
class RealTerritoryTest {
    @Test
    void hebysMoveIsTheOnlyChangeInSwedenAndNewZealand() {
        assertThat(steps("regions/sweden-counties.csv"))
                .containsExactly("Uppsala 2006", "Uppsala 2006-2007", "Vastmanland 2006", "Vastmanland 2006-2007");
        assertThat(steps("regions/new-zealand-regions.csv")).isEmpty();
    }

    @Test
    void noRegionOfNewZealandThatIsLateInAnyYearIsTakenAsGone() {
        Release read = RealData.release("regions/new-zealand-regions.csv");
        Supplements whole = Supplements.NONE.withHierarchy(Hierarchy.of("Nation", read.codes()));
        for (int last : new Range(2000, 2016).stream().toArray()) {
            for (String late : read.codes()) {
                Release cut = new Release(
                        read.populations().stream()
                                .map(place -> Lifetime.during(
                                        place, new Range(1997, place.code().equals(late) ? last - 1 : last)))
                                .toList(),
                        whole);

                assertThat(DerivedPopulations.addTo(cut)
                                .supplements()
                                .territory()
                                .changes())
                        .isEmpty();
            }
        }
    }

    @Test
    void aMergerThatIsStillToComeAddsAllWomenDespiteAWaveOfMigrants() {
        Release read = RealData.release("regions/new-zealand-regions.csv");
        Hierarchy merger = new Hierarchy(Map.of(), Map.of("Nelson", "Auckland"));

        Release release = DerivedPopulations.addTo(read.with(Supplements.NONE.withHierarchy(merger)));

        assertThat(Lifetime.women(release.get("Auckland"), 2016))
                .isEqualTo(Lifetime.women(read.get("Auckland"), 2016) + Lifetime.women(read.get("Nelson"), 2016));
    }

    /** Returns the place and the years of each change that is found at any origin. */
    private static Set<String> steps(String file) {
        Release read = RealData.release(file);
        Release release = DerivedPopulations.addTo(
                read.with(Supplements.NONE.withHierarchy(Hierarchy.of("Nation", read.codes()))));
        Breaks breaks = new Breaks(release);
        Set<String> found = new TreeSet<>();
        release.get("Nation").rates().years().stream()
                .forEach(origin -> release.populations()
                        .forEach(place -> breaks.notices(place, origin)
                                .forEach(notice -> found.add(
                                        place.code() + " " + notice.arguments().get("year")))));
        return found;
    }
}
