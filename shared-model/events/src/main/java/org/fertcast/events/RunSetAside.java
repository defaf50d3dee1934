package org.fertcast.events;

import java.util.Objects;

/**
 * Announces that the jobs for a release of data will not finish, and may not even have been listed. The list of jobs
 * gets a higher {@code revision} whenever settings or algorithms change it, and a higher revision supersedes this
 * event.
 *
 * @param sequence the release's sequence number, as in {@link ReleasePublished}
 * @param reason the explanation that is shown to the user, with advice on what to change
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
