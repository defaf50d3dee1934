package org.fertcast.demography.notice;

/** The notices that the stages of the forecasting pipeline can attach to a forecast, in the order of the stages. */
public enum ForecastNotice implements NoticeKind {
    // These notices come from the pipeline's stage "data", which reports on a population's observed data.
    PARTS_DATA_DOUBTFUL(Wording.warning(
            "Its data include those of parts that have warnings about their own: {parts}.",
            "The data include those of parts that have warnings about their own.")),

    // These notices come from the pipeline's stage "parts", which forecasts subregions (parts) relative to the region
    // that contains them (their whole).
    PART_LEFT_ALONE(Wording.warning(
            "Forecast by itself, not as a part of {whole}, which lacks rates in {year}.",
            "Forecast by itself, since its whole lacks rates in the origin year.")),
    PART_WITH_OTHER_AGES(Wording.warning(
            "Forecast by itself, not as a part of {whole}, which has other ages.",
            "Forecast by itself, since its whole has other ages.")),
    PARTS_LEFT_OUT(Wording.note(
            "These parts of {whole} lack a rate at one of its ages in {year}, and their share goes to the"
                    + " others: {parts}.",
            "Some parts lack a rate in the origin year, and their share goes to the others.")),
    PARTS_GAP_CLOSED(Wording.note(
            "The parts of {whole} differ from it by {gap} in {year}. Their forecasts close that gap.",
            "The parts differ a little from their whole, and their forecasts close that gap.")),
    PART_FOLLOWS_WITHOUT_WOMEN(Wording.note(
            "Forecast relative to {whole}, whose paths it follows. The parts do not add up to the whole,"
                    + " since rates cannot be summed without women.",
            "The parts follow their whole but do not add up to it, since rates cannot be summed without" + " women.")),
    PART_FOLLOWS_WITH_GAP(Wording.note(
            "Forecast relative to {whole}, whose paths it follows. The parts do not add up to the whole,"
                    + " since they differ from it by {gap} in {year}.",
            "The parts follow their whole but do not add up to it, since they differ from it in the origin"
                    + " year.")),
    SIBLINGS_WOMEN_GIVEN(Wording.note(
            "Women are given for these parts of {whole}, and its other parts share the rest of its women:"
                    + " {parts}.",
            "Women are given for some parts, and the others share the rest of their whole's.")),

    // These notices come from the pipeline's stage "people", which finds the future numbers of women and each cohort's
    // births so far.
    WOMEN_CLOSED(
            Wording.note("Births assume that the last year's women grow older with no deaths and no migration, and that"
                    + " girls join them from past and forecast births in the recent proportion.")),
    WOMEN_CLOSED_FIXED_GIRLS(
            Wording.note("Births assume that the last year's women grow older with no deaths and no migration, and that"
                    + " girls join them in the present numbers.")),
    WOMEN_RECENT(
            Wording.note("Births assume that the last year's women grow older, that their cohorts grow or shrink as"
                    + " they lately did, less so in the long run, and that girls join them from past and forecast"
                    + " births in the recent proportion.")),
    WOMEN_RECENT_FIXED_GIRLS(
            Wording.note("Births assume that the last year's women grow older, that their cohorts grow or shrink as"
                    + " they lately did, less so in the long run, and that girls join them in the present numbers.")),
    WOMEN_UNCOMPARED(
            Wording.note("Births assume that the last year's women grow older with no deaths and no migration, since"
                    + " the data have no two years of women to compare, and that girls join them from past and"
                    + " forecast births in the recent proportion.")),
    WOMEN_UNCOMPARED_FIXED_GIRLS(
            Wording.note("Births assume that the last year's women grow older with no deaths and no migration, since"
                    + " the data have no two years of women to compare, and that girls join them in the present"
                    + " numbers.")),
    WOMEN_AT_OTHER_AGES(Wording.note("The other ages keep their last rates for that.")),
    PAST_BIRTHS_GUESSED(Wording.warning(
            "The births before {year} are not in the data and were guessed. The girls who join the women,"
                    + " and so later births, rest on that guess; rates do not.",
            "Some past births are not in the data and were guessed. Later births rest on that guess; rates"
                    + " do not.")),
    WOMEN_GIVEN(Wording.note(
            "Births use the given projection of women, up to {year}.", "Births use the given projection of women.")),
    WOMEN_GIVEN_AT_FEWER_AGES(Wording.note(
            "Births use the given projection of women, up to {year}. Ages outside {ages} take the women of"
                    + " the nearest age.",
            "Births use the given projection of women, with the nearest age where it lacks one.")),
    WOMEN_SUMMED(Wording.note(
            "From {year} its women are the sum of those given for its parts.",
            "Its women are the sum of those given for its parts.")),
    SUMMED_WOMEN_STEP(Wording.warning(
            "Up to {year} it has the women given for it, and then the sum of its parts', which differs by {gap}"
                    + " in that year. Births show that step.",
            "Its women change from those given for it to the sum of its parts', which differs.")),
    SUMMED_WOMEN_END_EARLY(Wording.warning(
            "Its women and births end in {year} with the women given for {places}. Later women of its other"
                    + " parts were not used.",
            "Its women and births end with the part whose given women end first.")),
    RELATIVES_WOMEN_UNSEEN(Wording.warning(
            "The women given for {places} were not used, since their data do not end in {year}, where this"
                    + " forecast starts.",
            "Women given for other places were not used, since their data end in another year.")),
    RELATIVES_WOMEN_DOUBTFUL(Wording.warning(
            "Its women depend on those given for {places}, which look wrong.",
            "Its women depend on those given for other places, which look wrong.")),
    WOMEN_UNUSABLE(Wording.warning(
            "The given women were not used. {reason}",
            "The given women were not used, since they lack ages or years.")),
    WOMEN_GIVEN_AFTER_FIT(Wording.warning(
            "The given women were not used. A part's women change its siblings' too, so they must be given"
                    + " before the fit, with the release or through Forecaster.withWomen.")),
    COHORTS_FROM_PERIODS(Wording.note("The observed part of completed fertility is derived from period rates.")),
    COHORTS_PARTLY_FROM_PERIODS(
            Wording.note("The observed part of completed fertility is derived from period rates where cohort rates are"
                    + " missing.")),

