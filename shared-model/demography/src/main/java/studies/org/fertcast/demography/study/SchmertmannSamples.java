package org.fertcast.demography.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.model.CoaleTrussell;
import org.fertcast.demography.model.QuadraticSpline;
import org.fertcast.demography.model.ScheduleFit;
import org.fertcast.demography.model.Schedules;
import org.fertcast.demography.numeric.SampleQuantiles;
import org.fertcast.demography.numeric.Vectors;

/**
 * Reproduces Schmertmann's (2003) Table 2 and Figure 7: the Coale-Trussell model and the quadratic spline fitted to
 * simulated binomial samples of N women at each age. Errors and rates are per 1,000 women.
 */
final class SchmertmannSamples {
    private static final Range AGES = DeBeerCountries.AGES;
    private static final List<Integer> SIZES = List.of(10, 100, 1000);
    private static final int PLOTTED_SIZE = 100;

    private final StudyRequest request;
    private final Comparison out;
    private final int samples;

    /**
     * A true schedule from which samples are drawn. Its label differs from the paper's if it is a substitute for a
     * schedule that the data lack.
     */
    private record Truth(String papersLabel, String label, Schedule schedule) {}

    SchmertmannSamples(StudyRequest request, Comparison out, int samples) {
        this.request = request;
        this.out = out;
        this.samples = samples;
    }

    void add() {
        request.note("Table 2 rests on simulated samples.");
        List<Truth> truths = truths();
        for (Truth truth : truths) {
            double peak =
                    AGES.first() + CoaleTrussellShapes.peak(truth.schedule().rates());
            out.add("2-schedules", truth.label(), truth.papersLabel(), "P", peak);
            out.add(
                    "2-schedules",
                    truth.label(),
                    truth.papersLabel(),
                    "TFR",
                    truth.schedule().tfr());
        }
        List<Runnable> bands = new ArrayList<>();
        for (Truth truth : truths) {
            request.report("Sampling from " + truth.label());
            for (int size : SIZES) {
                List<Schedule> drawn = draw(truth, size);
                double[][] coale = fitted(drawn, CoaleTrussell::fit);
                double[][] spline = fitted(drawn, QuadraticSpline::fit);
                addErrors(truth, " N=" + size, coale, spline);
                if (size == PLOTTED_SIZE) {
                    bands.add(() -> addBands(truth, coale, spline));
                }
            }
            List<Schedule> exact = List.of(truth.schedule());
            addErrors(truth, " N=infinite", fitted(exact, CoaleTrussell::fit), fitted(exact, QuadraticSpline::fit));
        }
        bands.forEach(Runnable::run);
    }

