package org.fertcast.demography.series;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fertcast.demography.RealData;
import org.fertcast.demography.data.Surface;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Compares this library's time series models, such as ARIMA and exponential smoothing, with those of R's forecast
 * package on 500 real series. R's results are in reference.csv, and reference.R says how they were made.
 */
@Tag("slow")
class AgainstRTest {
    private static List<Map<String, String>> answers() throws IOException {
        try (BufferedReader reader = new BufferedReader(new InputStreamReader(
                AgainstRTest.class.getResourceAsStream("reference.csv"), StandardCharsets.UTF_8))) {
            String[] names = reader.readLine().split(",", -1);
            return reader.lines()
                    .map(line -> line.split(",", -1))
                    .map(cells -> IntStream.range(0, names.length)
                            .boxed()
                            .collect(Collectors.toMap(i -> names[i], i -> cells[i])))
                    .toList();
        }
    }

    private static double[] series(Map<String, String> answer) {
        Surface rates =
                RealData.release("hfd/2018-10-12").get(answer.get("population")).rates();
        return IntStream.rangeClosed(rates.firstYear(), (int) number(answer, "origin"))
                .mapToDouble(year -> rates.atAge(year, (int) number(answer, "age")))
                .toArray();
    }

    private static double number(Map<String, String> answer, String name) {
        return Double.parseDouble(answer.get(name));
    }

    /**
     * Returns whether the mean and the standard deviation ten years ahead match R's, within the given share of R's
     * standard deviation.
     */
    private static boolean forecastsAlike(SeriesModel model, Map<String, String> answer, String kind, double share) {
        double deviation = number(answer, kind + "_sd10");
        return Math.abs(model.means(10)[9] - number(answer, kind + "_mean10")) < share * deviation
                && Math.abs(Math.sqrt(model.variances(10)[9]) - deviation) < share * deviation;
    }

    @Test
    void arimaPicksTheSameOrdersOrABetterModel() throws IOException {
        List<Map<String, String>> answers = answers();
        int asGood = 0;
        for (Map<String, String> answer : answers) {
            double[] series = series(answer);
            if (Boolean.parseBoolean(answer.get("gaps"))) {
                series[6] = Double.NaN;
                series[series.length - 6] = Double.NaN;
            }
            SeriesFit fit = Arima.fit(series);
            String name = fit.model().name().replace(',', ' ');
            assertThat(name.split(" ", -1)[1])
                    .as("d of %s", answer)
                    .isEqualTo(answer.get("arima").split(" ", -1)[1]);
            boolean same = name.equals(answer.get("arima"));
            // Where R and this library choose the same ARIMA model, the forecasts may still differ a little, since
            // their optimisers stop at slightly different points near the same maximum of the likelihood.
            assertThat(!same || forecastsAlike(fit.model(), answer, "arima", 0.02))
                    .as("%s", answer)
                    .isTrue();
            asGood += same || fit.aicc() < number(answer, "arima_aicc") ? 1 : 0;
        }
        assertThat(answers).hasSize(500);
        assertThat(asGood).isGreaterThanOrEqualTo(475);
    }

    @Test
    void etsFitsAtLeastAsWell() throws IOException {
        int asGood = 0;
        int samePeak = 0;
        int alike = 0;
        for (Map<String, String> answer : answers()) {
            double[] series = series(answer);
            assertThat(Ets.fitAdditive(series).aicc())
                    .as("%s", answer)
                    .isLessThan(number(answer, "additive_aicc") + 0.01);
            SeriesFit fit = Ets.fit(series);
            double excess = fit.aicc() - number(answer, "ets_aicc");
            asGood += excess < 0.01 ? 1 : 0;
            // R's simplex search often stops short of the maximum likelihood, so the forecasts are compared only where
            // R and this library chose the same model and reached nearly the same AICc.
            if (Math.abs(excess) < 0.02 && fit.model().name().replace(',', ' ').equals(answer.get("ets"))) {
                samePeak++;
                alike += forecastsAlike(fit.model(), answer, "ets", 0.05) ? 1 : 0;
            }
        }
        assertThat(asGood).isGreaterThanOrEqualTo(485);
        assertThat(samePeak).isGreaterThan(200);
        assertThat(alike).isGreaterThan(samePeak * 98 / 100);
    }
}
