package org.fertcast.ingest.source;

import java.io.IOException;
import java.net.http.HttpResponse.BodySubscriber;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/** Aborts a download that exceeds a size limit, so that it cannot fill the disk. */
final class BoundedBody<T> implements BodySubscriber<T> {
    private final BodySubscriber<T> target;
    private final long most;
    private long received;
    private Flow.@Nullable Subscription subscription;

    BoundedBody(BodySubscriber<T> target, long most) {
        this.target = target;
        this.most = most;
    }

    @Override
    public CompletionStage<T> getBody() {
        return target.getBody();
    }

    @Override
    public void onSubscribe(Flow.Subscription given) {
        subscription = given;
        target.onSubscribe(given);
    }

    @Override
    public void onNext(List<ByteBuffer> buffers) {
        received += buffers.stream().mapToLong(ByteBuffer::remaining).sum();
        if (received <= most) {
            target.onNext(buffers);
        } else {
            Objects.requireNonNull(subscription).cancel();
            target.onError(new IOException("it is larger than " + (most >> 20) + " MB"));
        }
    }

    @Override
    public void onError(Throwable error) {
        target.onError(error);
    }

    @Override
    public void onComplete() {
        target.onComplete();
    }
}
