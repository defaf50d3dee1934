package org.fertcast.cli.combinations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;

/**
 * Checks that every input is used or named in a warning, and that the output holds all that was requested unless a
 * notice names what is missing.
 */
final class NothingIsDroppedSilently implements Statement {
    @Override
    public void check(Trial trial) {
        Draw draw = trial.draw;
        Printed command = trial.forecasts(draw.asked()).isEmpty()
                ? trial.command()
                : trial.command().succeeded();
        for (String place : draw.asked()) {
            if (trial.services.forecast(place).isPresent()) {
                trial.measures.forEach(measure -> checkYears(trial, command, place, measure));
            } else {
                assertThat(Sentences.skips(command, place))
                        .as("%s is named as skipped by %s", place, command)
                        .isTrue();
            }
        }
        checkWomen(trial, command);
        draw.target.ifPresent(target -> checkTarget(trial, target));
        trial.subject().ifPresent(place -> {
            if (trial.takes("totals", 0.25)) {
                draw.totals.ifPresent(totals -> checkTotals(trial, totals, place));
            }
            if (!draw.migrates && trial.takes("migration", 0.25)) {
                checkMigration(trial, place);
            }
            if (trial.takes("other method", 0.1)) {
                checkOtherMethod(trial, place);
            }
        });
    }

    /**
     * Checks that a measure is printed for all requested years. The years may be cut short only by an explicit horizon,
     * or by the end of the numbers of women that the user supplied for the place or a region around it. A note or
     * warning must then say so.
     */
    private static void checkYears(Trial trial, Printed command, String place, Measure measure) {
        Draw draw = trial.draw;
        Range asked = draw.yearsAsked();
        int ahead = draw.yearsAhead();
        int yearsOfWomen = trial.women.fixed(trial.women.source(place)).length;
        if (yearsOfWomen > 0 && (measure == Measure.BIRTHS || measure == Measure.WOMEN)) {
            ahead = Math.min(ahead, yearsOfWomen);
        }
        int last = Math.min(asked.last(), draw.origin + ahead);
        assertThat(command.lines(place).stream()
                        .map(line -> line.split(",", -1))
                        .filter(cells -> cells[3].equals(measure.id()))
                        .map(cells -> Integer.parseInt(cells[4]))
                        .distinct())
                .as("the years of %s for %s in %s", measure.id(), place, command)
                .containsExactlyElementsOf(
                        IntStream.rangeClosed(asked.first(), last).boxed().toList());
        if (last < asked.last()) {
            assertThat(Sentences.namesMissing(command, last + 1))
                    .as("a notice says that %s ends in %d, in %s", measure.id(), last, command)
                    .isTrue();
        }
    }

    /**
     * Checks that a warning names any user-supplied numbers of women that cannot be used. {@link PartsAddUp} checks the
     * usable ones.
     */
    private static void checkWomen(Trial trial, Printed command) {
        Draw draw = trial.draw;
        trial.forecasts(draw.shown()).forEach((place, forecast) -> {
            if (draw.womenFor(place).isPresent() && trial.women.own(place).isEmpty()) {
                assertThat(Sentences.warning(forecast))
                        .as("the warning of %s, whose given women start too late", place)
                        .contains(Sentences.WOMEN_UNUSED);
            }
        });
        if (!draw.hasUnnamedWomen()
                && draw.women.stream().anyMatch(given -> given.name().equals(DrawnWomen.STRANGER))) {
            assertThat(Sentences.warns(command, DrawnWomen.STRANGER))
                    .as("a warning names the women of %s in %s", DrawnWomen.STRANGER, command)
                    .isTrue();
        }
    }

    private static void checkTarget(Trial trial, Draw.Target target) {
        trial.services
                .forecast(target.place())
                .flatMap(forecast -> forecast.bands(Measure.TFR))
                .filter(bands -> target.year() <= trial.draw.origin + trial.draw.yearsAhead())
                .ifPresent(bands -> assertThat(bands.at(target.year())[0])
                        .as("the TFR of %s in the year of its target", target.place())
                        .isCloseTo(target.tfr(), within(0.01)));
    }

    private static void checkTotals(Trial trial, Draw.Totals totals, String place) {
        Forecast with = trial.services.forecast(place).orElseThrow();
        boolean bearOnIt = totals.places().contains(place)
                || trial.draw.places.under(DrawnPlaces.TOP).contains(place);
        if (bearOnIt && !Sentences.mentions(Sentences.warning(with), Sentences.TOTALS)) {
            trial.services
                    .withoutTotals()
                    .forecast(place)
                    .ifPresent(without -> assertThat(
                                    Grids.difference(with.central(Measure.ASFR), without.central(Measure.ASFR)))
                            .as("how the totals move the rates of %s, which has no warning about them", place)
                            .isPresent());
        }
    }

    /**
     * Checks that turning on migration changes the forecast numbers of women. Test cases in which the user supplies
     * those numbers are left out, since migration cannot change them. So are small places, where random variation hides
     * the effect.
     */
    private static void checkMigration(Trial trial, String place) {
        if (trial.draw.women.isEmpty() && trial.draw.womenPerAge >= 1000) {
            assertThat(Grids.difference(
                            trial.services.forecast(place).orElseThrow().central(Measure.WOMEN),
                            trial.services
                                    .withMigration()
                                    .forecast(place)
                                    .orElseThrow()
                                    .central(Measure.WOMEN)))
                    .as("how migration moves the women of %s", place)
                    .isPresent();
        }
    }

    /**
     * Checks that a method other than the default one (the ensemble) warns that it uses neither the recent totals of
     * births nor the hierarchy of regions. Small places are left out, because such methods skip places with few births.
     */
    private static void checkOtherMethod(Trial trial, String place) {
        Draw draw = trial.draw;
        if (draw.womenPerAge < 1000) {
            return;
        }
        Printed other = Printed.by("forecast", trial.files.request(List.of(place)), "--method=rw", "--measure=tfr")
                .succeeded();
        if (draw.totals.filter(totals -> totals.places().contains(place)).isPresent()) {
            assertThat(Sentences.warns(other, Sentences.TOTALS))
                    .as("a warning names the totals in %s", other)
                    .isTrue();
        }
        if (!draw.places.parents().isEmpty()) {
            assertThat(Sentences.warns(other, Sentences.REGIONS))
                    .as("a warning names the regions in %s", other)
                    .isTrue();
        }
    }
}
