package org.fertcast.demography.forecast;

import java.util.List;
import java.util.function.Function;
import org.fertcast.demography.conditions.Projection;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.notice.Notice;
import org.jspecify.annotations.Nullable;

/**
 * A method fitted to one population at one origin. It holds all that is needed to compute the forecast without the
 * data.
 *
 * @param jumpOff the observations that the forecast starts from, such as the women and each cohort's births so far; see
 *     {@link JumpOff}
 */
public record FittedMethod(
        Provenance provenance, Range ages, AgeDefinition definition, Parameters parameters, Parameters jumpOff) {
    /** Returns a copy of this fit in which the given parameters replace those that the method estimated. */
    @Internal
    public FittedMethod withParameters(Parameters others) {
        return new FittedMethod(provenance, ages, definition, others, jumpOff);
    }

    /**
     * Returns this fit with another jump-off: the observations that its forecast starts from, such as numbers of women.
     */
    @Internal
    public FittedMethod withJumpOff(Parameters other) {
        return new FittedMethod(provenance, ages, definition, parameters, other);
    }

    /** Returns a copy of this fit with these notes and warnings for the user added to its own. */
    @Internal
    public FittedMethod telling(List<Notice> notices) {
        return new FittedMethod(provenance.telling(notices), ages, definition, parameters, jumpOff);
    }

    /**
     * Returns this fit with a user's targets (such as a TFR in 2050) attached, or with none for null. The targets take
     * effect only when the fit is turned into a forecast.
     */
    @Internal
    public FittedMethod under(@Nullable Projection projection) {
        Specification specification = provenance.specification();
        return new FittedMethod(
                new Provenance(
                        provenance.population(),
                        provenance.origin(),
                        specification.with(specification.conditions().withProjection(projection)),
                        provenance.version(),
                        provenance.fittingYears(),
                        provenance.notices()),
                ages,
                definition,
                parameters,
                jumpOff);
    }

    /** Returns a copy in which each notice is replaced by those that {@code replace} gives for it. */
    @Internal
    public FittedMethod withNotices(Function<Notice, List<Notice>> replace) {
        return new FittedMethod(
                new Provenance(
                        provenance.population(),
                        provenance.origin(),
                        provenance.specification(),
                        provenance.version(),
                        provenance.fittingYears(),
                        provenance.notices().stream()
                                .flatMap(notice -> replace.apply(notice).stream())
                                .toList()),
                ages,
                definition,
                parameters,
                jumpOff);
    }
}
