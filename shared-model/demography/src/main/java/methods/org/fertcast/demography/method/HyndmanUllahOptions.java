package org.fertcast.demography.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fertcast.demography.core.Setting;
import org.fertcast.demography.core.Settings;

/**
 * The validated settings of the Hyndman-Ullah methods.
 *
 * @param threshold how large a year's squared residual must be for the robust variant to treat the year as an outlier
 * @param weights the candidates for the weight that sets how fast the weighted variant discounts old years
 * @param margin the number of standard errors by which a candidate's trial forecasts must beat those of the middle
 *     candidate for it to be chosen
 */
record HyndmanUllahOptions(
        HyndmanUllah.Variant variant,
        double lambda,
        int components,
        boolean arima,
        boolean fromObserved,
        boolean adjusts,
        double threshold,
        List<Double> weights,
        double margin) {
    private static final String COMPONENTS = "components";
    private static final String SCORES = "scores";
    private static final String ADJUST = "adjust";
    private static final String THRESHOLD = "threshold";
    private static final String WEIGHT = "weight";
    private static final String MARGIN = "margin";
    private static final int MOST_WEIGHTS = 20;

    static List<Setting> declared(HyndmanUllah.Variant variant) {
        List<Setting> settings = new ArrayList<>(List.of(
                BoxCoxSetting.withDefault("0.4"),
                new Setting(COMPONENTS, "6", "The number of principal components."),
                new Setting(SCORES, "ets", "The scores' time-series models: ets or arima."),
                JumpOffSetting.withDefault("fitted"),
                new Setting(ADJUST, "true", "Whether each age's variance is scaled to its past one-step errors.")));
        if (variant == HyndmanUllah.Variant.ROBUST) {
            settings.add(new Setting(
                    THRESHOLD, "3", "A year is outlying if its squared residual is 1 + this times the median."));
        } else if (variant == HyndmanUllah.Variant.WEIGHTED) {
            settings.add(new Setting(
                    WEIGHT,
                    "0.05 0.1 0.2",
                    "The share of its weight that a year loses each year. Validation picks one of several."));
            settings.add(new Setting(
                    MARGIN, "3", "The standard errors by which a weight must beat the middle one to be picked."));
        }
        return settings;
    }

    static HyndmanUllahOptions of(HyndmanUllah.Variant variant, Settings settings) {
        return new HyndmanUllahOptions(
                variant,
                BoxCoxSetting.lambda(settings),
                settings.integer(COMPONENTS, 1, 20),
                settings.choice(SCORES, "ets", "arima").equals("arima"),
                JumpOffSetting.isObserved(settings),
                settings.flag(ADJUST),
                variant == HyndmanUllah.Variant.ROBUST ? settings.number(THRESHOLD, 0.1, 1000) : 0,
                variant == HyndmanUllah.Variant.WEIGHTED ? weights(settings) : List.of(),
                variant == HyndmanUllah.Variant.WEIGHTED ? settings.number(MARGIN, 0, 100) : 0);
    }

    private static List<Double> weights(Settings settings) {
        double[] weights = settings.numbers(WEIGHT);
        if (weights.length == 0
                || weights.length > MOST_WEIGHTS
                || Arrays.stream(weights).anyMatch(weight -> weight <= 0 || weight >= 1)) {
            throw settings.refused(WEIGHT, "up to " + MOST_WEIGHTS + " numbers, each above 0 and below 1");
        }
        return Arrays.stream(weights).sorted().distinct().boxed().toList();
    }
}
