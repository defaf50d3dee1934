package org.fertcast.demography.engine;

import java.util.List;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.JumpOff;
import org.fertcast.demography.forecast.People;
import org.fertcast.demography.forecast.Provenance;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.pipeline.Horizons;
import org.jspecify.annotations.Nullable;

/**
 * Turns a fitted method into a forecast, without needing the data. It is a thin wrapper of {@link Forecaster#project}.
 */
public final class Projector {
    public static final int DEFAULT_HORIZON = Forecaster.DEFAULT_HORIZON;
    public static final int LONGEST_HORIZON = Forecaster.LONGEST_HORIZON;

    private Projector() {}

    /**
     * Turns a fit into a forecast of at least {@link #DEFAULT_HORIZON} years, so that asking for a shorter horizon
     * changes no number. Throws {@link SkippedException} if the result would be demographically impossible.
     */
    public static Forecast project(FittedMethod fitted, int horizon) {
        return Forecaster.project(fitted, horizon);
    }

    /**
     * Turns a fit into a forecast, and computes births from the user's own future numbers of women by year and age,
     * unless they are null. They apply to this population only. A region that is forecast as a share of a larger whole
     * ignores them with a warning, so for regions use {@link Forecaster#withWomen}.
     */
    public static Forecast project(FittedMethod fitted, int horizon, @Nullable Surface women) {
        if (women == null) {
            return project(fitted, horizon);
        }
        Provenance of = fitted.provenance();
        checkHorizon(horizon);
        int years = Math.max(horizon, Horizons.shown(of.specification(), of.origin()));
        Frame frame = new Frame(of.origin(), years, fitted.ages(), fitted.definition());
        Forecast forecast = project(fitted.withJumpOff(JumpOff.withWomen(fitted.jumpOff(), frame, women)), horizon);
        return People.of(forecast).isShare()
                ? project(fitted.telling(List.of(ForecastNotice.WOMEN_GIVEN_AFTER_FIT.with())), horizon)
                : forecast;
    }

    /** Refuses a horizon that is out of range with a {@link BadInputException}. */
    public static void checkHorizon(int horizon) {
        Forecaster.checkHorizon(horizon);
    }
}
