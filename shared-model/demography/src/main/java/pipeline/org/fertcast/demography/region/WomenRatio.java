package org.fertcast.demography.region;

import org.fertcast.demography.core.Parameters;

/** The forecast of the ratio of women between two groups of sibling regions, first to second, by year and age. */
interface WomenRatio {
    /** Restores a forecast in the form in which this or any released version of Fertcast stored it. */
    static WomenRatio read(Parameters stored) {
        return WomenShare.isFormOf(stored) ? new WomenShare(stored) : new Version2WomenShare(stored);
    }

    /** Returns the point forecast of the ratio, as {@code [h - 1][age]}. */
    double[][] ratios(int horizon);

    Paths paths(Shocks shocks, int horizon);

    /** Simulates the ratio on one batch of paths, year by year. */
    abstract class Paths {
        private final Shocks shocks;
        private final double[][] centres;
        private final double cohort;
        private final double growth;

        /**
         * For the cohort at each age, the index from which its random errors are read in the precomputed table of
         * standard normal numbers in {@link Shocks}.
         */
        private final int[] cohorts;

        private int year;

        /**
         * Starts the paths at the origin.
         *
         * @param cohort the variance of a cohort's own error in the log ratio after one year
         * @param growth the increase in that variance in each further year
         */
        Paths(Shocks shocks, double[][] centres, int ages, double cohort, double growth) {
            this.shocks = shocks;
            this.centres = centres;
            this.cohort = cohort;
            this.growth = growth;
            cohorts = new int[ages];
            for (int x = 0; x < ages; x++) {
                cohorts[x] = shocks.nextPlace();
            }
        }

        /** Draws the errors that all ages share in the year h after the origin. */
        abstract void draw(int h);

        /**
         * Returns the errors in the log ratio that all ages share in the year being simulated, as {@code [term][path]}.
         * The caller may change them before it asks for the ratios.
         */
        abstract float[][] errors();

        final void nextYear() {
            draw(++year);
            System.arraycopy(cohorts, 0, cohorts, 1, cohorts.length - 1);
            cohorts[0] = shocks.nextPlace();
        }

        final double centre(int age) {
            return centres[year - 1][age];
        }

        /** Overwrites {@code ratios} with each path's ratio at one age in the year being simulated. */
        final void ratiosAt(int age, float[] ratios) {
            Shocks.normalsAt(cohorts[age], ratios);
            double variance = cohort + growth * (Math.min(year, age + 1) - 1);
            PathArithmetic.scale(ratios, (float) Math.sqrt(variance));
            for (float[] term : errors()) {
                PathArithmetic.add(ratios, 1, term);
            }
            // Symmetric errors in the log ratio raise the mean share of the smaller group. The paths' centre is
            // corrected for this bias, which would otherwise add up over many cohorts.
            double excess = Math.sqrt(1 + variance) - 1;
            double share = centre(age) / (1 + centre(age));
            PathArithmetic.toFactors(ratios, (float) (centre(age) * (1 + excess * share) / (1 + excess * (1 - share))));
        }
    }
}
