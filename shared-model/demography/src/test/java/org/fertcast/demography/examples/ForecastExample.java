package org.fertcast.demography.examples;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.engine.Job;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.read.ReadOptions;
import org.fertcast.demography.read.Readers;
import org.fertcast.demography.read.Source;
import org.fertcast.demography.score.ScoreCard;
import org.fertcast.demography.score.Scoring;
import org.fertcast.demography.table.CsvOutput;
import org.fertcast.demography.table.ForecastTable;
import org.fertcast.demography.table.ScoreTable;

/** Using the library: read files, forecast from a past origin, and score the forecast against what followed. */
final class ForecastExample {
    private static final int HORIZON = 5;

    private ForecastExample() {}

    static void run(Path data, String population, int origin, Writer forecasts, Writer scores) throws IOException {
        // A file, a folder or a zip. What cannot be read throws a BadInputException that names the cause.
        Release release =
                Readers.read(List.of(Source.of(data)), ReadOptions.NONE).release();

        // The method sees every population up to the origin, and nothing later. Keep one Forecaster for many jobs.
        Forecaster forecaster = new Forecaster(release);
        Specification specification = Specification.of(Methods.preferred());
        Forecast forecast = forecaster.forecast(new Job(specification, population, origin), HORIZON);

        // forecast.bands(Measure.TFR) has the same numbers as arrays, and forecast.paths(n) the sample paths.
        ForecastTable.Filter shown = new ForecastTable.Filter(Set.of(Measure.TFR), HORIZON, null, null);
        CsvOutput.write(ForecastTable.of(Stream.of(forecast), shown), forecasts);

        ScoreCard card = Scoring.score(forecast, release.get(population), Scoring.Scope.ALL);
        ScoreTable.Filter scored = new ScoreTable.Filter(
                Set.of(specification.method()), Set.of(population), Set.of(Measure.TFR), Set.of("mafe"), HORIZON, null);
        CsvOutput.write(ScoreTable.of(List.of(card), scored), scores);
    }
}
