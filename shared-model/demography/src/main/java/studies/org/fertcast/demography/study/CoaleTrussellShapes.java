package org.fertcast.demography.study;

import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.model.CoaleTrussell;

/**
 * Reproduces Schmertmann's (2003) Table A1, which counts 3,822 Coale-Trussell schedules by their peak age and by the
 * age at which their rate has fallen to half the peak.
 */
final class CoaleTrussellShapes {
    private static final Range AGES = new Range(12, 49);
    private static final Range PEAKS = new Range(19, 39);
    private static final Range HALVES = new Range(25, 45);

    private CoaleTrussellShapes() {}

    static void add(Comparison out) {
        int[][] counts = new int[AGES.last() + 1][AGES.last() + 2];
        SimpleRegression stopping = new SimpleRegression();
        for (int a0 = 8; a0 <= 20; a0++) {
            for (int k = 1; k <= 40; k += 3) {
                for (int m = 0; m <= 40; m += 2) {
                    double[] rates = new CoaleTrussell(a0, k / 10.0, m / 10.0).rates(1, AGES);
                    int peak = AGES.first() + peak(rates);
                    int half = AGES.first() + half(rates);
                    counts[peak][half]++;
                    stopping.addData(m, (peak + 50) / 2.0 - half);
                }
            }
        }
        out.add("correlation", "model schedules", "S-with-m", stopping.getR());
        PEAKS.stream()
                .forEach(peak -> HALVES.stream()
                        .filter(half -> half > peak)
                        .forEach(half -> out.add("A1", "P=" + peak, "H=" + half, counts[peak][half])));
    }

    /** The index of the highest rate. */
    static int peak(double[] rates) {
        return IntStream.range(0, rates.length).reduce(0, (best, x) -> rates[x] > rates[best] ? x : best);
    }

    /**
     * Returns the first index after the peak whose rate is at most half the peak rate, or the array's length if there
     * is none.
     */
    static int half(double[] rates) {
        int peak = peak(rates);
        return IntStream.range(peak + 1, rates.length)
                .filter(x -> rates[x] <= rates[peak] / 2)
                .findFirst()
                .orElse(rates.length);
    }
}
