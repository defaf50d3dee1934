package org.fertcast.support.db;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.sql.DataSource;
import org.fertcast.support.UnavailableException;
import org.jspecify.annotations.Nullable;

/** Runs JDBC transactions on one service's database schema. */
public final class Database {
    /**
     * The SQLSTATE classes of permanent errors, where the statement or its data are wrong. Any other error may be
     * transient.
     */
    private static final Set<String> PERMANENT = Set.of("21", "22", "23", "42", "54");

    private final DataSource source;
    private final AtomicBoolean queued = new AtomicBoolean(true);

    public Database(DataSource source) {
        this.source = source;
    }

    /** Runs the work in one transaction. Throws {@link UnavailableException} if a retry could succeed. */
    public <T> T call(Function<Transaction, T> work) {
        try (Connection connection = source.getConnection()) {
            connection.setAutoCommit(false);
            try {
                Transaction transaction = new Transaction(connection);
                T result = work.apply(transaction);
                connection.commit();
                if (transaction.hasQueued()) {
                    queued.set(true);
                }
                return result;
            } catch (RuntimeException | Error e) {
                rollBack(connection, e);
                throw e;
            }
        } catch (SQLException e) {
            throw translate(e);
        }
    }

    public void run(Consumer<Transaction> work) {
        call(transaction -> {
            work.accept(transaction);
            return true;
        });
    }

    /**
     * Returns whether this process has committed events to the outbox (the table of events that wait to be sent to
     * Kafka) since the last call.
     */
    public boolean takeQueued() {
        return queued.getAndSet(false);
    }

    /** Returns whether an error with this SQLSTATE is permanent, so that retrying the statement cannot help. */
    public static boolean isPermanent(@Nullable String sqlState) {
        return sqlState != null && sqlState.length() >= 2 && PERMANENT.contains(sqlState.substring(0, 2));
    }

    static RuntimeException translate(SQLException e) {
        return isPermanent(e.getSQLState())
                ? new IllegalStateException(e.getMessage(), e)
                : new UnavailableException("PostgreSQL", e);
    }

    private static void rollBack(Connection connection, Throwable cause) {
        try {
            connection.rollback();
        } catch (SQLException e) {
            cause.addSuppressed(e);
        }
    }
}
