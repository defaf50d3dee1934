package org.fertcast.evaluation.store;

import jakarta.persistence.Tuple;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.function.Function;

/**
 * Converts the rows of a native query to Java records. Hibernate ORM does this by itself, but Hibernate Reactive 3.2
 * does not.
 */
final class Records {
    private Records() {}

    /**
     * Returns a function that converts a row to a record of this type. The function throws
     * {@link IllegalArgumentException} if the columns do not fit the record's components.
     */
    static <T> Function<Tuple, T> reader(Class<T> type) {
        try {
            Constructor<T> canonical = type.getDeclaredConstructor(Arrays.stream(type.getRecordComponents())
                    .map(RecordComponent::getType)
                    .toArray(Class<?>[]::new));
            canonical.setAccessible(true);
            return row -> construct(canonical, row);
        } catch (NoSuchMethodException e) {
            throw new IllegalArgumentException(type + " is no record", e);
        }
    }

    private static <T> T construct(Constructor<T> canonical, Tuple row) {
        try {
            return canonical.newInstance(row.toArray());
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException("The row does not fit " + canonical, e);
        }
    }
}
