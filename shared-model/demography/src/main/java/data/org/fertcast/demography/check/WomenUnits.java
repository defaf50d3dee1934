package org.fertcast.demography.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fertcast.demography.check.DataChecks.Finding;
import org.fertcast.demography.check.DataChecks.Kind;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.data.SingleAges;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.notice.DataNotice;
import org.fertcast.demography.notice.Notices;

/** Detects counts of women that are in the wrong unit, such as thousands, or that include men. */
final class WomenUnits {
    /**
     * The user is warned if counted births differ from rates times women by more than this factor, or if the numbers of
     * women in two years do.
     */
    private static final double TOLERATED = 1.25;

    /** If the rates show less than this share of their expected Poisson variance, the women must be undercounted. */
    private static final double TOO_STEADY = 0.1;

    /**
     * If the mean number of women per single age is below this limit, the data may be those of a country counted in
     * thousands. Counts with decimals have the higher limit {@link #FEW_WITH_DECIMALS}.
     */
    private static final double FEW = 200;

    private static final double FEW_WITH_DECIMALS = 900;

    private WomenUnits() {}

    static List<Finding> of(Population population) {
        int year = population.lastYear();
        Schedule last = population.schedule(year);
        double[] women = last.exposure();
        double total = Arrays.stream(women).sum();
        if (!(total > 0)) {
            return List.of();
        }
        double[] rates = last.rates();
        double implied = IntStream.range(0, rates.length)
                .mapToDouble(g -> rates[g] * women[g])
                .sum();
        double counted = Arrays.stream(last.births()).sum();
        if (counted >= 1 && differ(implied, counted)) {
            DataNotice cause = cause(
                    implied / counted,
                    DataNotice.WOMEN_IN_THOUSANDS,
                    DataNotice.WOMEN_BOTH_SEXES,
                    DataNotice.WOMEN_MISMATCH);
            return List.of(new Finding(
                    Kind.UNIT, year, cause.with(year, Notices.grouped(implied, 1), Notices.grouped(counted, 0))));
        }
        double perAge = total / last.ages().range().size();
        boolean decimals = Arrays.stream(women).anyMatch(count -> 2 * count != Math.rint(2 * count));
        if (perAge < (decimals ? FEW_WITH_DECIMALS : FEW) && isTooSteady(population, year)) {
            return List.of(
                    new Finding(Kind.UNIT, year, DataNotice.WOMEN_TOO_FEW.with(Notices.grouped(perAge, 1), year)));
        }
        return List.of();
    }

    static List<Finding> ofGiven(int origin, int firstAge, double[] observed, Surface women) {
        List<Finding> findings = new ArrayList<>();
        double[] given = SingleAges.spread(women.ages(), women.row(origin + 1));
        double before = 0;
        double after = 0;
        for (int x = 0; x < given.length; x++) {
            int index = women.ages().firstAge() + x - firstAge;
            if (index >= 0 && index < observed.length && !Double.isNaN(observed[index] + given[x])) {
                before += observed[index];
                after += given[x];
            }
        }
        double perAge = Arrays.stream(given).average().orElseThrow();
        if (before > 0 && differ(after, before)) {
            DataNotice cause = cause(
                    after / before,
                    DataNotice.GIVEN_WOMEN_IN_THOUSANDS,
                    DataNotice.GIVEN_WOMEN_BOTH_SEXES,
                    DataNotice.GIVEN_WOMEN_MISMATCH);
            findings.add(new Finding(
                    Kind.UNIT,
                    origin + 1,
                    cause.with(Notices.grouped(after, 1), origin + 1, Notices.grouped(before, 0), origin)));
        } else if (before == 0 && perAge < FEW) {
            findings.add(new Finding(
                    Kind.UNIT, origin + 1, DataNotice.GIVEN_WOMEN_TOO_FEW.with(Notices.grouped(perAge, 1))));
        }
        IntStream.rangeClosed(Math.max(origin + 2, women.firstYear() + 1), women.lastYear())
                .filter(year -> differ(total(women, year), total(women, year - 1)))
                .limit(1)
                .forEach(year -> findings.add(new Finding(
                        Kind.BREAK,
                        year,
                        DataNotice.GIVEN_WOMEN_BREAK.with(
                                Notices.grouped(total(women, year - 1), 1),
                                Notices.grouped(total(women, year), 1),
                                year))));
        return findings;
    }

    /**
     * Tells whether the last five years' rates vary too little for so few women. Under Poisson noise, the expected
     * squared yearly change of a rate is 2 x rate / women.
     */
    private static boolean isTooSteady(Population population, int last) {
        double seen = 0;
        double expected = 0;
        int cells = 0;
        for (int year = last - 4; year <= last; year++) {
            double[] rates = population.rates().row(year);
            double[] earlier = population.rates().row(year - 1);
            double[] women = population.schedule(year).exposure();
            for (int g = 0; g < rates.length; g++) {
                if (women[g] > 0 && rates[g] + earlier[g] > 0) {
                    seen += Math.pow(rates[g] - earlier[g], 2);
                    expected += (rates[g] + earlier[g]) / women[g];
                    cells++;
                }
            }
        }
        return cells >= 12 && seen < TOO_STEADY * expected;
    }

    private static double total(Surface women, int year) {
        return Arrays.stream(women.row(year)).sum();
    }

    private static boolean differ(double a, double b) {
        return a > TOLERATED * b || b > TOLERATED * a;
    }

    /** Picks the notice that names the likely cause of women that are {@code factor} times the expected number. */
    private static DataNotice cause(double factor, DataNotice thousands, DataNotice bothSexes, DataNotice unknown) {
        if (factor < 0.003) {
            return thousands;
        }
        return factor > 1.7 && factor < 2.3 ? bothSexes : unknown;
    }
}
