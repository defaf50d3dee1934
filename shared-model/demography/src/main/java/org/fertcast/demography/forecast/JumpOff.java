package org.fertcast.demography.forecast;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.data.Surface;

/** What a projection needs of the observations beside a method's parameters. */
public final class JumpOff {
    static final String WOMEN = "women";
    static final String COHORTS = "cohorts";
    static final String NOTE = "note";

    private JumpOff() {}

    /** The women from whom births are projected, and what each cohort has borne so far. */
    public static Parameters of(History history) {
        return Parameters.builder()
                .part(WOMEN, Births.jumpOff(history))
                .part(COHORTS, CompletedFertility.jumpOff(history))
                .build();
    }

    /** The same, with the user's own projection of women by year and age in place of the aged exposures. */
    public static Parameters withWomen(Parameters jumpOff, Frame frame, Surface women) {
        return Parameters.builder()
                .part(WOMEN, Births.given(frame, women))
                .part(COHORTS, jumpOff.part(COHORTS))
                .build();
    }

    /** The assumption behind births; empty if there are no women. */
    public static Optional<String> womenNote(Parameters jumpOff) {
        return notes(Parameters.builder().part(WOMEN, jumpOff.part(WOMEN)).build()).stream()
                .findFirst();
    }

    /** The assumptions behind births and completed fertility, as sentences for the user. */
    public static List<String> notes(Parameters jumpOff) {
        return Stream.of(WOMEN, COHORTS)
                .map(jumpOff::part)
                .filter(part -> part.has(NOTE))
                .map(part -> part.text(NOTE))
                .toList();
    }
}
