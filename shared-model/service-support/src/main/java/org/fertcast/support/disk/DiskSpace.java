package org.fertcast.support.disk;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.configuration.MemorySizeConverter;
import io.quarkus.scheduler.Scheduled;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.support.UnavailableException;
import org.jboss.logging.Logger;

/**
 * Watches the free space of the disk that holds the data. Kafka and PostgreSQL both end when a write finds no room, so
 * Fertcast stops writing while some is left, goes on reading, and resumes when there is room again.
 */
@Singleton
public final class DiskSpace {
    private static final Logger LOG = Logger.getLogger(DiskSpace.class);
    private static final String STOPPED = "The disk is nearly full, so nothing is written until there is room.";

    /** A sentence for the operator, sent whenever the free space crosses a limit. */
    public record News(String text) {}

    private enum Level {
        ENOUGH,
        LOW,
        STOPPED
    }

    private final Supplier<OptionalLong> free;
    private final long warnBelow;
    private final long stopBelow;
    private final Consumer<News> listener;
    private Level level = Level.ENOUGH;

    /** Whether the first look has been taken. Until then writes are allowed, so that the start succeeds. */
    private volatile boolean watching;

    @Inject
    DiskSpace(DiskConfig config, MeterRegistry meters, Event<News> news) {
        this(
                config.path().map(DiskSpace::freeSpaceOf).orElse(OptionalLong::empty),
                bytes(config.warnBelow()),
                bytes(config.stopBelow()),
                news::fire);
        Gauge.builder(
                        "fertcast.disk.free.bytes",
                        () -> free.get().stream().asDoubleStream().findAny().orElse(Double.NaN))
                .description("Free space on the watched disk, or NaN if none is watched")
                .register(meters);
        Gauge.builder("fertcast.disk.warn.bytes", () -> warnBelow)
                .description("The free space below which Fertcast warns")
                .register(meters);
        Gauge.builder("fertcast.disk.writes.stopped", () -> writeBan().isPresent() ? 1 : 0)
                .description("1 while nothing is written because the disk is nearly full")
                .register(meters);
    }

    DiskSpace(Supplier<OptionalLong> free, long warnBelow, long stopBelow, Consumer<News> listener) {
        this.free = free;
        this.warnBelow = warnBelow;
        this.stopBelow = stopBelow;
        this.listener = listener;
    }

    /** Returns the reason why nothing may be written now, or empty if there is room. */
    public Optional<String> writeBan() {
        return watching && measure() == Level.STOPPED ? Optional.of(STOPPED) : Optional.empty();
    }

    /** Returns the reason why a body of this size may not be put on the disk now, or empty if there is room for it. */
    public Optional<String> uploadBan(long bytes) {
        return writeBan()
                .or(() -> watching && free.get().orElse(Long.MAX_VALUE) - stopBelow < bytes
                        ? Optional.of("The disk has too little room for this upload.")
                        : Optional.empty());
    }

    /** Throws {@link UnavailableException} while nothing may be written. */
    public void requireRoom() {
        writeBan().ifPresent(reason -> {
            throw UnavailableException.because(reason, null);
        });
    }

    @Scheduled(
            every = "1s",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    void look() {
        watching = true;
        measure();
    }

    private synchronized Level measure() {
        free.get().ifPresent(bytes -> {
            Level now = bytes < limit(stopBelow, Level.STOPPED)
                    ? Level.STOPPED
                    : bytes < limit(warnBelow, Level.LOW) ? Level.LOW : Level.ENOUGH;
            if (now != level) {
                String text = describe(now, bytes);
                level = now;
                LOG.log(now == Level.ENOUGH ? Logger.Level.INFO : Logger.Level.WARN, text);
                listener.accept(new News(text));
            }
        });
        return level;
    }

    /** Raises a limit by a tenth once it is crossed, so that the level does not flap. */
    private long limit(long bytes, Level below) {
        return level.compareTo(below) >= 0 ? bytes + bytes / 10 : bytes;
    }

    private String describe(Level now, long bytes) {
        String left = "The disk has " + megabytes(bytes) + " free. ";
        if (now == Level.STOPPED) {
            return left + "Writing has stopped, and reading goes on. Work resumes by itself above "
                    + megabytes(stopBelow + stopBelow / 10) + ". On a small disk, lower fertcast.disk.stop-below.";
        }
        return left
                + (level == Level.STOPPED ? "Work resumes. " : "")
                + (now == Level.LOW
                        ? "Make room: writing stops below " + megabytes(stopBelow) + "."
                        : "That is enough again.");
    }

    private static long bytes(String size) {
        return new MemorySizeConverter().convert(size).asLongValue();
    }

    private static String megabytes(long bytes) {
        return (bytes >> 20) + " MB";
    }

    private static Supplier<OptionalLong> freeSpaceOf(Path folder) {
        try {
            FileStore disk = Files.getFileStore(folder);
            return () -> usableSpace(disk);
        } catch (IOException e) {
            throw new BadInputException("fertcast.disk.path: the disk of " + folder + " cannot be found.");
        }
    }

    /** Returns empty if the space is unknown. Some network file systems report a size of zero. */
    private static OptionalLong usableSpace(FileStore disk) {
        try {
            return disk.getTotalSpace() == 0 ? OptionalLong.empty() : OptionalLong.of(disk.getUsableSpace());
        } catch (IOException e) {
            LOG.debug("The free space is unknown", e);
            return OptionalLong.empty();
        }
    }
}
