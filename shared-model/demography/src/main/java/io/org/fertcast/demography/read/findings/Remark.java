package org.fertcast.demography.read.findings;

import org.jspecify.annotations.Nullable;

/**
 * One thing that was found, as the validation report will list it.
 *
 * @param file empty where it is about several files
 * @param population empty where it is about a whole file
 */
public record Remark(
        Kind kind,
        String file,
        @Nullable Integer line,
        String population,
        @Nullable Integer year,
        String age,
        String message) {

    /** The kinds of the report, under the same names. */
    public enum Kind {
        NOT_A_NUMBER,
        NEGATIVE,
        IMPOSSIBLE,
        CONFLICT,
        DUPLICATE,
        IMPLAUSIBLE,
        DISAGREEMENT,
        GAP,
        COVERAGE,
        ASSUMPTION
    }

    public static Remark inFile(Kind kind, String file, String message) {
        return new Remark(kind, file, null, "", null, "", message);
    }

    public static Remark inPopulation(Kind kind, String population, String message) {
        return new Remark(kind, "", null, population, null, "", message);
    }

    public Remark saying(String other) {
        return new Remark(kind, file, line, population, year, age, other);
    }
}
