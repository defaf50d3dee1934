package org.fertcast.system.chaos;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.fertcast.system.harness.Service;

/**
 * A fault to inject.
 *
 * @param targets the names of the processes that it strikes
 * @param length how long the targets stay down, paused, cut off or without room
 * @param uploads whether the client sends an upload as the fault begins
 */
record Fault(Kind kind, List<String> targets, Duration length, boolean uploads) {
    enum Kind {
        KILL,
        PAUSE,
        RESTART,
        /** The connections are closed, and new ones are refused for a time. */
        CUT,
        /** The connections carry nothing more, and neither end is told. */
        SILENCE,
        /** The standby is cut off, and then promoted without the commits that it missed. */
        FAILOVER,
        FULL_DISK,
        /** One broker loses its records, of which the others have copies. */
        LOST_DISK,
        /** All brokers lose their records, topics and offsets. */
        LOST_KAFKA,
        /** A replica of the released version gives way to one of the present build. */
        UPGRADE
    }

    /**
     * Returns the names that no other fault may hold meanwhile. They rule out only what must lose data by design: two
     * brokers' disks at once, or Kafka's data together with the database's last commits.
     */
    List<String> holds() {
        List<String> more = switch (kind) {
            case LOST_DISK -> List.of("a broker's disk");
            case LOST_KAFKA -> List.of(Databases.NAME);
            default -> List.of();
        };
        return Stream.concat(targets.stream(), more.stream()).toList();
    }

    /**
     * Returns how long after the fault's start the client sends its upload. Half of the failovers get it in their last
     * second, so that it may not reach Kafka.
     */
    Duration uploadDelay() {
        long millis = length.toMillis();
        return kind == Kind.FAILOVER && millis % 2 == 1 ? length.minusMillis(millis % 1000) : Duration.ZERO;
    }

    /**
     * Injects the fault, and waits until its targets are ready again. Returns false if it had no effect: no connection
     * was open, no write was lost, or the server needed no room.
     */
    boolean strike(ReplicatedSystem system) throws Exception {
        List<FaultTarget> struck = targets.stream().map(system::target).toList();
        struck.forEach(target -> assertThat(target.program().isAlive())
                .as("%s has not ended by itself", target.name())
                .isTrue());
        FaultTarget target = struck.get(0);
        boolean felt = true;
        switch (kind) {
            case KILL -> during(target::kill, target::start);
            case RESTART -> during(target::stop, target::start);
            case PAUSE -> during(() -> target.signal("STOP"), () -> target.signal("CONT"));
            case CUT -> {
                felt = target.link().cut() > 0;
                during(() -> {}, target.link()::mend);
            }
            case SILENCE -> felt = target.link().silence() > 0;
            case FAILOVER -> felt = system.databases().failOver(length) > 0;
            case FULL_DISK -> felt = ((StoringTarget) target).disk().fill(target.program(), length);
            case LOST_DISK -> Brokers.loseDisk((Broker) target, length);
            case LOST_KAFKA -> {
                Stream.of(Service.values()).forEach(system.databases()::awaitCaughtUp);
                system.brokers().loseEverything(length);
            }
            case UPGRADE -> upgrade(struck);
        }
        if (kind != Kind.CUT && kind != Kind.SILENCE) {
            struck.forEach(FaultTarget::revive);
        }
        return felt;
    }

    private void during(Runnable begin, Runnable end) throws InterruptedException {
        begin.run();
        try {
            Thread.sleep(length.toMillis());
        } finally {
            end.run();
        }
    }

    /** Replaces replicas as the Kubernetes manifests do: one beside its predecessor, or several after they have stopped. */
    private static void upgrade(List<FaultTarget> replicas) {
        if (replicas.size() > 1) {
            replicas.forEach(FaultTarget::stop);
        }
        replicas.forEach(replica -> ((ServiceReplica) replica).roll());
    }

    @Override
    public String toString() {
        return kind + " " + String.join(", ", targets) + (length.isZero() ? "" : " for " + length.toMillis() + " ms");
    }
}
