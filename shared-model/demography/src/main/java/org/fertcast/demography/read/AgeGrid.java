package org.fertcast.demography.read;

import java.util.Arrays;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.Surface;

/** The years and single ages of a table, taken from its leading series. */
record AgeGrid(Range years, AgeGroups ages) {
    static AgeGrid of(Series lead, String code, Context context) {
        java.util.IntSummaryStatistics ages =
                lead.ages().stream().mapToInt(AgeLabel::first).summaryStatistics();
        AgeGroups groups = AgeGroups.single(ages.getMin(), ages.getMax());
        context.budget().check(Limits.CELLS, (long) lead.years().size() * groups.count(), code);
        return new AgeGrid(lead.years(), groups);
    }

    Surface surface(Series series, Quantity quantity) {
        double[][] values = new double[years.size()][ages.count()];
        Arrays.stream(values).forEach(row -> Arrays.fill(row, Double.NaN));
        series.forEach((year, age, value) -> {
            if (years.contains(year) && ages.range().contains(age.first())) {
                values[year - years.first()][age.first() - ages.firstAge()] = value;
            }
        });
        return new Surface(years.first(), ages, values);
    }
}
