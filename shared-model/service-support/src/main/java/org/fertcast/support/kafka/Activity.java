package org.fertcast.support.kafka;

import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Tracks whether each Kafka channel of this process is working on a record, for the liveness check. */
@Singleton
final class Activity {
    private record State(int working, long changes) {}

    private final Map<String, State> channels = new ConcurrentHashMap<>();

    void began(String channel) {
        change(channel, 1);
    }

    void ended(String channel) {
        change(channel, -1);
    }

    /**
     * Returns empty while the Kafka channel is working on a record. Otherwise returns a counter that keeps its value
     * for as long as the channel stays idle.
     */
    Optional<Long> idleMark(String channel) {
        State state = channels.getOrDefault(channel, new State(0, 0));
        return state.working() > 0 ? Optional.empty() : Optional.of(state.changes());
    }

    private void change(String channel, int by) {
        channels.merge(channel, new State(by, 1), (old, step) -> new State(old.working() + by, old.changes() + 1));
    }
}
