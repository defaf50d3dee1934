package org.fertcast.demography.study;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.fertcast.demography.data.Overlaps;

/**
 * Lays out the results of {@link HiltonStudy}. The paper shows its scores only as charts, so the one published figure
 * is the share of fits that failed their diagnostics.
 */
final class HiltonTables {
    private static final String PASSED = "passed";
    private static final double PUBLISHED_FAILURES = 27;
    private static final List<String> SCORES =
            List.of(HeldBackCells.RMSE, HeldBackCells.COVERAGE_50, HeldBackCells.COVERAGE_90);
    private static final List<String> DIAGNOSTICS = List.of(
            PASSED,
            "rhat",
            "bulk_ess",
            "tail_ess",
            "bulk_ess_levels",
            "bulk_ess_rates",
            "divergences",
            "iterations",
            "modes_started");

    private final List<String> mixtures;
    private final List<String> rivals;
    private final Set<String> populations = new TreeSet<>();
    private final Map<Key, Double> figures = new HashMap<>();

    private record Key(String population, String method, String name) {}

    HiltonTables(List<String> mixtures, List<String> rivals) {
        this.mixtures = mixtures;
        this.rivals = rivals;
    }

    void add(String population, String method, String name, double value) {
        populations.add(population);
        figures.put(new Key(population, method, name), value);
    }

    boolean hasMixture() {
        return mixtures.stream().anyMatch(this::hasRun);
    }

    StudyTable build() {
        StudyTable.Builder table = StudyTable.builder();
        addSummary(table, "summary", withRivals(mixtures));
        if (mixtures.size() > 1) {
            addSummary(table, "summary-first", withRivals(mixtures.subList(0, 1)));
        }
        mixtures.forEach(mixture -> addFailures(table, mixture, List.of(mixture), Double.NaN));
        addFailures(table, "all", mixtures, PUBLISHED_FAILURES);
        for (String name : Stream.concat(SCORES.stream(), DIAGNOSTICS.stream()).toList()) {
            for (String code : populations) {
                withRivals(mixtures).forEach(method -> table.add(name, code, method, figure(code, method, name)));
            }
        }
        return table.build();
    }

    /** Compares the methods on the populations in which each of them has a result. */
    private void addSummary(StudyTable.Builder table, String name, List<String> methods) {
        List<String> shared = populations.stream()
                .filter(code -> methods.stream().allMatch(method -> !Double.isNaN(rmse(code, method))))
                .toList();
        List<String> codes =
                shared.stream().filter(code -> !Overlaps.repeats(code, shared)).toList();
        List<String> passed = codes.stream()
                .filter(code -> methods.stream().noneMatch(method -> figure(code, method, PASSED) == 0))
                .toList();
        for (String method : methods) {
            table.add(name, method, "populations", codes.size());
            SCORES.forEach(score -> table.add(name, method, score, mean(codes, method, score)));
            table.add(
                    name,
                    method,
                    "wins",
                    codes.stream()
                            .mapToDouble(code -> win(code, method, methods))
                            .sum());
            table.add(name, method, "populations_passed", passed.size());
            table.add(name, method, "rmse_passed", mean(passed, method, HeldBackCells.RMSE));
        }
    }

    private void addFailures(StudyTable.Builder table, String row, List<String> methods, double published) {
        double[] passes = methods.stream()
                .flatMapToDouble(method -> populations.stream().mapToDouble(code -> figure(code, method, PASSED)))
                .filter(Double::isFinite)
                .toArray();
        double failed = passes.length - Arrays.stream(passes).sum();
        table.add("diagnostics", row, "fits", passes.length)
                .add("diagnostics", row, "failed", failed)
                .add("diagnostics", row, "failed_percent", 100 * failed / passes.length, published);
    }

    /** Returns 1 if the method has the lowest RMSE in this population and 0 if not. Tied methods share the point. */
    private double win(String code, String method, List<String> methods) {
        double own = rmse(code, method);
        if (methods.stream().anyMatch(other -> rmse(code, other) < own)) {
            return 0;
        }
        return 1.0 / methods.stream().filter(other -> rmse(code, other) == own).count();
    }

    /**
     * Returns the given ids of Hilton et al.'s mixture models, followed by those of the methods that they are compared
     * with. A method with no result in any population is left out, so that the others can still be compared.
     */
    private List<String> withRivals(List<String> chosen) {
        return Stream.concat(chosen.stream(), rivals.stream())
                .filter(this::hasRun)
                .toList();
    }

    private boolean hasRun(String method) {
        return populations.stream().anyMatch(code -> !Double.isNaN(rmse(code, method)));
    }

    private double mean(List<String> codes, String method, String name) {
        return codes.stream()
                .mapToDouble(code -> figure(code, method, name))
                .average()
                .orElse(Double.NaN);
    }

    private double rmse(String code, String method) {
        return figure(code, method, HeldBackCells.RMSE);
    }

    private double figure(String code, String method, String name) {
        return figures.getOrDefault(new Key(code, method, name), Double.NaN);
    }
}
