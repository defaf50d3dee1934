package org.fertcast.events;

import java.util.List;

/**
 * Lists the job results that no data release needs any more, so that they are deleted. If such a job is needed again,
 * it is run with a higher attempt number, and that attempt's result is kept.
 */
public record ResultsFreed(List<Job> jobs) implements Event {
    /** A job whose results are deleted, up to and including the result of the given attempt. */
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
