package org.fertcast.demography.read.findings;

import java.util.List;
import org.fertcast.demography.core.BadInputException;

/** Thrown when a table was recognised but must not be read as it is. The message says why. */
public final class Refusal extends BadInputException {

    private static final long serialVersionUID = 1L;

    /** A reading option that might resolve the refusal. It is tried before it is suggested to the user. */
    public record Remedy(String option, String value) {}

    private final transient List<Remedy> remedies;

    public Refusal(String table, String cause) {
        this(table, cause, List.of());
    }

    public Refusal(String table, String cause, List<Remedy> remedies) {
        super(table + ": " + cause);
        this.remedies = List.copyOf(remedies);
    }

    public List<Remedy> remedies() {
        return remedies;
    }
}
