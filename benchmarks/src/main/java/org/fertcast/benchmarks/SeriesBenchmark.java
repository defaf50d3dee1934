package org.fertcast.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.series.Arima;
import org.fertcast.demography.series.Ets;
import org.fertcast.demography.series.SeriesFit;
import org.fertcast.demography.table.Numbers;

/**
 * Compares the speed and fit of automatic ARIMA and ETS with R's forecast package, on the rates of four countries at
 * each age from 15 to 49.
 */
final class SeriesBenchmark {
    private static final List<String> POPULATIONS = List.of("USA", "NLD", "FRATNP", "CZE");
    private static final double TIMES_R = 20;

    /** Two fits count as equally good if their AICc differs by less than this, which is the optimisers' tolerance. */
    private static final double SAME_FIT = 0.05;

    private SeriesBenchmark() {}

    static void run(Bench bench) throws IOException, InterruptedException {
        Release release = bench.read(Bench.RELEASE);
        List<double[]> series = POPULATIONS.stream()
                .map(code -> release.get(code).rates())
                .flatMap(rates -> IntStream.rangeClosed(15, 49)
                        .mapToObj(age -> rates.series(age - rates.ages().firstAge())))
                .toList();
        List<double[]> peer = askR(bench, series);
        compare("ARIMA", Arima::fit, series, peer, 0);
        compare("ETS", Ets::fit, series, peer, 2);
    }

    /**
     * Prints how one model's speed and AICc compare with those of R. In each row of {@code peer}, R's time for a series
     * is at {@code column}, and its AICc follows.
     */
    private static void compare(
            String name, Function<double[], SeriesFit> fit, List<double[]> series, List<double[]> peer, int column) {
        double ours = Clock.warm(() -> series.stream().map(fit).toList());
        double theirs = peer.stream().mapToDouble(row -> row[column]).sum();
        long asGood = IntStream.range(0, series.size())
                .filter(i -> fit.apply(series.get(i)).aicc() <= peer.get(i)[column + 1] + SAME_FIT)
                .count();
        Bench.figure(name + ", a series", 1000 * ours / series.size(), "ms");
        Bench.figure(name + ", a series, in R", 1000 * theirs / series.size(), "ms");
        Bench.atLeast(name + ", speed beside R", theirs / ours, "times", TIMES_R);
        Bench.figure(name + ", series with an AICc as low as R's", 100.0 * asGood / series.size(), "%");
    }

    private static List<double[]> askR(Bench bench, List<double[]> series) throws IOException, InterruptedException {
        Path script = bench.scratch().resolve("peer.R");
        try (InputStream in = Objects.requireNonNull(SeriesBenchmark.class.getResourceAsStream("peer.R"))) {
            Files.copy(in, script);
        }
        Path input = Files.write(
                bench.scratch().resolve("series.txt"),
                series.stream()
                        .map(values ->
                                Arrays.stream(values).mapToObj(Numbers::format).collect(Collectors.joining(" ")))
                        .toList());
        Path output = bench.scratch().resolve("answers.txt");
        if (new ProcessBuilder("Rscript", script.toString(), input.toString())
                        .redirectOutput(output.toFile())
                        .redirectError(ProcessBuilder.Redirect.INHERIT)
                        .start()
                        .waitFor()
                != 0) {
            throw new IOException("R failed. This part needs Rscript with the package forecast.");
        }
        return Files.readAllLines(output).stream()
                .map(line -> Pattern.compile(" ")
                        .splitAsStream(line)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }
}
