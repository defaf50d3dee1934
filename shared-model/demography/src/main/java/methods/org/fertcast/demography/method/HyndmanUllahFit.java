package org.fertcast.demography.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Memo;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.forecast.Estimate;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.Loadings;
import org.fertcast.demography.forecast.Training;
import org.fertcast.demography.forecast.Transform;
import org.fertcast.demography.functional.ConcaveSpline;
import org.fertcast.demography.functional.Decomposition;
import org.fertcast.demography.functional.FunctionalModel;
import org.fertcast.demography.functional.WeightValidation;
import org.fertcast.demography.notice.MethodNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.Notices;
import org.fertcast.demography.numeric.Vectors;

/** One fit of a Hyndman-Ullah method. Smoothed schedules and trial forecasts are cached for other origins. */
final class HyndmanUllahFit {
    /**
     * The rank of the matrix that approximates the covariance between ages of the error in the estimated average
     * schedule. It is low, since that error is the smallest part of the forecast variance.
     */
    private static final int MEAN_RANK = 3;

    private final HyndmanUllahOptions options;
    private final Training training;
    private final Transform transform;
    private final double[][] rates;

    /** The rates {@code [year][age]}, smoothed over age and then Box-Cox transformed. */
    private final double[][] curves;

    private final List<Notice> notes = new ArrayList<>();
    private final Parameters.Builder report = Parameters.builder();

    HyndmanUllahFit(HyndmanUllahOptions options, Training training) {
        this.options = options;
        this.training = training;
        transform = Transform.boxCox(options.lambda());
        rates = training.rates().toArray();
        curves = Arrays.stream(rates)
                .map(year -> curve(year, options.lambda(), training.memo()))
                .toArray(double[][]::new);
    }

    private static double[] curve(double[] rates, double lambda, Memo memo) {
        return memo.get(
                        new Digest().add("hu curve").add(new double[] {lambda}).add(rates),
                        () -> Parameters.builder()
                                .put("curve", Transform.boxCox(lambda).apply(ConcaveSpline.smooth(rates)))
                                .build())
                .vector("curve");
    }

    Estimate estimate() {
        Decomposition parts = switch (options.variant()) {
            case CLASSICAL -> Decomposition.classical(curves, options.components());
            case ROBUST -> robust();
            case WEIGHTED -> Decomposition.weighted(curves, options.components(), weight());
        };
        FunctionalModel model = new FunctionalModel(parts, options.arima());
        Parameters.Builder parameters = model.parameters(start(parts, rates.length - 1), options.fromObserved())
                .put("lambda", options.lambda())
                .putRounded("mean", new double[][] {parts.mean()})
                .putRounded("scores", parts.scores())
                .put("shares", parts.shares());
        putErrors(model, parts, parameters);
        Parameters reported = report.build();
        reported.arrayNames().forEach(name -> parameters.put(name, reported.matrix(name)));
        notes.add(describe(parts));
        return new Estimate(parameters.build(), notes);
    }

    private double[] start(Decomposition parts, int last) {
        return options.fromObserved() ? transform.apply(rates[last]) : parts.fitted(last);
    }

    /**
     * Stores the terms of the forecast variance. Three terms come from the model: the principal components' scores, the
     * residuals and the error in the mean curve. They may be rescaled at each age to match past one-year errors. The
     * fourth is observation noise, the observed less the smoothed rates on the Box-Cox scale. Noise and residuals are
     * both independent between years, so they are stored as one term.
     */
    private void putErrors(FunctionalModel model, Decomposition parts, Parameters.Builder parameters) {
        int years = curves.length;
        double[][] residuals = parts.residuals();
        double[][] centred = Decomposition.centred(curves, Vectors.mean(curves));
        double[] adjustment = options.adjusts()
                ? model.adjustment(residuals, Vectors.scaled(1.0 / (years - 1), Vectors.meanSquares(centred)))
                : Vectors.filled(curves[0].length, 1);
        double[][] noise = Stream.concat(
                        Arrays.stream(adjusted(residuals, adjustment)),
                        IntStream.range(0, years)
                                .mapToObj(t -> Vectors.difference(transform.apply(rates[t]), curves[t])))
                .toArray(double[][]::new);
        double[] slopes = Arrays.stream(rates[years - 1]).map(transform::slope).toArray();
        parameters
                .put("adjustment", adjustment)
                .putRounded("noise", Loadings.of(noise, years, slopes, Loadings.DEFAULT_RANK))
                .putRounded(
                        "mean-error",
                        Loadings.of(adjusted(centred, adjustment), years * (years - 1.0), slopes, MEAN_RANK));
    }

