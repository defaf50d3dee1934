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
 * Gives worker threads blocking access to Hibernate Reactive. Each call is one transaction on an event loop, while the
 * caller waits. Every method throws {@link UnavailableException} if a retry could succeed.
 */
@Singleton
public final class Transactions {
    /**
     * The statement that takes a shared lock in transactions that add rows. Transactions that delete data take the same
     * lock exclusively. An insert therefore always sees the record of a deletion, and cannot bring deleted data back.
     */
    public static final Sql ADDING = Sql.of("select pg_advisory_xact_lock_shared(hashtext('evaluation removals'))");

    public static final Sql REMOVING = Sql.of("select pg_advisory_xact_lock(hashtext('evaluation removals'))");

    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final Duration READERS_PATIENCE = Duration.ofSeconds(30);

    /** Runs reactive work on a Vert.x context, and blocks until its result is available. */
    public interface Subscriber {
        <T> T await(Supplier<Uni<T>> work) throws Throwable;
    }

    private final Mutiny.SessionFactory factory;
    private final Subscriber subscriber;

    @Inject
    Transactions(Mutiny.SessionFactory factory) {
        this(factory, VertxContextSupport::subscribeAndAwait);
    }

    /** Creates an instance with its own way of running reactive work, for use outside Quarkus. */
    public Transactions(Mutiny.SessionFactory factory, Subscriber subscriber) {
        this.factory = factory;
        this.subscriber = subscriber;
    }

    /**
     * Runs a query and returns its rows. It first checks that the HTTP client is still waiting, so a long request that
     * reads page by page stops once its client has disconnected.
     */
    public <T> List<T> list(Sql query, Class<T> type) {
        RequestPermit.checkAwaited();
        return call(session -> query.list(session, type), READERS_PATIENCE);
    }

    public <T> Optional<T> first(Sql query, Class<T> type) {
        return list(query, type).stream().findFirst();
    }

    /** Runs the statements in order in one transaction, and returns the number of rows that the last one changed. */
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
            throw isPermanent(e)
                    ? new IllegalStateException(e.getMessage(), e)
                    : new UnavailableException("PostgreSQL", e);
        }
    }

    private static boolean isPermanent(Throwable error) {
        for (Throwable cause = error; cause != null; cause = cause.getCause()) {
            if ((cause instanceof PgException server && Database.isPermanent(server.getSqlState()))
                    || (cause instanceof JDBCException wrapped && Database.isPermanent(wrapped.getSQLState()))
                    || cause instanceof IllegalArgumentException) {
                return true;
            }
        }
        return false;
    }
}
