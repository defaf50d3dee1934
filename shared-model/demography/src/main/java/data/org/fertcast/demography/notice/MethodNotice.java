package org.fertcast.demography.notice;

/** What a method can say of its own fit. */
public enum MethodNotice implements NoticeKind {
    ;

    private final Wording wording;

    MethodNotice(Wording wording) {
        this.wording = wording;
    }

    @Override
    public Wording wording() {
        return wording;
    }
}
