package org.fertcast.demography.engine;

import java.util.ArrayList;
import java.util.List;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.credible.Credibility;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.JumpOff;
import org.fertcast.demography.forecast.PredictiveDistribution;
import org.fertcast.demography.forecast.Provenance;
import org.fertcast.demography.forecast.SuppliesWomen;
import org.fertcast.demography.forecast.Warnings;
import org.jspecify.annotations.Nullable;

/** Turns a fitted method into a forecast, from its parameters alone. */
public final class Projector {
    public static final int DEFAULT_HORIZON = 30;
    public static final int LONGEST_HORIZON = 100;

    private Projector() {}

    /** Projects at least {@link #DEFAULT_HORIZON} years, so that a shorter horizon changes no number. Throws {@link SkippedException} if the result would be impossible. */
    public static Forecast project(FittedMethod fitted, int horizon) {
        return project(fitted, horizon, null);
    }

    /** The same, with births from the user's own women by year and age, if given. */
    public static Forecast project(FittedMethod fitted, int horizon, @Nullable Surface women) {
        checkHorizon(horizon);
        Provenance fit = fitted.provenance();
        PredictiveDistribution distribution = JointDistribution.of(fitted, horizon);
        Frame frame = new Frame(fit.origin(), distribution.frame().horizon(), fitted.ages(), fitted.definition());
        Parameters jumpOff = women == null ? fitted.jumpOff() : JumpOff.withWomen(fitted.jumpOff(), frame, women);
        List<String> notes = new ArrayList<>(fit.notes());
        boolean ownWomen = distribution instanceof SuppliesWomen supplier && supplier.centralWomen().length > 0;
        notes.addAll(ownWomen ? JumpOff.cohortNote(jumpOff).stream().toList() : JumpOff.notes(jumpOff));
        Provenance provenance = new Provenance(
                fit.population(),
                fit.origin(),
                fit.specification(),
                fit.version(),
                fit.fittingYears(),
                notes,
                Warnings.join(fit.warning(), ownWomen ? null : JumpOff.warning(jumpOff)));
        return Credibility.checked(Forecast.of(provenance, fitted.definition(), distribution, jumpOff));
    }

    public static void checkHorizon(int horizon) {
        if (horizon < 1 || horizon > LONGEST_HORIZON) {
            throw new BadInputException(
                    "The horizon must be from 1 to " + LONGEST_HORIZON + " years, not " + horizon + ".");
        }
    }
}
