package org.fertcast.demography.study;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.moment.Kurtosis;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.moments.Basis;
import org.fertcast.demography.moments.MomentModel;
import org.fertcast.demography.moments.Moments;
import org.fertcast.demography.moments.RateRegression;
import org.fertcast.demography.moments.Ryder;
import org.fertcast.demography.study.EdievPanel.Case;
import org.fertcast.demography.study.EdievPanel.Way;
import org.fertcast.demography.table.Numbers;

/**
 * Ediev's study of the error in births when the TFR is right but the age pattern comes from a model, with the mean age
 * and its standard deviation exact or approximated. All errors are in percent.
 */
final class EdievStudy implements Study {
    @Override
    public String id() {
        return "ediev";
    }

    @Override
    public String description() {
        return "Ediev: errors in births from the model, the mean age and its spread. Wants rates with exposures.";
    }

    @Override
    public StudyTable run(StudyRequest request) {
        EdievPanel panel = new EdievPanel(request.release());
        if (panel.cases().size() < 3) {
            throw new SkippedException("Ediev's study needs three years or more with a rate and the women (exposure)"
                    + " at every age, and ages 17 to 38 at least. The data have "
                    + panel.cases().size() + ".");
        }
        request.note("The study uses " + panel.cases().size() + " years of " + panel.countryCount()
                + " populations; the paper has 1,483 years of the Human Fertility Database as of 2012.");
        if (request.release().populations().stream()
                .anyMatch(population -> !population.rates().ages().isSingle())) {
            request.note("Age groups were split into single ages, which hides part of the error.");
        }
        return new Tables(panel).build();
    }

    /**
     * One of the 13 rows of the paper's tables: a way to obtain the mean age, and a way to obtain its standard
     * deviation.
     */
    private record Approximation(Way mab, Way sdab) {
        static final Approximation EXACT = new Approximation(Way.EXACT, Way.EXACT);

        static List<Approximation> all() {
            List<Way> ways =
                    Arrays.stream(Way.values()).filter(way -> way != Way.EXACT).toList();
            return Stream.of(
                            ways.stream().map(way -> new Approximation(Way.EXACT, way)),
                            ways.stream().map(way -> new Approximation(way, Way.EXACT)),
                            ways.stream().map(way -> new Approximation(way, way)),
                            Stream.of(EXACT))
                    .flatMap(Function.identity())
                    .toList();
        }

        /**
         * Returns whether the histograms in Ediev's paper show this way of obtaining the mean age and its standard
         * deviation. They use only exact values and the regression by country.
         */
        boolean isPlotted() {
            return Stream.of(mab, sdab).allMatch(way -> way == Way.EXACT || way == Way.COUNTRY_REGRESSION);
        }

        String id() {
            return mab.id() + "/" + sdab.id();
        }
    }

    private static final class Tables {
        private static final int GENERATION = 27;

        /** The number of histogram bins on each side of the bin at 0. The two outermost bins are open-ended. */
        private static final int BINS = 20;

        private final EdievPanel panel;
        private final RateRegression regression;
        private final double[] observed;
        private final Comparison out = new Comparison("ediev.csv");

        /**
         * The percentage errors in births of every population-year, keyed by the table's row and then by its column.
         */
        private final Map<Approximation, Map<String, double[]>> errors = new LinkedHashMap<>();

        Tables(EdievPanel panel) {
            this.panel = panel;
            regression = new RateRegression(
                    panel.cases().stream().map(Case::schedule).toList());
            observed = panel.cases().stream()
                    .mapToDouble(one -> one.births(one.schedule().rates()))
                    .toArray();
        }

        StudyTable build() {
            findErrors();
            double[] changes = panel.tfrChanges();
            double change = rootMeanSquare(changes);
            addData();
            addTable("1", Tables::rootMeanSquare);
            out.add("1", "tfr-change", "all", change);
            for (int lag : List.of(1, 2)) {
                addTable("2-lag-" + lag, series -> panel.autocorrelation(series, lag));
                out.add("2-lag-" + lag, "tfr-change", "all", panel.autocorrelation(changes, lag));
            }
            addTable("3", series -> rootMeanSquare(generations(series)));
            addTable("kurtosis", series -> new Kurtosis().evaluate(series));
            addTable("kurtosis-27", series -> new Kurtosis().evaluate(generations(series)));
            addTable("widening", series -> Math.hypot(change, rootMeanSquare(series)) / change);
            addRyder();
            addHistograms("histogram", 0.25, series -> series);
            addHistograms("histogram-27", 0.125, this::generations);
            return out.cells().build();
        }

