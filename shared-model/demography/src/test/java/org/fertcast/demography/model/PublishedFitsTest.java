package org.fertcast.demography.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.fertcast.demography.RealData;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.junit.jupiter.api.Test;

class PublishedFitsTest {
    private static final Range AGES = new Range(15, 49);

    /** Schmertmann (2003), section 5, prints one decimal. */
    @Test
    void swedenHasThePublishedSplineParameters() {
        Population sweden = RealData.release("hfd/2018-10-12").get("SWE").within(null, AGES);
        assertThat(indexAges(sweden, 1975)).containsExactly(new double[] {14.1, 25.3, 31.7}, within(0.05));
        assertThat(indexAges(sweden, 1996)).containsExactly(new double[] {15.0, 29.2, 35.1}, within(0.05));
    }

    private static double[] indexAges(Population population, int year) {
        QuadraticSpline curve = QuadraticSpline.of(QuadraticSpline.fit(population.schedule(year)));
        return new double[] {curve.alpha(), curve.peak(), curve.half()};
    }
}
