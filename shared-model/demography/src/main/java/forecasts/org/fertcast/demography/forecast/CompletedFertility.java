package org.fertcast.demography.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notices;

/**
 * Computes completed fertility as a cohort's observed rates up to the origin plus its forecast rates. As in HFD, a
 * cohort needs unbroken rates from age 15 to 49. If it passes 49 within the horizon but does not reach the last age,
 * its remaining rates are taken from the last forecast year.
 */
final class CompletedFertility {
    private static final Range NEEDED = new Range(15, 49);

    private final Frame frame;

    /**
     * The births per woman that each cohort had by the origin; NaN where unknown. The first cohort is the one that
     * reaches the last age in the year after the origin.
     */
    private final double[] borne;

    private final int unknown;

    CompletedFertility(Parameters jumpOff, Frame frame) {
        this.frame = frame;
        Range ages = frame.ages();
        int count = frame.horizon() + ages.last() - completingAge(ages);
        Parameters stored = jumpOff.part(JumpOff.COHORTS);
        borne = stored.isEmpty() ? new double[0] : Arrays.copyOf(stored.vector("borne"), count);
        unknown = IntStream.range(0, borne.length)
                .filter(c -> Double.isNaN(borne[c]))
                .map(c -> c + 1)
                .max()
                .orElse(0);
    }

    /**
     * Returns the age at which a cohort's childbearing counts as complete: 49, or the last age if 49 is not in range.
     */
    static int completingAge(Range ages) {
        return ages.contains(NEEDED.last()) ? NEEDED.last() : ages.last();
    }

    int firstCohort() {
        return frame.origin() + 1 - frame.ages().last() + unknown;
    }

    int count() {
        return borne.length - unknown;
    }

    /** Overwrites {@code totals} with each cohort's completed fertility, given forecast rates by the age reached. */
    void project(double[][] rates, double[] totals) {
        System.arraycopy(borne, unknown, totals, 0, count());
        int last = frame.ages().size() - 1;
        for (int h = 0; h < borne.length; h++) {
            double[] year = rates[Math.min(h, rates.length - 1)];
            int end = Math.min(borne.length, h + last + 1);
            for (int c = Math.max(h, unknown); c < end; c++) {
                totals[c - unknown] += year[last + h - c];
            }
        }
    }

    /**
     * Returns the stored form of each cohort's births per woman up to the origin. It uses all observed years, even if
     * the method was fitted to fewer.
     */
    static Parameters jumpOff(History fitted, Population seen) {
        History history = withEarlierYears(fitted, seen);
        Range ages = history.rates().ages().range();
        int origin = history.rates().lastYear();
        Population population = history.population();
        LexisTable cohorts = population.cohort();
        double[] borne = new double[ages.size()];
        boolean derived = population.definition() != AgeDefinition.REACHED && cohorts == null;
        for (int back = 0; back < ages.size() - 1; back++) {
            int year = origin - back;
            Surface period = fitted.rates().isComplete(year)
                    ? fitted.rates()
                    : history.rates().isComplete(year) ? history.rates() : population.rates();
            double[] fromPeriod = AgeShift.convert(
                    period.row(year), population.definition(), AgeDefinition.REACHED, new double[ages.size()]);
            for (int c = 0; c < ages.size() - 1 - back; c++) {
                int age = ages.last() - 1 - back - c;
                double rate = cohorts == null ? Double.NaN : cohorts.rates().atAge(year, age);
                if (Double.isNaN(rate)) {
                    rate = fromPeriod[age - ages.first()];
                    derived |= population.definition() != AgeDefinition.REACHED && rate > 0 && NEEDED.contains(age);
                }
                borne[c] += Double.isNaN(rate) && !NEEDED.contains(age) ? 0 : rate;
            }
        }
        Parameters.Builder stored = Parameters.builder().put("borne", borne);
        if (derived) {
            ForecastNotice kind =
                    cohorts == null ? ForecastNotice.COHORTS_FROM_PERIODS : ForecastNotice.COHORTS_PARTLY_FROM_PERIODS;
            stored.part(JumpOff.NOTICES, Notices.stored(List.of(kind.with())));
        }
        return stored.build();
    }

    private static History withEarlierYears(History fitted, Population seen) {
        Surface rates = fitted.rates();
        if (fitted.borrowedAges()
                || fitted.population().rates().firstYear() <= seen.rates().firstYear()) {
            return fitted;
        }
        History whole =
                History.of(seen, new Range(0, rates.lastYear()), rates.ages().range());
        return whole != null
                        && whole.rates().ages().equals(rates.ages())
                        && whole.rates().lastYear() == rates.lastYear()
                ? whole
                : fitted;
    }
}
