package org.fertcast.demography.read.findings;

import java.util.List;
import org.fertcast.demography.core.BadInputException;

/** A table that was understood well enough to say why it must not be read as it is. */
public final class Refusal extends BadInputException {

    private static final long serialVersionUID = 1L;

    /** An option that might settle it. It is tried before the user hears of it. */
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
