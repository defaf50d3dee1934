package org.fertcast.demography.read;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Place;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.read.assemble.AgeGrid;
import org.fertcast.demography.read.assemble.Assembly;
import org.fertcast.demography.read.checks.DataOrigin;
import org.fertcast.demography.read.checks.Validation;
import org.fertcast.demography.read.findings.Findings;
import org.fertcast.demography.read.findings.Refusal;
import org.fertcast.demography.read.findings.Remark;
import org.fertcast.demography.read.labels.Content;
import org.fertcast.demography.read.labels.Words;
import org.fertcast.demography.read.values.LexisShape;
import org.fertcast.demography.read.values.PopulationValues;
import org.fertcast.demography.read.values.Slot;
import org.fertcast.demography.read.values.SlotValues;

/** Assembles the values read from all files into a release (one version of a dataset's populations). */
final class ReleaseReading {

    private static final int MOST_LISTED = 20;

    private final FileReading files;
    private final Findings findings;
    private final List<Population> populations = new ArrayList<>();
    private final List<Place> places = new ArrayList<>();
    private final Map<String, TotalSeries> totals = new TreeMap<>();
    private final Map<String, LocalDate> dates = new HashMap<>();

    /** The date of the last update that each file states, in any format but HFD's. */
    private final Map<String, LocalDate> updates = new HashMap<>();

    private final Set<String> usedFiles = new HashSet<>();
    private final Map<String, Set<String>> unusableFiles = new TreeMap<>();
    private final Set<Content> unusableContents = EnumSet.noneOf(Content.class);

    private ReleaseReading(FileReading files) {
        this.files = files;
        findings = files.findings;
    }

    static Reading of(FileReading files) {
        files.read();
        return new ReleaseReading(files).reading();
    }

    /** Reads the files and returns the women by year and age, for each population that has them. */
    static Map<String, Surface> women(FileReading files) {
        files.read();
        Map<String, Surface> found = new TreeMap<>();
        files.values.drain(values -> {
            for (LexisShape shape : List.of(LexisShape.SQUARE, LexisShape.VERTICAL)) {
                SlotValues series = values.series().get(new Slot(shape, Content.WOMEN, Slot.ALL));
                if (series != null) {
                    found.computeIfAbsent(
                            values.code(),
                            code -> AgeGrid.of(series, shape, Content.WOMEN, code, files.budget, files.findings)
                                    .surface(series, Content.WOMEN));
                }
            }
        });
        Report report = Report.of(files.findings);
        if (report.hasErrors()) {
            throw new BadInputException(String.join("\n", report.errors()));
        }
        if (!files.refusals.isEmpty()) {
            throw files.refusals.get(0);
        }
        return found;
    }

    private Reading reading() {
        for (DataOrigin origin : files.origins) {
            Optional.ofNullable(origin.updated()).ifPresent(date -> updates.put(origin.file(), date));
        }
        files.values.drain(this::assemble);
        if (populations.isEmpty() && (totals.isEmpty() || !unusableFiles.isEmpty())) {
            throw nothingRead();
        }
        files.refusals.forEach(
                refusal -> findings.add(Remark.inFile(Remark.Kind.COVERAGE, "", "Left out: " + refusal.getMessage())));
        unusableFiles.forEach((code, names) -> findings.add(Remark.inPopulation(
                Remark.Kind.COVERAGE,
                code,
                "left out, because " + Words.listed(names) + " gives it neither rates nor births with women.")));
        List<DataOrigin> used = files.origins.stream()
                .filter(origin -> !origin.byAge() || usedFiles.contains(origin.file()))
                .toList();
        files.origins.stream()
                .filter(origin -> !used.contains(origin))
                .forEach(origin -> findings.ignore(origin.file(), "adds nothing that can be used to the other files"));
        List<DataOrigin> main = used.stream()
                .filter(origin -> origin.byAge() || populations.isEmpty())
                .toList();
        if (populations.isEmpty()) {
            lastUpdate(used.stream().map(DataOrigin::file).toList())
                    .ifPresent(date -> totals.keySet().forEach(code -> dates.put(code, date)));
        }
        return new Reading(
                new Release(populations, Supplements.NONE.withTotals(totals)),
                dates,
                main.stream().allMatch(DataOrigin::hfdLayout),
                isSimulated(main),
                used.stream()
                        .map(DataOrigin::citation)
                        .filter(citation -> !citation.isEmpty())
                        .distinct()
                        .collect(Collectors.joining("; ")),
                used.stream().map(DataOrigin::file).distinct().toList(),
                findings.ignored(),
                findings.notes(),
                Report.of(findings),
                files.mappings,
                places.stream()
                        .filter(place -> totals.containsKey(place.id()) || !unusableFiles.containsKey(place.id()))
                        .toList());
    }

