package org.fertcast.support.db;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Runs SQL statements with {@code ?} placeholders in one transaction. A collection of strings is bound as a text array.
 */
public final class Transaction {
    /** Converts the current row of a result set into a value. */
    @FunctionalInterface
    public interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    private final Connection connection;
    private boolean queued;

    Transaction(Connection connection) {
        this.connection = connection;
    }

    /** Runs a statement, and returns the number of rows that it changed. */
    public int update(String sql, @Nullable Object... values) {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, Arrays.asList(values));
            return statement.executeUpdate();
        } catch (SQLException e) {
            throw Database.translate(e);
        }
    }

    /** Runs one statement once for each list of values. */
    public void batch(String sql, List<List<Object>> rows) {
        if (rows.isEmpty()) {
            return;
        }
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (List<Object> values : rows) {
                bind(statement, values);
                statement.addBatch();
            }
            statement.executeBatch();
        } catch (SQLException e) {
            throw Database.translate(e);
        }
    }

    public <T> List<T> list(String sql, RowReader<T> reader, @Nullable Object... values) {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, Arrays.asList(values));
            try (ResultSet rows = statement.executeQuery()) {
                List<T> found = new ArrayList<>();
                while (rows.next()) {
                    found.add(reader.read(rows));
                }
                return found;
            }
        } catch (SQLException e) {
            throw Database.translate(e);
        }
    }

    public <T> Optional<T> first(String sql, RowReader<T> reader, @Nullable Object... values) {
        return list(sql, reader, values).stream().findFirst();
    }

    /** Returns whether the query yields at least one row. */
    public boolean exists(String sql, @Nullable Object... values) {
        return first(sql, row -> true, values).isPresent();
    }

    /** Runs a query, and returns the first column of each row as text. */
    public List<String> texts(String sql, @Nullable Object... values) {
        return list(sql, row -> row.getString(1), values);
    }

    /** Runs a query, and returns a map from each row's first column to the value that the reader makes of the row. */
    public <T> Map<String, T> map(String sql, RowReader<T> reader, @Nullable Object... values) {
        return list(sql, row -> Map.entry(row.getString(1), reader.read(row)), values).stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /**
     * Takes the named advisory lock, which all replicas of the service share, and holds it until this transaction ends.
     * Waits while another transaction holds the lock.
     */
    public void lock(String name) {
        list("select pg_advisory_xact_lock(hashtext(current_schema()), hashtext(?))", row -> true, name);
    }

    /** Lets this transaction compute for so long between two statements, unless it may already take longer. */
    public void mayIdle(Duration limit) {
        exists(
                "select " + Preamble.limitIdling(limit)
                        + " from pg_settings where name = 'idle_in_transaction_session_timeout' and setting::bigint between 1 and ?",
                limit.toMillis());
    }

    /**
     * Records that this transaction has added rows to the table of unsent events, so that the task that sends them to
     * Kafka looks for them after the commit.
     */
    public void markQueued() {
        queued = true;
    }

    boolean hasQueued() {
        return queued;
    }

    private void bind(PreparedStatement statement, List<? extends @Nullable Object> values) throws SQLException {
        for (int i = 0; i < values.size(); i++) {
            Object value = values.get(i);
            if (value instanceof Collection<?> texts) {
                statement.setArray(i + 1, connection.createArrayOf("text", texts.toArray()));
            } else if (value instanceof Instant time) {
                statement.setObject(i + 1, time.atOffset(ZoneOffset.UTC));
            } else {
                statement.setObject(i + 1, value);
            }
        }
    }
}
