package org.fertcast.demography.conditions;

import java.util.Arrays;
import java.util.Locale;
import org.fertcast.demography.core.BadInputException;

/** The assumption about migration under which future women are projected. */
public enum Migration {
    /** Cohorts of women go on growing or shrinking through migration and deaths, as they lately have. */
    RECENT,
    /** Women grow older with no deaths and no migration. */
    NONE;

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static Migration of(String id) {
        return Arrays.stream(values())
                .filter(migration -> migration.id().equals(id.strip()))
                .findFirst()
                .orElseThrow(() -> new BadInputException("Migration must be recent or none, not '" + id + "'."));
    }
}
