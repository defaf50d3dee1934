package org.fertcast.system.chaos;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * A fault to inject into one process.
 *
 * @param length how long the target stays down or paused
 */
record Fault(Kind kind, FaultTarget target, Duration length) {
    enum Kind {
        KILL,
        PAUSE,
        RESTART
    }

    /**
     * Draws a list of faults in which every target is struck once before any is struck again. Some pauses are longer
     * than a Kafka consumer's session timeout of 6 s.
     */
    static List<Fault> schedule(Random random, List<FaultTarget> targets, int count) {
        List<Fault> faults = new ArrayList<>();
        List<FaultTarget> order = new ArrayList<>(targets);
        for (int i = 0; i < count; i++) {
            if (i % order.size() == 0) {
                Collections.shuffle(order, random);
            }
            Kind kind = Kind.values()[random.nextInt(Kind.values().length)];
            int millis = kind == Kind.PAUSE ? random.nextInt(1000, 12_000) : random.nextInt(3000);
            faults.add(new Fault(kind, order.get(i % order.size()), Duration.ofMillis(millis)));
        }
        return faults;
    }

    void strike() {
        switch (kind) {
            case KILL -> target.kill();
            case PAUSE -> target.signal("STOP");
            case RESTART -> target.stop();
        }
    }

    void end() {
        if (kind == Kind.PAUSE) {
            target.signal("CONT");
        }
        target.start();
    }

    @Override
    public String toString() {
        return kind + " " + target.name() + " for " + length.toMillis() + " ms";
    }
}
