package org.fertcast.cli.combinations;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.regex.Pattern;
import org.fertcast.demography.forecast.Forecast;

/**
 * Checks that each note printed with a forecast is true of that forecast, and that no place is given another place's
 * note.
 */
final class NotesAreTrue implements Statement {
    @Override
    public void check(Trial trial) {
        Draw draw = trial.draw;
        trial.forecasts(draw.shown()).forEach((place, forecast) -> checkClaims(trial, place, forecast));
        trial.forecasts(draw.asked()).forEach((place, forecast) -> {
            for (String phrase : Sentences.phrasesWithArguments(forecast)) {
                assertThat(Sentences.says(trial.command(), place, Pattern.quote(phrase)))
                        .as("a note names %s and says '%s' in %s", place, phrase, trial.command())
                        .isTrue();
            }
        });
    }

    private static void checkClaims(Trial trial, String place, Forecast forecast) {
        Optional<String> whole = trial.draw.places.parent(place);
        String notes = Sentences.notes(forecast);
        if (notes.contains(Sentences.ADD_UP) && trial.isComplete(whole.orElseThrow())) {
            assertThat(trial.gap(whole.get()))
                    .as("the gap under the notes of %s: %s", place, notes)
                    .isEmpty();
        }
        boolean ownTarget =
                trial.draw.target.filter(target -> target.place().equals(place)).isPresent();
        if (ownTarget && whole.filter(one -> !trial.simulation.onlySteers(one)).isPresent()) {
            assertThat(Sentences.notesAndWarning(forecast))
                    .as("the notices of %s, a part with its own target", place)
                    .contains(Sentences.UNDER_OWN_TARGETS);
        }
        if (trial.women.fixed(place).length >= forecast.horizon()) {
            assertThat(notes)
                    .as("the notes of %s, whose women are given", place)
                    .doesNotContain(Sentences.SHARE_OF_WOMEN);
        }
        if (Sentences.warning(forecast).contains(Sentences.WOMEN_UNUSED)) {
            assertThat(trial.draw.women)
                    .as("the given women, of which %s says that some were not used", place)
                    .anyMatch(given -> given.firstYear() > trial.draw.origin + 1);
        }
    }
}