        /**
         * Computes the percentage errors in total births when each of Ediev's models rebuilds the rates by age from the
         * TFR, the mean age and its standard deviation. The errors are relative to the observed births. When the mean
         * age or standard deviation is approximated, each model that needs only these three inputs gets a second
         * column, "-vs-own", relative to the births that the same model gives with exact inputs. A model that
         * transforms the observed schedule is given zero error when its inputs are exact.
         */
        private void findErrors() {
            Map<MomentModel, double[]> own = births(Approximation.EXACT);
            for (Approximation row : Approximation.all()) {
                boolean exact = row.equals(Approximation.EXACT);
                Map<MomentModel, double[]> births = exact ? own : births(row);
                Map<String, double[]> columns = new LinkedHashMap<>();
                births.forEach((model, values) -> columns.put(
                        model.id(),
                        exact && model.needsObserved() ? new double[observed.length] : percent(values, observed)));
                own.forEach((model, benchmark) -> {
                    if (!exact && !model.needsObserved() && !model.needsRegression()) {
                        columns.put(
                                model.id() + "-vs-own", percent(Objects.requireNonNull(births.get(model)), benchmark));
                    }
                });
                errors.put(row, columns);
            }
        }

        private Map<MomentModel, double[]> births(Approximation row) {
            double[] mab = panel.approximate(panel.values(Moments::mab), row.mab());
            double[] sdab = panel.approximate(panel.values(Moments::sdab), row.sdab());
            Map<MomentModel, double[]> births = new EnumMap<>(MomentModel.class);
            for (MomentModel model : MomentModel.values()) {
                double[] values = new double[observed.length];
                for (int i = 0; i < values.length; i++) {
                    Case one = panel.cases().get(i);
                    Moments moments = new Moments(one.moments().tfr(), mab[i], sdab[i]);
                    values[i] = one.births(
                            model.nearest(moments, Basis.of(one.schedule()).with(regression)));
                }
                births.put(model, values);
            }
            return births;
        }

        private void addData() {
            out.add("data", "schedules", "all", observed.length);
            addMoment("mab", panel.values(Moments::mab));
            addMoment("sdab", panel.values(Moments::sdab));
        }

        private void addMoment(String row, double[] values) {
            SimpleRegression line = panel.onTfr(values);
            out.add("data", row, "average", EdievPanel.mean(Arrays.stream(values)));
            out.add("data", row, "intercept", line.getIntercept());
            out.add("data", row, "slope", line.getSlope());
            out.add("data", row, "r2", 100 * line.getRSquare());
            out.add("data", row, "country-r2", 100 * panel.meanCountryR2(values));
        }

        private void addTable(String table, ToDoubleFunction<double[]> statistic) {
            errors.forEach((row, columns) -> columns.forEach((column, series) -> {
                // A series of zero errors appears in Tables 1 and 3 only, since its autocorrelation and kurtosis are
                // undefined.
                if (table.length() == 1 || rootMeanSquare(series) > 0) {
                    out.add(table, row.id(), column, statistic.applyAsDouble(series));
                }
            }));
        }

        private void addRyder() {
            for (Ryder model : List.of(Ryder.FOUR, Ryder.FIVE, Ryder.EIGHT)) {
                double[] births = panel.cases().stream()
                        .mapToDouble(one -> one.births(model.rates(one.moments(), Basis.of(one.schedule()))))
                        .toArray();
                out.add("ryder", model.count() + "-ages", "error", rootMeanSquare(percent(births, observed)));
            }
        }

        /**
         * Adds the histograms of errors in the paper's Figures 1 and 2. Each row is a model with an approximation, each
         * column is a bin's centre, and each value is the percentage of errors in that bin.
         */
        private void addHistograms(String table, double width, UnaryOperator<double[]> summary) {
            errors.forEach((row, columns) -> Arrays.stream(MomentModel.values())
                    .filter(model -> row.isPlotted() && !model.needsObserved())
                    .forEach(model -> addHistogram(
                            table,
                            model.id() + " " + row.id(),
                            width,
                            summary.apply(Objects.requireNonNull(columns.get(model.id()))))));
        }

        private void addHistogram(String table, String row, double width, double[] series) {
            int[] counts = new int[2 * BINS + 1];
            for (double error : series) {
                counts[BINS + (int) Math.max(-BINS, Math.min(BINS, Math.rint(error / width)))]++;
            }
            for (int bin = 0; bin < counts.length; bin++) {
                // A label that starts with a minus sign would be taken for a formula in CSV output.
                out.add(table, row, "at " + Numbers.format((bin - BINS) * width), 100.0 * counts[bin] / series.length);
            }
        }

        private double[] generations(double[] series) {
            return panel.movingMeans(series, GENERATION);
        }

        private static double[] percent(double[] births, double[] benchmark) {
            double[] errors = new double[births.length];
            Arrays.setAll(errors, i -> 100 * (births[i] / benchmark[i] - 1));
            return errors;
        }

        /** Returns the root mean square of the errors, which the paper calls the "mean squared relative error". */
        private static double rootMeanSquare(double[] series) {
            return Math.sqrt(EdievPanel.mean(Arrays.stream(series).map(value -> value * value)));
        }
    }
}
