package org.fertcast.support.kafka;

import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** What each channel of this process is doing. */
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

    /** Empty while a record is being worked on; otherwise a number that stays the same for as long as none is. */
    Optional<Long> idleMark(String channel) {
        State state = channels.getOrDefault(channel, new State(0, 0));
        return state.working() > 0 ? Optional.empty() : Optional.of(state.changes());
    }

    private void change(String channel, int by) {
        channels.merge(channel, new State(by, 1), (old, step) -> new State(old.working() + by, old.changes() + 1));
    }
}
