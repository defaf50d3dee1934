package org.fertcast.ingest.source;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.read.Source;
import org.jboss.logging.Logger;

/** Checks one source on the web when it is due, and imports its files if they have changed. */
final class Poller {
    private static final Logger LOG = Logger.getLogger(Poller.class);

    /**
     * How long other replicas are kept from polling a source while this one polls it, as a multiple of the request
     * timeout. It allows for a login, a download with redirects, and the import.
     */
    private static final int LEASE_IN_TIMEOUTS = 4;

    private final String name;
    private final Feed feed;
    private final Function<List<Source>, String> importer;
    private final SourceStates states;
    private final SourcesConfig config;
    private final Duration interval;

    /**
     * Creates the poller of one source. The {@code importer} stores the downloaded files, and returns the release's id.
     */
    Poller(
            String name,
            Feed feed,
            Function<List<Source>, String> importer,
            SourceStates states,
            SourcesConfig config,
            Duration interval) {
        this.name = name;
        this.feed = feed;
        this.importer = importer;
        this.states = states;
        this.config = config;
        this.interval = interval;
    }

    /**
     * Registers this source in the database, and returns this poller. The {@code target} text holds the settings, other
     * than the address, that affect the import; the source's state is reset when they change.
     */
    Poller registered(String target) {
        states.register(name, WebSession.shown(feed.address()), feed.address().getRawQuery() + target);
        return this;
    }

    String name() {
        return name;
    }

    void pollIfDue() {
        states.claim(name, config.timeout().multipliedBy(LEASE_IN_TIMEOUTS)).ifPresent(turn -> {
            try {
                check(turn.known());
            } catch (CheckFailed e) {
                fail(turn, String.valueOf(e.getMessage()), e.leastWait());
            } catch (BadInputException e) {
                fail(turn, "The download cannot be read: " + e.getMessage(), Duration.ZERO);
            } catch (IOException | UncheckedIOException e) {
                fail(turn, "The download cannot be saved: " + e.getMessage(), Duration.ZERO);
            }
        });
    }

    /**
     * Returns the wait after a failed check: {@code first}, doubled for each earlier failure, up to {@code longest}.
     */
    static Duration backOff(Duration first, Duration longest, int failuresBefore) {
        return Collections.min(List.of(first.multipliedBy(1L << Math.min(failuresBefore, 20)), longest));
    }

    private void check(Validators known) throws IOException {
        Path folder = Files.createTempDirectory("fertcast-download");
        try {
            // The ETag and date are stored only after the import succeeds, so a bad download is fetched again.
            feed.download(new WebSession(config.timeout(), folder), known)
                    .ifPresentOrElse(
                            download -> states.succeeded(
                                    name, importer.apply(download.files()), download.validators(), interval),
                            () -> states.succeeded(name, null, known, interval));
        } finally {
            remove(folder);
        }
    }

    private void fail(SourceStates.Turn turn, String error, Duration leastWait) {
        states.failed(
                name,
                feed.withoutSecrets(error),
                Collections.max(List.of(leastWait, backOff(config.backOff(), interval, turn.failures()))));
    }

    private static void remove(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
            Files.delete(folder);
        } catch (IOException e) {
            LOG.warnf("%s could not be removed: %s", folder, e);
        }
    }
}
