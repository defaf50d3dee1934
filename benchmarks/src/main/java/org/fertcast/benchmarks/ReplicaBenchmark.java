package org.fertcast.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.servers.EmbeddedKafka;
import org.fertcast.servers.EmbeddedPostgres;
import org.fertcast.servers.Server;
import org.fertcast.servers.Servers;

/**
 * Measures the jobs per second of the fit service with one replica, then two, then one again. Linux's taskset pins each
 * replica to its own core. The rate of two replicas is compared with the better of the two rates of one. Kafka and
 * PostgreSQL run on the same machine, so on a two-core machine they compete with the replicas when two run.
 */
final class ReplicaBenchmark {
    private static final int POPULATIONS = 600;
    private static final int BACKTESTS = 50;
    private static final Duration WARM_UP = Duration.ofSeconds(60);
    private static final Duration HAND_OVER = Duration.ofSeconds(12);
    private static final Duration WINDOW = Duration.ofSeconds(30);
    private static final Pattern JOBS = Pattern.compile("(?m)^fertcast_jobs_seconds_count\\{.*\\} (\\S+)");

    private final Bench bench;
    private final EmbeddedKafka kafka;
    private final EmbeddedPostgres postgres;
    private final List<Process> processes = new ArrayList<>();

    private ReplicaBenchmark(Bench bench) {
        this.bench = bench;
        kafka = new EmbeddedKafka(bench.scratch());
        postgres = new EmbeddedPostgres(bench.scratch());
    }

    static void run(Bench bench) throws IOException, InterruptedException {
        ReplicaBenchmark benchmark = new ReplicaBenchmark(bench);
        List<Server> servers = List.of(benchmark.kafka, benchmark.postgres);
        Servers.start(servers);
        try {
            benchmark.measure();
        } finally {
            benchmark.processes.forEach(
                    process -> process.destroyForcibly().onExit().join());
            Servers.stop(servers);
        }
    }

    private void measure() throws IOException, InterruptedException {
        // The histories are equally long so that all jobs cost the same, and there are many so that the jobs do not run
        // out before the last measurement.
        Path data = bench.scratch().resolve("data");
        SimulatedData.write(SimulatedData.release(POPULATIONS, 65, 1), data);
        start("ingest", 0).upload(List.of(data), null);
        Client first = start("fit", 0);
        double before = rate(List.of(first), WARM_UP);
        double two = rate(List.of(first, start("fit", 1)), WARM_UP);
        Process second = processes.get(processes.size() - 1);
        second.destroy();
        second.waitFor();
        double after = rate(List.of(first), HAND_OVER);
        if (after < before / 2) {
            throw new IOException("The jobs ran out before the last window ended, so the rates cannot be compared.");
        }
        Bench.figure("arima jobs, one replica", before, "a s");
        Bench.figure("arima jobs, two replicas", two, "a s");
        Bench.figure("arima jobs, one replica again", after, "a s");
        Bench.atLeast("Two replicas beside one", two / Math.max(before, after), "times", 1.7);
    }

    private static double rate(List<Client> replicas, Duration wait) throws IOException, InterruptedException {
        Thread.sleep(wait.toMillis());
        double before = jobs(replicas);
        Clock clock = new Clock();
        Thread.sleep(WINDOW.toMillis());
        return (jobs(replicas) - before) / clock.seconds();
    }

    private static double jobs(List<Client> replicas) throws IOException, InterruptedException {
        double sum = 0;
        for (Client replica : replicas) {
            sum += JOBS.matcher(replica.text("/q/metrics"))
                    .results()
                    .mapToDouble(match -> Double.parseDouble(match.group(1)))
                    .sum();
        }
        return sum;
    }

    private Client start(String service, int core) throws IOException, InterruptedException {
        Client client = new Client();
        ProcessBuilder builder = new ProcessBuilder(
                        "taskset",
                        "-c",
                        Integer.toString(core),
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx1g",
                        "-jar",
                        bench.checkout()
                                .resolve(service + "-service/target/quarkus-app/quarkus-run.jar")
                                .toString())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD);
        builder.environment()
                .putAll(Map.of(
                        "KAFKA_BOOTSTRAP_SERVERS",
                        kafka.address(),
                        "FERTCAST_DB_URL",
                        postgres.url(),
                        "FERTCAST_DB_USER",
                        EmbeddedPostgres.USER,
                        "FERTCAST_DB_PASSWORD",
                        postgres.password(),
                        "FERTCAST_RUN_METHODS",
                        "arima",
                        "FERTCAST_RUN_BACKTESTS",
                        Integer.toString(BACKTESTS),
                        "FERTCAST_RUN_MODELS",
                        "quadratic-spline",
                        "QUARKUS_HTTP_PORT",
                        Integer.toString(client.port)));
        Process process = builder.start();
        processes.add(process);
        client.awaitReady(process);
        return client;
    }
}
