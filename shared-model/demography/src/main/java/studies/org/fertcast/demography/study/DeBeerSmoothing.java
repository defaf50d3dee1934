package org.fertcast.demography.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.model.Brass;
import org.fertcast.demography.model.KnotSearch;
import org.fertcast.demography.model.Knots;
import org.fertcast.demography.model.Models;
import org.fertcast.demography.model.QuadraticSpline;
import org.fertcast.demography.model.ScheduleFit;
import org.fertcast.demography.model.Topals;

/** De Beer's (2011) section 4: rate ratios (Table 1), the fit of eight models (Table 2) and the number of knots. */
final class DeBeerSmoothing {
    private static final String AVERAGE = "Average";
    private static final Set<String> TWO_HUMPS = Set.of("Ireland", "Spain", "United Kingdom");

    private final Map<String, Schedule> schedules;
    private final Schedule standard;
    private final Comparison out;

    /**
     * Takes the countries' schedules, keyed by the names of their table rows. Each must be complete and by single age.
     */
    DeBeerSmoothing(Map<String, Schedule> schedules, Schedule standard, Comparison out) {
        this.schedules = schedules;
        this.standard = standard;
        this.out = out;
    }

    void addRatios() {
        schedules.forEach((name, schedule) -> {
            double[] ratios = Topals.ratios(topals(schedule, Knots.SMOOTHING));
            for (int k = 0; k < ratios.length; k++) {
                out.add("1", name, Integer.toString(Knots.SMOOTHING.age(k)), ratios[k]);
            }
            addTotals(name, schedule);
        });
        addTotals(AVERAGE, standard);
    }

    /**
     * Recomputes Table 2 of de Beer (2011) and adds it to the study's output: each country's error in fitting its
     * rates by age with each of eight curves, and with further variants for which the paper prints no numbers.
     */
    void addFits() {
        Map<String, BiFunction<String, Schedule, ScheduleFit>> columns = new LinkedHashMap<>();
        columns.put("topals", (name, schedule) -> topals(schedule, Knots.SMOOTHING));
        for (String model : List.of("hadwiger", "beta", "gamma")) {
            columns.put(model, (name, schedule) -> Models.fit(model, schedule));
        }
        columns.put(
                "peristera-kostaki",
                (name, schedule) -> Models.fit(
                        TWO_HUMPS.contains(name) ? "peristera-kostaki-mixture" : "peristera-kostaki", schedule));
        columns.put("quadratic-spline", (name, schedule) -> QuadraticSpline.fit(schedule));
        columns.put("brass-ols", brass(Brass.Estimator.OLS, true));
        columns.put("brass-nls", brass(Brass.Estimator.NLS, true));
        columns.put("brass-ols-rates", brass(Brass.Estimator.OLS, false));
        columns.put("brass-nls-rates", brass(Brass.Estimator.NLS, false));
        columns.put("brass-zeng", brass(Brass.Estimator.ZENG, true));
        columns.put(
                "topals-ols",
                (name, schedule) -> Topals.fit(schedule, standard, Knots.SMOOTHING, Topals.Estimator.OLS));
        columns.put("peristera-kostaki-single", (name, schedule) -> Models.fit("peristera-kostaki", schedule));

        Map<String, Map<String, Double>> errors = new LinkedHashMap<>();
        columns.forEach((column, model) -> errors.put(column, errors(model)));
        Stream.concat(Stream.of(AVERAGE), schedules.keySet().stream())
                .forEach(row -> errors.forEach(
                        (column, byRow) -> out.add("2", row, column, byRow.getOrDefault(row, Double.NaN))));
    }

    /**
     * Adds the error of TOPALS with four, five and six knots, not counting the knot at age 15. The paper's sixth knot
     * is at age 27. It does not say where its four knots are, so the best knots are also searched for.
     */
    void addKnots(Consumer<String> notes) {
        KnotSearch search = new KnotSearch(DeBeerCountries.AGES);
        schedules.values().forEach(schedule -> search.add(schedule, standard));
        Map<Integer, Knots> named = Map.of(5, Knots.SMOOTHING, 6, Knots.of(15, 19, 24, 27, 29, 34, 40));
        for (int count = 4; count <= 6; count++) {
            String row = Integer.toString(count);
            Knots knots = named.get(count);
            if (knots != null) {
                out.add("knots", row, "rmse", overall(knots));
            }
            try {
                Knots best = search.best(DeBeerCountries.AGES.first(), count);
                out.add("knots", row, "searched-rmse", overall(best));
                for (int k = 1; k <= count; k++) {
                    out.add("knots", row, "searched-knot-" + k, best.age(k));
                }
            } catch (SkippedException e) {
                notes.accept(String.valueOf(e.getMessage()));
            }
        }
    }

    /**
     * Adds a schedule's TFR and mean age to Table 1. The paper's mean age is in completed years, and so half a year
     * below the exact mean age.
     */
    private void addTotals(String row, Schedule schedule) {
        out.add("1", row, "TFR", schedule.tfr());
        out.add("1", row, "MAC", schedule.mab() - 0.5);
    }

    private double overall(Knots knots) {
        return errors((name, schedule) -> topals(schedule, knots)).getOrDefault(AVERAGE, Double.NaN);
    }

    /**
     * Returns a model's RMSE x 1000 for each country, and pooled over all countries under "Average". The pooled error
     * is NaN if any schedule cannot be fitted.
     */
    private Map<String, Double> errors(BiFunction<String, Schedule, ScheduleFit> model) {
        Map<String, Double> errors = new LinkedHashMap<>();
        schedules.forEach((name, schedule) -> {
            try {
                errors.put(name, 1000 * model.apply(name, schedule).rmse());
            } catch (SkippedException e) {
                errors.put(name, Double.NaN);
            }
        });
        double squares =
                errors.values().stream().mapToDouble(error -> error * error).sum();
        errors.put(AVERAGE, Math.sqrt(squares / schedules.size()));
        return errors;
    }

    private BiFunction<String, Schedule, ScheduleFit> brass(Brass.Estimator estimator, boolean cumulated) {
        return (name, schedule) -> Brass.fit(schedule, standard, estimator, cumulated);
    }

    private ScheduleFit topals(Schedule schedule, Knots knots) {
        return Topals.fit(schedule, standard, knots, Topals.Estimator.AUTO);
    }
}
