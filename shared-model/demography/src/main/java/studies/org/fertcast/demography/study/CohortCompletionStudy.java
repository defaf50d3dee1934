package org.fertcast.demography.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.Setting;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.Overlaps;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.engine.Batch;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.engine.Job;
import org.fertcast.demography.forecast.CohortSurface;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.Provenance;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.numeric.SampleQuantiles;
import org.fertcast.demography.numeric.Vectors;
import org.fertcast.demography.study.CohortCompletion.Case;

/**
 * How well methods complete the fertility of cohorts: the protocol of Bohk-Ewald, Li and Myrskylä (2018, Table 1), which
 * Park (2026) repeated for later origins, and the forecasts from 1985 of Schmertmann et al. (2014, Table 3).
 */
final class CohortCompletionStudy implements Study {
    private static final Range AGES_AT_ORIGIN = new Range(20, 39);
    private static final int LAST_AGE = 40;
    private static final Range PARK_ORIGINS = new Range(1985, 2013);
    private static final List<String> PERCENTAGE_ERRORS = List.of("median", "p80", "p90", "p95", "mean", "rms");

    private static final Map<String, double[]> BOHK_EWALD = Map.of(
            "freeze-slope", new double[] {0.8, 4.5, 8.3, 12.5, 2.9, 5.9},
            "bayes-cohort", new double[] {0.9, 3.9, 7.1, 11.5, 2.7, 5.4},
            "rw", new double[] {1.6, 5.8, 8.7, 11.5, 3.3, 5.5},
            "lee-carter", new double[] {1.2, 6.1, 10.8, 15.1, 3.6, 6.9},
            "hu", new double[] {1.1, 6.3, 11.8, 17.5, 3.9, 7.8},
            "quadratic-spline", new double[] {6.8, 12.3, 16.2, 21.6, 8.2, 10.6});

    private static final Map<String, double[]> PARK = Map.of(
            "freeze-slope", new double[] {1.07, 5.16, 9.08, 13.31, 3.14, 5.76},
            "bayes-cohort", new double[] {1.29, 5.18, 8.38, 11.66, 3.09, 5.41},
            "rw", new double[] {2.16, 7.23, 10.24, 13.25, 3.99, 6.24});

    private static final int CHECK_ORIGIN = 1985;
    private static final Range CHECK_AGES = new Range(20, 40);
    private static final int CHECK_LAST_AGE = 44;

    /**
     * The figures that Schmertmann et al. published for forecasts of completed fertility: the mean absolute errors for
     * the cohorts aged 20, 25 ... 40 at the origin and for all cohorts, then the coverage of the 50% and 90% intervals.
     */
    private static final Map<String, double[]> SCHMERTMANN =
            Map.of("bayes-cohort", new double[] {0.15, 0.09, 0.03, 0.01, 0.00, 0.05, 0.57, 0.92});

    @Override
    public String id() {
        return "cohort-completion";
    }

    @Override
    public String description() {
        return "Bohk-Ewald et al. 2018 and Schmertmann et al. 2014: errors in completed fertility. Wants many HFD countries.";
    }

    @Override
    public List<Setting> settings() {
        return List.of(
                new Setting(
                        "methods",
                        "ensemble,rw,freeze-slope,bayes-cohort",
                        "The methods compared, on the cases they share."),
                new Setting("origins", "1970-2100", "The origins, as far as the data allow: N or A-B."),
                new Setting("ages", "all", "The ages that the methods see: all, or A-B."),
                new Setting("method-settings", "", "METHOD.NAME=VALUE, separated by semicolons."));
    }

