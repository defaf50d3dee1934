package org.fertcast.evaluation.run;

import java.util.Map;

/**
 * How far a release's run has come.
 *
 * @param state {@code running} or {@code done}
 * @param reused jobs whose result an earlier run had asked for
 */
public record RunStatus(
        String release, String state, long computed, long reused, long skipped, long failed, long pending) {
    static RunStatus of(String release, boolean planIsWhole, Map<String, Long> counts) {
        long pending = counts.getOrDefault("pending", 0L);
        return new RunStatus(
                release,
                planIsWhole && pending == 0 ? "done" : "running",
                counts.getOrDefault("computed", 0L),
                counts.getOrDefault("reused", 0L),
                counts.getOrDefault("skipped", 0L),
                counts.getOrDefault("failed", 0L),
                pending);
    }

    public boolean done() {
        return state.equals("done");
    }
}
