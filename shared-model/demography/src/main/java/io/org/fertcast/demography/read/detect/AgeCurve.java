package org.fertcast.demography.read.detect;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import org.fertcast.demography.read.labels.AgeLabel;
import org.fertcast.demography.read.mapping.Column;
import org.fertcast.demography.read.mapping.Role;
import org.jspecify.annotations.Nullable;

/**
 * A table's numbers summed for each age. Births and their rates fall to almost nothing by the age of 45, while the
 * number of women hardly falls.
 */
final class AgeCurve {
    private final Map<AgeLabel, Double> sums = new HashMap<>();
    private double highest;

    /** Returns the curve of the columns whose headers do not say what they hold. */
    static AgeCurve of(TableDraft draft) {
        AgeCurve curve = new AgeCurve();
        for (Column column : draft.mapping.all(Role.VALUE)) {
            if (column.content == null) {
                draft.rows().stream()
                        .limit(5000)
                        .forEach(row -> curve.add(draft.age(row, column), draft.number(row, column)));
            }
        }
        return curve;
    }

    void add(@Nullable AgeLabel age, double number) {
        if (age != null && age.isRead() && age.last() - age.first() < 10 && !Double.isNaN(number)) {
            sums.merge(age, number, Double::sum);
            highest = Math.max(highest, number);
        }
    }

    /** Returns the highest single number. */
    double highest() {
        return highest;
    }

    double meanAge() {
        return sums.entrySet().stream()
                        .mapToDouble(sum -> sum.getValue()
                                * (sum.getKey().first() + sum.getKey().last())
                                / 2)
                        .sum()
                / sums.values().stream().mapToDouble(sum -> sum).sum();
    }

    boolean isOfBirths() {
        return tail() < 0.15;
    }

    boolean isOfWomen() {
        return tail() > 0.4;
    }

    /** Returns the number at the oldest age up to 49 as a share of the highest, or NaN if there is none over 39. */
    private double tail() {
        double peak = sums.entrySet().stream()
                .filter(sum -> sum.getKey().isCentral() && !sum.getKey().open())
                .mapToDouble(AgeCurve::perYear)
                .max()
                .orElse(0);
        return sums.entrySet().stream()
                .filter(sum -> sum.getKey().first() >= 40 && sum.getKey().first() < 50)
                .max(Comparator.comparingInt(sum -> sum.getKey().first()))
                // Births at 40-44 can be a third of those at the peak.
                .map(sum -> perYear(sum) / peak / (sum.getKey().first() < 45 ? 2.5 : 1))
                .orElse(Double.NaN);
    }

    private static double perYear(Map.Entry<AgeLabel, Double> sum) {
        return sum.getValue()
                / (sum.getKey().open() ? 5 : sum.getKey().last() - sum.getKey().first() + 1);
    }
}
