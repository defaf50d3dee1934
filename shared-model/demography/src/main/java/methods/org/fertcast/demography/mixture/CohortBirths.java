package org.fertcast.demography.mixture;

import java.util.Arrays;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Surface;

/**
 * The data that a mixture is fitted to: each cohort's births, rounded to whole numbers, in 36 cells by the age reached.
 * The cells are the ages up to 14 together, each single age from 15 to 48, and the ages from 49 together. Its arrays
 * are never changed.
 */
final class CohortBirths {
    static final int FIRST_CELL_AGE = 14;
    static final int CELLS = 36;

    final Range cohorts;
    final int origin;

    /** The exposures as {@code [cohort][age - 13]}, with 0 where nothing was observed. */
    final double[][] exposure;

    /**
     * The births as {@code [cohort][age group]}, with NaN where nothing was observed. The groups are single ages,
     * except that the youngest ages are pooled, and so are the oldest.
     */
    final double[][] births;

    /** Rearranges births and exposures by cohort. They are given by calendar year and the age reached in that year. */
    CohortBirths(Surface birthsByYear, Surface exposureByYear, Range cohorts) {
        this.cohorts = cohorts;
        origin = birthsByYear.lastYear();
        exposure = new double[cohorts.size()][CohortCurve.AGE_COUNT];
        births = new double[cohorts.size()][CELLS];
        for (int c = 0; c < cohorts.size(); c++) {
            for (int cell = 0; cell < CELLS; cell++) {
                double total = 0;
                boolean observed = false;
                for (int x = start(cell); x < start(cell + 1); x++) {
                    int age = CohortCurve.FIRST_AGE + x;
                    double count = birthsByYear.atAge(cohorts.first() + c + age, age);
                    double women = exposureByYear.atAge(cohorts.first() + c + age, age);
                    if (count >= 0 && women > 0) {
                        exposure[c][x] = women;
                        total += count;
                        observed = true;
                    }
                }
                births[c][cell] = observed ? Math.rint(total) : Double.NaN;
            }
        }
    }

    /**
     * Returns the index in {@link CohortCurve#rates} of the first age of a cell, which is a single age or the pooled
     * youngest or oldest ages. For the cell after the last it returns the number of ages.
     */
    static int start(int cell) {
        if (cell == 0) {
            return 0;
        }
        return cell == CELLS ? CohortCurve.AGE_COUNT : cell + FIRST_CELL_AGE - CohortCurve.FIRST_AGE;
    }

    static int cellOf(int age) {
        return Math.max(0, Math.min(CELLS - 1, age - FIRST_CELL_AGE));
    }

    int observedCells() {
        return (int) Arrays.stream(births)
                .flatMapToDouble(Arrays::stream)
                .filter(count -> !Double.isNaN(count))
                .count();
    }
}
