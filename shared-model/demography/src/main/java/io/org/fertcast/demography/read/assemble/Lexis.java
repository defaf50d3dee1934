package org.fertcast.demography.read.assemble;

import java.util.Arrays;
import java.util.Objects;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Surface;
import org.jspecify.annotations.Nullable;

/** Conversions between Lexis shapes, for tables by single ages. */
final class Lexis {
    private interface Cell {
        double at(int year, int age);
    }

    private Lexis() {}

    /**
     * Joins the lower and upper Lexis triangles of each age into squares (HFD's RR). The result is exact if births and
     * exposures are known; otherwise the two rates are averaged.
     */
    static LexisTable squares(LexisTable lower, LexisTable upper) {
        return joined(lower, upper, 0);
    }

    /**
     * Joins Lexis triangles into vertical parallelograms (HFD's VV). The cell for age x reached in a year is the lower
     * triangle of age x plus the upper triangle of age x - 1.
     */
    static LexisTable verticals(LexisTable lower, LexisTable upper) {
        return joined(lower, upper, 1);
    }

    /**
     * Derives rates v by year and age reached (HFD's VV) from cohort rates h (VH) and period rates f (RR). With h(c, x)
     * the rate of cohort c at completed age x, and half of the square f(t, x) standing for its lower triangle, v(t, x)
     * = h(t - x, x - 1) - f(t - 1, x - 1) / 2 + f(t, x) / 2. This keeps each cohort's sum over ages. Unlike an average
     * of two values of h, it uses nothing after year t.
     */
    static LexisTable verticalsOfCohorts(LexisTable cohorts, LexisTable squares) {
        Surface cohortExposure = cohorts.exposure();
        Surface squareExposure = squares.exposure();
        Surface rates = remainders(cohorts.rates(), squares.rates());
        if (cohortExposure == null || squareExposure == null) {
            return LexisTable.ofRates(rates);
        }
        Surface exposure = remainders(cohortExposure, squareExposure);
        return new LexisTable(rates, like(rates, (t, x) -> rates.atAge(t, x) * exposure.atAge(t, x)), exposure);
    }

    /**
     * Estimates rates by year and age reached (HFD's VV) from cohort rates h (VH) alone. The unknown period rate of
     * year t and age x is replaced by h(t - x - 1, x), the last cohort cell of age x that ends in year t. Returns null
     * if that gives no complete year.
     */
    static @Nullable LexisTable verticalsOfCohorts(LexisTable cohorts) {
        Surface h = cohorts.rates();
        AgeGroups ages = h.ages();
        Range years = new Range(h.firstYear() + ages.firstAge(), h.lastYear() + ages.lastAge() + 1);
        Surface rates = remainders(h, build(years, ages, (t, x) -> h.atAge(t - x - 1, x)));
        int[] complete = years.stream().filter(rates::isComplete).toArray();
        return complete.length == 0
                ? null
                : LexisTable.ofRates(rates.select(new Range(complete[0], complete[complete.length - 1])));
    }

    private static Surface remainders(Surface h, Surface f) {
        return like(f, (t, x) -> {
            double lower = f.atAge(t, x) / 2;
            if (x == f.ages().firstAge()) {
                return lower;
            }
            double upper = h.atAge(t - x, x - 1) - f.atAge(t - 1, x - 1) / 2;
            return lower + (Double.isNaN(upper) ? f.atAge(t, x - 1) / 2 : Math.max(0, upper));
        });
    }

    private static LexisTable joined(LexisTable lower, LexisTable upper, int lag) {
        Surface births = sum(lower.births(), upper.births(), lag);
        Surface exposure = sum(lower.exposure(), upper.exposure(), lag);
        if (births != null && exposure != null) {
            return new LexisTable(ratio(births, exposure), births, exposure);
        }
        Surface both = Objects.requireNonNull(sum(lower.rates(), upper.rates(), lag));
        return new LexisTable(like(both, (t, x) -> both.atAge(t, x) / 2), births, exposure);
    }

    private static @Nullable Surface sum(@Nullable Surface lower, @Nullable Surface upper, int lag) {
        if (lower == null || upper == null) {
            return null;
        }
        return like(
                lower, (t, x) -> lower.atAge(t, x) + (x - lag < lower.ages().firstAge() ? 0 : upper.atAge(t, x - lag)));
    }

    /** Divides births by exposure, for age groups of any width. The rate is NaN where there is no exposure. */
    static Surface ratio(Surface births, Surface exposure) {
        double[][] rates = births.toArray();
        for (int t = 0; t < rates.length; t++) {
            for (int g = 0; g < rates[t].length; g++) {
                double women = exposure.get(births.firstYear() + t, g);
                rates[t][g] = women > 0 && Double.isFinite(rates[t][g] / women) ? rates[t][g] / women : Double.NaN;
            }
        }
        return new Surface(births.firstYear(), births.ages(), rates);
    }

    private static Surface like(Surface frame, Cell cell) {
        return build(frame.years(), frame.ages(), cell);
    }

    private static Surface build(Range years, AgeGroups ages, Cell cell) {
        double[][] values = new double[years.size()][ages.count()];
        for (int t = 0; t < values.length; t++) {
            int year = years.first() + t;
            Arrays.setAll(values[t], g -> cell.at(year, ages.start(g)));
        }
        return new Surface(years.first(), ages, values);
    }
}
