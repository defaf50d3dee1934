package org.fertcast.demography.method;

import java.util.Arrays;
import java.util.List;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Setting;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.forecast.ErrorTerm;
import org.fertcast.demography.forecast.Estimate;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.GaussianRates;
import org.fertcast.demography.forecast.Loadings;
import org.fertcast.demography.forecast.Method;
import org.fertcast.demography.forecast.PredictiveDistribution;
import org.fertcast.demography.forecast.Training;
import org.fertcast.demography.forecast.Transform;
import org.fertcast.demography.numeric.Vectors;
import org.fertcast.demography.series.Arima;
import org.fertcast.demography.series.SeriesFit;
import org.fertcast.demography.series.SeriesModel;

/**
 * An automatic ARIMA model at each age (Shang 2012, section 3.3). Each age keeps its own model's variance, and the
 * ages' shocks are correlated as the one-step errors were.
 */
final class ArimaByAge implements Method {
    private static final String DIFFERENCES = "max-differences";

    @Override
    public String id() {
        return "arima";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public String description() {
        return "An ARIMA model for each age, with its orders chosen automatically.";
    }

    @Override
    public List<Setting> settings() {
        return List.of(
                BoxCoxSetting.withDefault("1"),
                new Setting(DIFFERENCES, "2", "The most differences. Two carry an age's latest slope on for ever."));
    }

    @Override
    public void check(Settings settings) {
        BoxCoxSetting.lambda(settings);
        settings.integer(DIFFERENCES, 0, 2);
    }

    @Override
    public int yearsNeeded(Settings settings) {
        return 10;
    }

    @Override
    public Estimate fit(Training training) {
        double lambda = BoxCoxSetting.lambda(training.settings());
        int differences = training.settings().integer(DIFFERENCES, 0, 2);
        Transform transform = Transform.boxCox(lambda);
        Surface rates = training.rates();
        double[][] shocks = new double[rates.years().size()][rates.ages().count()];
        Parameters.Builder stored = Parameters.builder().put("lambda", lambda);
        for (int x = 0; x < rates.ages().count(); x++) {
            double[] series = transform.apply(rates.series(x));
            SeriesFit fit = Arima.fit(series, differences);
            stored.part(key(rates.ages().start(x)), fit.model().parameters());
            double[] errors = Arrays.stream(Vectors.difference(series, fit.fitted()))
                    .map(error -> Double.isNaN(error) ? 0 : error)
                    .toArray();
            double squares = Vectors.dot(errors, errors);
            double scale = squares > 0 ? Math.sqrt(fit.model().shockVariance() / squares) : 0;
            for (int t = 0; t < errors.length; t++) {
                shocks[t][x] = scale * errors[t];
            }
        }
        double[] slopes = Arrays.stream(rates.row(training.origin()))
                .map(transform::slope)
                .toArray();
        return Estimate.of(stored.putRounded("loadings", Loadings.of(shocks, 1, slopes, Loadings.DEFAULT_RANK))
                .build());
    }

    @Override
    public PredictiveDistribution project(Parameters fit, Frame frame) {
        double[][] mean = frame.newArray();
        double[][] psi = new double[frame.ages().size()][];
        for (int x = 0; x < psi.length; x++) {
            SeriesModel model = SeriesModel.of(fit.part(key(frame.ages().first() + x)));
            psi[x] = model.psi(frame.horizon());
            double[] means = model.means(frame.horizon());
            for (int h = 0; h < means.length; h++) {
                mean[h][x] = means[h];
            }
        }
        return GaussianRates.builder(frame, Transform.boxCox(fit.number("lambda")))
                .mean(mean)
                .add(ErrorTerm.shocksByAge(fit.matrix("loadings"), psi))
                .build();
    }

    private static String key(int age) {
        return "age" + age;
    }
}
