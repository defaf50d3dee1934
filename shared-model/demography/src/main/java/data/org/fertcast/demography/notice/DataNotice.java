package org.fertcast.demography.notice;

/** What reading, checking and completing the data can say. */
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
            "The given women change abruptly from one year to the next."));

    private final Wording wording;

    DataNotice(Wording wording) {
        this.wording = wording;
    }

    @Override
    public Wording wording() {
        return wording;
    }
}
