package org.fertcast.cli;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.fertcast.demography.conditions.Conditions;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.Setting;
import org.fertcast.demography.data.Place;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.engine.Origins;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Method;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that {@code forecast} and {@code backtest} share. */
final class ForecastOptions {
    @Option(
            names = "--method",
            split = ",",
            paramLabel = "METHOD",
            description = "The methods, or 'all' for all but the slow ones. 'fertcast methods' lists them"
                    + " and marks the default.")
    private List<String> ids = new ArrayList<>();

    @Option(names = "--origin", paramLabel = "N|A-B", description = "The last year that a forecast may see.")
    private @Nullable Range origins;

    @Option(
            names = "--horizon",
            paramLabel = "H",
            description = "Years ahead, 1 to 100. Default: 30, or up to the last target or --year.")
    private @Nullable Integer horizon;

    @Option(
            names = "--measure",
            split = ",",
            paramLabel = "MEASURE",
            description =
                    "Any of asfr, tfr, mab, births and, in a forecast, cohort_asfr and cfr (the default); or women, births_by_age and, in a forecast, underlying_tfr and underlying_asfr.")
    private List<String> measures = new ArrayList<>();

    @Option(names = "--year", paramLabel = "N|A-B", description = "The target years. Default: all.")
    private @Nullable Range years;

    @Mixin
    private FittingOptions fitting;

    @Mixin
    private BorrowOption borrow;

    @Mixin
    private EvidenceOption evidence;

    @Mixin
    private MigrationOption migration;

    @Mixin
    private SettingOptions settings;

    @Mixin
    private WomenOption womenOption;

    /** Reads the user's projected numbers of women, by population code. The map is empty if none were given. */
    Map<String, Surface> women(Release release, List<Place> places, List<Population> chosen, Messages messages) {
        return womenOption.read(release, places, chosen, messages);
    }

    /** Returns the horizon that was named, or else the default. */
    int horizon() {
        int years = Objects.requireNonNullElse(horizon, Forecaster.DEFAULT_HORIZON);
        Forecaster.checkHorizon(years);
        return years;
    }

    /**
     * Returns the horizon that the user named, or else one that reaches both the requested years and the last year for
     * which the user set a target, such as a TFR.
     */
    int horizon(Specification specification, int origin) {
        return horizon != null ? horizon() : Forecaster.horizon(specification, origin, years, measures());
    }

    @Nullable
    Range years() {
        return years;
    }

    @Nullable
    Range ages() {
        return fitting.ages();
    }

    /** Returns the measures that the user named. An empty set means that the choice is not restricted. */
    Set<Measure> measures() {
        return measures.stream().map(String::strip).map(Measure::of).collect(Collectors.toSet());
    }

    /**
     * Tells whether the output includes a measure other than the rates, TFR and mean age. Only such measures need the
     * notes on how women and cohorts were projected.
     */
    boolean showsBirthsOrCohorts() {
        return measures.isEmpty()
                || !EnumSet.of(Measure.ASFR, Measure.TFR, Measure.MAB).containsAll(measures());
    }

    /**
     * Returns one job's migration assumption and its evidence (how much data after the origin it may see). By default a
     * current forecast sees all such data, and any other sees none. A forecast is current if it starts from the
     * population's last year and no origin was named.
     */
    Conditions conditions(Population population, int origin, boolean mayBeCurrent) {
        boolean current = mayBeCurrent
                && origins == null
                && origin
                        == Objects.requireNonNullElse(population.within(null, ages()), population)
                                .lastYear();
        return new Conditions(evidence.or(current ? Evidence.ALL : Evidence.NONE), migration.value(), null);
    }

    List<Specification> specifications() {
        List<Method> methods = methods();
        Map<String, List<Setting>> declared = methods.stream().collect(Collectors.toMap(Method::id, Method::settings));
        return methods.stream()
                .map(method -> fitting.specification(method, settings.of(method.id(), declared)))
                .toList();
    }

    Release borrowed(Messages messages) {
        return borrow.read(messages);
    }

    /**
     * Returns the origins that the user named. The default is the last year of data within the chosen ages and fitting
     * years, together with up to {@code backtests} years before it.
     */
    Range origins(Population population, int backtests) {
        return origins != null
                ? origins
                : Origins.of(
                        Objects.requireNonNullElse(population.within(fitting.years(), ages()), population), backtests);
    }

    private List<Method> methods() {
        if (ids.isEmpty()) {
            return List.of(Methods.preferred());
        }
        return ids.equals(List.of("all"))
                ? Methods.routine()
                : ids.stream().map(String::strip).distinct().map(Methods::get).toList();
    }
}
