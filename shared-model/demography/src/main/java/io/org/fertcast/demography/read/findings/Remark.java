package org.fertcast.demography.read.findings;

import org.jspecify.annotations.Nullable;

/**
 * One error or warning, in the internal form from which the validation report is made.
 *
 * @param file the file's name; empty if the remark is about several files
 * @param population the population's code; empty if the remark is about a whole file
 */
public record Remark(
        Kind kind,
        String file,
        @Nullable Integer line,
        String population,
        @Nullable Integer year,
        String age,
        String message) {

    /** The type of problem found. The names must match those of the public {@code Finding.Kind}. */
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
        ASSUMPTION,
        LIMIT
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
