package org.fertcast.events;

import java.util.List;

/** Results that no run holds. A job that is needed again comes with a higher attempt, whose result stays. */
public record ResultsFreed(List<Job> jobs) implements Event {
    /** A job, with the last attempt whose result goes. */
    public record Job(String id, int attempt) {}

    public ResultsFreed {
        jobs = List.copyOf(jobs);
    }

    @Override
    public String topic() {
        return Topics.RUNS;
    }

    @Override
    public String key() {
        return "freed";
    }
}
