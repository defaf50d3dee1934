package org.fertcast.demography.read;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.read.findings.Remark;
import org.jspecify.annotations.Nullable;

/**
 * One error or warning in the validation report of the input files.
 *
 * @param file the file's name; empty if the finding is about several files
 * @param population the population's code; empty if the finding is about a whole file
 */
public record Finding(
        Kind kind,
        String file,
        @Nullable Integer line,
        String population,
        @Nullable Integer year,
        String age,
        String message) {

    /** The type of problem found. An error makes the input unacceptable; the other kinds are warnings. */
    public enum Kind {
        NOT_A_NUMBER(true),
        NEGATIVE(true),
        IMPOSSIBLE(true),
        CONFLICT(true),
        DUPLICATE(false),
        IMPLAUSIBLE(false),
        DISAGREEMENT(false),
        GAP(false),
        COVERAGE(false),
        ASSUMPTION(false),
        LIMIT(false);

        private final boolean error;

        Kind(boolean error) {
            this.error = error;
        }

        public boolean isError() {
            return error;
        }

        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    static Finding of(Remark remark) {
        return new Finding(
                Kind.valueOf(remark.kind().name()),
                remark.file(),
                remark.line(),
                remark.population(),
                remark.year(),
                remark.age(),
                remark.message());
    }

    /** Returns {@code error} or {@code warning}, according to the finding's kind. */
    public String severity() {
        return kind.isError() ? "error" : "warning";
    }

    /** Returns the message, preceded by the file, line, population, year and age that it concerns. */
    public String text() {
        String place = Stream.of(
                        file,
                        line == null ? "" : "line " + line,
                        (population + (year == null ? "" : " " + year)).strip(),
                        age.isEmpty() ? "" : "age " + age)
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
        return place.isEmpty() ? message : place + ": " + message;
    }
}
