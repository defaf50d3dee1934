package org.fertcast.evaluation.summary;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.region.PartsTable;
import org.jspecify.annotations.Nullable;

/**
 * The TFR, mean age and births by year, of a forecast or of a population's last observed year. They fill one row in a
 * list of populations.
 */
public final class Headline {
    private static final List<Measure> MEASURES = List.of(Measure.TFR, Measure.MAB, Measure.BIRTHS);
    private static final List<String> COLUMNS = List.of("point", "lo80", "hi80");
    private static final String FIRST_YEAR = "first";
    private static final String WARNING = "warning";

    /** A point value with the bounds of its 80% band. A number that is not available is NaN. */
    public record Value(double point, double lo80, double hi80) {
        public static final Value NONE = new Value(Double.NaN, Double.NaN, Double.NaN);

        private List<Double> inColumnsOfBands() {
            Map<String, Double> known = Map.of("point", point, "lo80", lo80, "hi80", hi80);
            return Bands.COLUMNS.stream()
                    .map(column -> known.getOrDefault(column, Double.NaN))
                    .toList();
        }
    }

    private final int firstYear;
    private final double[] tfr;
    private final double[] mab;
    private final double[] births;
    private final @Nullable String warning;

    Headline(Parameters stored) {
        firstYear = stored.integer(FIRST_YEAR);
        tfr = stored.vector(Measure.TFR.id());
        mab = stored.vector(Measure.MAB.id());
        births = stored.vector(Measure.BIRTHS.id());
        warning = stored.texts().get(WARNING);
    }

    static Parameters of(Forecast forecast) {
        Parameters.Builder out = Parameters.builder().put(FIRST_YEAR, forecast.origin() + 1);
        for (Measure measure : MEASURES) {
            out.put(
                    measure.id(),
                    forecast.bands(measure).stream()
                            .flatMap(bands -> bands.years().stream().mapToObj(bands::at))
                            .flatMapToDouble(
                                    cell -> COLUMNS.stream().mapToDouble(column -> cell[Bands.COLUMNS.indexOf(column)]))
                            .toArray());
        }
        Optional.ofNullable(forecast.provenance().warning()).ifPresent(text -> out.put(WARNING, text));
        return out.build();
    }

    static Parameters of(Population population) {
        Schedule last = population.schedule(population.lastYear());
        return Parameters.builder()
                .put(FIRST_YEAR, population.lastYear())
                .put(Measure.TFR.id(), new double[] {last.tfr(), Double.NaN, Double.NaN})
                .put(Measure.MAB.id(), new double[] {last.mab(), Double.NaN, Double.NaN})
                .put(Measure.BIRTHS.id(), new double[] {last.totalBirths(), Double.NaN, Double.NaN})
                .build();
    }

    public Value tfr(int year) {
        return at(tfr, year);
    }

    public Value births(int year) {
        return at(births, year);
    }

    public PartsTable.Totals totals(int year) {
        return new PartsTable.Totals(
                firstYear - 1,
                tfr(year).inColumnsOfBands(),
                at(mab, year).inColumnsOfBands(),
                births(year).inColumnsOfBands());
    }

    public @Nullable String warning() {
        return warning;
    }

    private Value at(double[] numbers, int year) {
        long at = (long) (year - firstYear) * COLUMNS.size();
        return at < 0 || at >= numbers.length
                ? Value.NONE
                : new Value(numbers[(int) at], numbers[(int) at + 1], numbers[(int) at + 2]);
    }
}
