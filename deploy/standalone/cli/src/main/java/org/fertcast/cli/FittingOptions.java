package org.fertcast.cli;

import java.util.Map;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.forecast.Method;
import org.fertcast.demography.forecast.Specification;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a method is fitted. Forecasts, backtests and scenarios share them. */
final class FittingOptions {
    @Option(names = "--ages", paramLabel = "N|A-B", description = "The ages to use; tfr is their sum. Default: all.")
    private @Nullable Range ages;

    @Option(names = "--fit-years", paramLabel = "A-B", description = "The years to learn from. Default: all.")
    private @Nullable Range years;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of all random draws. Default: 1.")
    private long seed = Specification.DEFAULT_SEED;

    @Nullable
    Range ages() {
        return ages;
    }

    @Nullable
    Range years() {
        return years;
    }

    Specification specification(Method method, Map<String, String> settings) {
        return Specification.of(method, settings, ages, years, seed);
    }
}
