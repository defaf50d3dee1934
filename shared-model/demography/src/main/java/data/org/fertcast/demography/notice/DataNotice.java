package org.fertcast.demography.notice;

/** The notices that arise from reading, checking and completing the data. */
public enum DataNotice implements NoticeKind {
    AGE_GROUPS_SPLIT(Wording.note("Age groups were split into single ages, keeping each group's total.")),
    RATES_INTERPOLATED(
            Wording.note("Missing rates were interpolated in {years}.", "Some missing rates were interpolated.")),
    YEARS_INTERPOLATED(Wording.note(
            "Rates were observed in {observed} of the years {years}; the others were interpolated by straight lines.",
            "Rates were observed in only some years; the others were interpolated by straight lines.")),
    EARLY_YEARS_LEFT_OUT(Wording.note(
            "The years before {year} were left out, because rates are missing just before it.",
            "The years before a gap in the rates were left out.")),
    AGES_BORROWED(Wording.note(
            "Only total fertility was observed. The ages are borrowed from the schedules with a similar TFR and year"
                    + " in {populations} other populations.",
            "Only total fertility was observed. The ages are borrowed from similar schedules of other populations.")),
    AGES_BORROWED_FROM_ONE(Wording.note(
            "Only total fertility was observed. The ages are borrowed from the schedules with a similar TFR and year"
                    + " in 1 other population.")),
    AGES_FROM_MODEL(Wording.note(
            "Only total fertility was observed, and no similar population has rates by age. The ages are those of a"
                    + " model schedule with a mean age of {meanAge}.",
            "Only total fertility was observed, and the ages are those of a model schedule.")),
    READER_WARNING(Wording.warning("{text}", "The reader found something to check in the files.")),
    LAST_YEAR_INCOMPLETE(Wording.warning(
            "The last year, {year}, looks incomplete: its total fertility is {tfr}, after {before}. If births are"
                    + " missing from it, leave it out with --last-year {yearBefore}.",
            "The last year looks incomplete. If births are missing from it, leave it out with --last-year.")),
    FERTILITY_BREAK(Wording.warning(
            "Total fertility goes from {before} to {tfr} in {year}. That looks like a break in the series; if so, fit"
                    + " only the years from then on.",
            "A step in total fertility looks like a break in the series; if so, fit only the years from then on.")),
    FERTILITY_JUMP_IN_LAST_YEAR(Wording.warning(
            "Total fertility goes from {before} to {tfr} in {year}. That looks like a break in the series, or a bump"
                    + " that will not last.",
            "The rise of total fertility in the last year looks like a break in the series, or a bump that will not"
                    + " last.")),
    WOMEN_BREAK(Wording.warning(
            "The women go from {before} to {women} in {year}. That looks like a break in the series: a census, new"
                    + " borders or another unit.",
            "A step in the number of women looks like a break in the series: a census, new borders or another unit.")),
    WOMEN_IN_THOUSANDS(Wording.warning(
            "In {year} the rates times the women give {implied} births, but {counted} were counted. The women seem to"
                    + " be in thousands or a larger unit, and births will be too.",
            "The rates times the women do not give the births that were counted. The women seem to be in thousands or"
                    + " a larger unit, and births will be too.")),
    WOMEN_BOTH_SEXES(Wording.warning(
            "In {year} the rates times the women give {implied} births, but {counted} were counted. They may count"
                    + " both sexes, which doubles the births.",
            "The rates times the women do not give the births that were counted. The women may count both sexes,"
                    + " which doubles the births.")),
    WOMEN_MISMATCH(Wording.warning(
            "In {year} the rates times the women give {implied} births, but {counted} were counted. Check the unit of"
                    + " the women, and that they are of the same place and ages.",
            "The rates times the women do not give the births that were counted. Check the unit of the women, and"
                    + " that they are of the same place and ages.")),
    WOMEN_TOO_FEW(Wording.warning(
            "There are only {women} women at each age in {year}, but the rates show none of the chance that so few"
                    + " would bring. If the women are in thousands, so are the births that are forecast.",
            "The rates are too steady for so few women. If the women are in thousands, so are the births that are"
                    + " forecast.")),
    GIVEN_WOMEN_IN_THOUSANDS(Wording.warning(
            "The given women are {given} in {year}, after {observed} in the data's {origin}. The women seem to be in"
                    + " thousands or a larger unit, and births will be too.",
            "The given women are far from the women of the data's last year. The women seem to be in thousands or a"
                    + " larger unit, and births will be too.")),
    GIVEN_WOMEN_BOTH_SEXES(Wording.warning(
            "The given women are {given} in {year}, after {observed} in the data's {origin}. They may count both"
                    + " sexes, which doubles the births.",
            "The given women are far from the women of the data's last year. They may count both sexes, which doubles"
                    + " the births.")),
    GIVEN_WOMEN_MISMATCH(Wording.warning(
            "The given women are {given} in {year}, after {observed} in the data's {origin}. Check the unit of the"
                    + " women, and that they are of the same place and ages.",
            "The given women are far from the women of the data's last year. Check the unit of the women, and that"
                    + " they are of the same place and ages.")),
    GIVEN_WOMEN_TOO_FEW(Wording.warning(
            "The given women are only {women} at each age. If they are in thousands, so are the births.",
            "The given women are very few. If they are in thousands, so are the births.")),
    GIVEN_WOMEN_BREAK(Wording.warning(
            "The given women go from {before} to {women} in {year}.",
            "The given women change abruptly from one year to the next.")),
    MORE_READER_WARNINGS(Wording.warning(
            "The validation report has {count} more of the kind '{kind}'.",
            "The validation report has more warnings.")),
    MORE_READER_WARNINGS_OF_POPULATIONS(Wording.warning(
            "The validation report has {count} more of the kind '{kind}'. They concern {populations}.",
            "The validation report has more warnings.")),
    TOTALS_WITHOUT_RATES(Wording.note(
            "These have totals but no rates by age, and are not forecast: {populations}.",
            "Populations with totals but no rates by age are not forecast.")),
    TOTALS_UNMATCHED(Wording.warning(
            "The totals of {places} are not used, since they match no place with rates. These have no totals: {others}."
                    + " If two are one place, give --rename OLD=NEW.",
            "Totals that match no place with rates are not used.")),
    PLACES_MATCHED(Wording.note(
            "Matched to the data's places: {pairs}.", "Places were matched to the data's by their codes or names.")),
    PLACES_ASSUMED(Wording.warning(
            "It was assumed that {pairs}. If not, withdraw the upload, and send it with other names.",
            "A place was matched to one of the dataset, but may be another.")),
    NAMESAKE(Wording.warning(
            "{name} has another code or parent than the dataset's place of that name, and is called {place}. If they"
                    + " are one place, give the rename {name}={place}.",
            "A place that only shares its name with one of the dataset is kept apart from it.")),
    WHOLES_SUMMED(Wording.note("Summed from their parts: {wholes}.", "Wholes were summed from their parts.")),
    UNSUMMED_STEERING(Wording.note(
            "Some parts cannot be summed. These wholes still steer their parts' forecasts, which do not add up to"
                    + " them: {steering}.",
            "Some parts cannot be summed. Their wholes still steer their forecasts, which do not add up.")),
    UNSUMMED_ABSENT(Wording.note(
            "Some parts cannot be summed. There is no forecast of {absent}; give a whole's rates to have it steer its"
                    + " parts.",
            "Some parts cannot be summed. A whole that is not given has no forecast.")),
    UNSUMMED_STEERING_AND_ABSENT(Wording.note(
            "Some parts cannot be summed. These wholes still steer their parts' forecasts, which do not add up to"
                    + " them: {steering}. There is no forecast of {absent}; give a whole's rates to have it steer its"
                    + " parts.",
            "Some parts cannot be summed. Their wholes still steer their forecasts, which do not add up. A whole that"
                    + " is not given has no forecast.")),
    NO_WOMEN_STEERING(Wording.note(
            "Without women, rates cannot be summed, and these parts have none: {parts}. These wholes still steer"
                    + " their parts' forecasts, which do not add up to them: {steering}.",
            "Without women, the rates of some parts cannot be summed. Their wholes still steer their forecasts, which"
                    + " do not add up.")),
    NO_WOMEN_ABSENT(Wording.note(
            "Without women, rates cannot be summed, and these parts have none: {parts}. There is no forecast of"
                    + " {absent}; give a whole's rates to have it steer its parts.",
            "Without women, the rates of some parts cannot be summed. A whole that is not given has no forecast.")),
    NO_WOMEN_STEERING_AND_ABSENT(Wording.note(
            "Without women, rates cannot be summed, and these parts have none: {parts}. These wholes still steer"
                    + " their parts' forecasts, which do not add up to them: {steering}. There is no forecast of"
                    + " {absent}; give a whole's rates to have it steer its parts.",
            "Without women, the rates of some parts cannot be summed. Their wholes still steer their forecasts, which"
                    + " do not add up. A whole that is not given has no forecast.")),
    PART_OF_NO_WHOLE(Wording.note(
            "These are part of no whole, and are forecast by themselves: {populations}.",
            "Populations that are part of no whole are forecast by themselves.")),
    PARTS_SHARE_NO_CELL(Wording.note(
            "The parts of {whole} have no year and age group in common.",
            "The parts of a whole have no year and age group in common.")),
    WHOLE_GIVEN_WITHOUT_WOMEN(Wording.note(
            "{whole} is given without women, so it steers its parts' forecasts, but they do not add up to it. Leave"
                    + " it out of the data to have it summed from them.",
            "A whole is given without women, so it steers its parts' forecasts, but they do not add up to it.")),
    WHOLE_GAP(Wording.note(
            "The {measure} of the parts of {whole} differ from its own: {parts} against {own} ({gap}) in {year}.",
            "The births or women of the parts differ from those of their whole.")),
    WHOLE_GAP_WIDER_EARLIER(Wording.note(
            "The {measure} of the parts of {whole} differ from its own: {parts} against {own} ({gap}) in {year}, and"
                    + " at most {widestParts} against {widestOwn} ({widestGap}) in {widestYear}.",
            "The births or women of the parts differ from those of their whole.")),
    WHOLE_GAP_TOO_WIDE(Wording.note(
            "The {measure} of the parts of {whole} differ from its own: {parts} against {own} ({gap}) in {year}. The"
                    + " gap is too wide to close: the whole steers their forecasts, which do not add up to it.",
            "The births or women of the parts differ from those of their whole. The gap is too wide to close: the"
                    + " whole steers their forecasts, which do not add up to it.")),
    WHOLE_GAP_TOO_WIDE_AND_WIDER_EARLIER(Wording.note(
            "The {measure} of the parts of {whole} differ from its own: {parts} against {own} ({gap}) in {year}, and"
                    + " at most {widestParts} against {widestOwn} ({widestGap}) in {widestYear}. The gap is too wide"
                    + " to close: the whole steers their forecasts, which do not add up to it.",
            "The births or women of the parts differ from those of their whole. The gap is too wide to close: the"
                    + " whole steers their forecasts, which do not add up to it.")),
    PARTS_DIFFER_IN_YEARS(Wording.note(
            "The parts of {whole} differ in their years: {lacking}. {whole} has no sum in such years. Forecasts add"
                    + " up only from an origin that all of them have.",
            "The parts of a whole differ in their years. Forecasts add up only from an origin that all of them have.")),
    WHOLE_AND_PARTS_DIFFER_IN_YEARS(
            Wording.note(
                    "The parts of {whole} and the whole differ in their years: {lacking}. Forecasts add up only from an"
                            + " origin that all of them have.",
                    "A whole and its parts differ in their years. Forecasts add up only from an origin that all of them have.")),
    PARTS_DIFFER_IN_AGES(Wording.note(
            "{whole} has the ages {ages}. Parts with other ages are forecast by themselves, unless the ages are"
                    + " limited to those that all have: {parts}.",
            "Parts with other ages than their whole are forecast by themselves."));

    private final Wording wording;

    DataNotice(Wording wording) {
        this.wording = wording;
    }

    @Override
    public Wording wording() {
        return wording;
    }
}
