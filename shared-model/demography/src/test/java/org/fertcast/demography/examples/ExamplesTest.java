package org.fertcast.demography.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Memo;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.Method;
import org.fertcast.demography.forecast.PredictiveDistribution;
import org.fertcast.demography.forecast.Training;
import org.fertcast.demography.simulate.SimulatedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExamplesTest {
    private static final Release DATA = SimulatedData.release(3, 45, 5);
    private static final Population POPULATION = DATA.populations().get(0);
    private static final int ORIGIN = 1989;

    @Test
    void theScoreOfTheExampleIsTheErrorOfItsForecast(@TempDir Path folder) throws IOException {
        SimulatedData.write(DATA, folder);
        StringWriter forecasts = new StringWriter();
        StringWriter scores = new StringWriter();

        ForecastExample.run(folder, POPULATION.code(), ORIGIN, forecasts, scores);

        assertThat(forecasts.toString()).hasLineCount(6);
        double observed = Arrays.stream(POPULATION.rates().row(ORIGIN + 1)).sum();
        assertThat(firstValue(scores, "value"))
                .isCloseTo(Math.abs(firstValue(forecasts, "point") - observed), within(1e-4));
    }

    @Test
    void theAddedMethodHoldsTheRecentLevelWithBandsThatWiden() {
        Method method = new RecentMean();
        History history = History.of(POPULATION, new Range(0, ORIGIN), null);
        Settings settings = Settings.resolve(method.id(), method.settings(), Map.of());
        Range ages = history.rates().ages().range();
        int at30 = 30 - ages.first();

        Parameters fit = method.fit(new Training(history, Parameters.NONE, settings, 1, new Memo(), share -> {}))
                .parameters();
        PredictiveDistribution rates = method.project(fit, new Frame(ORIGIN, 10, ages, POPULATION.definition()));

        double root = IntStream.rangeClosed(ORIGIN - 2, ORIGIN)
                .mapToDouble(year -> Math.sqrt(POPULATION.rates().atAge(year, 30)) / 3)
                .sum();
        assertThat(rates.central()[9][at30]).isCloseTo(root * root, within(1e-9));
        double[][] upper = rates.quantile(0.9).orElseThrow();
        assertThat(upper[0][at30]).isStrictlyBetween(root * root, upper[9][at30]);
    }

    private static double firstValue(StringWriter table, String column) {
        String[] lines = table.toString().split("\\R", -1);
        return Double.parseDouble(
                lines[1].split(",", -1)[Arrays.asList(lines[0].split(",", -1)).indexOf(column)]);
    }
}
