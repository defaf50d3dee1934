package org.fertcast.support.db;

import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A reason why PostgreSQL does no work that lies with the server or its set-up. Work waits until it is mended. */
public enum DatabaseFault {
    UNREACHABLE("PostgreSQL is not answering."),
    READ_ONLY("PostgreSQL is read-only, as a standby is. Fertcast needs the primary."),
    LOGIN("PostgreSQL refuses Fertcast's user, password or database name."),
    PRIVILEGE("PostgreSQL denies Fertcast's user a privilege that it needs."),
    TABLE("PostgreSQL lacks a table or column of Fertcast's, or hides its schema from Fertcast's user."),
    DISK_FULL("PostgreSQL's disk is full."),
    RESOURCES("PostgreSQL is out of connections or memory."),
    OTHER("PostgreSQL did not complete a transaction.");

    private final String message;

    DatabaseFault(String message) {
        this.message = message;
    }

    /** Returns the fault behind an SQLSTATE, or empty if the statement or its data are wrong, so no retry helps. */
    static Optional<DatabaseFault> of(@Nullable String sqlState) {
        if (sqlState == null || sqlState.length() < 2) {
            return Optional.of(UNREACHABLE);
        }
        return Optional.ofNullable(
                switch (sqlState) {
                    case "25006" -> READ_ONLY;
                    case "3D000", "08004" -> LOGIN;
                    case "42501" -> PRIVILEGE;
                    case "42P01", "42703", "3F000" -> TABLE;
                    case "53100" -> DISK_FULL;
                    case "57014", "42P05" -> OTHER;
                    default -> ofClass(sqlState.substring(0, 2));
                });
    }

    private static @Nullable DatabaseFault ofClass(String sqlClass) {
        return switch (sqlClass) {
            case "21", "22", "23", "42", "54" -> null;
            case "08", "57" -> UNREACHABLE;
            case "28" -> LOGIN;
            case "53" -> RESOURCES;
            default -> OTHER;
        };
    }

    String message() {
        return message;
    }

    /** Returns the value of the label {@code reason} in the metrics. */
    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