    private static double[][] adjusted(double[][] rows, double[] adjustment) {
        double[][] adjusted = new double[rows.length][adjustment.length];
        for (int t = 0; t < rows.length; t++) {
            Vectors.addProducts(adjusted[t], rows[t], adjustment);
        }
        return adjusted;
    }

    private Decomposition robust() {
        Decomposition parts = Decomposition.robust(curves, options.components(), options.threshold());
        List<Integer> years = IntStream.range(0, curves.length)
                .filter(parts::isOutlier)
                .mapToObj(t -> training.rates().firstYear() + t)
                .toList();
        report.put("outliers", years.stream().mapToDouble(Integer::doubleValue).toArray());
        if (curves.length < 2 * options.components()) {
            notes.add(MethodNotice.HU_TOO_SHORT_FOR_OUTLIERS.with());
        } else if (!years.isEmpty()) {
            notes.add(MethodNotice.HU_OUTLYING_YEARS.with(
                    years.stream().map(String::valueOf).collect(Collectors.joining(", "))));
        }
        return parts;
    }

    private double weight() {
        double[] grid =
                options.weights().stream().mapToDouble(Double::doubleValue).toArray();
        int best = WeightValidation.usual(grid.length);
        if (grid.length > 1 && rates.length < WeightValidation.YEARS_NEEDED) {
            notes.add(MethodNotice.HU_WEIGHT_ASSUMED.with(grid[best], WeightValidation.YEARS_NEEDED));
        } else if (grid.length > 1) {
            String[] keys = prefixKeys();
            double[][] errors =
                    WeightValidation.errors(rates, grid, (years, weight) -> trial(keys[years - 1], years, weight));
            best = WeightValidation.choose(errors, options.margin());
            report.put("validation", new double[][] {
                grid, Arrays.stream(errors).mapToDouble(StatUtils::mean).toArray()
            });
            notes.add(MethodNotice.HU_WEIGHT_CHOSEN.with(grid[best]));
        }
        report.put("weight", grid[best]);
        return grid[best];
    }

    /** Returns a cache key for each year, which is the hash of the settings and of the rates up to that year. */
    private String[] prefixKeys() {
        String[] keys = new String[rates.length];
        String key = training.settings().addTo(new Digest().add("hu trial")).hex();
        for (int t = 0; t < rates.length; t++) {
            key = new Digest().add(key).add(rates[t]).hex();
            keys[t] = key;
        }
        return keys;
    }

    /**
     * Returns the point forecast from only the first {@code years} years, by which a candidate weight for discounting
     * old years is validated.
     */
    private double[][] trial(String key, int years, double weight) {
        Parameters forecast = training.memo().get(new Digest().add(key).add(new double[] {weight}), () -> {
            Decomposition parts = Decomposition.weighted(Arrays.copyOf(curves, years), options.components(), weight);
            Parameters fit = new FunctionalModel(parts, options.arima())
                    .parameters(start(parts, years - 1), options.fromObserved())
                    .build();
            Frame frame = new Frame(
                    training.rates().firstYear() + years - 1,
                    WeightValidation.YEARS,
                    training.rates().ages().range(),
                    training.history().population().definition());
            return Parameters.builder()
                    .put(
                            "rates",
                            FunctionalModel.project(fit, frame, transform)
                                    .build()
                                    .central())
                    .build();
        });
        return forecast.matrix("rates");
    }

    private static Notice describe(Decomposition parts) {
        return parts.components().length == 0
                ? MethodNotice.HU_NO_COMPONENTS.with()
                : MethodNotice.HU_COMPONENTS.with(Arrays.stream(parts.shares())
                        .mapToObj(share -> Notices.fixed(100 * share, 1) + "%")
                        .collect(Collectors.joining(", ")));
    }
}
