package org.fertcast.evaluation.store;

import io.quarkus.vertx.VertxContextSupport;
import io.smallrye.mutiny.Uni;
import io.vertx.pgclient.PgException;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.fertcast.support.UnavailableException;
import org.fertcast.support.access.RequestPermit;
import org.fertcast.support.db.Database;
import org.hibernate.JDBCException;
import org.hibernate.reactive.mutiny.Mutiny;

/**
 * Hibernate Reactive for worker threads: each call is one transaction on an event loop, while the caller waits. All
 * throw {@link UnavailableException} if trying again can help.
 */
@Singleton
public final class Transactions {
    /** Shared by those who add rows, so that none slips past the tombstone that a removal is writing. */
    public static final Sql ADDING = Sql.of("select pg_advisory_xact_lock_shared(hashtext('evaluation removals'))");

    public static final Sql REMOVING = Sql.of("select pg_advisory_xact_lock(hashtext('evaluation removals'))");

    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final Duration READERS_PATIENCE = Duration.ofSeconds(30);

    /** Subscribes on a Vert.x context, and waits for the item. */
    public interface Subscriber {
        <T> T await(Supplier<Uni<T>> work) throws Throwable;
    }

    private final Mutiny.SessionFactory factory;
    private final Subscriber subscriber;

    @Inject
    Transactions(Mutiny.SessionFactory factory) {
        this(factory, VertxContextSupport::subscribeAndAwait);
    }

    /** For use outside Quarkus. */
    public Transactions(Mutiny.SessionFactory factory, Subscriber subscriber) {
        this.factory = factory;
        this.subscriber = subscriber;
    }

    /** Long requests read page by page, so this is where one stops when its client has gone. */
    public <T> List<T> list(Sql query, Class<T> type) {
        RequestPermit.checkAwaited();
        return call(session -> query.list(session, type), READERS_PATIENCE);
    }

    public <T> Optional<T> first(Sql query, Class<T> type) {
        return list(query, type).stream().findFirst();
    }

    /** Runs the statements in order, and returns the count of rows that the last one changed. */
    public int execute(Sql... statements) {
        return call(
                session -> {
                    Uni<Integer> changed = Uni.createFrom().item(0);
                    for (Sql statement : statements) {
                        changed = changed.chain(() -> statement.execute(session));
                    }
                    return changed;
                },
                PATIENCE);
    }

    private <T> T call(Function<Mutiny.StatelessSession, Uni<T>> work, Duration patience) {
        try {
            return subscriber.await(() -> factory.withStatelessTransaction(work)
                    .ifNoItem()
                    .after(patience)
                    .fail());
        } catch (Throwable e) {
            throw isLasting(e)
                    ? new IllegalStateException(e.getMessage(), e)
                    : new UnavailableException("PostgreSQL", e);
        }
    }

    private static boolean isLasting(Throwable error) {
        for (Throwable cause = error; cause != null; cause = cause.getCause()) {
            if ((cause instanceof PgException server && Database.isLasting(server.getSqlState()))
                    || (cause instanceof JDBCException wrapped && Database.isLasting(wrapped.getSQLState()))
                    || cause instanceof IllegalArgumentException) {
                return true;
            }
        }
        return false;
    }
}
