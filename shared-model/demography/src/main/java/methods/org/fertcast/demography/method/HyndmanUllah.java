package org.fertcast.demography.method;

import java.util.List;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Setting;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.forecast.ErrorTerm;
import org.fertcast.demography.forecast.Estimate;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.Method;
import org.fertcast.demography.forecast.PredictiveDistribution;
import org.fertcast.demography.forecast.Training;
import org.fertcast.demography.forecast.Transform;
import org.fertcast.demography.functional.FunctionalModel;

/**
 * Hyndman and Ullah's (2007) functional model and its robust and weighted variants, as Shang (2012) compares them:
 * each year is smoothed, the curves are decomposed on a Box-Cox scale, and each component's scores are forecast.
 */
final class HyndmanUllah implements Method {
    enum Variant {
        CLASSICAL("hu", "Smooths each year, and forecasts the scores of the curves' principal components."),
        ROBUST("hu-robust", "As hu, with components that outlying years cannot bend."),
        WEIGHTED("hu-weighted", "As hu, with components that follow the recent years most.");

        private final String id;
        private final String description;

        Variant(String id, String description) {
            this.id = id;
            this.description = description;
        }
    }

    private final Variant variant;

    HyndmanUllah(Variant variant) {
        this.variant = variant;
    }

    @Override
    public String id() {
        return variant.id;
    }

    @Override
    public int version() {
        return 2;
    }

    @Override
    public String description() {
        return variant.description;
    }

    @Override
    public List<Setting> settings() {
        return HyndmanUllahOptions.declared(variant);
    }

    @Override
    public void check(Settings settings) {
        HyndmanUllahOptions.of(variant, settings);
    }

    @Override
    public int yearsNeeded(Settings settings) {
        return 10;
    }

    @Override
    public Estimate fit(Training training) {
        return new HyndmanUllahFit(HyndmanUllahOptions.of(variant, training.settings()), training).estimate();
    }

    @Override
    public PredictiveDistribution project(Parameters fit, Frame frame) {
        return FunctionalModel.project(fit, frame, Transform.boxCox(fit.number("lambda")))
                .add(ErrorTerm.noise(fit.matrix("noise")))
                .add(ErrorTerm.oneOff(fit.matrix("mean-error"), new double[] {1}))
                .build();
    }
}
