package org.fertcast.system.chaos;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fertcast.system.faults.CleanRun;
import org.fertcast.system.harness.SmallData;
import org.fertcast.system.harness.Standalone;
import org.fertcast.system.harness.Workspace;
import org.fertcast.system.released.Released;
import org.fertcast.system.released.ReleasedBuild;
import org.junit.jupiter.api.Test;

/**
 * Injects seeded faults into a replicated system while requests arrive, and compares the results with a run of the same
 * requests without faults. Each seed's system starts as the last released version, and is upgraded among the first
 * faults. A seed fixes the data, the requests and the order of faults, but not their timing. The class name does not
 * end in "Test", which keeps it out of the default tests.
 */
class ChaosRun {
    private static final CleanRun RUN = new CleanRun("ensemble,rw", "quadratic-spline", 4);
    private static final List<Long> SEEDS = Stream.of(
                    System.getProperty("fertcast.chaos.seeds", "1,2,3,4,5").split(",", -1))
            .map(Long::valueOf)
            .toList();
    /** The start of the name of the dataset that is updated during the upgrade. */
    private static final String MIXED = "upgrade-";

    private static final int FAULTS = Integer.getInteger("fertcast.chaos.faults", 200);

    private final Map<String, String> settings = new HashMap<>(RUN.settings());
    private final List<Striker.Blow> blows = new ArrayList<>();
    private final List<String> harm = new ArrayList<>();
    private final Instant began = Instant.now();

    @Test
    void nothingIsLostOrChanged() throws Exception {
        settings.put("FERTCAST_WORKERS", "1");
        Path released = ReleasedBuild.withServices(Released.SECOND);
        for (long seed : SEEDS) {
            run(seed, released);
        }
        for (Fault.Kind kind : Fault.Kind.values()) {
            List<Striker.Blow> some =
                    blows.stream().filter(blow -> blow.kind() == kind).toList();
            say("%s: %d faults, %d with an effect, %d with work known to be under way"
                    .formatted(
                            kind,
                            some.size(),
                            some.stream().filter(Striker.Blow::felt).count(),
                            some.stream().filter(Striker.Blow::busy).count()));
        }
        assertThat(harm).isEmpty();
    }

    private void run(long seed, Path released) throws Exception {
        Schedule schedule = Schedule.draw(seed, FAULTS);
        String mixed = MIXED + seed;
        String plain = "chaos-" + seed;
        ServedRows mixedByOld;
        try (Standalone old = alone(released, "chaos-released")) {
            mixedByOld = clean(old, mixed, -seed, schedule.upgrading());
        }
        ServedRows mixedByNew;
        ServedRows plainByNew;
        try (Standalone present = alone(Workspace.ROOT, "chaos-clean")) {
            mixedByNew = clean(present, mixed, -seed, schedule.upgrading());
            plainByNew = clean(present, plain, seed, schedule.upgraded());
        }
        say("The runs without faults are done");

        try (ReplicatedSystem system = new ReplicatedSystem(Workspace.folder("chaos-" + seed), released, settings);
                Striker striker = new Striker(system, this::say)) {
            system.start();
            Resender resender = new Resender(system);
            Workload upgrading = new Workload(system.api(), mixed, -seed, resender);
            Workload upgraded = new Workload(system.api(), plain, seed, resender);
            blows.addAll(striker.strike(schedule.upgrading(), upgrading));
            blows.addAll(striker.strike(schedule.upgraded(), upgraded));
            judge(upgrading, mixedByNew, mixedByOld);
            judge(upgraded, plainByNew, ServedRows.NONE);
            system.targets()
                    .filter(target -> !target.isReady())
                    .forEach(target -> harm.add(target.name() + " is not ready"));
            say("Seed " + seed + ": " + resender.summary());
        }
    }

    private Standalone alone(Path root, String name) {
        Map<String, String> environment = new HashMap<>(settings);
        environment.putAll(Standalone.PACKAGED);
        String script = root.resolve("fertcast").toString();
        return Standalone.start(
                script,
                Workspace.folder(name),
                environment,
                SmallData.folder(1, 25, 0).toString());
    }

    /** Sends the requests that go with the faults to a system that suffers none, and returns what it then serves. */
    private static ServedRows clean(Standalone system, String dataset, long seed, List<Fault> faults) {
        Workload workload = new Workload(system.api(), dataset, seed, (change, withdrawal) -> change.get());
        faults.stream().filter(Fault::uploads).forEach(fault -> workload.step());
        assertThat(workload.unfinished()).isEmpty();
        ServedRows rows = served(workload);
        for (String table :
                List.of("observations", "fits", "forecasts", "scores?release", "scores?dataset", "tfr&issued=true")) {
            assertThat(rows.rows().keySet().stream().anyMatch(key -> key.contains(table)))
                    .as("rows of %s, which a run of too few faults lacks", table)
                    .isTrue();
        }
        return rows;
    }

    /** Waits for the runs, and compares each row with the clean run's. The issued forecasts, and each release but the current one as a whole, may instead be as {@code older} has them. */
    private void judge(Workload workload, ServedRows clean, ServedRows older) {
        List<String> unfinished = workload.unfinished();
        ServedRows outcome = served(workload);
        List<String> standing = workload.standing();
        List<String> lost = outcome.lost(clean);
        List<String> changed = outcome.changed(clean, older.keptBy(outcome, standing.subList(0, standing.size() - 1)));
        say("%s: %s; of %d rows %d lost, %d changed and %d as the released version gave them; %d runs unfinished"
                .formatted(
                        workload.dataset(),
                        workload.summary(),
                        clean.rows().size(),
                        lost.size(),
                        changed.size(),
                        outcome.changed(clean, ServedRows.NONE).size() - changed.size(),
                        unfinished.size()));
        Stream.of(unfinished, lost, changed)
                .flatMap(found -> found.stream().limit(5))
                .peek(this::say)
                .forEach(harm::add);
    }

    private static ServedRows served(Workload workload) {
        return ServedRows.of(workload, RUN.methods(), workload.dataset().startsWith(MIXED));
    }

    private void say(String line) {
        System.out.printf("%5d s  %s%n", Duration.between(began, Instant.now()).toSeconds(), line);
    }
}
