package org.fertcast.demography.notice;

/** What reading, checking and completing the data can say. */
public enum DataNotice implements NoticeKind {
    AGE_GROUPS_SPLIT(Wording.note("Age groups were split into single ages, keeping each group's total."));

    private final Wording wording;

    DataNotice(Wording wording) {
        this.wording = wording;
    }

    @Override
    public Wording wording() {
        return wording;
    }
}
