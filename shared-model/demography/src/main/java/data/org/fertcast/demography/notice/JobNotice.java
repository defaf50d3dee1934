package org.fertcast.demography.notice;

/**
 * The warnings that a forecast is pending, missing or too short, that a fit did not converge, or that exported paths
 * are not joint. A command or an API route adds them to its answer, and they are not stored with any result.
 */
public enum JobNotice implements NoticeKind {
    FORECAST_PENDING(Wording.warning("The forecast has not been computed yet.")),
    FORECAST_MISSING(Wording.warning("There is no forecast: {reason}", "There is no forecast.")),
    PATHS_NOT_JOINT(Wording.warning(
            "The paths of {methods} are not joint over these populations, so sums, means and rankings over them have"
                    + " too narrow a band.",
            "The paths are not joint, so sums, means and rankings over populations have too narrow a band.")),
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
