package org.fertcast.demography.notice;

/** What the stages of the pipeline can say of a forecast. */
public enum ForecastNotice implements NoticeKind {
    ;

    private final Wording wording;

    ForecastNotice(Wording wording) {
        this.wording = wording;
    }

    @Override
    public Wording wording() {
        return wording;
    }
}
