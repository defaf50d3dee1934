package org.fertcast.demography.driven;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.Setting;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.Overlaps;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.forecast.Estimate;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.Method;
import org.fertcast.demography.forecast.Pool;
import org.fertcast.demography.forecast.PredictiveDistribution;
import org.fertcast.demography.forecast.Training;
import org.fertcast.demography.model.Knots;
import org.fertcast.demography.model.Schedules;
import org.fertcast.demography.model.Topals;
import org.fertcast.demography.notice.MethodNotice;

/**
 * De Beer (2011, section 5.1): rates move towards a target schedule by {@link PartialAdjustment}. The target is one
 * year of one population, smoothed by TOPALS against the average of all populations in that year.
 */
public final class TopalsMethod implements Method {
    private static final String TARGET = "target";
    private static final String TARGET_YEAR = "target-year";
    private static final String KNOTS = "knots";
    private static final String WINDOW = "window";

    private static final String AUTO = "auto";
    private static final String AVERAGE = "average";
    private static final String OWN = "own";
    private static final String LATEST = "latest";
    private static final String FORERUNNER = "SWE";

    @Override
    public String id() {
        return "topals";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public String description() {
        return "Rates converge on a target population's, at the speed seen so far at each age (de Beer 2011).";
    }

    @Override
    public List<Setting> settings() {
        return List.of(
                new Setting(
                        TARGET, AUTO, "A population's code, own or average. auto is SWE if present, and else average."),
                new Setting(TARGET_YEAR, LATEST, "The target's year: latest (up to the origin), or a year."),
                new Setting(KNOTS, "17,21,25,29,34,40", "The ages at which the ratios to the target are forecast."),
                new Setting(WINDOW, "19", "The years up to the origin from which the speeds are estimated."),
                Misfit.JUMP_OFF);
    }

    @Override
    public void check(Settings settings) {
        if (!settings.text(TARGET_YEAR).matches(LATEST + "|\\d{4}")) {
            throw settings.refused(TARGET_YEAR, LATEST + " or a year");
        }
        Knots.of(settings, KNOTS);
        window(settings);
        Misfit.persists(settings);
    }

    @Override
    public int yearsNeeded(Settings settings) {
        return Math.min(8, window(settings));
    }

    @Override
    public boolean isPooled() {
        return true;
    }

    /**
     * Returns the schedules that the settings can choose as the target that the rates converge to: the average of all
     * populations, and single populations' smoothed schedules under their codes.
     */
    @Override
    public Parameters learn(Pool pool) {
        Parameters.Builder learnt = Parameters.builder();
        String chosen = pool.settings().text(TARGET);
        boolean latest = pool.settings().text(TARGET_YEAR).equals(LATEST);
        int year = latest ? pool.origin() : Integer.parseInt(pool.settings().text(TARGET_YEAR));
        Map<String, Schedule> schedules = new TreeMap<>();
        Map<String, Integer> years = new TreeMap<>();
        for (History history : pool.histories()) {
            int taken = latest ? history.rates().lastYear() : year;
            double[] rates = history.rates().row(taken);
            if (Arrays.stream(rates).anyMatch(rate -> rate > 0)) {
                schedules.put(
                        history.code(),
                        Schedules.single(
                                history.rates().ages().range(),
                                history.population().definition(),
                                rates));
                years.put(history.code(), taken);
            }
        }
        if (schedules.isEmpty()) {
            return Parameters.NONE;
        }
        List<Schedule> distinct = schedules.entrySet().stream()
                .filter(entry -> !Overlaps.repeats(entry.getKey(), schedules.keySet()))
                .map(Map.Entry::getValue)
                .toList();
        Schedule average = Schedules.average(distinct, false);
        learnt.part(
                AVERAGE,
                stored(
                        average,
                        "the average of " + distinct.size() + " populations "
                                + (latest ? "in their latest years" : "in " + year)));
        schedules.forEach((code, schedule) -> {
            if (chosen.equals(OWN) || code.equals(chosen.equals(AUTO) ? FORERUNNER : chosen)) {
                learnt.part(
                        key(code), stored(smoothed(schedule, average), code + " in " + years.get(code) + ", smoothed"));
            }
        });
        return learnt.build();
    }

    @Override
    public Estimate fit(Training training) {
        Parameters stored = target(training);
        Range ages = training.rates().ages().range();
        AgeDefinition definition = training.history().population().definition();
        Schedule target = Schedules.single(ages, definition, Schedules.ratesAt(schedule(stored), ages, definition, 0));
        double[][] all = YearsWithBirths.of(training, this);
        double[][] rates = Arrays.copyOfRange(all, Math.max(0, all.length - window(training.settings())), all.length);
        Knots knots = Knots.of(training.settings(), KNOTS).within(ages);
        PartialAdjustment adjustment = new PartialAdjustment(
                Arrays.stream(rates)
                        .map(year -> Schedules.single(ages, definition, year))
                        .toList(),
                target,
                knots);
        RatioCurve curve = RatioCurve.of(target, knots);
        return new Estimate(
                DrivenRates.parameters(
                        curve.parameters(),
                        adjustment.drivers(),
                        Misfit.of(rates, adjustment.ratios(), curve, Misfit.persists(training.settings()))),
                List.of(
                        MethodNotice.TOPALS_TARGET.with(stored.text("name"), rates.length),
                        MethodNotice.TOPALS_NARROW_BANDS.with()));
    }

    @Override
    public PredictiveDistribution project(Parameters fit, Frame frame) {
        return new DrivenRates(DrivenRates.RATIOS, frame, fit);
    }

    private static Parameters target(Training training) {
        String chosen = training.settings().text(TARGET);
        Parameters learnt = training.learnt();
        Parameters target = switch (chosen) {
            case AUTO -> learnt.part(learnt.part(key(FORERUNNER)).isEmpty() ? AVERAGE : key(FORERUNNER));
            case AVERAGE -> learnt.part(AVERAGE);
            case OWN -> learnt.part(key(training.history().code()));
            default -> learnt.part(key(chosen));
        };
        if (target.isEmpty()) {
            throw new SkippedException("The data up to " + training.origin() + " hold no schedule for the target '"
                    + chosen + "' in the year '" + training.settings().text(TARGET_YEAR) + "'.");
        }
        return target;
    }

    private static Schedule smoothed(Schedule schedule, Schedule average) {
        Knots knots = Knots.SMOOTHING.within(schedule.ages().range());
        return Topals.fit(schedule, average, knots, Topals.Estimator.AUTO).fitted();
    }

    private static String key(String code) {
        return "population " + code;
    }

    private static Parameters stored(Schedule schedule, String name) {
        return Parameters.builder()
                .put("name", name)
                .put("definition", schedule.definition().name())
                .put("firstAge", schedule.ages().firstAge())
                .put("rates", schedule.rates())
                .build();
    }

    private static Schedule schedule(Parameters stored) {
        double[] rates = stored.vector("rates");
        int first = stored.integer("firstAge");
        return Schedules.single(
                new Range(first, first + rates.length - 1), AgeDefinition.valueOf(stored.text("definition")), rates);
    }

    private static int window(Settings settings) {
        return settings.integer(WINDOW, 3, 500);
    }
}
