package org.fertcast.demography.forecast;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.fertcast.demography.check.DataChecks;
import org.fertcast.demography.conditions.Migration;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.Notices;
import org.jspecify.annotations.Nullable;

/**
 * Builds and reads the jump-off: the observations that a forecast needs besides the method's parameters. These are the
 * women, each cohort's births so far, and the recent level of fertility.
 */
public final class JumpOff {
    static final String WOMEN = "women";
    static final String COHORTS = "cohorts";
    static final String RECENT = "recent";
    static final String NOTICES = "notices";

    /** The keys under which Fertcast 1 and 2 stored notes and warnings as plain text instead of as {@link #NOTICES}. */
    private static final String NOTE = "note";

    private static final String WARNING = "warning";

    /** The longest horizon of any forecast, in years. */
    static final int MOST_YEARS = 100;

    private JumpOff() {}

    /**
     * Returns the jump-off (a forecast's starting data) for a population's history. It has each cohort's births so far
     * and women who are projected with no migration.
     */
    public static Parameters of(History history) {
        return of(history, history.population(), Migration.NONE, null);
    }

    /**
     * Returns a jump-off (a forecast's starting data, such as women and cohorts' births so far) built from all of a
     * population's data, even if the method was fitted to fewer ages or years.
     *
     * @param seen the population at all its ages, with nothing after the origin
     * @param women the user's own future women, or null. Women that cannot be used are ignored with a warning.
     */
    public static Parameters of(History history, Population seen, Migration migration, @Nullable Surface women) {
        int origin = history.rates().lastYear();
        Range ages = history.rates().ages().range();
        Parameters.Builder stored = Parameters.builder()
                .part(COHORTS, CompletedFertility.jumpOff(history, seen))
                .part(RECENT, RecentLevel.of(history).parameters());
        Parameters projected = stored.part(WOMEN, WomenJumpOff.of(seen, origin, ages, migration == Migration.RECENT))
                .build();
        try {
            return women == null
                    ? projected
                    : withWomen(projected, new Frame(origin, MOST_YEARS, ages, seen.definition()), women);
        } catch (BadInputException unusable) {
            return projected.toBuilder()
                    .part(
                            NOTICES,
                            Notices.stored(
                                    List.of(ForecastNotice.WOMEN_UNUSABLE.with(String.valueOf(unusable.getMessage())))))
                    .build();
        }
    }

    /**
     * Returns a jump-off (a forecast's starting data) in which the user's own future numbers of women, by year and age,
     * replace the projected women.
     */
    public static Parameters withWomen(Parameters jumpOff, Frame frame, Surface women) {
        Parameters.Builder stored = Parameters.builder().part(WOMEN, GivenWomen.of(frame, women));
        Predicate<String> kept =
                name -> !name.startsWith(WOMEN + ".") && !name.startsWith(NOTICES + ".") && !name.equals(WARNING);
        jumpOff.arrayNames().stream().filter(kept).forEach(name -> stored.put(name, jumpOff.matrix(name)));
        jumpOff.texts().keySet().stream().filter(kept).forEach(name -> stored.put(name, jumpOff.text(name)));
        // The women observed at the origin are kept, so that future numbers of women that the user gives in a later
        // call can also be checked against them.
        Parameters replaced = jumpOff.part(WOMEN);
        double[] observed =
                replaced.has(WomenJumpOff.EXPOSURE) ? replaced.vector(WomenJumpOff.EXPOSURE) : new double[0];
        int firstAge = replaced.has(WomenJumpOff.FIRST_AGE)
                ? replaced.integer(WomenJumpOff.FIRST_AGE)
                : frame.ages().first();
        stored.part(
                WOMEN,
                Parameters.builder()
                        .put(WomenJumpOff.EXPOSURE, observed)
                        .put(WomenJumpOff.FIRST_AGE, firstAge)
                        .build());
        return stored.part(
                        NOTICES, Notices.stored(DataChecks.noticesOfWomen(frame.origin(), firstAge, observed, women)))
                .build();
    }

