package org.fertcast.demography.notice;

/** The notices about places whose name or territory has changed. */
public enum TerritoryNotice implements NoticeKind {
    PLACE_RENAMED(Wording.note(
            "{old} and {place} are one place, which is called {place}.", "Places were joined under their new names.")),
    PLACES_MERGED(Wording.note(
            "{predecessors} became part of {successor} in {year}. Its history includes theirs, and they have no"
                    + " forecast of their own.",
            "A merged place's history includes those of its predecessors, which have no forecast of their own.")),
    MERGER_FOUND(Wording.warning(
            "The women of {predecessors} pass to {successor} in {year}, which was taken as a merger. The history of"
                    + " {successor} includes theirs, and they have no forecast of their own. Confirm it in the regions'"
                    + " column merged_into, or deny it with --break PLACE:none.",
            "Mergers were found in the numbers of women. A successor's history includes those of its predecessors,"
                    + " which have no forecast of their own.")),
    MERGER_NOT_SEEN(Wording.warning(
            "The women of {successor} do not rise when the data of {predecessors} end in {year}, so its own data were"
                    + " taken to include theirs in all years. If they do not, correct merged_into, or add the missing"
                    + " years of {predecessors}.",
            "A successor's women do not rise when its predecessors' data end, so its own data were taken to include"
                    + " theirs.")),
    PLACES_DISSOLVED(
            Wording.note("Dissolved in {year}, and not forecast: {places}.", "Dissolved places are not forecast.")),
    DISSOLUTION_FOUND(Wording.warning(
            "The women of {places} are gone or have passed to other places in {year}. They were taken as dissolved,"
                    + " and are not forecast. Name a successor in the regions' column merged_into, confirm it with"
                    + " --break PLACE:{year}, or deny it with --break PLACE:none.",
            "Places whose women are gone or have passed to others were taken as dissolved, and are not forecast.")),
    PLACES_FOUNDED(Wording.note(
            "Founded in {year}, with no women before: {places}.", "Newly founded places had no women before.")),
    FOUNDING_FOUND(Wording.warning(
            "The women of {places} first appear in {year}. They were taken as newly founded, with no women before."
                    + " Confirm it with --break PLACE:{year}, or deny it with --break PLACE:none.",
            "Places whose women first appear in a later year were taken as newly founded.")),
    LAST_YEAR_EMPTY(Wording.warning(
            "{place} has no women in {year}, and no other place is seen to gain them, so that year was taken as"
                    + " missing. If it was dissolved, say so with merged_into or --break {place}:{year}.",
            "A last year with no women was taken as missing, since no other place is seen to gain them.")),
    TERRITORY_CHANGED(Wording.note(
            "The territory of {place} changed in {year}. The forecast takes the step as neither trend nor migration,"
                    + " and scales the earlier years' women by {women} and their rates by {rates}.",
            "A change of territory is taken as neither trend nor migration.")),
    TERRITORY_CHANGED_WITHOUT_WOMEN(Wording.note(
            "The territory of {place} changed in {year}. The forecast takes the step as no trend, and scales the"
                    + " earlier years' rates by {rates}.",
            "A change of territory is taken as no trend.")),
    STEP_FOUND(Wording.warning(
            "The women of {place} step by {women} in {year}, as when a border moves or a count is revised. The forecast"
                    + " takes the step as neither trend nor migration. Confirm it with --break {place}:{firstYear}, or"
                    + " deny it with --break {place}:none.",
            "A step in the women, as when a border moves, was taken as neither trend nor migration. Confirm it with"
                    + " --break PLACE:YEAR, or deny it with --break PLACE:none.")),
    OLD_STEP_FOUND(Wording.note(
            "The women of {place} step by {women} in {year}, which was taken as a change of territory.",
            "A step in the women long ago was taken as a change of territory.")),
    STEPS_FOUND_IN_PARTS(Wording.note(
            "Steps in the women of these parts were taken as changes of territory: {parts}.",
            "Steps in the women of some parts were taken as changes of territory.")),
    CHANGES_FOUND_IN_PARTS(Wording.warning(
            "The sum of the parts rests on changes of territory that were found in the numbers of women: {changes}."
                    + " Confirm them with merged_into or --break PLACE:YEAR.",
            "The sum of the parts rests on changes of territory that were found in the numbers of women.")),
    BIRTHS_AFTER_BREAK_UNUSED(Wording.warning(
            "The territory of {place} changes in {year}, after the origin. The forecast is of the earlier territory,"
                    + " and does not use the births from then on.",
            "The territory changes after the origin. The forecast is of the earlier territory, and does not use the"
                    + " births of the new one.")),
    BREAK_UNUSED(Wording.warning(
            "The break of {place} in {year} is not used, since its data are of {years}.",
            "A break that lies outside its place's data is not used.")),
    MERGED_TOTALS_UNUSED(Wording.warning(
            "Some totals of {places} are not used, since they do not add up to the births of all of {successor}.",
            "Some totals of merged places are not used, since they do not add up to their successor's births.")),
    MERGED_WOMEN_UNUSED(Wording.warning(
            "The women given for {places} are not used. Give them for {successor}, or for all that it was merged from.",
            "The women given for merged places are not used. Give them for the successor.")),
    JOINED_TABLES_LOST(Wording.warning(
            "{place} lacks its rates by cohort or birth order in some years, since not all that it was joined from"
                    + " have them with women at the same ages.",
            "A joined place lacks its rates by cohort or birth order in some years."));

    private final Wording wording;

    TerritoryNotice(Wording wording) {
        this.wording = wording;
    }

    @Override
    public Wording wording() {
        return wording;
    }
}