    // These notices come from the pipeline's stage "evidence", which updates a forecast with data from after its
    // origin: total births or TFRs, and other populations' later years.
    YEARS_ESTIMATED(Wording.note(
            "Data through {month}. Estimated from totals: {estimated}.",
            "Years after the origin are estimated from totals.")),
    YEARS_PARTLY_KNOWN(Wording.note(
            "Data through {month}. Known in part: {partial}.",
            "A year after the origin is known in part from totals.")),
    YEARS_ESTIMATED_AND_PARTLY_KNOWN(Wording.note(
            "Data through {month}. Estimated from totals: {estimated}. Known in part: {partial}.",
            "Years after the origin are estimated from totals, and one is known in part.")),
    BIRTHS_WITHOUT_WOMEN_USED(Wording.note(
            "The births by age of {years} have no rates yet. Their sum was used as a total.",
            "Births by age that have no rates yet were summed, and used as totals.")),
    TFR_ROUNDED(Wording.note(
            "The TFR of {year} is given as {tfr}, and the band allows for its rounding. If it is exact, write it with"
                    + " more decimals.",
            "A TFR is given with one decimal, and the band allows for its rounding.")),
    TFR_ROUNDED_AND_WEIGHED(Wording.note(
            "The TFR of {year} is given as {tfr}. It was weighed with the year's births or months, allowing for its"
                    + " rounding.",
            "A TFR with one decimal was weighed with the year's births or months.")),
    TFR_REPLACED(Wording.note(
            "The TFR of {year} is given as {tfr}. The year's births or months agree with that and are more precise, so"
                    + " they were used.",
            "A year's births or months are more precise than its rounded TFR, and were used.")),
    TFR_CONTRADICTED(Wording.warning(
            "The TFR of {year} is given as {tfr}, but the year's births or months imply {implied}. The TFR was used:"
                    + " check both.",
            "A year's TFR contradicts its births or months. The TFR was used: check both.")),
    OTHER_POPULATION_USED(Wording.note(
            "It uses the later years of 1 other population, up to {year}.",
            "It uses the later years of another population.")),
    OTHER_POPULATIONS_USED(Wording.note(
            "It uses the later years of {count} other populations, up to {year}.",
            "It uses the later years of other populations.")),
    EVIDENCE_CANNOT_MOVE(
            Wording.warning("The later data were not used, because the forecast has no births or no spread to move.")),
    TOTALS_INCOMPLETE(Wording.warning(
            "The totals after {kept} look incomplete, and were not used: {month} is {percent}% below the"
                    + " same month a year before.",
            "The last months of the totals look incomplete, and were not used.")),
    TOTALS_NOT_COMPARABLE(Wording.warning(
            "The totals of {year} were not used: they are zero, or no earlier births of the same territory"
                    + " are known to compare them with.",
            "A year's totals were not used: they are zero, or there are no earlier births to compare them" + " with.")),
    TOTALS_ABSURD(Wording.warning(
            "The totals of {year} imply a TFR {percent}% {direction} than expected, and were not used."
                    + " Check their unit, and that the year is whole.",
            "A year's totals are very far from what was expected, and were not used.")),
    TOTALS_SURPRISING(Wording.warning(
            "The totals of {year} imply a TFR {percent}% {direction} than expected. They were used: check"
                    + " that they are complete, and for the same territory.",
            "A year's totals are far from what was expected. They were used: check them.")),
    PART_FOLLOWS_EVIDENCE(Wording.note(
            "It follows the data of {whole} through {month}.", "It follows the later totals of its whole.")),
    PART_BIRTHS_USED(Wording.note(
            "Its own births through {month} move its share of {whole}.",
            "A part's own later births move its share of its whole.")),
    PART_BIRTHS_BEYOND_WHOLE(Wording.warning(
            "Its own births through {month} move its share of {whole}, which lacks some of those months. The"
                    + " whole keeps its numbers, and the other parts make up the difference. Give totals for the whole,"
                    + " or births for all its parts.",
            "A part has births for months that its whole lacks. They move its share, and not the whole.")),
    PART_BIRTHS_SURPRISING(Wording.warning(
            "Its own totals of {year} have {percent}% {direction} births than its share would give. They were used:"
                    + " check that they are complete, and for the same territory.",
            "A part's own later births are far from what its share would give. They were used: check them.")),
    PART_BIRTHS_ABSURD(Wording.warning(
            "Its own totals of {year} have {percent}% {direction} births than its share would give, and do not move"
                    + " it. Check their unit, and that the year is whole.",
            "A part's own later births are very far from what its share would give, and do not move it.")),
    SOME_PARTS_BIRTHS_USED(Wording.note(
            "The births that some of its parts have through {month} move its share of {whole}.",
            "The later births of some of a region's parts move its share of its whole.")),
    SIBLINGS_BIRTHS_USED(Wording.note(
            "The later births of {places} move its share of {whole}.",
            "The later births of other parts move a part's share of its whole.")),
    SIBLINGS_BIRTHS_SURPRISING(Wording.warning(
            "The later births of {places} are far from what was expected, and it makes up some of the difference.",
            "The later births of some parts are far from what was expected, and the others make up the difference.")),
    PART_TOTALS_THROUGH_WHOLE(Wording.note(
            "Its own later totals count only through those of {whole}, and do not change its share.",
            "Its own later totals count only through those of its whole.")),
    PART_TOTALS_CONTRADICTED(Wording.warning(
            "Its own totals have {known} births in {year}, but it is given {births}, as its share of its whole.",
            "A part's forecast misses the births that it has reported.")),
    PART_TOTALS_UNUSED(Wording.warning(
            "Its own totals through {month} were not all used. It follows {whole}, which lacks them. Only births move"
                    + " a part's share, and only where the parts add up.",
            "Its own totals were not all used, since its whole lacks them.")),

