package org.fertcast.demography.notice;

import java.util.stream.Stream;

/** What a method can say of its own fit. */
public enum MethodNotice implements NoticeKind {
    INTERPOLATED_TAKEN_AS_OBSERVED(Wording.warning(
            "The method takes the {interpolated} interpolated years of {years} as observed, so its bands are too"
                    + " narrow.",
            "The method takes many interpolated years as observed, so its bands are too narrow.")),
    BORROWED_AGES_TAKEN_AS_OBSERVED(Wording.warning(
            "The ages were not observed, and the method's bands by age and of the mean age do not allow for that.")),
    FREEZE_SLOPE_NARROW_BANDS(Wording.warning(
            "The bands are too narrow: in backtests on HFD, freeze-slope's 80% bands hold about a quarter of the"
                    + " outcomes. Use only its point forecast.")),
    BAYES_COHORT_NARROW_BANDS(Wording.warning(
            "The bands are too narrow: in backtests on HFD since 1985, bayes-cohort's hold fewer outcomes than they"
                    + " claim.")),
    TOPALS_NARROW_BANDS(Wording.warning(
            "The bands are too narrow, because topals takes its target as known. Read it as a scenario of"
                    + " convergence.")),
    TOPALS_TARGET(Wording.note(
            "The target is {target}. The speeds come from the last {years} years.",
            "The rates converge to a target, at speeds that come from the last years.")),
    BANDS_UNCALIBRATED(
            Wording.note("There are too few past forecasts to calibrate the bands, which rest mostly on assumptions.")),
    BANDS_CALIBRATED(Wording.note(
            "The bands are calibrated on past errors up to horizon {horizon}; later ones rest mostly on assumptions.",
            "The bands are calibrated on past errors as far ahead as those reach; later ones rest mostly on"
                    + " assumptions.")),
    NO_LONG_RUN_LEVEL(Wording.note(
            "Without the ages {ages} total fertility is unknown, so the rates tend to no long-run level, and no"
                    + " transition is assumed.",
            "Too few ages were observed to know total fertility, so the rates tend to no long-run level.")),
    LONG_RUN_LEVEL(Wording.note(
            "In the long run the TFR tends to {tfr}, the recent mean of about {populations} populations with low"
                    + " fertility. That level can itself move, and the bands allow for it.",
            "In the long run the TFR tends to the recent mean of the populations with low fertility.")),
    LONG_RUN_LEVEL_ASSUMED(Wording.note(
            "In the long run the TFR tends to {tfr}, which is largely assumed, since few populations of the pool have"
                    + " lately had low fertility. That level can itself move, and the bands allow for it.",
            "In the long run the TFR tends to a level that is largely assumed, since few populations of the pool have"
                    + " lately had low fertility.")),
    UNUSUAL_AGE_PATTERN(Wording.note(
            "The age pattern is far from the pool's average, so what was learnt of ages counts for less.")),
    TREND_UNKNOWN(Wording.warning(
            "With fewer than 3 years of data the population's own trend is unknown, and the bands are a guess.")),
    AGE_PATTERN_UNOBSERVED(Wording.warning(
            "The ages were not observed. The bands by age allow for an error in the mean age, but not in the rest of"
                    + " the pattern.")),
    TRANSITION_NOT_FORECAST(Wording.warning(
            "These rates suggest high fertility, but a transition is forecast only with the ages {ages}. Far ahead"
                    + " the bands are too narrow.",
            "These rates suggest high fertility, but too few ages were observed to forecast a transition. Far ahead"
                    + " the bands are too narrow."));

    private final Wording wording;

    MethodNotice(Wording wording) {
        this.wording = wording;
    }

    @Override
    public Wording wording() {
        return wording;
    }

    /** Tells whether a notice is a method's own warning that its bands of total fertility are too narrow. */
    public static boolean saysBandsAreTooNarrow(Notice notice) {
        return Stream.of(
                        INTERPOLATED_TAKEN_AS_OBSERVED,
                        FREEZE_SLOPE_NARROW_BANDS,
                        BAYES_COHORT_NARROW_BANDS,
                        TOPALS_NARROW_BANDS,
                        TRANSITION_NOT_FORECAST)
                .anyMatch(notice::is);
    }
}
