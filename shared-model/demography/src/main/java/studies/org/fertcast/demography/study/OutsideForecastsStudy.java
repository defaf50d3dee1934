package org.fertcast.demography.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.Setting;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.Batch;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.engine.Job;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.outside.OutsideForecast;
import org.fertcast.demography.outside.OutsideScores;

/** Scores published forecasts of TFR beside the ensemble's backtests from the year before each was issued. */
final class OutsideForecastsStudy implements Study {
    private static final String FILES = "forecasts";
    private static final List<Range> HORIZONS =
            List.of(new Range(1, 30), new Range(1, 5), new Range(6, 10), new Range(11, 20), new Range(21, 30));
    private static final Map<String, String> OTHER_NAMES = Map.of(
            "frg", "westgermany", "uk", "unitedkingdom", "czechrepublic", "czechia", "russianfederation", "russia");
    private static final int LISTED = 12;

    @Override
    public String id() {
        return "outside-forecasts";
    }

    @Override
    public String description() {
        return "Published forecasts of TFR beside the ensemble's, on the same cases. Wants the observed rates.";
    }

    @Override
    public List<Setting> settings() {
        return List.of(new Setting(FILES, "", "The files of published forecasts, separated by commas."));
    }

    @Override
    public boolean takesTfrsAlone() {
        return true;
    }

    @Override
    public StudyTable run(StudyRequest request) {
        String files = request.settings().values().getOrDefault(FILES, "");
        if (files.isBlank()) {
            throw new SkippedException("Name the files of published forecasts with --set " + FILES + "=FILE,FILE.");
        }
        Release release = request.release();
        Specification ensemble = Specification.of(Methods.preferred(), Map.of(), null, null, request.seed());
        Map<Job, List<OutsideForecast>> byJob = new LinkedHashMap<>();
        Set<String> unknown = new TreeSet<>();
        Map<String, Population> byName = new HashMap<>();
        release.populations().forEach(population -> byName.put(key(population.name()), population));
        release.populations().forEach(population -> byName.put(key(population.code()), population));
        for (OutsideForecast outside : PublishedForecasts.read(Arrays.stream(files.split(",", -1))
                .map(String::strip)
                .map(Path::of)
                .toList())) {
            String name = key(outside.population());
            Population population = byName.getOrDefault(name, byName.get(OTHER_NAMES.get(name)));
            if (population == null) {
                unknown.add(outside.population());
            } else if (OutsideScores.canBeScored(outside, population)) {
                byJob.computeIfAbsent(new Job(ensemble, population.code(), outside.origin()), job -> new ArrayList<>())
                        .add(outside);
            }
        }
        Batch<List<OutsideScores.Case>> batch = new Forecaster(release)
                .all(
                        List.copyOf(byJob.keySet()),
                        Forecaster.DEFAULT_HORIZON,
                        ours -> {
                            String code = ours.provenance().population();
                            return byJob.getOrDefault(new Job(ensemble, code, ours.origin()), List.of()).stream()
                                    .flatMap(outside -> OutsideScores.cases(outside, release.get(code), ours).stream())
                                    .toList();
                        },
                        share -> request.report("Backtests: " + (int) (100 * share) + "%."));
        Stream.concat(batch.skipped().stream(), batch.failed().stream())
                .forEach(remark -> request.note("Left out: " + remark));
        if (!unknown.isEmpty()) {
            request.note("The data lack " + unknown.size() + " of the places: "
                    + unknown.stream().limit(LISTED).collect(Collectors.joining(", "))
                    + (unknown.size() > LISTED ? " and others." : "."));
        }
        List<OutsideScores.Case> cases =
                batch.results().stream().flatMap(List::stream).toList();
        if (cases.isEmpty()) {
            throw new SkippedException("No year of these forecasts is observed in the data.");
        }
        request.note(OutsideScores.CAVEAT);
        return table(cases);
    }

    private static StudyTable table(List<OutsideScores.Case> cases) {
        StudyTable.Builder cells = StudyTable.builder();
        for (String source : cases.stream()
                .map(OutsideScores.Case::source)
                .distinct()
                .sorted()
                .toList()) {
            for (Range horizons : HORIZONS) {
                OutsideScores.Summary of = OutsideScores.Summary.of(cases.stream()
                        .filter(one -> one.source().equals(source) && horizons.contains(one.horizon()))
                        .toList());
                String row = "horizons " + horizons;
                cells.add(source, row, "n", of.n() == 0 ? Double.NaN : of.n())
                        .add(source, row, "error", of.error())
                        .add(source, row, "ensemble_error", of.ensembleError())
                        .add(source, row, "frozen_error", of.frozenError())
                        .add(source, row, "bias", of.bias())
                        .add(source, row, "ensemble_bias", of.ensembleBias())
                        .add(source, row, "coverage80", of.coverage80())
                        .add(source, row, "ensemble_coverage80", of.ensembleCoverage80());
            }
        }
        return cells.build();
    }

    private static String key(String name) {
        return name.replaceAll("[^\\p{L}\\p{N}]", "").toLowerCase(Locale.ROOT);
    }
}
