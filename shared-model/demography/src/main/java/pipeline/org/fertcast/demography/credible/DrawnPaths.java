package org.fertcast.demography.credible;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.fertcast.demography.forecast.PredictiveDistribution;
import org.fertcast.demography.forecast.PredictiveDistribution.Sampler;
import org.jspecify.annotations.Nullable;

/**
 * One forecast's simulated paths, kept while {@link Centring} tries one rescaling after another to centre them on the
 * point forecast. A thousand take about 10 MB.
 */
final class DrawnPaths {
    private final PredictiveDistribution distribution;
    private final List<double[][]> paths = new ArrayList<>();
    private @Nullable Sampler source;

    DrawnPaths(PredictiveDistribution distribution) {
        this.distribution = distribution;
    }

    PredictiveDistribution distribution() {
        return distribution;
    }

    /**
     * Returns a sampler that replays the kept paths from the first, and draws more when they run out. Every call must
     * pass a generator in the same state, such as a new one made from the forecast's seed.
     */
    Sampler sampler(UniformRandomProvider random) {
        Sampler drawing = source == null ? distribution.sampler(random) : source;
        source = drawing;
        int[] next = {0};
        return rates -> {
            if (next[0] == paths.size()) {
                drawing.next(rates);
                paths.add(Arrays.stream(rates).map(double[]::clone).toArray(double[][]::new));
            } else {
                double[][] path = paths.get(next[0]);
                for (int h = 0; h < path.length; h++) {
                    System.arraycopy(path[h], 0, rates[h], 0, path[h].length);
                }
            }
            next[0]++;
        };
    }
}
