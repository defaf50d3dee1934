package org.fertcast.demography.engine;

import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Memo;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.pipeline.Pipeline;
import org.fertcast.demography.projection.Plausibility;

/**
 * Fits methods to the populations of one version of a dataset. It is a thin wrapper of the fitting methods of
 * {@link Forecaster}. No method sees anything later than the forecast's origin year, except the recent data (such as
 * monthly births) that the request allows. Safe for many threads.
 */
public final class Fitting {
    /**
     * The version of the code that all forecasting methods, and all stages of making a forecast, share.
     * {@link Forecaster#version} also covers each stage's own code.
     */
    public static final int VERSION = Pipeline.VERSION;

    /**
     * The kinds of notice that concern a user's targets, such as a TFR for 2050. When targets are set, a trial forecast
     * is made after the fit, and its notices of these kinds are copied into the fit.
     */
    private static final List<ForecastNotice> ON_TARGETS = List.of(
            ForecastNotice.TARGET_PLAUSIBILITY,
            ForecastNotice.TARGET_PASSED,
            ForecastNotice.TARGET_OVERTAKEN,
            ForecastNotice.TARGET_CONTRADICTED,
            ForecastNotice.PART_UNDER_OWN_TARGETS);

    /**
     * The hashes of a fit's inputs, by kind. Comparing them tells why a forecast changed. None of them covers the
     * targets that a user set for the forecast.
     *
     * @param rates the hash of the population's own data, and of the numbers of women that the user gave for it
     * @param totals the hash of the reported births or TFRs without ages that are used; empty if none is
     * @param others the hash of the populations that are learnt from, the later years of other populations, and, for a
     *     region, the population that contains it and that population's other regions
     * @param version the hash of the algorithms and settings
     */
    public record Inputs(String rates, String totals, String others, String version) {}

    private final Forecaster forecaster;

    public Fitting(Release release) {
        this(release, Release.EMPTY, new Memo());
    }

    /**
     * Creates an object that fits methods to a version of a dataset. Methods that learn from many populations also
     * learn from the populations of {@code borrowed}, except those whose code the release has.
     */
    public Fitting(Release release, Release borrowed, Memo memo) {
        forecaster = new Forecaster(release, borrowed, memo);
    }

    public Release release() {
        return forecaster.release();
    }

    /** Returns the hash of all that the fit depends on, without fitting. Equal ids mean equal results. */
    public String id(Specification specification, String code, int origin) {
        return forecaster.id(new Job(specification, code, origin));
    }

    public Inputs inputs(Specification specification, String code, int origin) {
        return forecaster.inputs(new Job(specification, code, origin));
    }

    /**
     * Returns the last month of the data after the origin year (such as monthly births) that the fit would use; empty
     * if it would use none.
     */
    public Optional<YearMonth> evidenceThrough(Specification specification, String code, int origin) {
        return forecaster.evidenceThrough(new Job(specification, code, origin));
    }

    /** Fits one population. Throws {@link SkippedException} with the reason if the data do not allow the fit. */
    public FittedMethod fit(Specification specification, String code, int origin) {
        return fit(specification, code, origin, share -> {});
    }

    /**
     * Fits one population, and tells {@code progress} the share that is done. If the user set targets, such as a TFR
     * for 2050, it makes a trial forecast and records in the fit how likely they are ({@link Plausibility}). Throws
     * {@link BadInputException} if they cannot be met.
     */
    public FittedMethod fit(Specification specification, String code, int origin, DoubleConsumer progress) {
        FittedMethod fit = forecaster.fit(new Job(specification, code, origin), progress);
        if (specification.conditions().projection() == null) {
            return fit;
        }
        Forecast trial = Forecaster.project(fit, Forecaster.DEFAULT_HORIZON);
        return fit.withJumpOff(Plausibility.inherited(fit.jumpOff(), trial.jumpOff()))
                .telling(trial.provenance().notices().stream()
                        .filter(notice -> ON_TARGETS.stream().anyMatch(notice::is))
                        .toList());
    }

    Forecaster forecaster() {
        return forecaster;
    }
}
