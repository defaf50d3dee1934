package org.fertcast.standalone;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkus.runtime.Quarkus;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.config.ConfigProvider;
import org.fertcast.cli.Launcher;
import org.fertcast.cli.Uploader;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.read.ReadOptions;
import org.fertcast.demography.simulate.SimulatedData;

/**
 * Waits until the system is ready, prints its address, and uploads the files named on the command line, or simulated
 * data if none is named and the system is empty. It uses the HTTP API like any other client.
 */
final class Welcome implements Runnable {
    private static final String SIMULATED = "simulated";
    private static final int SIMULATED_POPULATIONS = 8;
    private static final int SIMULATED_YEARS = 70;
    private static final long SIMULATED_SEED = 1;
    private static final Duration PROGRESS_INTERVAL = Duration.ofSeconds(10);

    private final Launcher.Request request;
    private final URI address;
    private final Path scratch;
    private final PrintWriter out;
    private final PrintWriter err;
    private Instant lastProgress = Instant.now();

    Welcome(Launcher.Request request, URI address, Path scratch, PrintWriter out, PrintWriter err) {
        this.request = request;
        this.address = address;
        this.scratch = scratch;
        this.out = out;
        this.err = err;
    }

    @Override
    public void run() {
        try {
            HttpClient client =
                    HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
            while (!isReady(client)) {
                Thread.sleep(200);
            }
            out.println("Fertcast is ready at " + address + " (Ctrl-C stops it)");
            Uploader uploader = new Uploader(address, token().orElse(null));
            if (!request.paths().isEmpty() || !request.extras().equals(Uploader.Extras.NONE)) {
                // Each start names the same files, which must not undo the corrections made since the last one.
                follow(
                        uploader,
                        uploader.offer(request.paths(), request.dataset(), request.options(), request.extras(), "up"));
            } else if (holdsNoRelease(client)) {
                follow(uploader, uploadSimulated(uploader));
            }
        } catch (BadInputException e) {
            err.println("Error: " + e.getMessage());
            Quarkus.asyncExit(2);
        } catch (IOException e) {
            err.println("Error: " + e.getMessage());
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean isReady(HttpClient client) throws InterruptedException {
        try {
            return client.send(
                                    HttpRequest.newBuilder(address.resolve("q/health/ready"))
                                            .build(),
                                    HttpResponse.BodyHandlers.discarding())
                            .statusCode()
                    == 200;
        } catch (IOException notListeningYet) {
            return false;
        }
    }

    private boolean holdsNoRelease(HttpClient client) throws IOException, InterruptedException {
        HttpRequest.Builder list =
                HttpRequest.newBuilder(address.resolve("api/releases")).header("Accept", "application/json");
        token().ifPresent(token -> list.header("Authorization", "Bearer " + token));
        HttpResponse<String> answer = client.send(list.build(), HttpResponse.BodyHandlers.ofString());
        return answer.statusCode() == 200
                && new ObjectMapper().readTree(answer.body()).isEmpty();
    }

    private Uploader.Receipt uploadSimulated(Uploader uploader) throws IOException, InterruptedException {
        err.println("""
                There is no data yet, so this loads the dataset 'simulated': invented populations, kept apart from real ones.
                For real data, download asfrRR.txt, birthsRR.txt and exposRR.txt from the Human Fertility Database
                (www.humanfertility.org, free account). Then upload them on the dashboard, or run""");
        err.println("  fertcast import FOLDER --url " + address);
        Path folder = Files.createDirectories(scratch.resolve(SIMULATED));
        SimulatedData.write(SimulatedData.release(SIMULATED_POPULATIONS, SIMULATED_YEARS, SIMULATED_SEED), folder);
        return uploader.upload(List.of(folder), SIMULATED, ReadOptions.NONE);
    }

    private void follow(Uploader uploader, Uploader.Receipt receipt) throws IOException, InterruptedException {
        err.println((receipt.known() ? "Already imported as release " : "Imported as release ") + receipt.id());
        receipt.warnings().forEach(warning -> err.println("Warning: " + warning));
        lastProgress = Instant.now();
        uploader.await(receipt.id(), this::report);
    }

    private void report(Uploader.Run run) {
        if (run.done() || Instant.now().isAfter(lastProgress.plus(PROGRESS_INTERVAL))) {
            lastProgress = Instant.now();
            err.println(run.summary());
        }
    }

    private static Optional<String> token() {
        return ConfigProvider.getConfig()
                .getOptionalValue("fertcast.token", String.class)
                .map(String::strip);
    }
}