    // These notices come from the pipeline's stage "limits", which keeps the simulated paths within possible fertility
    // and checks the width of the prediction bands.
    PATHS_RESCALED(Wording.note(
            "The paths were rescaled, so that their median total fertility and mean age are the point's.")),
    PATHS_CUT_OFF(Wording.warning(
            "From {year} the bands reach a total fertility of {tfr}, where the paths are cut off. They say"
                    + " little.",
            "The bands reach the highest possible total fertility, where the paths are cut off.")),
    CHANCE_TAKEN_FOR_CHANGE(Wording.warning(
            "With about {births} births a year, {method} takes chance for real change, and its bands are"
                    + " unreliable. The method ensemble allows for chance.",
            "With few births a year, the method takes chance for real change, and its bands are" + " unreliable.")),
    BANDS_WITHOUT_WIDTH(Wording.warning(
            "The bands have no width, because the method found no variation in the data. They do not say"
                    + " that the future is certain.")),
    BANDS_NARROW(Wording.warning(
            "The bands are too narrow: {horizon} years ahead, the 80% band of total fertility is only"
                    + " +/-{reach}, far less than real populations have changed.",
            "The bands are too narrow: real populations have changed far more.")),

    // These notices come from the pipeline's stage "targets", which moves a forecast to values that the user sets, such
    // as a TFR in 2050.
    TARGET_PLAUSIBILITY(Wording.note(
            "The model gives {chance} to {indicator} as {side} as {value} {when}. Its own median is"
                    + " {median}, with an 80% band from {lo80} to {hi80}.",
            "The model says how plausible it finds each target.")),
    TARGET_PASSED(
            Wording.note("The target {target} has passed, and was dropped.", "A target has passed, and was dropped.")),
    TARGET_OVERTAKEN(Wording.note(
            "The target {target} was dropped, since totals are known up to {year}.",
            "A target was dropped, since the totals of its year are known.")),
    TARGET_CONTRADICTED(Wording.warning(
            "The target {target} contradicts the totals through {month}, which put it at about {value}. It"
                    + " was dropped.",
            "A target contradicts the totals, and was dropped.")),

