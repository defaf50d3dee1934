package org.fertcast.demography.read.assemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.read.findings.Findings;
import org.fertcast.demography.read.findings.Remark;
import org.fertcast.demography.read.labels.Words;

/**
 * Sums the births by age of the years that have no rates yet, usually because their women are published later. As
 * totals, those births are evidence for a forecast from the last year with rates.
 */
final class LaterBirths {
    /** The number of years by which births may be newer than rates before the rates' file is suspected of a cut. */
    static final int USUAL_LEAD = 2;

    /**
     * The largest share of births that a year's missing ages may have had in the last complete year. Such a share
     * changes by about a tenth in a year, so allowing for it errs by about 0.2% of all births.
     */
    private static final double MOST_MISSING = 0.02;

    /** An age that had more births than this in the last complete year hardly has none now. */
    private static final int MOST_BEFORE_ZERO = 10;

    private LaterBirths() {}

    /**
     * Returns a total for each year after the population's last complete one whose births are known at all or nearly
     * all ages. Ages below or above those with rates in that complete year are left out, as they are from the forecast.
     */
    static List<Total> totals(Surface births, Population population, Findings findings) {
        String code = population.code();
        int lastYear = population.lastYear();
        double[] rates = population.period().rates().row(lastYear);
        List<Total> totals = new ArrayList<>();
        double[] complete = births.row(lastYear);
        IntSummaryStatistics rated = IntStream.range(0, rates.length)
                .filter(g -> !Double.isNaN(rates[g]))
                .summaryStatistics();
        int[] groups = IntStream.rangeClosed(rated.getMin(), rated.getMax()).toArray();
        for (int year = lastYear + 1; year <= births.lastYear(); year++) {
            double[] row = births.row(year);
            int[] missing =
                    Arrays.stream(groups).filter(g -> Double.isNaN(row[g])).toArray();
            if (missing.length == groups.length) {
                continue;
            }
            double counted = sum(row, groups);
            double share = missing.length == 0
                    ? 0
                    : Arrays.stream(missing).mapToDouble(g -> complete[g]).sum() / sum(complete, groups);
            String lacking = "the births of " + year + " lack the ages "
                    + Words.runs(Arrays.stream(missing)
                            .flatMap(g -> births.ages().span(g).stream())
                            .boxed()
                            .toList());
            if (!(share <= MOST_MISSING)) {
                boolean mayBeZero = Arrays.stream(missing).noneMatch(g -> complete[g] > MOST_BEFORE_ZERO);
                warn(
                        findings,
                        code,
                        lacking + ", and were left out."
                                + (mayBeZero ? " If missing means no births, set --missing zero." : ""));
            } else if (counted == 0) {
                warn(findings, code, "the births of " + year + " are all zero and have no rates, and were left out.");
            } else {
                if (share > 0) {
                    warn(findings, code, lacking + ". Their total allows for those ages' share in " + lastYear + ".");
                }
                totals.add(Total.summedOverAges(year, counted / (1 - share)));
            }
        }
        if (!totals.isEmpty()) {
            findings.note(
                    code,
                    "The births of "
                            + Words.runs(totals.stream().map(Total::year).toList())
                            + " have no women or rates at some or all ages, and were summed to totals.");
        }
        return totals;
    }

    private static double sum(double[] births, int[] groups) {
        return Arrays.stream(groups)
                .mapToDouble(g -> births[g])
                .filter(Double::isFinite)
                .sum();
    }

    private static void warn(Findings findings, String code, String message) {
        findings.add(Remark.inPopulation(Remark.Kind.COVERAGE, code, message));
    }
}
