package org.fertcast.demography.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.fertcast.demography.core.Setting;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.model.Schedules;

/** De Beer's (2011) study of TOPALS on 30 European countries. */
final class DeBeerStudy implements Study {
    @Override
    public String id() {
        return "de-beer";
    }

    @Override
    public String description() {
        return "De Beer (2011): TOPALS against seven other fits. Wants rates by single age, best Eurostat's demo_frate.";
    }

    @Override
    public List<Setting> settings() {
        return List.of(
                new Setting(
                        "year",
                        "paper",
                        "The year smoothed. paper is 2008, but 2007 for Italy, 2006 for the United Kingdom and 2005"
                                + " for Belgium."),
                new Setting("populations", "paper", "paper for those of the paper, where there are any; or all."),
                new Setting("weights", "auto", "The standard's: equal, or auto for exposures where all have them."));
    }

    @Override
    public StudyTable run(StudyRequest request) {
        Map<String, Population> populations = populations(request);
        Map<String, Schedule> schedules = schedules(request, populations);
        Comparison out = new Comparison("de-beer-2011.csv");
        Schedule standard = standard(request, populations, schedules);
        DeBeerSmoothing smoothing = new DeBeerSmoothing(schedules, standard, out);
        smoothing.addRatios();
        smoothing.addFits();
        new DeBeerProjection(out, request::note).add(request.release(), schedules, standard);
        smoothing.addKnots(request::note);
        return out.cells().build();
    }

    /** Returns the populations to study, keyed by the paper's name for its own countries and by code for any others. */
    private static Map<String, Population> populations(StudyRequest request) {
        Release release = request.release();
        Map<String, Population> found = new LinkedHashMap<>();
        for (String name : DeBeerCountries.names()) {
            DeBeerCountries.find(release, name).ifPresent(population -> found.put(name, population));
        }
        List<String> absent = DeBeerCountries.names().stream()
                .filter(name -> !found.containsKey(name))
                .toList();
        if (!absent.isEmpty()) {
            request.note(
                    found.isEmpty()
                            ? "The data hold none of the paper's countries by single age."
                            : "The paper's standard and averages also cover " + String.join(", ", absent) + ".");
        }
        if (request.settings().choice("populations", "paper", "all").equals("all") || found.isEmpty()) {
            Set<String> taken = found.values().stream().map(Population::code).collect(Collectors.toSet());
            release.populations().stream()
                    .filter(population -> !taken.contains(population.code()))
                    .flatMap(population -> DeBeerCountries.bySingleAge(population).stream())
                    .forEach(population -> found.putIfAbsent(population.code(), population));
        }
        return found;
    }

    private static Map<String, Schedule> schedules(StudyRequest request, Map<String, Population> populations) {
        boolean paper = request.settings().text("year").equals("paper");
        Map<String, Schedule> schedules = new LinkedHashMap<>();
        List<String> moved = new ArrayList<>();
        populations.forEach((name, population) -> {
            int wanted = paper ? DeBeerCountries.year(name) : request.settings().integer("year", 0, 9999);
            DeBeerCountries.nearestYear(population, wanted).ifPresent(year -> {
                schedules.put(name, population.schedule(year));
                if (year != wanted) {
                    moved.add(name + " " + year);
                }
            });
        });
        if (schedules.isEmpty()) {
            throw new SkippedException(
                    "De Beer's study needs a year with rates at every single age from 15 to over 40.");
        }
        if (!moved.isEmpty()) {
            request.note("The nearest complete year stands in for: " + String.join(", ", moved) + ".");
        }
        return schedules;
    }

    private static Schedule standard(
            StudyRequest request, Map<String, Population> populations, Map<String, Schedule> schedules) {
        List<Schedule> members = List.copyOf(schedules.values());
        if (members.size() == 1) {
            request.note("With one population, the standard is the average of all its years.");
            return Schedules.average(
                    populations.values().stream()
                            .flatMap(one -> one.rates().years().stream().mapToObj(one::schedule))
                            .toList(),
                    false);
        }
        boolean weighted = request.settings().choice("weights", "auto", "equal").equals("auto")
                && members.stream()
                        .flatMapToDouble(one -> Arrays.stream(one.exposure()))
                        .allMatch(Double::isFinite);
        request.note("The standard is the average of " + members.size() + " schedules, "
                + (weighted
                        ? "weighted by their women aged 15 to 44."
                        : "with equal weights. The paper weights by women aged 15 to 44, so its ratios differ."));
        return Schedules.average(members, weighted);
    }
}
