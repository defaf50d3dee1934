package org.fertcast.cli.combinations;

import static org.assertj.core.api.Assertions.assertThat;

import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;

/**
 * Checks that the forecasts of subregions add up to that of their region unless a note or warning says why they cannot,
 * and that a subregion keeps the numbers of women that the user supplied for it.
 */
final class PartsAddUp implements Statement {
    @Override
    public void check(Trial trial) {
        for (String whole : trial.draw.places.wholes()) {
            if (trial.draw.shown().contains(whole) && trial.isComplete(whole)) {
                checkSum(trial, whole);
            }
        }
        trial.forecasts(trial.draw.shown()).forEach((place, forecast) -> checkKept(trial, place, forecast));
        if (trial.takes("whole unmoved", 0.5)) {
            checkWholeIsUnmoved(trial);
        }
    }

    private static void checkSum(Trial trial, String whole) {
        boolean steers = trial.simulation.onlySteers(whole);
        if (!steers
                && !trial.women.contradict(
                        whole, trial.pointAndPaths(whole, Measure.WOMEN).get(0))) {
            assertThat(trial.gap(whole))
                    .as("the gap between %s and its parts", whole)
                    .isEmpty();
            return;
        }
        trial.forecasts(trial.draw.places.parts(whole)).forEach((part, forecast) -> {
            if (steers) {
                assertThat(Sentences.notesAndWarning(forecast))
                        .as("the notices of %s, whose data do not add up to %s", part, whole)
                        .contains(Sentences.DO_NOT_ADD_UP);
            } else if (trial.women.fixed(part).length > 0) {
                assertThat(Sentences.warning(forecast))
                        .as("the warning of %s, whose given women contradict those of %s", part, whole)
                        .contains(Sentences.DO_NOT_ADD_UP);
            }
        });
    }

    private static void checkKept(Trial trial, String place, Forecast forecast) {
        double[][] fixed = trial.women.fixed(place);
        double[][] women = forecast.central(Measure.WOMEN);
        assertThat(Grids.difference(Grids.firstYears(women, fixed.length), Grids.firstYears(fixed, women.length)))
                .as("how the women of %s differ from those that were given", place)
                .isEmpty();
    }

    /**
     * Checks that supplying future numbers of women for only some subregions does not change the forecast of the
     * outermost region.
     */
    private static void checkWholeIsUnmoved(Trial trial) {
        if (trial.draw.women.isEmpty() || trial.women.fixed(DrawnPlaces.TOP).length > 0) {
            return;
        }
        trial.services.withoutTarget(DrawnPlaces.TOP).ifPresent(with -> {
            Forecast without = trial.services
                    .withoutGivenWomen()
                    .withoutTarget(DrawnPlaces.TOP)
                    .orElseThrow();
            assertThat(Grids.difference(with.central(Measure.BIRTHS_BY_AGE), without.central(Measure.BIRTHS_BY_AGE)))
                    .as("how women that are not its own move the births of %s", DrawnPlaces.TOP)
                    .isEmpty();
        });
    }
}
