package org.fertcast.demography.update;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.check.DataChecks;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.notice.Notices;

/** Judges a table that is given as a population's future women. */
final class FutureWomen {
    private static final Range PEAK_AGES = new Range(25, 34);
    private static final Range LATE_AGES = new Range(45, 49);

    /** No population has so few women at the late ages, against those at the peak ages. Births nearly always do. */
    private static final double LATE_SHARE_OF_BIRTHS = 0.05;

    /** A year's sum that is this close to the population's births is those births. */
    private static final double SAME = 0.01;

    private FutureWomen() {}

    /** Returns the doubts about the table, and throws if it holds births. */
    static Stream<Doubt> review(Population population, Surface women) {
        String subject = "The future women of " + population.code();
        int year = Math.min(population.lastYear(), women.lastYear());
        double given = Yearly.sum(women.row(year));
        if (Math.abs(given / Yearly.births(population, year) - 1) < SAME) {
            throw new BadInputException(subject + " are its births: both are " + Notices.grouped(given, 0) + " in "
                    + year + ". Give the numbers of women by age, for years after " + population.lastYear() + ".");
        }
        if (perAge(women, LATE_AGES) < LATE_SHARE_OF_BIRTHS * perAge(women, PEAK_AGES)) {
            throw new BadInputException(subject + " look like births: there are almost none at the ages " + LATE_AGES
                    + ". Give the numbers of women by age, for years after " + population.lastYear() + ".");
        }
        if (women.lastYear() <= population.lastYear()) {
            return Stream.of(new Doubt(
                    Doubt.Kind.WOMEN_UNUSED,
                    population.code(),
                    subject + " end in " + women.lastYear() + ", and its forecast starts in "
                            + (population.lastYear() + 1) + "."));
        }
        return DataChecks.ofWomen(population, women).stream()
                .filter(finding -> finding.kind() == DataChecks.Kind.UNIT)
                .map(finding ->
                        new Doubt(Doubt.Kind.UNIT, population.code(), population.code() + ": " + finding.message()));
    }

    /** Returns the mean per single age over all years, in the groups that start at these ages; NaN if none does. */
    private static double perAge(Surface women, Range ages) {
        return IntStream.range(0, women.ages().count())
                .filter(g -> ages.contains(women.ages().start(g)))
                .mapToDouble(g -> Yearly.sum(women.series(g)) / women.ages().width(g))
                .average()
                .orElse(Double.NaN);
    }
}
