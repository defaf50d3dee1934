package org.fertcast.demography.notice;

/** The notices about a job as a whole, which a command or a route gives and no stored result carries. */
public enum JobNotice implements NoticeKind {
    FORECAST_PENDING(Wording.warning("The forecast has not been computed yet.")),
    FORECAST_MISSING(Wording.warning("There is no forecast: {reason}", "There is no forecast.")),
    SEARCH_NOT_CONVERGED(Wording.warning("The search did not converge.")),
    STORED_HORIZON_TOO_SHORT(Wording.warning(
            "The stored forecasts reach {stored} years ahead, not {asked}. Raise fertcast.run.horizon.",
            "The stored forecasts do not reach as far ahead as was asked. Raise fertcast.run.horizon."));

    private final Wording wording;

    JobNotice(Wording wording) {
        this.wording = wording;
    }

    @Override
    public Wording wording() {
        return wording;
    }
}
