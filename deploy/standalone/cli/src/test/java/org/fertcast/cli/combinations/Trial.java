package org.fertcast.cli.combinations;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;

/**
 * One random test case (a combination of inputs and options) with its files and results. A result is computed when a
 * check first needs it, and then shared.
 */
final class Trial {
    final Draw draw;
    final Simulation simulation;
    final ExpectedWomen women;
    final DrawnFiles files;
    final DrawnFiles shuffledFiles;
    final Services services;

    /**
     * The measures that the test case's {@code forecast} command prints. Prediction intervals by age are slow to
     * compute, so few test cases include them.
     */
    final List<Measure> measures;

    private final Map<String, Printed> printed = new HashMap<>();
    private final Map<String, List<double[][]>> grids = new HashMap<>();

    Trial(Draw draw, Path folder) {
        this.draw = draw;
        simulation = new Simulation(draw);
        women = new ExpectedWomen(draw, simulation);
        files = new DrawnFiles(draw, simulation, folder, false);
        shuffledFiles = new DrawnFiles(draw, simulation, folder.resolve("shuffled"), true);
        services = new Services(draw, files);
        measures = draw.asked().size() == 1 && takes("ages", 0.06)
                ? List.of(Measure.ASFR, Measure.TFR, Measure.BIRTHS, Measure.WOMEN)
                : List.of(Measure.TFR, Measure.MAB, Measure.BIRTHS);
    }

    /**
     * Returns whether this random test case runs the named slow check, which only the given share of all test cases
     * run.
     */
    boolean takes(String check, double share) {
        return draw.dice("check " + check).chance(share);
    }

    /**
     * Returns the forecasts of the given places as the server's services make them, leaving out any place whose
     * forecast was skipped.
     */
    Map<String, Forecast> forecasts(List<String> places) {
        Map<String, Forecast> found = new LinkedHashMap<>();
        places.forEach(place -> services.forecast(place).ifPresent(forecast -> found.put(place, forecast)));
        return found;
    }

    List<double[][]> pointAndPaths(String place, Measure measure) {
        return grids.computeIfAbsent(
                place + " " + measure,
                key -> Grids.pointAndPaths(services.forecast(place).orElseThrow(), measure));
    }

    /** Returns the output of the {@code forecast} command, run with this test case's inputs and options. */
    Printed command() {
        return printed.computeIfAbsent("forecast", key -> forecastCommand(files, draw.named));
    }

    Printed forecastCommand(DrawnFiles from, List<String> named) {
        return Printed.by("forecast", forecastWords(from, named));
    }

    List<String> forecastWords(DrawnFiles from, List<String> named) {
        List<String> words = from.requestWithTarget(named);
        draw.years.ifPresent(years -> words.add("--year=" + years));
        words.add("--measure=" + measures.stream().map(Measure::id).collect(Collectors.joining(",")));
        if (showsStatus()) {
            words.add("--status");
        }
        return words;
    }

    /** Returns whether the test case's {@code forecast} command has the option {@code --status}. */
    boolean showsStatus() {
        return takes("status", 0.5);
    }

    /**
     * Returns the place for which an export, a report or a scenario is tested: the first requested place whose forecast
     * was not skipped.
     */
    Optional<String> subject() {
        return forecasts(draw.hasUnnamedWomen() ? List.of(DrawnPlaces.TOP) : draw.asked()).keySet().stream()
                .findFirst();
    }

    /**
     * Returns the report on the place of {@link #subject}. It is empty for most random test cases, since only a few
     * make a report.
     */
    Optional<Printed> report() {
        return subject()
                .filter(place -> takes("report", draw.doubt.isPresent() ? 0.08 : 0.03))
                .map(place -> printed.computeIfAbsent(
                        "report", key -> Printed.by("report", files.requestWithTarget(List.of(place)))))
                .map(Printed::succeeded);
    }

    /**
     * Describes the first year and age at which the subregions' women or births fail to add up to those of the region
     * {@code whole}, or returns empty if they add up.
     */
    Optional<String> gap(String whole) {
        for (Measure measure : List.of(Measure.WOMEN, Measure.BIRTHS_BY_AGE)) {
            List<double[][]> ofWhole = pointAndPaths(whole, measure);
            for (int position = 0; position < ofWhole.size(); position++) {
                List<double[][]> ofParts = new ArrayList<>();
                for (String part : draw.places.parts(whole)) {
                    ofParts.add(pointAndPaths(part, measure).get(position));
                }
                Optional<String> difference = Grids.differenceInPeople(Grids.sum(ofParts), ofWhole.get(position));
                if (difference.isPresent()) {
                    return Optional.of("In " + Grids.name(position) + ", the " + measure.id() + " of the parts of "
                            + whole + " sum to " + difference.get() + ".");
                }
            }
        }
        return Optional.empty();
    }

    /** Whether a region and each of its subregions have a forecast. */
    boolean isComplete(String whole) {
        return Stream.concat(Stream.of(whole), draw.places.parts(whole).stream())
                .allMatch(place -> services.forecast(place).isPresent());
    }
}
