package org.fertcast.demography.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.numeric.Vectors;
import org.junit.jupiter.api.Test;

class WholesTest {
    private static final Range YEARS = new Range(2000, 2005);
    private static final AgeGroups AGES = AgeGroups.single(15, 49);
    private static final Hierarchy TWO = Hierarchy.of("Land", List.of("A", "B"));
    private static final Population A = place("A", YEARS, AGES, 10, 100);
    private static final Population B = place("B", YEARS, AGES, 6, 300);

    @Test
    void sumsCountsAtEveryDepth() {
        Wholes.Summed summed = Wholes.sum(
                List.of(A, B, place("C", YEARS, AGES, 4, 600)),
                new Hierarchy(Map.of("A", "North", "B", "North", "North", "Land", "C", "Land")));

        assertThat(summed.wholes()).extracting(Population::code).containsExactly("North", "Land");
        assertThat(summed.wholes().get(0).period())
                .isEqualTo(place("", YEARS, AGES, 16, 400).period());
        assertThat(summed.wholes().get(1).period())
                .isEqualTo(place("", YEARS, AGES, 20, 1000).period());
    }

    @Test
    void sumsInTheGroupsThatAllPartsAllow() {
        AgeGroups groups = AgeGroups.even(20, 5, 5);
        Wholes.Summed summed = Wholes.sum(List.of(A, place("B", YEARS, groups, 30, 1500)), TWO);

        assertThat(summed.wholes().get(0).period())
                .isEqualTo(place("", YEARS, groups, 80, 2000).period());
        assertThat(summed.notes()).anyMatch(note -> note.contains("ages 20-44") && note.contains("A (15-49)"));
    }

    @Test
    void aYearThatAPartLacksHasNoSumAndIsNamed() {
        Wholes.Summed summed = Wholes.sum(List.of(A, place("B", new Range(2002, 2004), AGES, 6, 300)), TWO);

        assertThat(summed.wholes().get(0).rates().years()).isEqualTo(new Range(2002, 2004));
        assertThat(summed.notes()).anyMatch(note -> note.contains("B lacks 2000-2001 and 2005"));
    }

    @Test
    void laterYearsLeaveNoTraceInTheSum() {
        SimulatedNation nation = SimulatedNation.of(5, new Range(2000, 2010), 1);
        Range early = new Range(2000, 2004);
        List<Population> cut = nation.places().stream()
                .map(place -> Objects.requireNonNull(place.within(early, null)))
                .toList();

        assertThat(Wholes.sum(nation.places(), nation.hierarchy())
                        .wholes()
                        .get(0)
                        .within(early, null))
                .isEqualTo(Wholes.sum(cut, nation.hierarchy()).wholes().get(0));
    }

    @Test
    void aGivenWholeIsKeptAndItsGapReported() {
        assertThat(Wholes.sum(List.of(A, B, place("Land", YEARS, AGES, 16, 400)), TWO))
                .isEqualTo(new Wholes.Summed(List.of(), List.of()));
        assertThat(Wholes.sum(List.of(A, B, place("Land", YEARS, AGES, 20, 400)), TWO)
                        .notes())
                .singleElement()
                .asString()
                .contains("births", "560 against 700 (-20.00%)", "do not add up");
    }

    @Test
    void ratesWithoutWomenAreNotSummed() {
        Wholes.Summed summed = Wholes.sum(List.of(A, Population.of("B", LexisTable.ofRates(B.rates()))), TWO);

        assertThat(summed.wholes()).isEmpty();
        assertThat(summed.notes()).singleElement().asString().contains("Without women", "none: B.", "no forecast of");
    }

    @Test
    void unknownNamesAndMixedAgeDefinitionsAreRefused() {
        assertThatThrownBy(() -> Wholes.sum(List.of(A, place("b", YEARS, AGES, 1, 9)), TWO))
                .hasMessageContaining("not in the data: B")
                .hasMessageContaining("not in the regions: b");
        Population reached = new Population("B", "B", AgeDefinition.REACHED, B.period(), null, List.of());
        assertThatThrownBy(() -> Wholes.sum(List.of(A, reached), TWO)).hasMessageContaining("count age alike");
    }

    private static Population place(String code, Range years, AgeGroups ages, double births, double women) {
        return Population.of(
                code,
                new LexisTable(even(years, ages, births / women), even(years, ages, births), even(years, ages, women)));
    }

    private static Surface even(Range years, AgeGroups ages, double value) {
        double[][] values = new double[years.size()][];
        Arrays.fill(values, Vectors.filled(ages.count(), value));
        return new Surface(years.first(), ages, values);
    }
}
