package org.fertcast.demography.score;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.data.SingleAges;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.KnownYears;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Provenance;
import org.jspecify.annotations.Nullable;

/**
 * Scores a forecast against later observations. A missing rate is not scored, and neither are the summary measures of
 * its year. The TFR and births are not scored in a year whose published births or TFR the forecast already used.
 */
public final class Scoring {
    /** The measures that are always scored. */
    public static final List<Measure> MEASURES = List.of(Measure.ASFR, Measure.TFR, Measure.MAB, Measure.BIRTHS);

    /** The measures that are scored only when asked for, since their bands need simulated paths. */
    public static final List<Measure> ON_REQUEST = List.of(Measure.WOMEN, Measure.BIRTHS_BY_AGE);

    /**
     * What to score.
     *
     * @param ages the ages that are scored and summed; null for all the forecast's ages
     * @param byAge whether to keep each age's own scores, which makes the forecast's stored scores about ten times as
     *     large
     * @param extra the wanted measures among those that are scored only on request ({@link #ON_REQUEST})
     */
    public record Scope(@Nullable Range ages, boolean byAge, Set<Measure> extra) {
        public static final Scope ALL = new Scope(null, false);

        /**
         * Drops from {@code extra} every measure that is not one of those scored only on request ({@link #ON_REQUEST}).
         */
        public Scope {
            extra = extra.stream().filter(ON_REQUEST::contains).collect(Collectors.toUnmodifiableSet());
        }

        public Scope(@Nullable Range ages, boolean byAge) {
            this(ages, byAge, Set.of());
        }

        /** Returns a choice of what to score that covers all the wanted measures. */
        public static Scope of(@Nullable Range ages, boolean byAge, Set<Measure> wanted) {
            return new Scope(ages, byAge, wanted);
        }
    }

    private Scoring() {}

    public static ScoreCard score(Forecast forecast, Population observed, Scope scope) {
        int origin = forecast.origin();
        Population later = observed.within(new Range(origin + 1, origin + forecast.horizon()), null);
        int[] ages = forecast.ages().stream()
                .filter(age -> Range.allows(scope.ages(), age))
                .toArray();
        Parameters.Builder card = Parameters.builder();
        if (later != null && ages.length > 0 && later.definition() == forecast.definition()) {
            List<Schedule> years = schedules(SingleAges.of(later), origin, new Range(ages[0], ages[ages.length - 1]));
            card.putRounded(ScoreCard.WEIGHTS, new double[][] {each(years, Schedule::totalBirths)});
            if (later.hasAges()) {
                scoreCells(forecast, Measure.ASFR, years, scope.byAge(), card);
                scope.extra().forEach(measure -> scoreCells(forecast, measure, years, false, card));
                scoreTotals(forecast.summedOver(scope.ages()), years, card);
            } else if (ages.length == later.rates().ages().range().size()) {
                scoreTotal(forecast.summedOver(scope.ages()), Measure.TFR, each(years, Schedule::tfr), card);
            }
        }
        Provenance provenance = forecast.provenance();
        return ScoreCard.of(provenance.population(), provenance.name(), origin, card.build());
    }

    /**
     * Returns the observed rates, births and women of each year after the origin at exactly the given ages, with NaN
     * where a value is missing.
     */
    private static List<Schedule> schedules(Population later, int origin, Range ages) {
        AgeGroups groups = AgeGroups.single(ages.first(), ages.last());
        LexisTable table = later.period();
        return IntStream.rangeClosed(origin + 1, table.rates().lastYear())
                .mapToObj(year -> new Schedule(
                        groups,
                        later.definition(),
                        row(table.rates(), year, ages),
                        row(table.births(), year, ages),
                        row(table.exposure(), year, ages)))
                .toList();
    }

    private static double[] row(@Nullable Surface surface, int year, Range ages) {
        double[] row = new double[ages.size()];
        Arrays.setAll(row, x -> surface == null ? Double.NaN : surface.atAge(year, ages.first() + x));
        return row;
    }

    private static void scoreCells(
            Forecast forecast, Measure measure, List<Schedule> years, boolean byAge, Parameters.Builder card) {
        Range ages = years.get(0).ages().range();
        Bands bands = forecast.bandsByAge(measure, years.size(), ages, 1).orElse(null);
        if (bands == null) {
            return;
        }
        int horizon = bands.years().size();
        double[][] cases = new double[ages.size()][horizon * Tally.CASE];
        double[] sums = new double[horizon * Tally.SUMS];
        for (int h = 0; h < horizon; h++) {
            double[] observed = cells(years.get(h), measure);
            Tally tally = new Tally();
            for (int x = 0; x < observed.length; x++) {
                putCase(observed[x], bands.at(forecast.origin() + h + 1, ages.first() + x), cases[x], h);
                tally.addCase(cases[x], h * Tally.CASE);
            }
            System.arraycopy(tally.sums(), 0, sums, h * Tally.SUMS, Tally.SUMS);
        }
        card.putRounded(measure.id(), new double[][] {sums});
        if (byAge) {
            ages.stream()
                    .forEach(age ->
                            card.putRounded(ScoreCard.BY_AGE + age, new double[][] {cases[age - ages.first()]}));
        }
    }

    private static double[] cells(Schedule year, Measure measure) {
        if (measure != Measure.BIRTHS_BY_AGE) {
            return measure == Measure.WOMEN ? year.exposure() : year.rates();
        }
        double[] births = year.births();
        double[] rates = year.rates();
        double[] women = year.exposure();
        Arrays.setAll(births, x -> Double.isNaN(births[x]) ? rates[x] * women[x] : births[x]);
        return births;
    }

    private static double[] each(List<Schedule> years, ToDoubleFunction<Schedule> total) {
        return years.stream().mapToDouble(total).toArray();
    }

    private static void scoreTotals(Forecast forecast, List<Schedule> years, Parameters.Builder card) {
        scoreTotal(forecast, Measure.TFR, each(years, Schedule::tfr), card);
        scoreTotal(forecast, Measure.MAB, each(years, Schedule::mab), card);
        scoreTotal(forecast, Measure.BIRTHS, each(years, Schedule::totalBirths), card);
    }

    private static void scoreTotal(Forecast forecast, Measure measure, double[] observed, Parameters.Builder card) {
        List<Integer> known =
                measure == Measure.MAB ? List.of() : KnownYears.of(forecast).estimated();
        forecast.bands(measure).ifPresent(bands -> {
            int count = Math.min(observed.length, bands.years().size());
            double[] cases = new double[count * Tally.CASE];
            for (int h = 0; h < count; h++) {
                int year = forecast.origin() + h + 1;
                putCase(known.contains(year) ? Double.NaN : observed[h], bands.at(year), cases, h);
            }
            card.putRounded(measure.id(), new double[][] {cases});
        });
    }

    private static void putCase(double observed, double[] forecast, double[] cases, int h) {
        for (int column = 0; column < Tally.CASE; column++) {
            cases[h * Tally.CASE + column] = observed - forecast[column];
        }
    }
}
