package org.fertcast.demography.region;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.HasUnderlyingRates;
import org.fertcast.demography.forecast.People;
import org.fertcast.demography.forecast.PredictiveDistribution;
import org.fertcast.demography.forecast.SuppliesWomen;

/**
 * A region's point forecast and simulated paths, restored from storage into the arrays from which its sub-regions are
 * derived. The paths behind the prediction intervals are cached, since thousands of sub-regions ask for the same ones.
 * No result depends on what is cached.
 */
final class WholePaths {
    private static final int KEPT_BATCHES = Forecast.PATHS / Shocks.BATCH;

    private static final Cache<Key, Centre> CENTRES =
            Caffeine.newBuilder().executor(Runnable::run).maximumSize(32).build();

    private static final Cache<Key, List<Batch>> FIRST_PATHS = Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumWeight(64L << 20)
            .<Key, List<Batch>>weigher((key, batches) -> key.frame().horizon()
                    * key.frame().ages().size()
                    * Forecast.PATHS
                    * (key.underlying() ? 1 : 2)
                    * Float.BYTES)
            .expireAfterAccess(Duration.ofMinutes(2))
            .softValues()
            .build();

    private record Key(Parameters whole, Frame frame, boolean underlying) {}

    /**
     * A point forecast of rates and women, as {@code [h - 1][age]}. The arrays are shared, so do not change them.
     *
     * @param women has a row for each year in which the women are known
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Centre(double[][] rates, double[][] women, long pathSeed) {}

    /**
     * A batch of simulated paths of rates and women, as {@code [h - 1][age][path]}. The women cover only the years in
     * which they are known. A region's batches are shared by its sub-regions, so do not change them.
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Batch(float[][][] rates, float[][][] women) {}

    private WholePaths() {}

    static Centre centre(Parameters stored, Frame frame) {
        return kept(CENTRES, new Key(stored, frame, false), () -> {
            Whole whole = Whole.read(stored, frame);
            double[][] rates = whole.distribution().central();
            return new Centre(rates, whole.people(stored).central(rates), whole.pathSeed());
        });
    }

    /**
     * Returns an endless sequence of batches of a region's simulated paths. They hold rates and women as they will be
     * observed or, if {@code underlying} is true, only the rates without random variation in births.
     */
    static Iterator<Batch> batches(Parameters stored, Frame frame, boolean underlying) {
        Key key = new Key(stored, frame, underlying);
        Iterator<Batch> first = kept(
                        FIRST_PATHS, key, () -> draw(key).limit(KEPT_BATCHES).toList())
                .iterator();
        return new Iterator<>() {
            private Iterator<Batch> source = first;

            @Override
            public boolean hasNext() {
                return true;
            }

            @Override
            public Batch next() {
                if (!source.hasNext()) {
                    source = draw(key).skip(KEPT_BATCHES).iterator();
                }
                return source.next();
            }
        };
    }

    /**
     * Returns a cached value, and makes it if it is missing. The cache's own loader is not used, since a region's paths
     * can need those of a still larger region, and loads must not nest. Two threads may therefore make the same value.
     */
    private static <V> V kept(Cache<Key, V> cache, Key key, Supplier<V> make) {
        V value = cache.getIfPresent(key);
        if (value == null) {
            value = make.get();
            cache.put(key, value);
        }
        return value;
    }

    private static Stream<Batch> draw(Key key) {
        Frame frame = key.frame();
        Whole whole = Whole.read(key.whole(), frame);
        PredictiveDistribution distribution =
                key.underlying() ? HasUnderlyingRates.of(whole.distribution()) : whole.distribution();
        People people = key.underlying() ? People.of(Parameters.NONE, frame) : whole.people(key.whole());
        SuppliesWomen.JointSampler sampler =
                people.sampler(distribution, whole.pathSeed(), frame.horizon(), UnaryOperator.identity());
        int ages = frame.ages().size();
        double[][] rates = frame.newArray();
        double[][] women = new double[people.years()][ages];
        return Stream.generate(() -> {
            Batch batch =
                    new Batch(new float[rates.length][ages][Shocks.BATCH], new float[women.length][ages][Shocks.BATCH]);
            for (int path = 0; path < Shocks.BATCH; path++) {
                sampler.next(rates, women);
                store(rates, batch.rates(), path);
                store(women, batch.women(), path);
            }
            return batch;
        });
    }

    private static void store(double[][] values, float[][][] batch, int path) {
        for (int h = 0; h < values.length; h++) {
            for (int x = 0; x < values[h].length; x++) {
                batch[h][x][path] = (float) values[h][x];
            }
        }
    }
}
