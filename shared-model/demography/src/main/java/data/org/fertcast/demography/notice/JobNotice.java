package org.fertcast.demography.notice;

/**
 * The warnings that a forecast is pending, missing or too short, or that a fit did not converge. A command or an API
 * route adds them to its answer, and they are not stored with any result.
 */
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