    private void assemble(PopulationValues values) {
        places.add(values.place());
        if (!values.totals().isEmpty()) {
            totals.put(
                    values.code(), new TotalSeries(List.copyOf(values.totals().values())));
        }
        if (values.series().isEmpty()) {
            return;
        }
        Assembly assembly = new Assembly(values, files.budget, findings);
        Population population = assembly.population();
        if (population == null) {
            unusableFiles.put(
                    values.code(),
                    values.series().values().stream()
                            .map(SlotValues::file)
                            .collect(Collectors.toCollection(TreeSet::new)));
            values.series().keySet().forEach(slot -> unusableContents.add(slot.content()));
            return;
        }
        Validation.check(population, files.options.missingIsZero(), findings);
        populations.add(population);
        addLaterBirths(values.code(), new TotalSeries(assembly.laterBirths(population)));
        for (SlotValues series : assembly.used()) {
            usedFiles.addAll(series.files());
            LocalDate date = series.date();
            if (date != null) {
                dates.merge(values.code(), date, (one, other) -> one.isAfter(other) ? one : other);
            }
        }
        // Offices update their women on other days than their births, so only the births or rates date a population.
        List<String> dating = values.series().entrySet().stream()
                .filter(series -> series.getKey().content() != Content.WOMEN
                        && assembly.used().contains(series.getValue()))
                .flatMap(series -> series.getValue().files().stream())
                .toList();
        lastUpdate(dating).ifPresent(date -> dates.putIfAbsent(values.code(), date));
    }

    /**
     * Returns the latest date of update that the files state. It is empty if one has none, as that one counts as new.
     */
    private Optional<LocalDate> lastUpdate(List<String> names) {
        return updates.keySet().containsAll(names)
                ? names.stream().map(updates::get).filter(Objects::nonNull).max(Comparator.naturalOrder())
                : Optional.empty();
    }

    private void addLaterBirths(String code, TotalSeries summed) {
        if (!summed.isEmpty()) {
            TotalSeries given = totals.getOrDefault(code, TotalSeries.EMPTY);
            Validation.disagreements(given, summed)
                    .forEach(text -> findings.add(Remark.inPopulation(Remark.Kind.DISAGREEMENT, code, text)));
            totals.put(code, given.overlaidWith(summed));
        }
    }

    private static boolean isSimulated(List<DataOrigin> used) {
        Optional<DataOrigin> simulated =
                used.stream().filter(DataOrigin::simulated).findFirst();
        Optional<DataOrigin> real =
                used.stream().filter(origin -> !origin.simulated()).findFirst();
        if (simulated.isPresent() && real.isPresent()) {
            throw new BadInputException(simulated.get().file() + " is simulated and "
                    + real.get().file() + " is not. Simulated and real data are kept apart.");
        }
        return simulated.isPresent();
    }

    private BadInputException nothingRead() {
        Report report = Report.of(findings);
        if (!files.refusals.isEmpty()) {
            return files.refusals.get(0);
        }
        if (report.hasErrors()) {
            return new BadInputException(String.join("\n", report.errors()));
        }
        List<String> ignored = findings.ignored();
        String others = ignored.isEmpty()
                ? ""
                : " Ignored: " + ignored.stream().limit(MOST_LISTED).collect(Collectors.joining("; "))
                        + (ignored.size() > MOST_LISTED ? "; and " + (ignored.size() - MOST_LISTED) + " more" : "");
        if (unusableFiles.isEmpty()) {
            return new BadInputException(
                    "No fertility rates by age were found." + (ignored.isEmpty() ? " There are no files." : others));
        }
        Set<String> names =
                unusableFiles.values().stream().flatMap(Set::stream).collect(Collectors.toCollection(TreeSet::new));
        String holds = unusableContents.equals(Set.of(Content.WOMEN))
                ? "a population of women, and no births"
                : unusableContents.equals(Set.of(Content.BIRTHS))
                        ? "births, and no women"
                        : "no births and women of the same population and Lexis shape";
        return new Refusal(
                Refusal.Kind.INCOMPLETE,
                Words.listed(names),
                "there are no rates for " + Words.listed(unusableFiles.keySet()) + ", but " + holds
                        + ". Give rates (HFD's asfrRR), or births together with women (birthsRR and exposRR)." + others,
                List.of(new Refusal.Remedy("content", "rates")));
    }
}
