package org.fertcast.demography.study;

import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fertcast.demography.numeric.SampleQuantiles;
import org.fertcast.demography.score.Scores;

/** Lays scores out as Shang (2012) does, a row for each horizon and a column for each method, beside his figures. */
final class ShangTables {
    /**
     * The resource with Tables 2 to 6 of Shang (2012). The paper prints each gap between an interval's actual and
     * nominal coverage as an absolute value with its sign in brackets; here it is a signed number.
     */
    private static final String PUBLISHED = "shang-2012.csv";

    private final List<String> methods;
    private final int horizon;
    private final Map<String, Double> births;
    private final Map<List<String>, Double> published = readPublished();
    private final StudyTable.Builder cells = StudyTable.builder();

    /** A score averaged over populations: the mean of the signed values, and the mean of their absolute values. */
    private record Average(double signed, double absolute) {}

    ShangTables(List<String> methods, int horizon, Map<String, Double> births) {
        this.methods = methods;
        this.horizon = horizon;
        this.births = births;
    }

    /**
     * Adds a table of one measure of forecast error by horizon and method, with its means and medians over the
     * horizons. As in the paper, the gap between the intervals' actual and nominal coverage (the "deviance") is
     * averaged in absolute value, and then given the sign of the mean gap.
     */
    void addErrors(String table, Scores scores, String metric) {
        boolean deviance = metric.startsWith("deviance");
        for (int h = 1; h <= horizon; h++) {
            for (String method : methods) {
                Average average = average(scores, method, h, metric, false);
                add(table, Integer.toString(h), method, summary(List.of(average), deviance, values -> values[0]));
            }
        }
        for (boolean weighted : new boolean[] {false, true}) {
            for (String row : List.of("mean", "median")) {
                ToDoubleFunction<double[]> statistic = row.equals("mean")
                        ? values -> Arrays.stream(values).average().orElseThrow()
                        : values -> SampleQuantiles.of(values, 0.5);
                for (String method : methods) {
                    List<Average> averages = IntStream.rangeClosed(1, horizon)
                            .mapToObj(h -> average(scores, method, h, metric, weighted))
                            .toList();
                    add(table, weighted ? row + "_weighted" : row, method, summary(averages, deviance, statistic));
                }
            }
        }
    }

    /**
     * Adds a table of the half-widths of the prediction intervals. As in the paper, they are summed over the ages and
     * multiplied by 100.
     */
    void addHalfWidths(String table, Scores scores, String metric, int ages) {
        for (int h = 1; h <= horizon; h++) {
            for (String method : methods) {
                add(
                        table,
                        Integer.toString(h),
                        method,
                        100 * ages * average(scores, method, h, metric, false).signed());
            }
        }
    }

    StudyTable build() {
        return cells.build();
    }

    private static double summary(List<Average> averages, boolean deviance, ToDoubleFunction<double[]> statistic) {
        double[] signed = averages.stream().mapToDouble(Average::signed).toArray();
        if (Arrays.stream(signed).anyMatch(Double::isNaN)) {
            return Double.NaN;
        }
        double[] absolute = averages.stream().mapToDouble(Average::absolute).toArray();
        double value = statistic.applyAsDouble(signed);
        return deviance ? Math.copySign(statistic.applyAsDouble(absolute), value) : value;
    }

    private Average average(Scores scores, String method, int h, String metric, boolean weighted) {
        double signed = 0;
        double absolute = 0;
        double total = 0;
        for (String code : scores.populations()) {
            if (methods.stream().allMatch(other -> scores.has(other, code, h))) {
                double value = scores.get(method, code, h, metric).orElseThrow().value();
                double weight = weighted ? births.getOrDefault(code, Double.NaN) : 1;
                signed += weight * value;
                absolute += weight * Math.abs(value);
                total += weight;
            }
        }
        return new Average(signed / total, absolute / total);
    }

    private void add(String table, String row, String method, double value) {
        cells.add(table, row, method, value, published.getOrDefault(List.of(table, row, method), Double.NaN));
    }

    private static Map<List<String>, Double> readPublished() {
        Map<List<String>, Double> figures = new HashMap<>();
        try (InputStream in = Objects.requireNonNull(ShangTables.class.getResourceAsStream(PUBLISHED))) {
            CsvReader.builder()
                    .ofNamedCsvRecord(in)
                    .forEach(line -> line.getHeader().stream()
                            .skip(2)
                            .forEach(method -> figures.put(
                                    List.of(line.getField("table"), line.getField("row"), method),
                                    Double.valueOf(line.getField(method)))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return figures;
    }
}