    /**
     * Returns a jump-off (a forecast's starting data) in which the projected numbers of women h years ahead are
     * multiplied by {@code factors[h - 1]}, and are treated as known, with no forecast error. The years beyond the
     * array keep a forecast error, and are multiplied by the last factor. Numbers of women that the user gave are not
     * changed.
     */
    @Internal
    public static Parameters withKnownWomen(Parameters jumpOff, double[] factors) {
        Parameters women = jumpOff.part(WOMEN);
        return factors.length == 0 || women.isEmpty() || women.has(GivenWomen.GIVEN)
                ? jumpOff
                : jumpOff.toBuilder()
                        .put(WOMEN + "." + WomenJumpOff.KNOWN, factors)
                        .build();
    }

    /** Returns the factors that {@link #withKnownWomen} stored; none if it stored none. */
    @Internal
    public static double[] knownWomen(Parameters jumpOff) {
        String key = WOMEN + "." + WomenJumpOff.KNOWN;
        return jumpOff.has(key) ? jumpOff.vector(key) : new double[0];
    }

    /**
     * Returns the text that says which future numbers of women the forecast of births assumes; empty if it has no such
     * numbers.
     */
    public static Optional<String> womenNote(Parameters jumpOff) {
        return Optional.of(String.join(" ", Notices.notes(ofWomen(jumpOff)))).filter(text -> !text.isEmpty());
    }

    /**
     * Returns sentences that tell the user how a forecast's future numbers of women were found. If its cohorts' past
     * rates were derived from period rates, a further sentence says so.
     */
    public static List<String> notes(Parameters jumpOff) {
        return Stream.concat(womenNote(jumpOff).stream(), Notices.notes(ofCohorts(jumpOff)).stream())
                .toList();
    }

    /**
     * Returns why a forecast's future numbers of women, and so its births, should not be trusted; null if nothing is
     * wrong.
     */
    public static @Nullable String warning(Parameters jumpOff) {
        return Notices.warning(Stream.concat(ofGivenWomen(jumpOff).stream(), ofWomen(jumpOff).stream())
                .toList());
    }

    /**
     * Returns the notices that say how a forecast's future numbers of women are found from its starting data (the
     * jump-off); none if those hold no women.
     */
    @Internal
    public static List<Notice> ofWomen(Parameters jumpOff) {
        Parameters women = jumpOff.part(WOMEN);
        List<Notice> stored = noticesIn(women);
        return women.isEmpty() || !stored.isEmpty() ? stored : WomenJumpOff.notices(women);
    }

    /**
     * Returns the number of years after the origin for which the jump-off (a forecast's starting data) holds numbers of
     * women that the user gave.
     */
    @Internal
    public static int givenYears(Parameters jumpOff) {
        Parameters women = jumpOff.part(WOMEN);
        return women.has(GivenWomen.GIVEN) ? women.matrix(GivenWomen.GIVEN).length : 0;
    }

    /**
     * Returns the warnings about the future numbers of women that the user gave: that they look wrong, or could not be
     * used.
     */
    @Internal
    public static List<Notice> ofGivenWomen(Parameters jumpOff) {
        return noticesIn(jumpOff);
    }

    /**
     * Returns the notice that the cohorts' past rates were derived from period rates; none if cohort rates were
     * observed.
     */
    @Internal
    public static List<Notice> ofCohorts(Parameters jumpOff) {
        return noticesIn(jumpOff.part(COHORTS));
    }

    private static List<Notice> noticesIn(Parameters stored) {
        return stored.has(NOTE) || stored.has(WARNING)
                ? Notices.uncoded(
                        Stream.ofNullable(stored.texts().get(NOTE)).toList(),
                        stored.texts().get(WARNING))
                : Notices.read(stored.part(NOTICES));
    }
}
