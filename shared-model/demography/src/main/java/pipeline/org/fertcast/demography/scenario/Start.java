package org.fertcast.demography.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.data.SingleAges;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.model.Schedules;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The starting point of a scenario: the origin, or the last year after it with observed totals of births or TFR. An
 * instance is not thread-safe.
 */
final class Start {
    private final Release release;
    private final History history;
    private final double[][] known;
    private final int horizon;
    private final Frame frame;
    private final List<Notice> unused = new ArrayList<>();
    private int lastYearUnused;

    /**
     * Starts a scenario after the known years: those past the origin whose rates are estimated from observed totals of
     * births or TFR.
     *
     * @param history the rates of the scenario's population up to the origin
     * @param known the rates of the years after the origin that the scenario leaves as they are
     * @param horizon the number of years after the origin, the known ones included
     */
    Start(Release release, History history, double[][] known, int horizon) {
        this.release = release;
        this.history = history;
        this.known = known;
        this.horizon = horizon;
        frame = new Frame(
                history.rates().lastYear() + known.length,
                Math.max(0, horizon - known.length),
                history.rates().ages().range(),
                history.population().definition());
    }

    Release release() {
        return release;
    }

    History history() {
        return history;
    }

    /** The last year with observed rates. */
    int origin() {
        return history.rates().lastYear();
    }

    /**
     * Returns the years and ages whose rates are computed from the scenario's assumptions. The frame's origin is the
     * scenario's starting year.
     */
    Frame frame() {
        return frame;
    }

    /**
     * Returns the rates by age in the scenario's starting year: those observed at the origin, or the last that were
     * estimated from later totals of births or TFR.
     */
    Schedule observed() {
        return Schedules.single(
                frame.ages(),
                frame.definition(),
                known.length == 0 ? history.rates().row(origin()) : known[known.length - 1]);
    }

    /**
     * Returns a scenario's rates for all years after the origin, up to the horizon. The years whose rates were
     * estimated from reported births or TFRs come first, followed by {@code rates}, which the scenario assumes.
     */
    double[][] afterKnownYears(double[][] rates) {
        return Stream.concat(Arrays.stream(known), Arrays.stream(rates))
                .limit(horizon)
                .toArray(double[][]::new);
    }

    /**
     * Returns the linear interpolation of the values that one of a scenario's fields, such as the TFR, gives by year. A
     * value for a year whose rates are already estimated from observed totals of births or TFR is left out, with a
     * warning in {@link #unused}.
     */
    TimePath path(String field, @Nullable Map<Integer, Double> byYear, double atStart) {
        Map<Integer, Double> ahead = new TreeMap<>(Objects.requireNonNullElse(byYear, Map.of()));
        TimePath.check(field, ahead, origin());
        for (int year : List.copyOf(ahead.keySet())) {
            if (year <= frame.origin()) {
                ahead.remove(year);
                unused.add(ForecastNotice.SCENARIO_YEAR_KNOWN.with(field, year));
                lastYearUnused = Math.max(lastYearUnused, year);
            }
        }
        return new TimePath(ahead, frame.origin(), atStart);
    }

    /**
     * The warnings about the scenario's assumed values that {@link #path} has ignored so far, because the rates of
     * their years are already estimated from observed totals of births or TFR.
     */
    List<Notice> unused() {
        return List.copyOf(unused);
    }

    /**
     * Returns the latest year for which a value assumed in the scenario was ignored, because that year has observed
     * totals of births or TFR; 0 if there is none.
     */
    int lastYearUnused() {
        return lastYearUnused;
    }

    /**
     * Returns another schedule's rates converted to the scenario's ages and age definition, with zero beyond its own
     * ages.
     */
    double[] aligned(Schedule other) {
        return Schedules.ratesAt(other, frame.ages(), frame.definition(), 0);
    }

    /** Returns a population's schedule of one year by single age, and refuses one that lacks a rate. */
    Schedule scheduleOf(String code, int year) {
        Schedule schedule = SingleAges.of(release.get(code)).schedule(year);
        if (!schedule.isComplete()) {
            throw new BadInputException(code + " lacks a rate at one age or more in " + year + ".");
        }
        return schedule;
    }

    /**
     * Returns the rates by age for each year after the scenario's starting year, by calling {@code rates} with 1, 2,
     * ... up to the number of those years.
     */
    double[][] byHorizon(IntFunction<double[]> rates) {
        return IntStream.rangeClosed(1, frame.horizon()).mapToObj(rates).toArray(double[][]::new);
    }

    /**
     * Returns rates by year and age that move from those of the scenario's starting year to {@code target}.
     * {@code left} gives the share of the distance that remains after a number of years.
     */
    double[][] towards(double[] target, IntToDoubleFunction left) {
        double[] gap = Vectors.difference(observed().rates(), target);
        return byHorizon(h -> {
            double[] rates = target.clone();
            Vectors.addScaled(rates, left.applyAsDouble(h), gap);
            return rates;
        });
    }

    /**
     * Returns rates that move to the target schedule in a straight line, reach it in the given year, and then stay
     * there. If that year is no later than the scenario's starting year, they jump to the target in the first year
     * after the start.
     */
    double[][] reaching(double[] target, String field, int year) {
        TimePath left = path(field, Map.of(year, 0.0), year > frame.origin() ? 1 : 0);
        return towards(target, left::at);
    }
}
