package org.fertcast.evaluation.store;

import io.smallrye.mutiny.Uni;
import io.vertx.pgclient.PgException;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.Tuple;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.fertcast.support.UnavailableException;
import org.fertcast.support.access.RequestPermit;
import org.fertcast.support.db.Database;
import org.fertcast.support.db.Preamble;
import org.hibernate.QueryException;
import org.hibernate.reactive.mutiny.Mutiny;

/**
 * Runs transactions on Hibernate Reactive, from any thread and without blocking it. Nothing happens until the
 * {@link Uni} is subscribed to, and it fails with {@link UnavailableException} if a retry could succeed.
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

    private final Mutiny.SessionFactory factory;
    private final Database database;
    private final EventLoops loops;

    @Inject
    Transactions(Mutiny.SessionFactory factory, EvaluationStore store, EventLoops loops) {
        this(factory, store.database(), loops);
    }

    public Transactions(Mutiny.SessionFactory factory, Database database, EventLoops loops) {
        this.factory = factory;
        this.database = database;
        this.loops = loops;
    }

    /**
     * Runs a transaction that only reads. It first checks that the HTTP client is still waiting, so a request that
     * reads several times stops once its client has disconnected.
     */
    public <T> Uni<T> read(Function<Mutiny.StatelessSession, Uni<T>> work) {
        return Uni.createFrom().deferred(() -> {
            RequestPermit.checkAwaited();
            return call(database.openingToRead(), work, READERS_PATIENCE);
        });
    }

    /** Reads the entity with this id. */
    public <T> Uni<Optional<T>> find(Class<T> entity, Object id) {
        return read(session -> session.get(entity, id)).map(Optional::ofNullable);
    }

    /** Runs a transaction that writes. It fails while the disk is nearly full, which is measured off the event loop. */
    public <T> Uni<T> write(Function<Mutiny.StatelessSession, Uni<T>> work) {
        return loops.offLoop(database::opening).chain(opening -> call(opening, work, PATIENCE));
    }

    /** Runs the statements in order in one transaction. */
    public Uni<Void> execute(Step... statements) {
        return write(session -> {
            Uni<Void> done = Uni.createFrom().voidItem();
            for (Step statement : statements) {
                done = done.call(() -> statement.execute(session));
            }
            return done;
        });
    }

    private <T> Uni<T> call(
            Database.Opening opening, Function<Mutiny.StatelessSession, Uni<T>> work, Duration patience) {
        AtomicBoolean readOnly = new AtomicBoolean();
        return loops.<T>onLoop(() -> factory.withStatelessTransaction(
                                session -> open(session, opening, readOnly).chain(() -> work.apply(session)))
                        .ifNoItem()
                        .after(patience)
                        .fail())
                .onFailure()
                .transform(error -> readOnly.get() ? opening.failure(Preamble.readOnly()) : failure(opening, error));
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
            if (cause instanceof IllegalArgumentException || cause instanceof QueryException) {
                return new IllegalStateException(error.getMessage(), error);
            }
        }
        return opening.failure(new SQLException(error));
    }
}
