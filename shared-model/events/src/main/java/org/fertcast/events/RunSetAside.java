package org.fertcast.events;

import java.util.Objects;

/**
 * This revision of a run will not finish, and may have no plan. A higher revision supersedes it.
 *
 * @param sequence the release's
 * @param reason shown to the user, with what to change
 */
public record RunSetAside(String release, long sequence, int revision, String reason) implements Event {
    public RunSetAside {
        Objects.requireNonNull(release, "release");
        Objects.requireNonNull(reason, "reason");
    }

    @Override
    public String topic() {
        return Topics.RUNS;
    }

    @Override
    public String key() {
        return release;
    }
}
