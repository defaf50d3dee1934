package org.fertcast.cli.combinations;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.fertcast.demography.forecast.Forecast;

/**
 * Checks that a warning about the data or about an enclosing region appears in every forecast that depends on them, in
 * the command's messages and in the report.
 */
final class WarningsReachResults implements Statement {
    @Override
    public void check(Trial trial) {
        Draw draw = trial.draw;
        trial.forecasts(draw.shown()).forEach((place, forecast) -> {
            String warning = Sentences.warning(forecast);
            draw.doubt.ifPresent(doubt -> checkDoubt(trial, doubt, place, warning));
            draw.places.parent(place).flatMap(trial.services::forecast).ifPresent(whole -> {
                for (String sentence : Sentences.split(Sentences.warning(whole))) {
                    assertThat(warning)
                            .as(
                                    "the warning of %s, a part of %s",
                                    place, whole.provenance().population())
                            .contains(sentence);
                }
            });
        });
        trial.forecasts(draw.asked()).forEach((place, forecast) -> {
            for (String phrase : phrases(forecast)) {
                assertThat(Sentences.warns(trial.command(), place, phrase))
                        .as("a warning names %s and says '%s' in %s", place, phrase, trial.command())
                        .isTrue();
            }
        });
        trial.report().ifPresent(report -> {
            for (String phrase :
                    phrases(trial.subject().flatMap(trial.services::forecast).orElseThrow())) {
                assertThat(report.out().contains(phrase))
                        .as("'%s' is in the page of %s", phrase, report)
                        .isTrue();
            }
        });
    }

    private static void checkDoubt(Trial trial, Draw.Doubt doubt, String place, String warning) {
        if (trial.draw.places.under(doubt.place()).contains(place)) {
            assertThat(warning)
                    .as("the warning of %s, which rests on the doubtful data of %s", place, doubt.place())
                    .contains(doubt.incomplete() ? Sentences.INCOMPLETE : Sentences.BREAK);
        } else if (wholesThatInclude(trial, doubt.place()).contains(place)) {
            assertThat(warning)
                    .as("the warning of %s, which has a part with doubtful data", place)
                    .contains(doubt.place());
        }
    }

    /**
     * Returns the enclosing regions whose forecasts depend on a subregion's data, the nearest first. The list stops
     * before a region whose own data are far from the sum over its subregions, since such a region does not depend on
     * their data.
     */
    private static List<String> wholesThatInclude(Trial trial, String part) {
        return trial.draw.places.above(part).stream()
                .takeWhile(whole -> !trial.simulation.onlySteers(whole))
                .toList();
    }

    private static List<String> phrases(Forecast forecast) {
        return Sentences.WARNINGS.stream()
                .filter(Sentences.warning(forecast)::contains)
                .toList();
    }
}
