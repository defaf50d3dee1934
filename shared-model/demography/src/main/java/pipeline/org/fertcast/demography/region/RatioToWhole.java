package org.fertcast.demography.region;

import java.util.Arrays;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Parameters;

/**
 * Derives a sub-region's forecast from its region's where the sub-regions cannot add up to the region. Its rates on
 * each path are the region's rates times a ratio of its own. Poisson variation is then added, for the sub-region's
 * number of women at the origin, which is inferred from its rates if it has no exposures.
 */
final class RatioToWhole implements Relation {
    private final WholePaths.Centre centre;
    private final boolean chance;
    private final String whole;
    private final int number;
    private final RateDifference difference;
    private final double[] women;

    RatioToWhole(Parameters level, WholePaths.Centre centre, boolean chance) {
        this.chance = chance;
        this.centre = centre;
        Parameters own = level.part(Siblings.SPLIT);
        whole = level.text(Siblings.WHOLE);
        number = own.integer(Siblings.NUMBER);
        difference = new RateDifference(
                own.part(Siblings.RATES),
                new AgeBasis(level.vector(Siblings.SCHEDULE)),
                level.vector(Siblings.PERSISTENCE));
        women = Arrays.stream(own.vector(Siblings.WOMEN))
                .map(count -> Math.max(1, count))
                .toArray();
    }

    @Override
    public WholePaths.Centre centre() {
        double[][] rates = new double[centre.rates().length][];
        for (int h = 0; h < rates.length; h++) {
            double[] ratios = difference.ratios(h + 1, centre.rates()[h]);
            double[] year = centre.rates()[h];
            Arrays.setAll(ratios, x -> ratios[x] * year[x]);
            rates[h] = ratios;
        }
        return new WholePaths.Centre(rates, new double[0][], centre.pathSeed());
    }

    @Override
    public void draw(WholePaths.Batch paths, int batch, WholePaths.Batch part) {
        RateDifference.Paths ratios = difference.paths(shocks(batch, "rates"));
        Shocks shocks = shocks(batch, "chance");
        RandomBirths counts = new RandomBirths();
        for (int h = 0; h < part.rates().length; h++) {
            ratios.nextYear(centre.rates()[h]);
            for (int x = 0; x < women.length; x++) {
                float[] rates = part.rates()[h][x];
                ratios.ratiosAt(x, rates);
                PathArithmetic.multiply(rates, paths.rates()[h][x]);
                if (chance) {
                    PathArithmetic.scale(rates, (float) women[x]);
                    counts.poisson(rates, shocks);
                    PathArithmetic.scale(rates, (float) (1 / women[x]));
                }
            }
        }
    }

    private Shocks shocks(int batch, String use) {
        return new Shocks(new Digest()
                .add("steered")
                .add(centre.pathSeed())
                .add(whole)
                .add(number)
                .add(batch)
                .add(use));
    }
}
