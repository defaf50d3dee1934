package org.fertcast.system.chaos;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.fertcast.system.chaos.Fault.Kind;
import org.fertcast.system.harness.Service;

/**
 * One seed's faults.
 *
 * @param upgrading those that strike while the released version is upgraded, of the kinds that it survives
 * @param upgraded those that strike afterwards, of every kind
 */
record Schedule(List<Fault> upgrading, List<Fault> upgraded) {
    private static final Map<Kind, Integer> BESIDE_THE_UPGRADE =
            Map.of(Kind.KILL, 4, Kind.RESTART, 2, Kind.PAUSE, 5, Kind.CUT, 6);

    /** How often each kind occurs in one pack of faults. A pack is dealt whole before the next is shuffled. */
    private static final Map<Kind, Integer> PACK = Map.of(
            Kind.KILL, 28,
            Kind.RESTART, 20,
            Kind.PAUSE, 45,
            Kind.CUT, 36,
            Kind.SILENCE, 12,
            Kind.FAILOVER, 10,
            Kind.FULL_DISK, 12,
            Kind.LOST_DISK, 7,
            Kind.LOST_KAFKA, 6);

    private static final int FAULTS_PER_UPLOAD = 6;

    /** A target is spared for so many faults after one has struck it, so that few faults wait for another. */
    private static final int SPARED = 4;

    private static final List<String> SERVERS =
            Stream.concat(Brokers.NAMES.stream(), Stream.of(Databases.NAME)).toList();
    private static final List<String> ALL = Stream.concat(
                    SERVERS.stream(),
                    Stream.of(Service.values()).flatMap(service -> ReplicatedSystem.replicasOf(service).stream()))
            .toList();

    /** Draws the given number of faults in all. The upgrade takes the first 24. */
    static Schedule draw(long seed, int count) {
        Random random = new Random(seed);
        List<Kind> kinds = shuffled(BESIDE_THE_UPGRADE, random);
        List<List<String>> replacements = replacements(random);
        List<Fault> upgrading = new ArrayList<>();
        for (int i = 0; i < kinds.size(); i++) {
            upgrading.add(next(kinds.get(i), upgrading, random));
            if (i >= 3 && i % 2 == 1) {
                upgrading.add(new Fault(Kind.UPGRADE, replacements.remove(0), Duration.ZERO, true));
            }
        }
        List<Fault> upgraded = new ArrayList<>();
        List<Kind> pack = new ArrayList<>();
        while (upgrading.size() + upgraded.size() < count) {
            if (pack.isEmpty()) {
                pack = shuffled(PACK, random);
            }
            upgraded.add(next(pack.remove(0), upgraded, random));
        }
        return new Schedule(upgrading, upgraded);
    }

    /**
     * Returns the steps of an upgrade. Evaluation's replicas go first and together, since the manifests stop them at
     * once. The others follow one at a time, in any order.
     */
    private static List<List<String>> replacements(Random random) {
        List<List<String>> steps = new ArrayList<>();
        Stream.of(Service.INGEST, Service.FIT, Service.FORECAST)
                .flatMap(service -> ReplicatedSystem.replicasOf(service).stream())
                .forEach(replica -> steps.add(List.of(replica)));
        Collections.shuffle(steps, random);
        steps.add(0, ReplicatedSystem.replicasOf(Service.EVALUATION));
        return steps;
    }

    private static List<Kind> shuffled(Map<Kind, Integer> counts, Random random) {
        List<Kind> kinds = new ArrayList<>();
        new EnumMap<>(counts).forEach((kind, count) -> kinds.addAll(Collections.nCopies(count, kind)));
        Collections.shuffle(kinds, random);
        return kinds;
    }

    /** Draws the next fault of a kind. Some pauses and cuts outlast a Kafka consumer's session of 6 s. */
    private static Fault next(Kind kind, List<Fault> earlier, Random random) {
        List<String> targets = switch (kind) {
            case FAILOVER -> List.of(Databases.NAME);
            case LOST_KAFKA -> Brokers.NAMES;
            case LOST_DISK -> one(Brokers.NAMES, earlier, random);
            case FULL_DISK -> random.nextInt(3) > 0 ? List.of(Databases.NAME) : one(Brokers.NAMES, earlier, random);
            default -> one(ALL, earlier, random);
        };
        int millis = switch (kind) {
            case PAUSE, CUT -> random.nextInt(1000, 12_000);
            case FAILOVER -> random.nextInt(3000, 12_000);
            case SILENCE -> 0;
            default -> random.nextInt(1, 3000);
        };
        boolean needsWrites = kind == Kind.FAILOVER || kind == Kind.FULL_DISK || kind == Kind.LOST_KAFKA;
        return new Fault(
                kind, targets, Duration.ofMillis(millis), needsWrites || earlier.size() % FAULTS_PER_UPLOAD == 0);
    }

    private static List<String> one(List<String> names, List<Fault> earlier, Random random) {
        List<String> rested = new ArrayList<>(names);
        earlier.subList(Math.max(0, earlier.size() - SPARED), earlier.size())
                .forEach(fault -> rested.removeAll(fault.targets()));
        List<String> choice = rested.isEmpty() ? names : rested;
        return List.of(choice.get(random.nextInt(choice.size())));
    }
}
