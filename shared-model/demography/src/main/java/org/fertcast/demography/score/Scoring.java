package org.fertcast.demography.score;

import java.util.Arrays;
import java.util.List;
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
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Provenance;
import org.jspecify.annotations.Nullable;

/** Sets a forecast against later observations. A missing rate is no case, and leaves its year without totals. */
public final class Scoring {
    /** The measures that are scored. */
    public static final List<Measure> MEASURES = List.of(Measure.ASFR, Measure.TFR, Measure.MAB, Measure.BIRTHS);

    /**
     * What to score.
     *
     * @param ages the ages scored and summed; null for all the forecast's
     * @param byAge whether to keep each age's own scores, which makes the card about ten times as large
     */
    public record Scope(@Nullable Range ages, boolean byAge) {
        public static final Scope ALL = new Scope(null, false);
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
            scoreRates(forecast, years, scope.byAge(), card);
            scoreTotals(forecast.summedOver(scope.ages()), years, card);
        }
        Provenance provenance = forecast.provenance();
        return ScoreCard.of(provenance.population(), provenance.name(), origin, card.build());
    }

    /** Each year after the origin at exactly the given ages, missing where it was not observed. */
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

    private static void scoreRates(Forecast forecast, List<Schedule> years, boolean byAge, Parameters.Builder card) {
        Bands bands = forecast.rateBands(Measure.ASFR, years.size());
        Range ages = years.get(0).ages().range();
        double[][] cases = new double[ages.size()][years.size() * Tally.CASE];
        double[] sums = new double[years.size() * Tally.SUMS];
        for (int h = 0; h < years.size(); h++) {
            double[] rates = years.get(h).rates();
            Tally tally = new Tally();
            for (int x = 0; x < rates.length; x++) {
                putCase(rates[x], bands.at(forecast.origin() + h + 1, ages.first() + x), cases[x], h);
                tally.addCase(cases[x], h * Tally.CASE);
            }
            System.arraycopy(tally.sums(), 0, sums, h * Tally.SUMS, Tally.SUMS);
        }
        card.putRounded(Measure.ASFR.id(), new double[][] {sums});
        if (byAge) {
            ages.stream()
                    .forEach(age ->
                            card.putRounded(ScoreCard.BY_AGE + age, new double[][] {cases[age - ages.first()]}));
        }
    }

    private static void scoreTotals(Forecast forecast, List<Schedule> years, Parameters.Builder card) {
        double[] births = years.stream().mapToDouble(Schedule::totalBirths).toArray();
        card.putRounded(ScoreCard.WEIGHTS, new double[][] {births});
        scoreTotal(
                forecast, Measure.TFR, years.stream().mapToDouble(Schedule::tfr).toArray(), card);
        scoreTotal(
                forecast, Measure.MAB, years.stream().mapToDouble(Schedule::mab).toArray(), card);
        scoreTotal(forecast, Measure.BIRTHS, births, card);
    }

    private static void scoreTotal(Forecast forecast, Measure measure, double[] observed, Parameters.Builder card) {
        forecast.bands(measure).ifPresent(bands -> {
            int count = Math.min(observed.length, bands.years().size());
            double[] cases = new double[count * Tally.CASE];
            for (int h = 0; h < count; h++) {
                putCase(observed[h], bands.at(forecast.origin() + h + 1), cases, h);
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
