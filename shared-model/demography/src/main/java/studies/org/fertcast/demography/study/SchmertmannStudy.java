package org.fertcast.demography.study;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.Setting;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.model.CoaleTrussell;
import org.fertcast.demography.model.QuadraticSpline;
import org.fertcast.demography.model.ScheduleFit;
import org.fertcast.demography.model.Schedules;

/** Schmertmann's (2003) comparison of his quadratic spline with the Coale-Trussell model. */
final class SchmertmannStudy implements Study {
    private static final Range SWEDISH_YEARS = new Range(1975, 1996);
    private static final int DUTCH_YEAR = 2001;

    @Override
    public String id() {
        return "schmertmann";
    }

    @Override
    public String description() {
        return "Schmertmann (2003): the quadratic spline against Coale-Trussell."
                + " Wants many schedules in five-year groups (the IDB), and some by single age (HFD).";
    }

    @Override
    public List<Setting> settings() {
        return List.of(
                new Setting("samples", "200", "The samples in each Monte Carlo experiment."),
                new Setting("series", "paper", "The population of the time series. paper is Sweden, 1975-1996."));
    }

    @Override
    public StudyTable run(StudyRequest request) {
        int samples = request.settings().integer("samples", 2, 100_000);
        Comparison out = new Comparison("schmertmann-2003.csv");
        new SchmertmannGroups(request, out).add();
        CoaleTrussellShapes.add(out);
        addSeries(request, out);
        addExample(request, out);
        new SchmertmannSamples(request, out, samples).add();
        return out.cells().build();
    }

    /** Adds the time series of fitted parameters of the paper's section 5 and Figure 5, by default for Sweden. */
    private static void addSeries(StudyRequest request, Comparison out) {
        Release release = request.release();
        String code = request.settings().text("series");
        Optional<Population> sweden = DeBeerCountries.find(release, "Sweden")
                .filter(population -> code.equals("paper"))
                .map(population -> population.within(SWEDISH_YEARS, null));
        Optional<Population> chosen = sweden.or(() -> code.equals("paper")
                        ? release.populations().stream()
                                .max(Comparator.comparingInt(
                                        one -> one.rates().years().size()))
                        : Optional.of(release.get(code)))
                .map(population -> population.within(null, DeBeerCountries.AGES))
                .filter(population -> population.rates().years().size() > 1);
        if (chosen.isEmpty()) {
            request.note("The time series is left out: it needs a population with two years or more.");
            return;
        }
        if (sweden.isEmpty() && code.equals("paper")) {
            request.note("The data lack Sweden by single age in " + SWEDISH_YEARS + ", so the time series is of "
                    + chosen.get().code() + ".");
        }
        addSeries(sweden.isPresent() ? "Sweden" : chosen.get().code(), chosen.get(), out);
    }

    private static void addSeries(String name, Population population, Comparison out) {
        SortedMap<Integer, ScheduleFit> fits = new TreeMap<>();
        population.rates().years().stream()
                .filter(year -> population.schedule(year).tfr() > 0
                        && population.rates().ages().count() > 3)
                .forEach(year -> fits.put(year, QuadraticSpline.fit(population.schedule(year))));
        fits.forEach((year, fit) -> {
            String row = name + " " + year;
            fit.parameters().forEach((column, value) -> out.add("series", row, column, value));
            out.add("series", row, "relative_error", fit.relativeError());
            out.add(
                    "series",
                    row,
                    "m",
                    CoaleTrussell.fit(population.schedule(year)).parameter("m"));
        });
        if (fits.size() > 1) {
            Range years = new Range(fits.firstKey(), fits.lastKey());
            List<ScheduleFit> all = List.copyOf(fits.values());
            for (String column : List.of("alpha", "P", "H")) {
                double change =
                        all.get(all.size() - 1).parameter(column) - all.get(0).parameter(column);
                out.add("series", name + " yearly change " + years, column, change / (years.size() - 1));
            }
        }
    }

    /**
     * Adds the paper's worked example (Figures 1, 2 and 4): its published curve, and the fits to the Netherlands in
     * 2001.
     */
    private static void addExample(StudyRequest request, Comparison out) {
        QuadraticSpline printed = new QuadraticSpline(1, 15.6, 32.4, 36.6);
        double[] knots = printed.knots();
        double[] theta = printed.coefficients();
        IntStream.range(0, knots.length)
                .forEach(k -> out.add("example", "knots of the published curve", Integer.toString(k), knots[k]));
        IntStream.range(0, theta.length)
                .forEach(k -> out.add("example", "theta of the published curve", Integer.toString(k), theta[k]));
        DeBeerCountries.find(request.release(), "Netherlands")
                .map(population -> population.schedule(DUTCH_YEAR))
                .filter(schedule -> schedule.tfr() > 0)
                .ifPresentOrElse(
                        schedule -> addNetherlands(schedule, out),
                        () -> request.note(
                                "The data lack the Netherlands by single age in 2001, the paper's example."));
    }

    /**
     * Adds the paper's example, the Netherlands in 2001, to the study's table twice: with the rates as given, and with
     * the rates converted to the age reached during the year. The paper's figures are reproduced by the second version,
     * in which the rate for age x is placed at x + 1/2, as if x were a completed age.
     */
    private static void addNetherlands(Schedule schedule, Comparison out) {
        Range ages = schedule.ages().range();
        double[] reached = Schedules.ratesAt(schedule, ages, AgeDefinition.REACHED, 0);
        addNetherlands(schedule, "", out);
        addNetherlands(Schedules.single(ages, AgeDefinition.COMPLETED, reached), " (by age reached)", out);
    }

    private static void addNetherlands(Schedule schedule, String variant, Comparison out) {
        double[] rates = schedule.rates();
        int peak = CoaleTrussellShapes.peak(rates);
        int below = CoaleTrussellShapes.half(rates);
        double peakAge = schedule.midAge(peak);
        double halfAge = below == rates.length
                ? Double.NaN
                : schedule.midAge(below) - (rates[peak] / 2 - rates[below]) / (rates[below - 1] - rates[below]);
        BiConsumer<String, Double> observed = row("Netherlands 2001 observed", variant, out);
        observed.accept("P", peakAge);
        observed.accept("H", halfAge);
        observed.accept("D", peakAge - 20);
        observed.accept("S", (peakAge + 50) / 2 - halfAge);
        BiConsumer<String, Double> fitted = row("Netherlands 2001 fitted", variant, out);
        ScheduleFit spline = QuadraticSpline.fit(schedule);
        ScheduleFit coale = CoaleTrussell.fit(schedule);
        spline.parameters().forEach(fitted);
        fitted.accept("qs-relative-error", spline.relativeError());
        coale.parameters().forEach(fitted);
        fitted.accept("ct-relative-error", coale.relativeError());
    }

    private static BiConsumer<String, Double> row(String name, String variant, Comparison out) {
        return (column, value) -> out.add("example", name + variant, name, column, value);
    }
}
