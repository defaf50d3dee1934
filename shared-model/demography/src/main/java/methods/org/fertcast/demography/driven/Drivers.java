package org.fertcast.demography.driven;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.numeric.Vectors;
import org.fertcast.demography.series.SeriesFit;
import org.fertcast.demography.series.SeriesModel;

/**
 * Fits and stores the time-series models of a curve's parameters, which are called its drivers. Each driver has its own
 * model, and their shocks are correlated as they were in the past.
 */
final class Drivers {
    private static final String MIXING = "mixing";

    private Drivers() {}

    /**
     * Packs the time-series models of an age curve's parameters, and the correlation of their shocks, for storage.
     *
     * @param names the names under which the models are stored
     * @param errors each model's one-step errors as {@code [parameter][year]}, with NaN where there is none
     */
    static Parameters of(List<String> names, List<SeriesModel> models, double[][] errors) {
        Parameters.Builder stored = Parameters.builder().put("names", String.join(" ", names));
        for (int k = 0; k < models.size(); k++) {
            stored.part(names.get(k), models.get(k).parameters());
        }
        return stored.put(MIXING, mixing(errors)).build();
    }

    /** Chooses and fits a time-series model for each of a curve's parameters, from {@code values[year][driver]}. */
    static Parameters fit(List<String> names, double[][] values, Function<double[], SeriesFit> fitter) {
        List<SeriesModel> models = new ArrayList<>();
        double[][] errors = new double[names.size()][];
        for (int k = 0; k < errors.length; k++) {
            double[] series = series(values, k);
            SeriesFit fit = fitter.apply(series);
            models.add(fit.model());
            errors[k] = Vectors.difference(series, fit.fitted());
        }
        return of(names, models, errors);
    }

    static double[] series(double[][] values, int driver) {
        return Arrays.stream(values).mapToDouble(year -> year[driver]).toArray();
    }

    static List<SeriesModel> models(Parameters stored) {
        return Arrays.stream(stored.text("names").split(" ", -1))
                .map(name -> SeriesModel.of(stored.part(name)))
                .toList();
    }

    /**
     * Returns a lower triangular square root of the correlation matrix of the yearly shocks to an age curve's
     * parameters, as {@code [parameter][independent normal variable]}.
     */
    static double[][] mixing(Parameters stored) {
        return stored.matrix(MIXING);
    }

    /**
     * Computes a triangular square root of the correlation matrix of several series of one-step errors. It uses
     * Gram-Schmidt, which also copes with series that are all 0 or linearly dependent.
     */
    private static double[][] mixing(double[][] errors) {
        double[][] root = new double[errors.length][];
        double[][] directions = new double[errors.length][];
        for (int k = 0; k < errors.length; k++) {
            double[] rest = unit(Arrays.stream(errors[k])
                    .map(error -> Double.isNaN(error) ? 0 : error)
                    .toArray());
            root[k] = new double[k + 1];
            for (int j = 0; j < k; j++) {
                root[k][j] = Vectors.dot(rest, directions[j]);
                Vectors.addScaled(rest, -root[k][j], directions[j]);
            }
            root[k][k] = Math.sqrt(Math.max(0, 1 - Vectors.dot(root[k], root[k])));
            directions[k] = Vectors.dot(rest, rest) > 1e-12 ? unit(rest) : new double[rest.length];
        }
        return root;
    }

    private static double[] unit(double[] vector) {
        double square = Vectors.dot(vector, vector);
        return square > 0 ? Vectors.scaled(1 / Math.sqrt(square), vector) : vector;
    }
}
