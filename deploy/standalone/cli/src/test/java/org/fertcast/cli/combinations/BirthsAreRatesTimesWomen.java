package org.fertcast.cli.combinations;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;

/**
 * Checks that births equal rates times women in the point forecast, on each sample path, and in the output of the
 * {@code scenario} command, which computes births under an assumed TFR. That command must use the same women as the
 * forecast.
 */
final class BirthsAreRatesTimesWomen implements Statement {
    /**
     * The number of forecast years in which all women of childbearing age were already born at the origin, so that
     * their numbers do not depend on the forecast births.
     */
    private static final int YEARS_OF_LIVING_WOMEN = 14;

    @Override
    public void check(Trial trial) {
        trial.forecasts(trial.draw.shown()).forEach((place, forecast) -> checkForecast(trial, place, forecast));
        if (trial.takes("scenario", 0.2)) {
            trial.subject()
                    .ifPresent(place -> trial.services
                            .withoutTarget(place)
                            .ifPresent(forecast -> checkScenario(trial, place, forecast)));
        }
    }

    private static void checkForecast(Trial trial, String place, Forecast forecast) {
        List<double[][]> rates = trial.pointAndPaths(place, Measure.ASFR);
        List<double[][]> women = trial.pointAndPaths(place, Measure.WOMEN);
        List<double[][]> births = trial.pointAndPaths(place, Measure.BIRTHS_BY_AGE);
        for (int position = 0; position < rates.size(); position++) {
            assertThat(Grids.difference(births.get(position), Grids.product(rates.get(position), women.get(position))))
                    .as("how the births of %s differ from rates times women in %s", place, Grids.name(position))
                    .isEmpty();
            assertThat(Stream.of(women.get(position))
                            .flatMapToDouble(Arrays::stream)
                            .min()
                            .orElseThrow())
                    .as("the fewest women of %s in %s", place, Grids.name(position))
                    .isNotNegative();
        }
        for (int h = 0; h < births.get(0).length; h++) {
            int year = forecast.origin() + 1 + h;
            Grids.assertClose(
                    forecast.bands(Measure.BIRTHS).orElseThrow().at(year)[0],
                    Grids.total(births.get(0)[h]),
                    "The births of " + place + " in " + year + " and their sum over ages");
        }
    }

    private static void checkScenario(Trial trial, String place, Forecast forecast) {
        Draw draw = trial.draw;
        List<String> words = trial.files.inputs();
        String json = "{\"population\": \"" + place + "\", \"origin\": " + draw.origin + ", \"moments\": {\"tfr\": {\""
                + (draw.origin + 10) + "\": 2.0}}}";
        words.add(0, trial.files.write("scenario.json", json).toString());
        if (!draw.isPast()) {
            words.add("--evidence=all");
        }
        Printed scenario = Printed.by("scenario", words).succeeded();
        double[][] rates = new double[Projector.DEFAULT_HORIZON][Simulation.AGES];
        Map<Integer, Double> births = new HashMap<>();
        for (Map<String, String> row : scenario.rows()) {
            int h = Integer.parseInt(row.get("year")) - draw.origin - 1;
            double value = Double.parseDouble(row.get("value"));
            if (row.get("measure").equals("asfr")) {
                rates[h][Integer.parseInt(row.get("age")) - Simulation.FIRST_AGE] = value;
            } else if (row.get("measure").equals("births")) {
                births.put(h, value);
            }
        }
        Grids.assertClose(Grids.total(rates[9]), 2.0, "The TFR that is assumed in " + scenario);
        double[][] expected = Grids.product(rates, forecast.central(Measure.WOMEN));
        assertThat(births).as("the years with births in %s", scenario).hasSize(expected.length);
        boolean bearsItsWomen = trial.women.source(place).equals(place) && trial.women.fixed(place).length == 0;
        for (int h = 0; h < (bearsItsWomen ? YEARS_OF_LIVING_WOMEN : expected.length); h++) {
            Grids.assertClose(
                    births.get(h),
                    Grids.total(expected[h]),
                    "The births " + (h + 1) + " years ahead, and the rates times the forecast's women, in " + scenario);
        }
        int known = yearsKnown(trial, place, forecast);
        assertThat(Grids.difference(
                        Grids.firstYears(rates, known), Grids.firstYears(forecast.central(Measure.ASFR), known)))
                .as("how the years known from totals differ from the forecast in %s", scenario)
                .isEmpty();
    }

    /**
     * Returns the number of years after the origin that observed totals of births cover for the place, fully or partly.
     * It is 0 if the forecast has a warning about the totals.
     */
    private static int yearsKnown(Trial trial, String place, Forecast forecast) {
        return trial.draw
                .totals
                .filter(totals -> totals.places().contains(place)
                        || trial.draw.places.under(DrawnPlaces.TOP).contains(place))
                .filter(totals -> !Sentences.mentions(Sentences.warning(forecast), Sentences.TOTALS))
                .map(totals -> (totals.months() + 11) / 12)
                .orElse(0);
    }
}
