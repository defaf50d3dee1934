package org.fertcast.cli.combinations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Checks that a place which only lost the last years of its rates, and kept their totals, keeps nearly the same
 * forecast of its TFR. The top place loses them together with all its parts, and any other place keeps its own.
 */
final class LateRatesKeepTheForecast implements Statement {
    /** The years after the full rates in which the two forecasts are compared. */
    private static final List<Integer> YEARS_AHEAD = List.of(10, 20);

    /**
     * The difference in TFR that is allowed however large a place is. Nine in ten of HFD's countries stay within it.
     */
    private static final double TOLERANCE = 0.06;

    private static final int FEWEST_YEARS_KEPT = 5;

    /** Below so many births a year, a place may have no forecast even from its full rates. */
    private static final int FEW_BIRTHS = 50;

    /**
     * What the top place loses, and what it keeps.
     *
     * @param years the number of years whose rates are lost
     * @param tfr whether the totals are TFRs, and not births
     * @param lastTotal the last year with totals
     */
    private record Loss(int years, boolean tfr, int lastTotal) {
        static Loss of(Draw draw) {
            Dice dice = draw.dice("late rates");
            return new Loss(
                    Math.min(dice.number(2, 4, 7, 7), draw.origin - draw.firstYear + 1 - FEWEST_YEARS_KEPT),
                    dice.chance(0.5),
                    draw.origin + dice.number(0, 0, 1));
        }
    }

    @Override
    public void check(Trial trial) {
        Draw draw = trial.draw;
        // A planted defect lies in the lost years, and totals cannot tell it from a change in fertility.
        if (draw.doubt.isPresent() || !trial.takes("late rates", 0.5)) {
            return;
        }
        Loss loss = Loss.of(draw);
        List<String> places = draw.places.under(DrawnPlaces.TOP);
        Path totals = trial.files.yearlyTotals(loss.tfr(), loss.lastTotal());
        Path lateRates =
                trial.files.data("late.csv", place -> draw.origin - (places.contains(place) ? loss.years() : 0));
        Printed full = forecast(trial, trial.files.data("full.csv", place -> draw.origin), totals, places);
        Printed late = forecast(trial, lateRates, totals, places);
        for (String place : places) {
            double births = mean(draw, year -> trial.simulation.births(place, year));
            for (int ahead : YEARS_AHEAD) {
                int year = draw.origin + ahead;
                Optional<Double> expected = tfr(full, place, year);
                Optional<Double> actual = tfr(late, place, year);
                if (births < FEW_BIRTHS && expected.isEmpty()) {
                    continue;
                }
                assertThat(expected)
                        .as("the TFR of %s in %d in %s", place, year, full)
                        .isPresent();
                assertThat(actual)
                        .as("the TFR of %s in %d in %s", place, year, late)
                        .isPresent();
                assertThat(actual.orElseThrow())
                        .as(
                                "the TFR of %s in %d after %s, in\n%s\nand in %s",
                                place, year, loss, full.commandLine(), late)
                        .isCloseTo(expected.orElseThrow(), within(tolerance(trial, loss, place, births)));
            }
        }
    }

    /**
     * Returns the tolerance, widened by what the totals cannot tell. That is the chance in one year's births, and the
     * migration of the lost years if births must be read on the assumption that there was none.
     */
    private static double tolerance(Trial trial, Loss loss, String place, double births) {
        double migration = loss.tfr() || trial.draw.migrates ? 0 : loss.years() * trial.simulation.fastestMigration();
        double tfr = mean(trial.draw, year -> trial.simulation.tfr(place, year));
        return TOLERANCE + tfr * (1 / Math.sqrt(births) + migration);
    }

    private static double mean(Draw draw, ToDoubleFunction<Integer> ofYear) {
        return IntStream.rangeClosed(draw.firstYear, draw.origin)
                .boxed()
                .mapToDouble(ofYear)
                .average()
                .orElseThrow();
    }

    private static Printed forecast(Trial trial, Path rates, Path totals, List<String> places) {
        List<String> words = new ArrayList<>(List.of(rates.toString(), totals.toString()));
        words.addAll(trial.files.settings());
        return Printed.by("forecast", words, "--population=" + String.join(",", places), "--measure=tfr");
    }

    private static Optional<Double> tfr(Printed table, String place, int year) {
        return table.rows().stream()
                .filter(row -> place.equals(row.get("population"))
                        && String.valueOf(year).equals(row.get("year")))
                .map(row -> Double.parseDouble(row.get("point")))
                .findFirst();
    }
}