    // These notices come from the pipeline's stage "verify", which checks the finished forecast, for example that
    // subregions (parts) add up to the region that contains them (their whole).
    PART_ADDS_UP(Wording.note(
            "Forecast as one of the {count} parts of {whole}: on every path their births and women add up"
                    + " to the whole's. Its share of {top}'s women follows recent migration, in which a boom fades.",
            "The births and women of the parts add up to their whole's on every path.")),
    PART_ADDS_UP_WITHOUT_MIGRATION(Wording.note(
            "Forecast as one of the {count} parts of {whole}: on every path their births and women add up"
                    + " to the whole's. Its share of {top}'s women stays as it is in each cohort.",
            "The births and women of the parts add up to their whole's on every path.")),
    PART_ADDS_UP_WITH_OWN_WOMEN(Wording.note(
            "Forecast as one of the {count} parts of {whole}: on every path their births and women add up"
                    + " to the whole's. It keeps the women given for it, which reach to {year}, but has fewer on a"
                    + " path where {whole} has too few. In any later years its share is projected.",
            "The births and women of the parts add up to their whole's on every path. Some keep their own"
                    + " women.")),
    PART_WOMEN_BEYOND_WHOLE(Wording.warning(
            "The women given for it after {year} were not used, since those of {whole} end then.",
            "The later women given for a part were not used, since those of its whole end earlier.")),
    PART_WOMEN_DISPLACED(Wording.warning(
            "The women given for other places leave it {women} women in {year}, where it would otherwise have"
                    + " {projected}. Its births change as much. Give its own women, or its whole's.",
            "The women given for other places leave a part far more or fewer than it would otherwise have.")),
    PART_SHARE_DOUBLES(Wording.warning(
            "Its share of the women of {whole} doubles by {year}, from {before} to {after}. Check that against what"
                    + " is planned there, or give its women.",
            "A part's share of its whole's women doubles within 30 years.")),
    PART_SHARE_HALVES(Wording.warning(
            "Its share of the women of {whole} halves by {year}, from {before} to {after}. Check that against what"
                    + " is expected there, or give its women.",
            "A part's share of its whole's women halves within 30 years.")),
    PART_BAND_TOO_WIDE(Wording.warning(
            "From {year} its band of births is too wide to use: the 95% band then runs from {low} to {high}. Give its"
                    + " women, or publish it together with its neighbours.",
            "A part's band of births becomes too wide to use within 30 years.")),
    PART_UNDER_OWN_TARGETS(Wording.note(
            "Under its own targets it no longer adds up to {whole}.",
            "Under its own targets a part no longer adds up to its whole.")),
    PART_MOVED(Wording.warning(
            "A later stage changed its forecast, so it no longer adds up to {whole}.",
            "A later stage changed a part's forecast, so it no longer adds up to its whole.")),
    WHOLE_WITHOUT_WOMEN(Wording.warning(
            "The parts of {whole} do not add up to it, since its women cannot be projected.",
            "The parts do not add up to their whole, since its women cannot be projected.")),
    GIVEN_WOMEN_DISAGREE(Wording.warning(
            "From {year} the parts of {whole} do not add up to it: women are given for all of them, and"
                    + " their sum is not the number that it has. Each keeps its own.",
            "The parts do not add up to their whole, since the women given for them and for it disagree.")),
    GIVEN_WOMEN_EXCEED_WHOLE(Wording.warning(
            "From {year} the parts of {whole} do not add up to it: at some ages more women are given for its"
                    + " parts than it has. They keep them, and at those ages the other parts are left with few. Give"
                    + " the women of {whole}, or of all its parts.",
            "The parts do not add up to their whole, since more women are given for them than it has.")),
    TFR_BELOW_RECORD(Wording.warning(
            "From {year} the point forecast of total fertility is below {tfr}, which no country has had.",
            "The point forecast of total fertility falls below what any country has had.")),

