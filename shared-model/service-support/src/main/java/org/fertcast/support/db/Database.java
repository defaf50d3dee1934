package org.fertcast.support.db;

import io.agroal.api.AgroalDataSource;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.fertcast.support.UnavailableException;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.core.BaseConnection;

/** Runs JDBC transactions on one service's database schema. */
public final class Database {
    /** How long the first statement of a transaction may take. It does no work, so a slow one means a dead link. */
    private static final Duration OPENING_PATIENCE = Duration.ofSeconds(10);

    /** The most connections that one transaction tries. After a restart of the server, all in the pool are dead. */
    private static final int MOST_CONNECTIONS = 10;

    private final DataSource source;
    private final @Nullable String schema;
    private final Supplier<Optional<String>> writeBan;
    private final Duration idleLimit;
    private final AtomicBoolean queued = new AtomicBoolean(true);
    private final Map<DatabaseFault, Long> lastSeen = new ConcurrentHashMap<>();

    /** Uses the schema that the source's connections have. */
    public Database(DataSource source) {
        this(source, null, Optional::empty);
    }

    /** Lets a transaction be idle for as long as the server allows. */
    public Database(DataSource source, @Nullable String schema, Supplier<Optional<String>> writeBan) {
        this(source, schema, writeBan, Duration.ZERO);
    }

    /**
     * Prepares transactions on a schema.
     *
     * @param writeBan gives the reason for as long as transactions may only read
     * @param idleLimit how long the server waits for a transaction's next statement before it frees its locks
     */
    public Database(
            DataSource source, @Nullable String schema, Supplier<Optional<String>> writeBan, Duration idleLimit) {
        this.idleLimit = idleLimit;
        this.source = source;
        this.schema = schema;
        this.writeBan = writeBan;
    }

    /** Runs the work in one transaction. Throws {@link UnavailableException} if a retry could succeed. */
    public <T> T call(Function<Transaction, T> work) {
        Opening opening = opening();
        try (Connection connection = begin(opening)) {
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
            throw opening.failure(e);
        } catch (UnavailableException e) {
            throw e.getCause() instanceof SQLException cause ? opening.failure(cause) : e;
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

    /** Returns the terms of a transaction that begins now. The reactive driver's transactions follow them too. */
    public Opening opening() {
        return new Opening(writeBan.get().orElse(null));
    }

    /** Returns the terms of a transaction that only reads. Unlike {@link #opening}, it does not look at the disk. */
    public Opening openingToRead() {
        return new Opening(null);
    }

    /** How one transaction begins, and what its errors mean. */
    public final class Opening {
        private final @Nullable String ban;

        private Opening(@Nullable String ban) {
            this.ban = ban;
        }

        /** Returns the transaction's first statement, which {@link Preamble#query} describes. */
        public String query() {
            return Preamble.query(schema, ban != null, idleLimit);
        }

        /** Returns the exception for the caller of a failed transaction, and notes a fault for the metrics. */
        public RuntimeException failure(SQLException e) {
            if (ban != null && Preamble.READ_ONLY_STATE.equals(e.getSQLState())) {
                return UnavailableException.because(ban, null);
            }
            DatabaseFault.of(e.getSQLState()).ifPresent(fault -> lastSeen.put(fault, System.nanoTime()));
            return translate(e);
        }
    }

    /**
     * Ends the sessions of either driver that have waited for their client in the middle of a statement for longer than
     * the idle limit. The server's own timer runs only between statements.
     */
    void endAbandonedSessions(Transaction transaction) {
        if (!idleLimit.isZero()) {
            transaction.exists("""
                    select pg_terminate_backend(pid) from pg_stat_activity
                    where usename = current_user and datname = current_database()
                      and application_name in (current_setting('application_name'), 'vertx-pg-client')
                      and state = 'active' and wait_event in ('ClientRead', 'ClientWrite')
                      and query_start < now() - ? * interval '1 millisecond'""", idleLimit.toMillis());
        }
    }

    /** Returns whether a transaction has failed with this fault within the given time. */
    boolean met(DatabaseFault fault, Duration within) {
        Long time = lastSeen.get(fault);
        return time != null && System.nanoTime() - time < within.toNanos();
    }

    /** Returns whether an error with this SQLSTATE is permanent, so that retrying the statement cannot help. */
    public static boolean isPermanent(@Nullable String sqlState) {
        return DatabaseFault.of(sqlState).isEmpty();
    }

    static RuntimeException translate(SQLException e) {
        return DatabaseFault.of(e.getSQLState())
                .<RuntimeException>map(fault -> UnavailableException.because(fault.message(), e))
                .orElseGet(() -> new IllegalStateException(e.getMessage(), e));
    }

    /** Returns a connection in an open transaction on a server that can write. Dead connections are passed over. */
    private Connection begin(Opening opening) throws SQLException {
        long deadline = System.nanoTime() + OPENING_PATIENCE.toNanos();
        for (int tried = 1; ; tried++) {
            Connection connection = source.getConnection();
            try {
                open(connection, opening);
                return connection;
            } catch (SQLException e) {
                discard(connection, e);
                boolean dead = DatabaseFault.of(e.getSQLState()).equals(Optional.of(DatabaseFault.UNREACHABLE));
                if (!dead || tried == MOST_CONNECTIONS || System.nanoTime() - deadline > 0) {
                    throw e;
                }
            }
        }
    }

    private static void open(Connection connection, Opening opening) throws SQLException {
        int usualTimeout = connection.getNetworkTimeout();
        connection.setNetworkTimeout(Runnable::run, (int) OPENING_PATIENCE.toMillis());
        connection.setAutoCommit(false);
        try (Statement statement = connection.createStatement();
                ResultSet server = statement.executeQuery(opening.query())) {
            server.next();
            if (server.getBoolean(1)) {
                throw leave(statement);
            }
            // A pooler announces a process id of its own. Behind one, a statement that was prepared by name could be
            // missing in the next transaction's session, or be another client's statement.
            PGConnection driver = connection.unwrap(PGConnection.class);
            if (driver.getBackendPID() != server.getInt(2)) {
                driver.setPrepareThreshold(0);
            }
        }
        connection.setNetworkTimeout(Runnable::run, usualTimeout);
    }

    private static SQLException leave(Statement statement) {
        SQLException readOnly = Preamble.readOnly();
        try {
            statement.execute(Preamble.LEAVE);
        } catch (SQLException ended) {
            readOnly.addSuppressed(ended);
        }
        return readOnly;
    }

    /** Drops a connection that failed to open a transaction, and the idle ones, which lead to the same server. */
    private void discard(Connection connection, SQLException cause) {
        try (connection) {
            // Aborting the pool's wrapper would keep its place in the pool taken for ever.
            connection.unwrap(BaseConnection.class).abort(Runnable::run);
        } catch (SQLException e) {
            cause.addSuppressed(e);
        }
        if (source instanceof AgroalDataSource pool) {
            pool.flush(AgroalDataSource.FlushMode.IDLE);
        }
    }

    private static void rollBack(Connection connection, Throwable cause) {
        try {
            connection.rollback();
        } catch (SQLException e) {
            cause.addSuppressed(e);
        }
    }
}
