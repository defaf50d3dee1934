package org.fertcast.demography.engine;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Memo;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.forecast.Estimate;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.JumpOff;
import org.fertcast.demography.forecast.Method;
import org.fertcast.demography.forecast.Pool;
import org.fertcast.demography.forecast.Provenance;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.forecast.Training;
import org.fertcast.demography.method.Methods;
import org.jspecify.annotations.Nullable;

/**
 * Fits methods to the populations of one release. The command line and the services both come through here, and this
 * is the one place where data are cut at the origin: a method is never handed anything later. Safe for many threads.
 */
public final class Fitting {
    /** Raise it whenever cutting, filling, the jump-off or the drawing of bands changes the numbers. */
    public static final int VERSION = 1;

    private final Release release;
    private final List<Population> pooled;
    private final Memo memo;
    private final Map<View, String> hashes = new ConcurrentHashMap<>();
    private final Map<View, String> poolHashes = new ConcurrentHashMap<>();

    /** What can be seen of a population; the code is empty for the whole pool. */
    private record View(String code, Range years, @Nullable Range ages) {}

    public Fitting(Release release) {
        this(release, Release.EMPTY, new Memo());
    }

    /** The borrowed populations join the pool, except where the release has one with the same code. */
    public Fitting(Release release, Release borrowed, Memo memo) {
        this.release = release;
        this.memo = memo;
        Set<String> own = Set.copyOf(release.codes());
        this.pooled = new Release(Stream.concat(
                                release.populations().stream(),
                                borrowed.populations().stream().filter(population -> !own.contains(population.code())))
                        .toList())
                .populations();
    }

    public Release release() {
        return release;
    }

    /** The hash of all that the fit depends on, found without fitting. Equal ids mean equal results. */
    public String id(Specification specification, String code, int origin) {
        Method method = Methods.get(specification.method());
        Range years = visibleYears(specification, origin);
        Digest digest = specification.addTo(new Digest().add(VERSION).add(method.version()));
        digest.add(code).add(origin).add(hash(release.get(code), years, specification.ages()));
        return (method.isPooled() ? digest.add(poolHash(years, specification.ages())) : digest).hex();
    }

    /** Throws {@link SkippedException} with the reason if the data do not allow the fit. */
    public FittedMethod fit(Specification specification, String code, int origin) {
        return fit(specification, code, origin, share -> {});
    }

    public FittedMethod fit(Specification specification, String code, int origin, DoubleConsumer progress) {
        Method method = Methods.get(specification.method());
        History history = history(method, specification, code, origin);
        Parameters learnt = method.isPooled() ? learn(method, specification, origin) : Parameters.NONE;
        long seed = new Digest()
                .add(specification.seed())
                .add(code)
                .add(method.id())
                .add(origin)
                .seed();
        Estimate estimate = method.fit(new Training(history, learnt, specification.settings(), seed, memo, progress));
        Provenance provenance = new Provenance(
                code,
                origin,
                specification,
                method.version(),
                history.rates().years(),
                Stream.concat(history.notes().stream(), estimate.notes().stream())
                        .toList(),
                estimate.warning());
        return new FittedMethod(
                provenance,
                history.rates().ages().range(),
                history.population().definition(),
                estimate.parameters(),
                JumpOff.of(history));
    }

    private History history(Method method, Specification specification, String code, int origin) {
        Range chosen = specification.years();
        if (chosen != null && !chosen.contains(origin)) {
            throw new SkippedException("The origin " + origin + " lies outside the fitting years " + chosen + ".");
        }
        History history = History.of(release.get(code), visibleYears(specification, origin), specification.ages());
        if (history == null || history.rates().lastYear() != origin) {
            throw new SkippedException(code + " lacks a rate at one age or more in the origin year " + origin + ".");
        }
        int needed = method.yearsNeeded(specification.settings());
        Range present = history.rates().years();
        if (present.size() < needed) {
            throw new SkippedException(method.id() + " needs " + needed + " years of data up to the origin; " + code
                    + " has " + present.size() + " (" + present + ").");
        }
        return history;
    }

    private Parameters learn(Method method, Specification specification, int origin) {
        Range years = visibleYears(specification, origin);
        Digest key =
                specification.addTo(new Digest().add("pool")).add(origin).add(poolHash(years, specification.ages()));
        return memo.get(key, () -> {
            List<History> histories = pooled.stream()
                    .map(population -> History.of(population, years, specification.ages()))
                    .filter(Objects::nonNull)
                    .toList();
            return method.learn(new Pool(histories, origin, specification.settings(), specification.seed(), memo));
        });
    }

    private static Range visibleYears(Specification specification, int origin) {
        Range chosen = specification.years();
        return new Range(chosen == null ? 0 : Math.min(chosen.first(), origin), origin);
    }

    private String poolHash(Range years, @Nullable Range ages) {
        return poolHashes.computeIfAbsent(new View("", years, ages), view -> {
            Digest digest = new Digest();
            pooled.stream()
                    .map(population -> hash(population, years, ages))
                    .filter(hash -> !hash.isEmpty())
                    .forEach(digest::add);
            return digest.hex();
        });
    }

    /** Empty if nothing of the population can be seen. */
    private String hash(Population population, Range years, @Nullable Range ages) {
        return hashes.computeIfAbsent(new View(population.code(), years, ages), view -> {
            History history = History.of(population, years, ages);
            return history == null
                    ? ""
                    : new Digest()
                            .add(history.population().hash())
                            .add(history.notes().toString())
                            .hex();
        });
    }
}