    // These notices name inputs that a request did not use, and results that it could not give.
    METHOD_TAKES_NO_EVIDENCE(Wording.warning(
            "The totals through {month} were not used, since {method} takes no evidence.",
            "The totals after the origin were not used, since the method takes no evidence.")),
    METHOD_TAKES_NO_PARTS(Wording.warning(
            "The regions were not used: {method} forecasts each population by itself, so the parts do not" + " add up.",
            "The regions were not used: the method forecasts each population by itself, so the parts do"
                    + " not add up.")),
    TOTALS_OF_PARTS_UNUSED(Wording.warning(
            "The latest totals of {places} were not used for their whole. A whole needs totals of its own, or the"
                    + " births of all its parts.",
            "The latest totals of some parts were not used for their whole, which lacks them.")),
    WOMEN_OF_UNKNOWN_POPULATIONS(Wording.warning(
            "The women given for {names} were not used, since the data have no such population.",
            "Some given women were not used, since the data have no such population.")),
    WOMEN_OF_OTHER_POPULATIONS(Wording.warning(
            "The women given for {names} were not used, since no forecast that was asked for rests on" + " them.",
            "The given women were not used, since no forecast that was asked for rests on them.")),
    WOMEN_RENAMED(Wording.note(
            "The women given for {name} are taken as those of {population}.",
            "The given women are taken as those of the population that was asked for.")),
    MEASURE_NEEDS_WOMEN(Wording.note(
            "{measure} needs women by age, and {population} has none for {year}. Add the women (exposures)"
                    + " to the data, or give your own projection of them.",
            "A measure that was asked for needs women by age, and the data have none.")),
    MEASURE_NEEDS_COHORTS(Wording.note(
            "cfr needs a cohort's rates from age 15, and no cohort of {population} that ends within the"
                    + " horizon has them.",
            "cfr needs a cohort's rates from age 15, and no cohort that ends within the horizon has them.")),
    MEASURE_NEEDS_UNDERLYING_RATES(Wording.note(
            "{method} does not tell the underlying rates of {population} from chance, so it has no" + " {measure}.",
            "The method does not tell the underlying rates from chance.")),
    YEARS_BEYOND_HORIZON(Wording.warning(
            "The forecast ends in {year}, so it lacks {years}.",
            "The forecast ends before the last year that was asked for.")),
    YEARS_BEYOND_WOMEN(Wording.warning(
            "The given women end in {year}, so there are no births or women for {years}.",
            "The given women end before the last year that was asked for, and so do births.")),
    COHORTS_BEYOND_HORIZON(Wording.warning(
            "The last cohort that completes its fertility within the horizon is {cohort}, so cfr lacks" + " {cohorts}.",
            "Some cohorts that were asked for do not complete their fertility within the horizon.")),

    // These notices are about scenarios: what-if calculations from a user's assumptions about future fertility.
    SCENARIO(Wording.note("This is a scenario: it follows from the assumptions given, and is no forecast.")),
    SCENARIO_WITHOUT_WOMEN(
            Wording.note("There are no births, since the data have no exposures and no women were given.")),
    SCENARIO_AFTER_KNOWN_YEARS(Wording.note(
            "The years up to {year} are as in the forecast, which follows the totals. The assumptions set out"
                    + " from there.",
            "The assumptions set out from the last year that totals tell of.")),
    SCENARIO_WOMEN_SHARED(Wording.note(
            "Births use the women that its forecast has as a part of {whole}.",
            "Births use a part's share of the women of its whole.")),
    SCENARIO_YEAR_KNOWN(Wording.warning(
            "The assumption {field} for {year} was not used, since the totals of that year are known.",
            "An assumption was not used, since the totals of its year are known.")),
    SCENARIO_AT_ALL_AGES(Wording.warning(
            "The scenario covers all ages, but the stored forecasts cover only ages {ages}, so their TFR and births are lower.",
            "The scenario covers all ages, but the stored forecasts cover fewer, so their TFR and births are lower.")),
    SCENARIO_WITHOUT_FORECAST(Wording.warning(
            "Later totals and regions were not used, since they need a forecast. {reason}",
            "Later totals and regions were not used, since they need a forecast and there is none."));

    private final Wording wording;

    ForecastNotice(Wording wording) {
        this.wording = wording;
    }

    @Override
    public Wording wording() {
        return wording;
    }
}
