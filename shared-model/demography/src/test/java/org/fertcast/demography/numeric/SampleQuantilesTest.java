package org.fertcast.demography.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Size;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

class SampleQuantilesTest {
    @Property(seed = "1", tries = 300)
    void agreesWithTheLibrarysTypeSeven(
            @ForAll @Size(min = 1, max = 200) List<@DoubleRange(min = -1e6, max = 1e6) Double> sample) {
        double[] values = sample.stream().mapToDouble(Double::doubleValue).toArray();
        double[] probabilities = {0.001, 0.025, 0.025, 0.1, 0.5, 0.51, 0.975, 1};
        Percentile library = new Percentile().withEstimationType(Percentile.EstimationType.R_7);

        assertThat(new SampleQuantiles(values.length).of(values, probabilities))
                .containsExactly(
                        Arrays.stream(probabilities)
                                .map(p -> library.evaluate(values, 100 * p))
                                .toArray(),
                        within(1e-6));
    }
}
