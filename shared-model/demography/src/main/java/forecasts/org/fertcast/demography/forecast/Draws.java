package org.fertcast.demography.forecast;

import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.data.AgeDefinition;
import org.jspecify.annotations.Nullable;

/**
 * Gives a forecast's simulated paths of fertility rates and numbers of women, one at a time. It starts at the point
 * forecast, and {@link #next} moves to each path in turn, overwriting the arrays {@code [years ahead - 1][age - first
 * age]}. Use it in one thread.
 */
@Internal
public final class Draws {
    private final Forecast forecast;
    private final Frame frame;
    private final int years;
    private final double[][] drawn;
    private final double[][] periodScratch;
    private final double[][] cohortScratch;
    private final double[][] women;
    private final People people;
    private double[][] rates;

    /**
     * Draws the simulated paths. It is null until the first path is needed, since some samplers are costly to set up.
     */
    private SuppliesWomen.@Nullable JointSampler sampler;

    /** Prepares the paths of a forecast. Only the first {@code years} years of each path are sure to be drawn. */
    Draws(Forecast forecast, int years, boolean withWomen) {
        this.forecast = forecast;
        this.years = years;
        frame = forecast.distribution().frame();
        drawn = frame.newArray();
        periodScratch = frame.definition() == forecast.definition() ? drawn : frame.newArray();
        cohortScratch = frame.definition() == AgeDefinition.REACHED ? drawn : frame.newArray();
        copy(forecast.distribution().central(), drawn);
        rates = period();
        people = withWomen ? People.of(forecast) : People.of(Parameters.NONE, frame);
        women = people.central(rates);
    }

    public void next() {
        if (sampler == null) {
            sampler = people.sampler(
                    forecast.distribution(), forecast.provenance().pathSeed(), years, path -> period());
        }
        sampler.next(drawn, women);
        rates = period();
    }

    /** Returns the fertility rates by year and age on the current simulated path, in the data's age definition. */
    public double[][] rates() {
        return rates;
    }

    /**
     * Returns the numbers of women by year and age on the current simulated path, in the data's age definition. There
     * is a row for each year for which they are available, and none if the data lack exposures.
     */
    public double[][] women() {
        return women;
    }

    /** Returns the fertility rates on the current simulated path, by year and by the age reached during the year. */
    double[][] cohortRates() {
        return AgeShift.convert(drawn, frame.definition(), AgeDefinition.REACHED, cohortScratch);
    }

    private double[][] period() {
        return AgeShift.convert(drawn, frame.definition(), forecast.definition(), periodScratch);
    }

    private static void copy(double[][] from, double[][] to) {
        for (int h = 0; h < to.length; h++) {
            System.arraycopy(from[h], 0, to[h], 0, to[h].length);
        }
    }
}
