package org.fertcast.demography.study;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.AgeGroups;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.data.SingleAges;
import org.fertcast.demography.model.CoaleTrussell;
import org.fertcast.demography.model.QuadraticSpline;
import org.fertcast.demography.model.ScheduleFit;
import org.fertcast.demography.model.Schedules;
import org.fertcast.demography.numeric.SampleQuantiles;

/**
 * Reproduces Schmertmann's (2003) Table 1: the Coale-Trussell model and the quadratic spline fitted to many schedules
 * in five-year age groups. Errors are in percent.
 */
final class SchmertmannGroups {
    private static final AgeGroups GROUPS = AgeGroups.even(15, 5, 7);
    private static final int PAPERS_YEAR = 2002;
    private static final int EXTREMES = 3;
    private static final List<String> NAMED = List.of(
            "Bulgaria",
            "Poland",
            "Micronesia",
            "Guernsey",
            "Jersey",
            "Ireland",
            "Romania",
            "Norway",
            "Switzerland",
            "Iraq",
            "Somalia",
            "Nauru");

    private final StudyRequest request;
    private final Comparison out;

    private record Pair(String name, ScheduleFit coale, ScheduleFit spline) {
        double coaleError() {
            return coale.relativeError();
        }

        double splineError() {
            return spline.relativeError();
        }
    }

    SchmertmannGroups(StudyRequest request, Comparison out) {
        this.request = request;
        this.out = out;
    }

    void add() {
        List<Pair> pairs = fit();
        if (pairs.isEmpty()) {
            request.note("Table 1 is left out: it needs schedules with rates at all ages from 15 to 44 at least.");
            return;
        }
        addColumn("coale-trussell", pairs, Pair::coaleError, Pair::splineError);
        addColumn("quadratic-spline", pairs, Pair::splineError, Pair::coaleError);
        out.add(
                "1",
                "both under 5 percent",
                "both",
                count(pairs, pair -> Math.max(pair.coaleError(), pair.splineError()) < 5));
        addExtremes(pairs);
        SimpleRegression stopping = new SimpleRegression();
        pairs.forEach(pair ->
                stopping.addData(pair.coale().parameter("m"), pair.spline().parameter("S")));
        out.add("correlation", "fitted schedules", "S-with-m", stopping.getR());
    }

    /**
     * Fits the Coale-Trussell model and the quadratic spline to the populations that are given in age groups, as the
     * paper's are. If there are none, all populations are used, and are put into five-year groups.
     */
    private List<Pair> fit() {
        List<Population> all = request.release().populations();
        List<Population> grouped = all.stream()
                .filter(population -> !population.rates().ages().isSingle())
                .toList();
        List<Pair> pairs = (grouped.isEmpty() ? all : grouped)
                .stream().flatMap(population -> fit(population).stream()).toList();
        request.note("Table 1 has one schedule from each of " + pairs.size() + " populations, of " + PAPERS_YEAR
                + " or the nearest year" + (grouped.isEmpty() ? ", put into five-year groups." : "."));
        return pairs;
    }

    private static Optional<Pair> fit(Population whole) {
        Population population = SingleAges.of(whole).within(null, GROUPS.range());
        if (population == null
                || population.rates().ages().firstAge() > 15
                || population.rates().ages().lastAge() < 44) {
            return Optional.empty();
        }
        return DeBeerCountries.nearestYear(population, PAPERS_YEAR).stream()
                .mapToObj(year -> regroup(population.schedule(year)))
                .map(schedule -> new Pair(whole.name(), CoaleTrussell.fit(schedule), QuadraticSpline.fit(schedule)))
                .findFirst();
    }

    private static Schedule regroup(Schedule schedule) {
        double[] single = Schedules.ratesAt(schedule, GROUPS.range(), AgeDefinition.COMPLETED, 0);
        return Schedule.of(
                GROUPS,
                IntStream.range(0, GROUPS.count())
                        .mapToDouble(
                                g -> Arrays.stream(single, 5 * g, 5 * g + 5).sum() / 5)
                        .toArray());
    }

    private void addColumn(String column, List<Pair> pairs, ToDoubleFunction<Pair> own, ToDoubleFunction<Pair> other) {
        double[] errors = pairs.stream().mapToDouble(own).toArray();
        out.add("1", "schedules", column, pairs.size());
        out.add(
                "1",
                "lower relative error",
                column,
                count(pairs, pair -> own.applyAsDouble(pair) < other.applyAsDouble(pair)));
        out.add("1", "mean", column, Arrays.stream(errors).sum() / errors.length);
        out.add("1", "10th percentile", column, SampleQuantiles.of(errors, 0.1));
        out.add("1", "90th percentile", column, SampleQuantiles.of(errors, 0.9));
    }

    /**
     * Adds the errors of each model's three best and three worst fits, and then of the countries that the paper names.
     */
    private void addExtremes(List<Pair> pairs) {
        Comparator<Pair> coale = Comparator.comparingDouble(Pair::coaleError);
        Comparator<Pair> spline = Comparator.comparingDouble(Pair::splineError);
        Stream<Pair> extremes = Stream.of(coale, coale.reversed(), spline, spline.reversed())
                .flatMap(order -> pairs.stream().sorted(order).limit(EXTREMES));
        Stream.concat(extremes, pairs.stream().filter(pair -> NAMED.contains(papersName(pair))))
                .distinct()
                .forEach(pair -> {
                    out.add("1-extremes", pair.name(), papersName(pair), "coale-trussell", pair.coaleError());
                    out.add("1-extremes", pair.name(), papersName(pair), "quadratic-spline", pair.splineError());
                });
    }

    private static String papersName(Pair pair) {
        return pair.name().startsWith("Micronesia") ? "Micronesia" : pair.name();
    }

    private static double count(List<Pair> pairs, Predicate<Pair> test) {
        return (double) pairs.stream().filter(test).count();
    }
}
