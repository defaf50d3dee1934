package org.fertcast.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Runs the named groups of benchmarks, or all of them, and prints each figure beside its target. */
public final class Benchmarks {
    /** One group of measurements. */
    @FunctionalInterface
    private interface Part {
        void run(Bench bench) throws IOException, InterruptedException;
    }

    private Benchmarks() {}

    /**
     * Runs the benchmarks. The arguments are the project's checkout, the folder with HFD's releases by date, and the
     * names of the groups to run.
     */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        Map<String, Part> parts = new LinkedHashMap<>();
        parts.put("series", SeriesBenchmark::run);
        parts.put("library", LibraryBenchmark::run);
        parts.put("bands", bench -> BandsBenchmark.run(bench.read(Bench.RELEASE)));
        parts.put("ensemble", bench -> EnsembleBenchmark.run());
        parts.put("un", UnBenchmark::run);
        parts.put("beside", BesideReleaseBenchmark::run);
        parts.put("release", ReleaseBenchmark::whole);
        parts.put("update", ReleaseBenchmark::update);
        parts.put("scale", ReleaseBenchmark::scale);
        parts.put("regions", RegionBenchmark::run);
        parts.put("heaps", RegionBenchmark::inSmallHeaps);
        parts.put("retention", RetentionBenchmark::run);
        parts.put("replicas", ReplicaBenchmark::run);
        List<String> named = Arrays.stream(arguments).skip(2).toList();
        if (arguments.length < 2 || !parts.keySet().containsAll(named)) {
            System.err.println(
                    "Usage: benchmarks/run HFD_FOLDER [PART...], with parts from " + String.join(", ", parts.keySet()));
            System.exit(2);
        }
        System.out.printf(
                "Java %s, %d cores%n", Runtime.version(), Runtime.getRuntime().availableProcessors());
        for (String name : named.isEmpty() ? parts.keySet() : named) {
            System.out.printf("%n%s%n", name);
            Path scratch = Files.createTempDirectory("fertcast-benchmark");
            try {
                Objects.requireNonNull(parts.get(name))
                        .run(new Bench(Path.of(arguments[0]), Path.of(arguments[1]), scratch));
            } finally {
                org.fertcast.servers.Folders.delete(scratch);
            }
        }
        System.exit(0);
    }
}
