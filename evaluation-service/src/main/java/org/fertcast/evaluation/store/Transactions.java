package org.fertcast.evaluation.store;

import io.quarkus.vertx.VertxContextSupport;
import io.smallrye.mutiny.Uni;
import io.vertx.pgclient.PgException;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.Tuple;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import org.fertcast.support.UnavailableException;
import org.fertcast.support.access.RequestPermit;
import org.fertcast.support.db.Database;
import org.fertcast.support.db.Preamble;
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
    private final Database database;
    private final Subscriber subscriber;

    @Inject
    Transactions(Mutiny.SessionFactory factory, EvaluationStore store) {
        this(factory, store.database(), VertxContextSupport::subscribeAndAwait);
    }

    /** Creates an instance with its own way of running reactive work, for use outside Quarkus. */
    public Transactions(Mutiny.SessionFactory factory, Database database, Subscriber subscriber) {
        this.database = database;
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
        Database.Opening opening = database.opening();
        AtomicBoolean readOnly = new AtomicBoolean();
        try {
            return subscriber.await(() -> factory.withStatelessTransaction(
                            session -> open(session, opening, readOnly).chain(() -> work.apply(session)))
                    .ifNoItem()
                    .after(patience)
                    .fail());
        } catch (Throwable e) {
            throw readOnly.get() ? opening.failure(Preamble.readOnly()) : failure(opening, e);
        }
    }

    /** Runs the transaction's first statement. On a read-only server it sets {@code readOnly}, leaves, and fails. */
    private static Uni<?> open(Mutiny.StatelessSession session, Database.Opening opening, AtomicBoolean readOnly) {
        return Sql.of(opening.query()).list(session, Tuple.class).call(server -> {
            if (!server.get(0).get(0, Boolean.class)) {
                return Uni.createFrom().voidItem();
            }
            readOnly.set(true);
            return Sql.of(Preamble.LEAVE).list(session, Boolean.class).onItem().failWith(Preamble::readOnly);
        });
    }

    private static RuntimeException failure(Database.Opening opening, Throwable error) {
        for (Throwable cause = error; cause != null; cause = cause.getCause()) {
            if (cause instanceof PgException server) {
                return opening.failure(new SQLException(server.getMessage(), server.getSqlState(), error));
            }
            if (cause instanceof SQLException wrapped && wrapped.getSQLState() != null) {
                return opening.failure(new SQLException(wrapped.getMessage(), wrapped.getSQLState(), error));
            }
            if (cause instanceof IllegalArgumentException) {
                return new IllegalStateException(error.getMessage(), error);
            }
        }
        return opening.failure(new SQLException(error));
    }
}
