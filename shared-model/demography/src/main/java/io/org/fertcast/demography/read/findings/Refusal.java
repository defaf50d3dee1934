package org.fertcast.demography.read.findings;

import java.util.List;
import org.fertcast.demography.core.BadInputException;

/** Thrown when a table was recognised but must not be read as it is. The message says why. */
public final class Refusal extends BadInputException {
    private static final long serialVersionUID = 1L;

    /** A reading option that might resolve the refusal. It is tried before it is suggested to the user. */
    public record Remedy(String option, String value) {}

    /** What stands in the way of reading the table, which decides the advice that the user gets. */
    public enum Kind {
        /** The layout was not understood, and a mapping could state it. */
        LAYOUT,
        /** The table lacks something that no mapping supplies, such as its women or its last observed year. */
        INCOMPLETE,
        /** The table is about something other than all live births to women, such as fathers or deaths. */
        UNRELATED
    }

    private final Kind kind;
    private final transient List<Remedy> remedies;

    public Refusal(String table, String cause) {
        this(table, cause, List.of());
    }

    public Refusal(String table, String cause, List<Remedy> remedies) {
        this(Kind.LAYOUT, table, cause, remedies);
    }

    public Refusal(Kind kind, String table, String cause, List<Remedy> remedies) {
        super(table + ": " + cause);
        this.kind = kind;
        this.remedies = List.copyOf(remedies);
    }

    public static Refusal incomplete(String table, String cause) {
        return new Refusal(Kind.INCOMPLETE, table, cause, List.of());
    }

    public static Refusal unrelated(String table, String cause) {
        return new Refusal(Kind.UNRELATED, table, cause, List.of());
    }

    public Kind kind() {
        return kind;
    }

    public List<Remedy> remedies() {
        return remedies;
    }
}
