package org.fertcast.support.kafka;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;

/** Thrown when Kafka answers, but refuses an event for what it is. Sending it again helps only after a change. */
public final class RefusedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private RefusedException(Envelope envelope, Throwable cause) {
        super(
                "Kafka refuses an event of " + envelope.value().length + " bytes for " + envelope.topic() + ": "
                        + cause.getMessage() + " The topic's max.message.bytes must be at least "
                        + TopicDeclaration.MESSAGE_BYTES + ".",
                cause);
    }

    /** Returns the refusal that a failed send amounts to, or empty if Kafka was merely unavailable. */
    static Optional<RefusedException> of(Envelope envelope, Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .filter(cause -> cause instanceof RecordTooLargeException
                        || cause instanceof RecordBatchTooLargeException
                        || cause instanceof InvalidRecordException)
                .findFirst()
                .map(cause -> new RefusedException(envelope, cause));
    }

    /** Returns a stage like {@code sent}, but one that goes on with {@code instead} if the event is refused. */
    public static CompletionStage<Void> orElse(
            CompletionStage<Void> sent, Function<RefusedException, CompletionStage<Void>> instead) {
        return sent.exceptionallyCompose(error -> {
            Throwable cause = error instanceof CompletionException ? error.getCause() : error;
            // The sender's own thread completes the stage, and must not wait for room in its own queue.
            return cause instanceof RefusedException refusal
                    ? CompletableFuture.completedStage(refusal).thenComposeAsync(instead)
                    : CompletableFuture.failedStage(error);
        });
    }
}
