package org.fertcast.evaluation.store;

import java.util.Collection;
import org.hibernate.boot.model.FunctionContributions;
import org.hibernate.boot.model.FunctionContributor;
import org.hibernate.type.StandardBasicTypes;

/**
 * Adds {@code column = any_of(:texts)} to HQL, which binds the texts as one array. HQL's {@code in} would prepare a
 * statement for each length of the list, and its {@code array_contains} cannot use an index on the column.
 */
public final class AnyOf implements FunctionContributor {
    public static final String NAME = "any_of";

    @Override
    public void contributeFunctions(FunctionContributions functions) {
        functions
                .getFunctionRegistry()
                .registerPattern(
                        NAME,
                        "any(?1)",
                        functions.getTypeConfiguration().getBasicTypeRegistry().resolve(StandardBasicTypes.STRING));
    }

    /** Returns the texts as the function's argument. */
    public static String[] texts(Collection<String> texts) {
        return texts.toArray(String[]::new);
    }
}
