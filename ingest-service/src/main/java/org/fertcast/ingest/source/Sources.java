package org.fertcast.ingest.source;

import io.quarkus.runtime.Startup;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import jakarta.ws.rs.NotFoundException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.read.Reading;
import org.fertcast.demography.read.Source;
import org.fertcast.ingest.IngestStore;
import org.fertcast.ingest.release.AcceptRelease;
import org.fertcast.ingest.release.RememberedMappings;
import org.fertcast.support.UnavailableException;
import org.jboss.logging.Logger;

/** Sets up the configured data sources, and checks them for new data on a schedule. */
@Startup
@Singleton
public final class Sources {
    private static final Logger LOG = Logger.getLogger(Sources.class);
    private static final List<String> BUILT_IN = List.of(SourceStates.FOLDER, "url", "hfd", "stff");

    private final SourceStates states;
    private final SourcesConfig config;
    private final Optional<FolderWatch> watch;
    private final List<Poller> pollers = new ArrayList<>();

    Sources(SourcesConfig config, SourceStates states, AcceptRelease accept, IngestStore store, PortalFeeds portals) {
        this.states = states;
        this.config = config;
        BiFunction<Optional<String>, Map<String, String>, Importer> importers =
                (dataset, options) -> new Importer(dataset, options, accept, store);

        SourcesConfig.Folder folder = config.folder();
        Importer fromFolder = importers.apply(folder.dataset(), folder.options());
        watch = folder.path().map(Path::toAbsolutePath).map(path -> {
            states.register(SourceStates.FOLDER, path.toString(), target(folder));
            return new FolderWatch(
                    path,
                    folder.settle(),
                    fromFolder::read,
                    reading -> fromFolder.store(SourceStates.FOLDER, reading),
                    states);
        });

        SourcesConfig.Url url = config.url();
        Importer fromUrl = importers.apply(url.dataset(), url.options());
        url.address().ifPresent(address -> add("url", new PlainRemote("url", address), fromUrl, target(url)));

        SourcesConfig.Hfd hfd = config.hfd();
        if (hfd.email().isPresent() != hfd.password().isPresent()) {
            throw new BadInputException(
                    "Set both fertcast.sources.hfd.email and fertcast.sources.hfd.password, or neither.");
        }
        hfd.email()
                .ifPresent(email -> add(
                        "hfd",
                        new HfdSite(
                                hfd.site(), hfd.file(), email, hfd.password().orElseThrow()),
                        importers.apply(Optional.empty(), hfd.options()),
                        email + shown(hfd.options())));

        SourcesConfig.Stff stff = config.stff();
        if (stff.enabled()) {
            add(
                    "stff",
                    new PlainRemote("stff", stff.address()),
                    importers.apply(Optional.of(stff.dataset()), stff.options()),
                    stff.dataset() + shown(stff.options()));
        }

        new TreeMap<>(config.portals()).forEach((name, portal) -> {
            Importer importer;
            try {
                if (BUILT_IN.contains(name)) {
                    throw new BadInputException("The name belongs to another kind of source. Choose another.");
                }
                // Looking up a dataset's mappings refuses a name that no dataset can have.
                portal.dataset().ifPresent(new RememberedMappings(store)::of);
                importer = importers.apply(portal.dataset(), PortalFeeds.hyphenated(portal.options()));
            } catch (BadInputException e) {
                throw new BadInputException(PortalFeeds.PREFIX + name + ": " + e.getMessage());
            }
            Feed feed = portals.feed(name, portal);
            add(
                    name,
                    feed,
                    importer,
                    target(portal) + feed.settings(),
                    portal.interval().orElse(config.interval()));
        });
    }

    private void add(String name, Feed feed, Importer importer, String target) {
        add(name, feed, importer, target, config.interval());
    }

    private void add(String name, Feed feed, Importer importer, String target, Duration interval) {
        Function<List<Source>, String> importWhole = files -> {
            Reading reading = importer.read(files);
            feed.requireWhole(reading);
            return importer.store(name, reading);
        };
        pollers.add(new Poller(name, feed, importWhole, states, config, interval).registered(target));
    }

    public List<SourceStatus> statuses() {
        return states.statuses(names());
    }

    /** Causes the named source to be checked within seconds, whatever its schedule. */
    public void checkSoon(String name) {
        if (!names().contains(name)) {
            throw new NotFoundException("No source named '" + name + "' is configured.");
        }
        if (name.equals(SourceStates.FOLDER)) {
            watch.ifPresent(FolderWatch::lookAgain);
        }
        states.makeDue(name);
    }

    @Scheduled(
            every = "1s",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    void look() {
        watch.ifPresent(folder -> whileAvailable(folder::look));
    }

    @Scheduled(
            every = "2s",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    void poll() {
        pollers.forEach(poller -> whileAvailable(poller::pollIfDue));
    }

    private static String target(SourcesConfig.Target target) {
        return target.dataset().orElse("") + new TreeMap<>(target.options());
    }

    /** Returns options as text. With none the text is empty, so that a source keeps the state that it has stored. */
    private static String shown(Map<String, String> options) {
        return options.isEmpty() ? "" : new TreeMap<>(options).toString();
    }

    private List<String> names() {
        return Stream.concat(
                        watch.stream().map(folder -> SourceStates.FOLDER),
                        pollers.stream().map(Poller::name))
                .toList();
    }

    private static void whileAvailable(Runnable check) {
        try {
            check.run();
        } catch (UnavailableException e) {
            LOG.debug("The check waits for the database", e);
        }
    }
}
