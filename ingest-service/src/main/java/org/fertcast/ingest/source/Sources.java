package org.fertcast.ingest.source;

import io.quarkus.runtime.Startup;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import jakarta.ws.rs.NotFoundException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.read.ReadOptions;
import org.fertcast.demography.read.Readers;
import org.fertcast.ingest.release.AcceptRelease;
import org.fertcast.support.UnavailableException;
import org.jboss.logging.Logger;

/** The configured sources, and the clock that drives them. */
@Startup
@Singleton
public final class Sources {
    private static final Logger LOG = Logger.getLogger(Sources.class);

    private final SourceBook book;
    private final Optional<FolderWatch> watch;
    private final List<Poller> pollers = new ArrayList<>();

    Sources(SourcesConfig config, SourceBook book, AcceptRelease accept) {
        this.book = book;
        SourcesConfig.Folder folder = config.folder();
        ReadOptions folderOptions = new ReadOptions(folder.options());
        watch = folder.path()
                .map(path -> new FolderWatch(
                        path.toAbsolutePath(),
                        folder.settle(),
                        files -> Readers.read(files, folderOptions),
                        reading -> accept.accept(folder.dataset().orElse(null), reading)
                                .id(),
                        book));
        folder.path()
                .ifPresent(path ->
                        book.register(SourceBook.FOLDER, path.toAbsolutePath().toString(), target(folder)));

        SourcesConfig.Url url = config.url();
        ReadOptions urlOptions = new ReadOptions(url.options());
        url.address()
                .ifPresent(address -> pollers.add(new Poller(
                                "url",
                                new PlainRemote(address),
                                files -> accept.accept(url.dataset().orElse(null), Readers.read(files, urlOptions))
                                        .id(),
                                book,
                                config)
                        .registered(target(url))));

        SourcesConfig.Hfd hfd = config.hfd();
        if (hfd.email().isPresent() != hfd.password().isPresent()) {
            throw new BadInputException(
                    "Set both fertcast.sources.hfd.email and fertcast.sources.hfd.password, or neither.");
        }
        hfd.email()
                .ifPresent(email -> pollers.add(new Poller(
                                "hfd",
                                new HfdSite(
                                        hfd.site(),
                                        hfd.file(),
                                        email,
                                        hfd.password().orElseThrow()),
                                files -> accept.accept(null, Readers.read(files, ReadOptions.NONE))
                                        .id(),
                                book,
                                config)
                        .registered(email)));
    }

    public List<SourceStatus> statuses() {
        return book.statuses(names());
    }

    /** Has the source checked within seconds, whatever its schedule. */
    public void checkSoon(String name) {
        if (!names().contains(name)) {
            throw new NotFoundException("No source named '" + name + "' is configured.");
        }
        if (name.equals(SourceBook.FOLDER)) {
            watch.ifPresent(FolderWatch::lookAgain);
        }
        book.makeDue(name);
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

    private List<String> names() {
        return Stream.concat(
                        watch.stream().map(folder -> SourceBook.FOLDER),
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