    /**
     * Returns the paper's five true schedules. El Salvador's is the Coale-Trussell curve that the paper gives. The
     * others come from the release, or are replaced by the schedule nearest in peak age and TFR.
     */
    private List<Truth> truths() {
        double[] salvador = new CoaleTrussell(12.3, 0.52, 0.81).rates(3.29, AGES);
        return Stream.of(
                        Optional.of(
                                new Truth("ESA02", "ESA02", Schedules.single(AGES, AgeDefinition.COMPLETED, salvador))),
                        own("CZE99", "Czech Republic", 1999).or(() -> substitute("CZE99", 25, 1.133)),
                        substitute("KOR71", 26, 3.819),
                        own("SWE96", "Sweden", 1996).or(() -> substitute("SWE96", 29, 1.598)),
                        request.release()
                                .find("AUS")
                                .flatMap(population -> year("AUS00", population, 2000))
                                .or(() -> substitute("AUS00", 30, 1.749)))
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<Truth> own(String label, String country, int year) {
        return DeBeerCountries.find(request.release(), country).flatMap(population -> year(label, population, year));
    }

    private static Optional<Truth> year(String label, Population population, int year) {
        return DeBeerCountries.bySingleAge(population)
                .filter(kept -> kept.schedule(year).tfr() > 0)
                .map(kept -> new Truth(label, label, padded(kept.schedule(year))));
    }

    /**
     * Finds the release's schedule that is nearest to a given peak age and TFR. A difference of one year in the peak
     * age counts as much as one of 5% in the TFR.
     */
    private Optional<Truth> substitute(String label, int peak, double tfr) {
        Optional<Truth> nearest = request.release().populations().stream()
                .flatMap(population -> DeBeerCountries.bySingleAge(population).stream())
                .flatMap(population -> population.rates().years().stream()
                        .filter(year -> population.schedule(year).tfr() > 0)
                        .mapToObj(year -> new Truth(
                                label,
                                population.code() + " " + year + " for " + label,
                                padded(population.schedule(year)))))
                .min(Comparator.comparingDouble(truth -> Math.hypot(
                        AGES.first() + CoaleTrussellShapes.peak(truth.schedule().rates()) - peak,
                        Math.log(truth.schedule().tfr() / tfr) / 0.05)));
        request.note(nearest.map(truth -> "Table 2 uses " + truth.label() + ", as the nearest in peak age and TFR.")
                .orElse("Table 2 lacks " + label + ": a substitute needs rates by single age."));
        return nearest;
    }

    private static Schedule padded(Schedule schedule) {
        return Schedules.single(
                AGES, AgeDefinition.COMPLETED, Schedules.ratesAt(schedule, AGES, AgeDefinition.COMPLETED, 0));
    }

    private List<Schedule> draw(Truth truth, int women) {
        UniformRandomProvider random = RandomSource.XO_RO_SHI_RO_128_PP.create(new Digest()
                .add(request.seed())
                .add(truth.papersLabel())
                .add(women)
                .seed());
        double[] rates = truth.schedule().rates();
        List<Schedule> drawn = new ArrayList<>();
        while (drawn.size() < samples) {
            double[] sample = new double[rates.length];
            for (int x = 0; x < rates.length; x++) {
                int births = 0;
                for (int woman = 0; woman < women; woman++) {
                    births += random.nextDouble() < rates[x] ? 1 : 0;
                }
                sample[x] = births / (double) women;
            }
            drawn.add(Schedules.single(AGES, AgeDefinition.COMPLETED, sample));
        }
        return drawn;
    }

    /**
     * Fits the model to each sample, and returns the rates per 1,000 women, indexed {@code [sample][age]}. A sample
     * without births is given rates of zero.
     */
    private static double[][] fitted(List<Schedule> drawn, Function<Schedule, ScheduleFit> model) {
        return drawn.stream()
                .map(sample -> sample.tfr() > 0 ? model.apply(sample).fitted() : sample)
                .map(schedule -> Vectors.scaled(1000, schedule.rates()))
                .toArray(double[][]::new);
    }

    private void addErrors(Truth truth, String size, double[][] coale, double[][] spline) {
        addErrors(truth, size, "ct-", coale);
        addErrors(truth, size, "qs-", spline);
    }

    /** Adds one model's bias, standard deviation and RMSE over the samples, by the paper's equations 19 to 22. */
    private void addErrors(Truth truth, String size, String model, double[][] fitted) {
        double[] mean = Vectors.mean(fitted);
        double bias =
                Math.sqrt(meanSquare(mean, Vectors.scaled(1000, truth.schedule().rates())));
        double stdev = Math.sqrt(
                Arrays.stream(fitted).mapToDouble(one -> meanSquare(one, mean)).sum() / fitted.length);
        String row = truth.label() + size;
        String papersRow = truth.papersLabel() + size;
        out.add("2", row, papersRow, model + "bias", bias);
        out.add("2", row, papersRow, model + "stdev", stdev);
        out.add("2", row, papersRow, model + "rmse", Math.hypot(bias, stdev));
    }

    private void addBands(Truth truth, double[][] coale, double[][] spline) {
        double[] rates = truth.schedule().rates();
        for (int x = 0; x < rates.length; x++) {
            String row = truth.label() + " age " + (AGES.first() + x);
            out.add("2-bands", row, "true", 1000 * rates[x]);
            addBand(row, "ct-", coale, x);
            addBand(row, "qs-", spline, x);
        }
    }

    private void addBand(String row, String model, double[][] fitted, int x) {
        double[] values = Arrays.stream(fitted).mapToDouble(one -> one[x]).toArray();
        out.add("2-bands", row, model + "p10", SampleQuantiles.of(values, 0.1));
        out.add("2-bands", row, model + "p90", SampleQuantiles.of(values, 0.9));
    }

    private static double meanSquare(double[] a, double[] b) {
        double[] difference = Vectors.difference(a, b);
        return Vectors.dot(difference, difference) / a.length;
    }
}
