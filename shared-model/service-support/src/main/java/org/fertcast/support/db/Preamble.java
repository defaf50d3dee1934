package org.fertcast.support.db;

import java.sql.SQLException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The statements that open a transaction, on either driver. Settings are made for each transaction, because PgBouncer
 * refuses them as start-up parameters and may give the next transaction another session.
 */
public final class Preamble {
    /**
     * Makes a read-only server end the session. The pool, and any pooler in between, then connects anew, and so finds
     * the primary once the address leads there.
     */
    public static final String LEAVE = "select pg_terminate_backend(pg_backend_pid())";

    static final String READ_ONLY_STATE = "25006";

    private Preamble() {}

    /**
     * Returns a query whose first column says whether the server is read-only, and whose second is its process id.
     *
     * @param schema the schema of the unqualified tables, or null to keep the connection's
     * @param forbidWrites whether the rest of the transaction may only read
     * @param idleLimit how long the server waits for the next statement; zero keeps the server's own setting
     */
    static String query(@Nullable String schema, boolean forbidWrites, Duration idleLimit) {
        return "select current_setting('transaction_read_only') = 'on' as standby, pg_backend_pid() as process,"
                + " set_config('extra_float_digits', '3', true) as digits"
                + (schema == null ? "" : ", set_config('search_path', '" + schema + "', true) as path")
                + (forbidWrites ? ", set_config('transaction_read_only', 'on', true) as frozen" : "")
                + (idleLimit.isZero() ? "" : ", " + limitIdling(idleLimit) + " as idle");
    }

    /**
     * Returns an expression that makes the server end the transaction if its client falls silent. Otherwise a cut link
     * that neither end notices would keep the transaction's locks, and so stop every replica, for hours.
     */
    static String limitIdling(Duration limit) {
        return "set_config('idle_in_transaction_session_timeout', '" + limit.toMillis() + "', true)";
    }

    /** Returns the error of a transaction that found the server read-only. */
    public static SQLException readOnly() {
        return new SQLException("transaction_read_only is on", READ_ONLY_STATE);
    }
}
