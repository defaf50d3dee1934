package org.fertcast.evaluation.intake;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The jobs that the scorer has yet to look at, oldest first and each once. It is lost on a restart, and swept up again. */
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
