package org.fertcast.demography.notice;

import java.util.stream.Stream;

/** The notices that a forecasting method gives about its own fit. */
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
                    + " the bands are too narrow.")),
    NOTHING_LEARNT(Wording.note(
            "No population has more than {years} years of data, so nothing was learnt: the forecast rests on"
                    + " assumptions.",
            "No population has enough years of data, so nothing was learnt: the forecast rests on assumptions.")),
    LEARNT_FROM_ONE(Wording.note(
            "Learnt from {population} alone, {years}. Borrowing other populations usually gives a better forecast.",
            "Learnt from one population alone. Borrowing other populations usually gives a better forecast.")),
    LEARNT_FROM_POOL(Wording.note(
            "Learnt from {count} populations, {years}: {populations}.",
            "Learnt from a pool of populations, in the years up to each origin.")),
    LEARNT_FROM_LARGE_POOL(Wording.note(
            "Learnt from {count} populations, {years}.",
            "Learnt from a large pool of populations, in the years up to each origin.")),
    YEARS_WITHOUT_BIRTHS_LEFT_OUT(Wording.note(
            "The years up to {year} were left out, because that year has no births.",
            "The years up to the last one without births were left out.")),
    COHORT_PRIOR(Wording.note(
            "The prior was learnt from {cohorts} complete cohorts born up to {lastCohort}.",
            "The prior was learnt from the cohorts that were complete at the origin.")),
    HU_TOO_SHORT_FOR_OUTLIERS(Wording.note("There are too few years to look for outlying ones.")),
    HU_OUTLYING_YEARS(Wording.note(
            "Outlying years, left out of the components: {years}.", "Outlying years were left out of the components.")),
    HU_WEIGHT_ASSUMED(Wording.note(
            "The weight is {weight}: choosing it needs {years} years.",
            "There are too few years to choose the weight, so a default is used.")),
    HU_WEIGHT_CHOSEN(Wording.note(
            "Validation before the origin chose the weight {weight}.",
            "Validation before the origin chose the weight.")),
    HU_NO_COMPONENTS(Wording.note("The smoothed rates never change, so there are no components.")),
    HU_COMPONENTS(Wording.note(
            "The components hold {shares} of the variation.",
            "Each fit reports the shares of the variation that its components hold.")),
    MIXTURE_CELLS(Wording.note(
            "Fitted to {cells} cells of the cohorts {cohorts}.",
            "Fitted to the observed cells of the latest cohorts.")),
    MIXTURE_SAMPLER(Wording.note(
            "Sampler: {chains} chains of {iterations} iterations, started at {modesStarted} of the {modesFound} modes"
                    + " found; R-hat at most {rHat}, bulk ESS at least {bulkEss}, tail ESS at least {tailEss},"
                    + " {divergences} divergent trajectories.",
            "Each fit of the mixture reports its sampler's diagnostics.")),
    MIXTURE_DIVERGED(Wording.warning(
            "The sampler failed its diagnostics: {faults}. Raise the setting 'acceptance'.",
            "The sampler failed its diagnostics. Raise the setting 'acceptance'.")),
    MIXTURE_RIVAL_MODES(Wording.warning(
            "The sampler failed its diagnostics: {faults}. The posterior has rival modes, and the forecast may weigh"
                    + " them wrongly. Try another mixture.",
            "The sampler failed its diagnostics. The posterior has rival modes, and the forecast may weigh them"
                    + " wrongly. Try another mixture.")),
    MIXTURE_NOT_MIXED(Wording.warning(
            "The sampler failed its diagnostics: {faults}. Raise the setting 'doublings' or 'draws', or try another"
                    + " mixture.",
            "The sampler failed its diagnostics. Raise the setting 'doublings' or 'draws', or try another mixture.")),
    UN_BEFORE_DECLINE(Wording.note(
            "The {model} model, learnt from {populations} populations (the UN uses 201). This one, from {firstYear}"
                    + " on, is in phase I: its decline is taken to start at once.",
            "The population is in phase I: its decline is taken to start at once.")),
    UN_IN_DECLINE(Wording.note(
            "The {model} model, learnt from {populations} populations (the UN uses 201). This one, from {firstYear}"
                    + " on, is in phase II, the decline.",
            "The population is in phase II, the decline.")),
    UN_IN_RECOVERY(Wording.note(
            "The {model} model, learnt from {populations} populations (the UN uses 201). This one, from {firstYear}"
                    + " on, is in phase III, the recovery, since {since}.",
            "The population is in phase III, the recovery.")),
    UN_FIVE_YEAR_STEPS(Wording.note(
            "Each period's value stands at its middle year, the next at {year}, and the years between lie on straight"
                    + " lines: their bands leave out yearly swings.",
            "Each period's value stands at its middle year, and the years between lie on straight lines: their bands"
                    + " leave out yearly swings.")),
    UN_STEPS_INTERPOLATED(Wording.note(
            "{interpolated} of its {steps} steps were interpolated.", "Some steps of the series were interpolated.")),
    UN_RECOVERY_ASSUMED(Wording.note(
            "Too few populations are in phase III to learn it, so it tends to a TFR of 2.1 at a fixed pace.")),
    UN_AGES_OF_LISTED_COUNTRIES(Wording.note(
            "Ages tend to the mean pattern of {count} of the UN's {listed} countries with late childbearing.",
            "Ages tend to the mean pattern of the UN's countries with late childbearing.")),
    UN_AGES_OF_LATEST_POPULATIONS(Wording.note(
            "Ages tend to the mean pattern of {count} of the populations with a TFR under 2.1, those with the latest"
                    + " childbearing, for want of the UN's own choice.",
            "Ages tend to the mean pattern of the populations with low fertility and the latest childbearing.")),
    UN_AGES_AS_PUBLISHED(Wording.note(
            "Ages tend to the UN's published pattern of late childbearing for 2015-2020, since the data hold none.")),
    UN_AGES_WITHOUT_ERROR(Wording.note(
            "The UN's age patterns have no error of their own, so the bands by age and of the mean age are too"
                    + " narrow.")),
    UN_SAMPLER(Wording.note(
            "Sampler: {chains} chains of {sweeps} sweeps; R-hat at most {rHat}, bulk ESS at least {bulkEss}.",
            "Each fit of the UN's model reports its sampler's diagnostics.")),
    UN_ONE_POPULATION(Wording.warning(
            "un had 1 population to learn from, so its priors decide much of the forecast. Give it more, such as"
                    + " WPP's.")),
    UN_FEW_POPULATIONS(Wording.warning(
            "un had {count} populations to learn from, so its priors decide much of the forecast. Give it more, such"
                    + " as WPP's.",
            "un had few populations to learn from, so its priors decide much of the forecast. Give it more, such as"
                    + " WPP's.")),
    UN_NOT_CONVERGED(Wording.warning(
            "The chains have not converged: R-hat is {rHat} and should be under {rHatLimit}; the bulk ESS is"
                    + " {bulkEss} and should be over {essLimit}. Raise the settings 'warmup' and 'draws'.",
            "The chains have not converged. Raise the settings 'warmup' and 'draws'.")),
    COHORT_RATES_DERIVED(Wording.note("Cohort rates were derived from period rates.")),
    COHORT_RATES_PARTLY_DERIVED(Wording.note(
            "Cohort rates were derived from period rates in the {cells} cells that lack them.",
            "Cohort rates were derived from period rates in the cells that lack them."));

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
