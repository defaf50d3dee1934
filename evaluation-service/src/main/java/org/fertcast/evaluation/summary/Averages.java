package org.fertcast.evaluation.summary;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.score.CaseSums;
import org.fertcast.demography.score.Metrics;
import org.fertcast.demography.score.Scores;

/** Holds every accuracy metric of a set of methods for one measure, averaged over populations, by horizon. */
public final class Averages {
    public static final List<String> POPULATIONS = List.of(Scores.ALL, Scores.ALL_WEIGHTED);

    private static final List<String> METRICS = Metrics.ids();

    /**
     * The accuracy metrics averaged over populations, keyed by method and by kind of average (plain or weighted). Each
     * horizon has a row with the number of forecast values that were scored followed by the metrics, or an empty row if
     * none was scored.
     */
    private final Map<String, double[][]> values = new HashMap<>();

    Averages(Parameters stored) {
        stored.arrayNames().forEach(name -> values.put(name, stored.matrix(name)));
    }

    /** Collects the backtest accuracy of one set of methods, averaged over populations, one horizon at a time. */
    static final class Builder {
        private final Set<String> methods;
        private final Map<String, List<double[]>> rows = new HashMap<>();

        Builder(Set<String> methods) {
            this.methods = methods;
        }

        void addHorizon(List<CaseSums> populations) {
            for (String method : methods) {
                for (String average : POPULATIONS) {
                    double[] row = CaseSums.average(
                                    populations, method, methods, METRICS, average.equals(Scores.ALL_WEIGHTED))
                            .map(found -> DoubleStream.concat(
                                            DoubleStream.of((double) found.count()),
                                            found.metrics().stream().mapToDouble(Double::doubleValue))
                                    .toArray())
                            .orElseGet(() -> new double[0]);
                    rows.computeIfAbsent(name(method, average), name -> new ArrayList<>())
                            .add(row);
                }
            }
        }

        Parameters build() {
            Parameters.Builder out = Parameters.builder();
            rows.forEach((name, byHorizon) -> out.put(name, byHorizon.toArray(double[][]::new)));
            return out.build();
        }
    }

    /** Returns a method's averaged metrics at a horizon, or empty if no forecast was scored at that horizon. */
    public Optional<CaseSums.Values> get(String method, String average, int horizon, List<String> metrics) {
        double[][] rows = values.get(name(method, average));
        if (rows == null || horizon > rows.length || rows[horizon - 1].length == 0) {
            return Optional.empty();
        }
        double[] row = rows[horizon - 1];
        return Optional.of(new CaseSums.Values(
                (long) row[0],
                metrics.stream().map(id -> row[1 + METRICS.indexOf(id)]).toList()));
    }

    private static String name(String method, String average) {
        return method + "/" + average;
    }
}
