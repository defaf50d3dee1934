package org.fertcast.evaluation.store;

import io.smallrye.mutiny.Uni;
import jakarta.persistence.Tuple;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fertcast.events.EventJson;
import org.hibernate.reactive.mutiny.Mutiny;

/**
 * One native SQL statement with named parameters, for what HQL lacks: conditional upserts of many rows, deletions that
 * feed others, locks, {@code distinct on} and hashes of aggregates.
 */
public final class Sql implements Step {
    private final String text;
    private final Map<String, Object> values = new HashMap<>();

    private Sql(String text) {
        this.text = text;
    }

    public static Sql of(String text) {
        return new Sql(text);
    }

    /** Binds a named parameter. A name that the statement lacks is ignored, so that a condition can be left out. */
    public Sql with(String name, Object value) {
        if (text.contains(":" + name)) {
            values.put(name, value);
        }
        return this;
    }

    /** Binds the texts as one array, for {@code = any (:name)}, so that one prepared statement serves any number. */
    public Sql withTexts(String name, Collection<String> texts) {
        return with(name, AnyOf.texts(texts));
    }

    /** Binds the records as JSON to the parameter {@code :rows}, which the SQL from {@link #rows} reads as a table. */
    public Sql withRows(List<? extends Record> rows) {
        return with("rows", EventJson.text(rows));
    }

    /**
     * Returns SQL that reads the records bound by {@link #withRows} as a table named {@code given}. The columns are the
     * names and SQL types of the records' components.
     */
    public static String rows(String columns) {
        return "jsonb_to_recordset(cast(cast(:rows as text) as jsonb)) as given (" + columns + ")";
    }

    /**
     * Returns an SQL condition, starting with {@code and}, that the column has one of the values. With no values it
     * returns an empty string, since covering that case with {@code or} would prevent the use of indexes.
     */
    public static String among(String column, String parameter, Collection<?> values) {
        return values.isEmpty() ? "" : " and " + column + " = any (:" + parameter + ")";
    }

    /**
     * Runs the query, and returns its rows as the given type: an entity, the type of a single column, or a record with
     * a component for each column in order.
     */
    public <T> Uni<List<T>> list(Mutiny.StatelessSession session, Class<T> type) {
        return type.isRecord()
                ? select(session, Tuple.class)
                        .map(rows -> rows.stream().map(Records.reader(type)).toList())
                : select(session, type);
    }

    private <T> Uni<List<T>> select(Mutiny.StatelessSession session, Class<T> type) {
        Mutiny.SelectionQuery<T> query = session.createNativeQuery(text, type);
        values.forEach(query::setParameter);
        return query.getResultList();
    }

    @Override
    public Uni<Integer> execute(Mutiny.StatelessSession session) {
        Mutiny.Query<Object> statement = session.createNativeQuery(text);
        values.forEach(statement::setParameter);
        return statement.executeUpdate();
    }
}
