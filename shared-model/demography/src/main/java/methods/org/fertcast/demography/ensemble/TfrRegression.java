package org.fertcast.demography.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.numeric.Vectors;

/**
 * Makes point forecasts of the TFR from any year, using only what was known in that year. A forecast is a baseline
 * trend ({@link TfrOrigin#baseline}) plus a correction. For each horizon, the correction comes from a ridge regression
 * of the baseline's past errors, pooled over populations. A year's coefficients come from outcomes up to that year, so
 * the forecasts made with them are out of sample.
 */
final class TfrRegression {
    private static final double MEMORY = 0.97;

    /**
     * The assumed correlation between two populations' errors in forecasts made in the same year. It is far above the
     * actual correlation, to allow for the overlap between forecasts from neighbouring years too.
     */
    private static final double SHARED = 0.9;

    /**
     * The error in the log TFR above which a past forecast gets less weight in the regression (Huber's threshold). It
     * is multiplied by {@link Horizon#reach}, which grows with the number of years ahead.
     */
    private static final double ROBUST_ERROR = 0.006;

    /**
     * The ridge penalty on a predictor's effect at a horizon of one year. The penalty on the difference in that effect
     * between low and high fertility is three times as large.
     */
    private static final double RIDGE = 0.002;

    private final int firstYear;
    private final List<TfrDynamics> dynamics;
    private final double[][] trends;

    /** The regression coefficients as estimated in each year, as {@code [horizon][year - firstYear][column]}. */
    private final List<double[][]> coefficients;

    private TfrRegression(int firstYear, List<TfrDynamics> dynamics, double[][] trends, List<double[][]> coefficients) {
        this.firstYear = firstYear;
        this.dynamics = dynamics;
        this.trends = trends;
        this.coefficients = coefficients;
    }

    static TfrRegression learn(List<TfrHistory> pool, Range years) {
        List<TfrDynamics> dynamics = TfrDynamics.learn(pool, years);
        List<double[][]> coefficients = new ArrayList<>();
        Horizon.ALL.forEach(horizon -> coefficients.add(new double[years.size()][TfrOrigin.COLUMNS]));
        TfrRegression learnt =
                new TfrRegression(years.first(), dynamics, TfrTrends.learn(pool, dynamics, years), coefficients);
        List<NormalEquations> equations = Stream.generate(() -> new NormalEquations(TfrOrigin.COLUMNS))
                .limit(Horizon.ALL.size())
                .toList();
        for (int t = 0; t < years.size(); t++) {
            int year = years.first() + t;
            List<Start> starts = learnt.starts(pool, year);
            Horizon.ALL.parallelStream()
                    .filter(horizon -> year + horizon.years() <= years.last())
                    .forEach(horizon -> {
                        NormalEquations sums = equations.get(horizon.index());
                        addYear(sums, starts, horizon);
                        coefficients.get(horizon.index())[year + horizon.years() - years.first()] =
                                solve(sums, horizon);
                    });
        }
        return learnt;
    }

    static TfrRegression read(Parameters stored) {
        return new TfrRegression(
                stored.integer("first"),
                TfrDynamics.read(stored.part("dynamics")),
                stored.matrix("trends"),
                Horizon.ALL.stream()
                        .map(horizon -> stored.matrix(horizon.key()))
                        .toList());
    }

    Parameters parameters() {
        Parameters.Builder stored = Parameters.builder()
                .put("first", firstYear)
                .part("dynamics", TfrDynamics.parameters(dynamics))
                .put("trends", trends);
        for (Horizon horizon : Horizon.ALL) {
            stored.put(horizon.key(), coefficients.get(horizon.index()));
        }
        return stored.build();
    }

    TfrOrigin origin(TfrYear now) {
        return new TfrOrigin(now, dynamics.get(now.year() - firstYear), trends[now.year() - firstYear]);
    }

    /** Returns the point forecast of the log TFR at a horizon. */
    double forecast(TfrOrigin origin, Horizon horizon) {
        double[] learnt = coefficients.get(horizon.index())[origin.now().year() - firstYear];
        return origin.baseline(horizon) + Vectors.dot(learnt, origin.columns());
    }

    private List<Start> starts(List<TfrHistory> pool, int year) {
        List<Start> starts = new ArrayList<>();
        for (TfrHistory series : pool) {
            TfrYear now = series.in(year);
            if (now != null && now.settled()) {
                starts.add(new Start(series, origin(now)));
            }
        }
        return starts;
    }

    /**
     * Reduces the weight of the past forecasts that are already in the regression, and adds those made in one more year
     * whose outcome at the horizon is known.
     */
    private static void addYear(NormalEquations equations, List<Start> starts, Horizon horizon) {
        equations.discount(MEMORY);
        SharedShockRegression cases = new SharedShockRegression(equations, SHARED);
        for (Start start : starts) {
            TfrYear now = start.origin.now();
            if (now.year() + horizon.years() <= start.series.lastYear()) {
                double error = start.series.log(now.year() + horizon.years()) - start.origin.baseline(horizon);
                cases.add(start.origin.columns(), weight(now, horizon, error), error, now.high());
            }
        }
        cases.finish();
    }

    /**
     * Returns the weight of one past forecast, with its error, in the regression. It is proportional to the TFR, so
     * that errors count in children and not in logs. It is lower if the error is large or the series is rough or noisy.
     */
    private static double weight(TfrYear now, Horizon horizon, double error) {
        double usual = ROBUST_ERROR * horizon.reach();
        double size = Math.max(usual, Math.max(Math.abs(error), Math.sqrt(now.noise())));
        double roughness = StrictMath.pow((now.roughness() + 0.005) / 0.025, 0.5 / Math.sqrt(horizon.years()));
        return now.tfr() / 2 * usual / (size * roughness);
    }

    private static double[] solve(NormalEquations equations, Horizon horizon) {
        double penalty = RIDGE * StrictMath.pow(horizon.years(), 0.65);
        double[] penalties = new double[TfrOrigin.COLUMNS];
        Arrays.setAll(penalties, i -> i % 2 == 0 ? penalty : 3 * penalty);
        return equations.solve(IntStream.range(0, penalties.length).toArray(), penalties, equations.targets());
    }

    private record Start(TfrHistory series, TfrOrigin origin) {}
}
