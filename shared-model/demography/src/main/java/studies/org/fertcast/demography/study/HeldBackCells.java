package org.fertcast.demography.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.CohortSurface;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.Measure;

/**
 * The observed cohort rates after a forecast's origin, against which the forecast is scored at the ages that Hilton et
 * al. (2019) use.
 */
final class HeldBackCells {
    static final String RMSE = "rmse";
    static final String COVERAGE_50 = "coverage50";
    static final String COVERAGE_90 = "coverage90";

    private static final Range AGES = new Range(14, 49);

    private final int years;
    private final List<Cell> cells = new ArrayList<>();

    private record Cell(int year, int age, double rate) {}

    /** Collects the rates of the years after the origin. Each year is read alone, so that no gap is interpolated. */
    HeldBackCells(Population population, int origin, int years) {
        this.years = years;
        for (int year = origin + 1; year <= origin + years; year++) {
            History history = History.of(population, new Range(year, year), null);
            if (history != null) {
                CohortSurface surface = CohortSurface.of(history);
                for (int age = AGES.first(); age <= AGES.last(); age++) {
                    cells.add(new Cell(year, age, surface.rate(year - age, age)));
                }
            }
        }
        cells.removeIf(cell -> Double.isNaN(cell.rate()));
    }

    Digest addTo(Digest digest) {
        cells.forEach(cell -> digest.add(cell.year()).add(cell.age()).add(new double[] {cell.rate()}));
        return digest;
    }

    /**
     * Returns the forecast's root mean squared error in rates per woman, and the percentages of observed rates that lie
     * within its 50% and 90% bands.
     */
    Map<String, Double> score(Forecast forecast) {
        Bands bands = forecast.rateBands(Measure.COHORT_ASFR, years);
        List<Cell> scored = cells.stream()
                .filter(cell -> forecast.ages().contains(cell.age()))
                .toList();
        if (scored.isEmpty()) {
            throw new SkippedException("No rate at ages " + AGES + " is left to score.");
        }
        double squares = scored.stream()
                .mapToDouble(cell -> Math.pow(bands.at(cell.year(), cell.age())[0] - cell.rate(), 2))
                .sum();
        return Map.of(
                RMSE, Math.sqrt(squares / scored.size()),
                COVERAGE_50, coverage(bands, scored, 50),
                COVERAGE_90, coverage(bands, scored, 90));
    }

    private static double coverage(Bands bands, List<Cell> cells, int percent) {
        int level = Bands.LEVELS.indexOf(percent);
        long inside = cells.stream()
                .filter(cell -> {
                    double[] band = bands.at(cell.year(), cell.age());
                    return band[Bands.lowerColumn(level)] <= cell.rate()
                            && cell.rate() <= band[Bands.upperColumn(level)];
                })
                .count();
        return 100.0 * inside / cells.size();
    }
}
