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
 * One statement with named parameters. It is native SQL because the repositories rest on what HQL lacks: conditional
 * upserts of many rows, {@code distinct on} and advisory locks.
 */
public final class Sql {
    private final String text;
    private final Map<String, Object> values = new HashMap<>();

    private Sql(String text) {
        this.text = text;
    }

    public static Sql of(String text) {
        return new Sql(text);
    }

    /** A parameter that the text does not name is passed over, so that a condition can be left out. */
    public Sql with(String name, Object value) {
        if (text.contains(":" + name)) {
            values.put(name, value);
        }
        return this;
    }

    /** As a text array, for {@code = any (:name)}: one prepared statement serves any number of values. */
    public Sql withTexts(String name, Collection<String> texts) {
        return with(name, texts.toArray(String[]::new));
    }

    /** The records that {@link #rows} reads. */
    public Sql withRows(List<? extends Record> rows) {
        return with("rows", EventJson.text(rows));
    }

    /** SQL for the table {@code given}, of the records' components with these names and types. */
    public static String rows(String columns) {
        return "jsonb_to_recordset(cast(cast(:rows as text) as jsonb)) as given (" + columns + ")";
    }

    /** A condition, with its {@code and}; nothing for no values, since an {@code or} would keep indexes from use. */
    public static String among(String column, String parameter, Collection<?> values) {
        return values.isEmpty() ? "" : " and " + column + " = any (:" + parameter + ")";
    }

    /** The type is an entity, a single column's, or a record with a component for each column in order. */
    <T> Uni<List<T>> list(Mutiny.StatelessSession session, Class<T> type) {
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

    Uni<Integer> execute(Mutiny.StatelessSession session) {
        Mutiny.Query<Object> statement = session.createNativeQuery(text);
        values.forEach(statement::setParameter);
        return statement.executeUpdate();
    }
}
