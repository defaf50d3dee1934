package org.fertcast.demography.notice;

/** The notices about a job as a whole, which a command or a route gives and no stored result carries. */
public enum JobNotice implements NoticeKind {
    ;

    private final Wording wording;

    JobNotice(Wording wording) {
        this.wording = wording;
    }

    @Override
    public Wording wording() {
        return wording;
    }
}
