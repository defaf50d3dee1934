package org.fertcast.support.kafka;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.fertcast.support.UnavailableException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Queues work again that is unfinished while nothing is queued, whatever lost it. The same work must be found at two
 * looks in a row, with its topics finished and unchanged. Work that comes back is queued at doubling intervals, so that
 * an event that can never be handled does not circle.
 */
final class Sweep<T> {
    private static final Logger LOG = Logger.getLogger(Sweep.class);
    private static final int MOST_DOUBLINGS = 11;

    /** Asks Kafka for the end offsets of topics, and returns empty unless every reader has reached them. */
    interface Quiet {
        Optional<Map<TopicPartition, Long>> ends(List<String> topics) throws ExecutionException, InterruptedException;
    }

    private record Sight<T>(T work, Map<TopicPartition, Long> ends) {}

    private final String name;
    private final Unfinished<T> unfinished;
    private final Quiet quiet;
    private @Nullable Sight<T> last;
    private @Nullable T queued;
    private int looks;
    private int doublings;

    Sweep(String name, Unfinished<T> unfinished, Quiet quiet) {
        this.name = name;
        this.unfinished = unfinished;
        this.quiet = quiet;
    }

    synchronized void look() throws InterruptedException {
        Sight<T> before = last;
        last = null;
        try {
            T work = unfinished.find().orElse(null);
            if (work == null) {
                queued = null;
                return;
            }
            last = quiet.ends(unfinished.topics())
                    .map(ends -> new Sight<>(work, ends))
                    .orElse(null);
            looks = last != null && last.equals(before) ? looks + 1 : 0;
            boolean again = work.equals(queued);
            if (looks >= (again ? 1 << doublings : 1)) {
                LOG.warnf("Work is unfinished while nothing is queued, so it is queued again: %s", name);
                unfinished.queueAgain(work);
                doublings = again ? Math.min(doublings + 1, MOST_DOUBLINGS) : 1;
                queued = work;
                last = null;
            }
        } catch (ExecutionException | KafkaException | UnavailableException e) {
            LOG.debug("A server does not answer, so nothing is known to be lost", e);
        }
    }
}
