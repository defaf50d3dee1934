package org.fertcast.evaluation.intake;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The ids of the jobs that the scorer has yet to examine, oldest first and without duplicates. The queue is lost on a
 * restart, and the scorer refills it from the database.
 */
final class JobQueue {
    private final Set<String> jobs = new LinkedHashSet<>();

    synchronized void add(List<String> more) {
        jobs.addAll(more);
    }

    synchronized List<String> take(int most) {
        List<String> taken = jobs.stream().limit(most).toList();
        taken.forEach(jobs::remove);
        return taken;
    }
}