    @Override
    public StudyTable run(StudyRequest request) {
        Settings settings = request.settings();
        Range origins = Range.parse(settings.text("origins"));
        List<Specification> specifications = specifications(settings, request.seed());
        Map<String, CohortSurface> observed = observed(request);
        Forecaster forecaster = new Forecaster(request.release());
        Map<String, List<Case>> cases = new LinkedHashMap<>();
        for (Specification specification : specifications) {
            request.report("Completing cohorts with " + specification.method());
            cases.put(specification.method(), cases(forecaster, specification, origins, observed, request));
        }
        Map<String, Long> counts = cases.values().stream()
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(Case::key, Collectors.counting()));
        counts.values().removeIf(count -> count < specifications.size());
        if (counts.isEmpty()) {
            throw new SkippedException("No cohort is observed from age 15 to 40 and forecast by every method from an"
                    + " origin in " + origins + ".");
        }
        cases.replaceAll((method, all) ->
                all.stream().filter(one -> counts.containsKey(one.key())).toList());
        request.note(
                "bohk-ewald and park: absolute percentage errors of fertility at ages 15-40, for cohorts aged 20-39"
                        + " at the origin; park keeps to the origins " + PARK_ORIGINS
                        + ". schmertmann: mean absolute errors at ages"
                        + " 15-44 from " + CHECK_ORIGIN
                        + ". The papers had other releases, so their cases differ from these.");
        return table(cases);
    }

    private static List<Specification> specifications(Settings settings, long seed) {
        Range ages = settings.text("ages").equals("all") ? null : Range.parse(settings.text("ages"));
        Map<String, Map<String, String>> chosen = new LinkedHashMap<>();
        for (String id : settings.text("methods").split(",", -1)) {
            chosen.put(id.strip(), new TreeMap<>());
        }
        for (String entry : settings.text("method-settings").split(";", -1)) {
            String[] parts = entry.strip().split("[.=]", 3);
            Map<String, String> values = chosen.get(parts[0]);
            if (values != null && parts.length == 3) {
                values.put(parts[1], parts[2]);
            } else if (!entry.isBlank()) {
                throw settings.refused("method-settings", "METHOD.NAME=VALUE for the methods compared");
            }
        }
        return chosen.entrySet().stream()
                .map(method -> Specification.of(Methods.get(method.getKey()), method.getValue(), ages, null, seed))
                .toList();
    }

    private static Map<String, CohortSurface> observed(StudyRequest request) {
        Map<String, CohortSurface> surfaces = new TreeMap<>();
        for (Population population : Overlaps.countedOnce(request.release().populations())) {
            History history = History.of(population, new Range(0, population.lastYear()), null);
            if (history != null) {
                surfaces.put(population.code(), CohortSurface.of(history));
            }
        }
        String derived = surfaces.entrySet().stream()
                .filter(entry -> !entry.getValue().notes().isEmpty())
                .map(Map.Entry::getKey)
                .collect(Collectors.joining(", "));
        if (!derived.isEmpty()) {
            request.note("Cohort rates were derived from period rates, wholly or in part, for " + derived + ".");
        }
        return surfaces;
    }

    private static List<Case> cases(
            Forecaster forecaster,
            Specification specification,
            Range origins,
            Map<String, CohortSurface> observed,
            StudyRequest request) {
        List<Job> jobs = new ArrayList<>();
        observed.forEach((code, surface) -> origins.stream()
                .filter(origin -> origin < surface.origin())
                .filter(origin -> origin - surface.table().rates().firstYear() >= AGES_AT_ORIGIN.first() - 15)
                .forEach(origin -> jobs.add(new Job(specification, code, origin))));
        Batch<List<Case>> batch =
                forecaster.all(jobs, Forecaster.DEFAULT_HORIZON, forecast -> cases(forecast, observed), share -> {});
        if (!batch.skipped().isEmpty()) {
            request.note(batch.skipped().size() + " of " + jobs.size() + " forecasts were skipped, such as "
                    + batch.skipped().get(0));
        }
        batch.failed().forEach(remark -> request.note("Failed: " + remark));
        batch.warnings().forEach(remark -> request.note("Warning: " + remark));
        return batch.results().stream().flatMap(List::stream).toList();
    }

    private static List<Case> cases(Forecast forecast, Map<String, CohortSurface> observed) {
        Provenance provenance = forecast.provenance();
        CohortCompletion completion =
                new CohortCompletion(forecast, Objects.requireNonNull(observed.get(provenance.population())));
        return Stream.concat(
                        completion.cases(AGES_AT_ORIGIN, LAST_AGE),
                        provenance.origin() == CHECK_ORIGIN
                                ? completion.cases(CHECK_AGES, CHECK_LAST_AGE)
                                : Stream.empty())
                .toList();
    }

    private static StudyTable table(Map<String, List<Case>> cases) {
        StudyTable.Builder table = StudyTable.builder();
        cases.forEach((method, all) -> addRow(
                table,
                "bohk-ewald",
                method,
                percentageErrors(where(all, one -> one.lastAge() == LAST_AGE)),
                BOHK_EWALD));
        cases.forEach((method, all) -> addRow(
                table,
                "park",
                method,
                percentageErrors(where(all, one -> one.lastAge() == LAST_AGE && PARK_ORIGINS.contains(one.origin()))),
                PARK));
        cases.forEach((method, all) -> addRow(
                table,
                "schmertmann",
                method,
                errorsByAge(where(all, one -> one.lastAge() == CHECK_LAST_AGE)),
                SCHMERTMANN));
        return table.build();
    }

    /**
     * Adds one method's row to the table. The published figures, where there are any, go with the row's first columns
     * in order.
     */
    private static void addRow(
            StudyTable.Builder table,
            String name,
            String method,
            Map<String, Double> row,
            Map<String, double[]> published) {
        double[] figures = published.getOrDefault(method, new double[0]);
        int i = 0;
        for (Map.Entry<String, Double> cell : row.entrySet()) {
            table.add(name, method, cell.getKey(), cell.getValue(), i < figures.length ? figures[i] : Double.NaN);
            i++;
        }
    }

    private static Map<String, Double> percentageErrors(List<Case> cases) {
        if (cases.isEmpty()) {
            return Map.of();
        }
        double[] errors = cases.stream()
                .mapToDouble(one -> 100 * Math.abs(one.error()) / one.observed())
                .toArray();
        double[] figures =
                Arrays.copyOf(new SampleQuantiles(errors.length).of(errors, new double[] {0.5, 0.8, 0.9, 0.95}), 6);
        figures[4] = Arrays.stream(errors).sum() / errors.length;
        figures[5] = Math.sqrt(Vectors.dot(errors, errors) / errors.length);
        Map<String, Double> row = new LinkedHashMap<>();
        IntStream.range(0, figures.length).forEach(i -> row.put(PERCENTAGE_ERRORS.get(i), figures[i]));
        return withCoverage(row, cases);
    }

    private static Map<String, Double> errorsByAge(List<Case> cases) {
        if (cases.isEmpty()) {
            return Map.of();
        }
        Map<String, Double> row = new LinkedHashMap<>();
        CHECK_AGES.stream()
                .filter(age -> age % 5 == 0)
                .forEach(age -> row.put(
                        "age_" + age, mean(where(cases, one -> one.age() == age), one -> Math.abs(one.error()))));
        row.put("overall", mean(cases, one -> Math.abs(one.error())));
        return withCoverage(row, cases);
    }

    private static Map<String, Double> withCoverage(Map<String, Double> row, List<Case> cases) {
        row.put("coverage50", mean(cases, one -> one.in50() ? 1 : 0));
        row.put("coverage90", mean(cases, one -> one.in90() ? 1 : 0));
        row.put("n", (double) cases.size());
        return row;
    }

    private static List<Case> where(List<Case> cases, Predicate<Case> test) {
        return cases.stream().filter(test).toList();
    }

    private static double mean(List<Case> cases, ToDoubleFunction<Case> value) {
        return cases.stream().mapToDouble(value).average().orElse(Double.NaN);
    }
}
