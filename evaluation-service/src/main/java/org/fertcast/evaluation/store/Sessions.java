package org.fertcast.evaluation.store;

import io.quarkus.vertx.VertxContextSupport;
import io.smallrye.mutiny.Uni;
import io.vertx.pgclient.PgException;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.fertcast.support.UnavailableException;
import org.fertcast.support.db.Database;
import org.hibernate.JDBCException;
import org.hibernate.reactive.mutiny.Mutiny;

/** Hibernate Reactive for worker threads: the work runs on an event loop, in one transaction, while the caller waits. */
@Singleton
public final class Sessions {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Mutiny.SessionFactory factory;

    Sessions(Mutiny.SessionFactory factory) {
        this.factory = factory;
    }

    /** Throws {@link UnavailableException} if trying again can help. */
    public <T> T call(Function<Mutiny.StatelessSession, Uni<T>> work) {
        try {
            return VertxContextSupport.subscribeAndAwait(() -> factory.withStatelessTransaction(work)
                    .ifNoItem()
                    .after(PATIENCE)
                    .fail());
        } catch (Throwable e) {
            throw isLasting(e)
                    ? new IllegalStateException(e.getMessage(), e)
                    : new UnavailableException("PostgreSQL", e);
        }
    }

    /** Runs a statement whose placeholders are ?1, ?2 and so on, and returns the count of rows changed. */
    public int update(String sql, Object... values) {
        return call(session -> update(session, sql, values));
    }

    public static Uni<Integer> update(Mutiny.StatelessSession session, String sql, Object... values) {
        Mutiny.Query<Object> statement = session.createNativeQuery(sql);
        for (int i = 0; i < values.length; i++) {
            statement.setParameter(i + 1, values[i]);
        }
        return statement.executeUpdate();
    }

    /** Runs a query of two columns or more, whose placeholders are ?1, ?2 and so on. */
    public <T> List<T> list(String sql, Function<Object[], T> reader, Object... values) {
        List<Object[]> rows = call(session -> {
            Mutiny.SelectionQuery<Object[]> query = session.createNativeQuery(sql, Object[].class);
            for (int i = 0; i < values.length; i++) {
                query.setParameter(i + 1, values[i]);
            }
            return query.getResultList();
        });
        return rows.stream().map(reader).toList();
    }

    /** SQL that is true where the column is among the texts of the JSON array in that placeholder. */
    public static String among(String column, int placeholder) {
        return column + " = any (array(select jsonb_array_elements_text(cast(cast(?" + placeholder
                + " as text) as jsonb))))";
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
