package org.fertcast.demography.notice;

/** The notices about years that are known without rates by age, and about populations that overlap. */
public enum EvidenceNotice implements NoticeKind {
    RATES_OLD(Wording.warning(
            "The rates by age end in {origin}, {years} years before the last known TFR. The age pattern and the mean"
                    + " age of those years are mostly a forecast.",
            "The rates by age are so old that the age pattern and the mean age of the estimated years are mostly a"
                    + " forecast.")),
    WOMEN_UNKNOWN(Wording.warning(
            "The TFR of {years} is estimated from births alone, with no women for those years. A change in the women"
                    + " cannot be told from one in fertility, and the bands allow for that. Give the women, or the TFR.",
            "A TFR is estimated from births alone, so a change in the women cannot be told from one in fertility. Give"
                    + " the women, or the TFR.")),
    WOMEN_LONG_PROJECTED(Wording.warning(
            "The TFR of {years} is estimated from births and from women that were projected since {origin}. Unforeseen"
                    + " migration is read as a change in fertility. Give the women, or the TFR.",
            "A TFR is estimated from births and from women that were projected for years, so unforeseen migration is"
                    + " read as a change in fertility. Give the women, or the TFR.")),
    TFR_SOURCES_DISAGREE(Wording.warning(
            "In {year} the totals' TFR is {percent}% {direction} than that of the rates by age. Later years keep the"
                    + " level of the rates. The totals' TFRs count for less, and births for more: check both sources.",
            "The totals' TFR disagrees with the rates by age. Later years keep the level of the rates: check both"
                    + " sources.")),
    BIRTHS_SOURCES_DISAGREE(Wording.warning(
            "In {year} the totals' births are {percent}% {direction} than the births by age. Only their changes were"
                    + " used: check that both are for the same territory.",
            "The totals' births disagree with the births by age. Only their changes were used: check both sources.")),
    TFR_FROM_WHOLE(Wording.note(
            "It has no totals for {years}, so its TFR changes as that of {whole} did.",
            "In years without totals of its own, its TFR changes as that of its whole did.")),
    WHOLE_FROM_PARTS(Wording.note(
            "Its point forecast is that of {parts} together.", "Its point forecast is that of its parts together.")),
    WHOLE_TFR_FROM_PARTS(Wording.note(
            "Its TFR is that of {parts} together. It keeps its own age pattern, since their rates are older.",
            "Its TFR is that of its parts together. It keeps its own age pattern, since their rates are older.")),
    WHOLE_WITHOUT_PARTS(Wording.warning(
            "It is forecast by itself, and may disagree with {parts}. They have no forecast at its ages, or do not make"
                    + " up its TFR.",
            "It is forecast by itself, and may disagree with its parts."));

    private final Wording wording;

    EvidenceNotice(Wording wording) {
        this.wording = wording;
    }

    @Override
    public Wording wording() {
        return wording;
    }
}
