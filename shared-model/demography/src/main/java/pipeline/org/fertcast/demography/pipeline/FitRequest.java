package org.fertcast.demography.pipeline;

import java.time.YearMonth;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.conditions.Projection;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.evidence.LaterData;
import org.fertcast.demography.forecast.Ability;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.Method;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.region.Parts;
import org.jspecify.annotations.Nullable;

/**
 * One job (a method, a population and an origin) as the pipeline's stages see it. It looks up the job's data, any newer
 * data after the origin, and the region of which the population is a part, so that all stages see the same. An instance
 * is not thread-safe.
 */
public final class FitRequest {
    private final Pipeline pipeline;
    private final VisibleData data;
    private final Specification specification;
    private final String code;
    private final int origin;
    private final DoubleConsumer progress;
    private final Method method;

    private @Nullable History history;
    private @Nullable LaterData later;
    private @Nullable FitPlan plan;
    private @Nullable FitRequest whole;

    /**
     * Creates a request, which reads no data until they are needed. During a slow fit, {@code progress} is called with
     * the fraction that is done.
     */
    public FitRequest(
            Pipeline pipeline,
            VisibleData data,
            Specification specification,
            String code,
            int origin,
            DoubleConsumer progress) {
        this.pipeline = pipeline;
        this.data = data;
        this.specification = specification;
        this.code = code;
        this.origin = origin;
        this.progress = progress;
        method = Methods.get(specification.method());
    }

    public Specification specification() {
        return specification;
    }

    /** The code of the population. */
    public String code() {
        return code;
    }

    public int origin() {
        return origin;
    }

    public Method method() {
        return method;
    }

    /**
     * Returns the steps that the pipeline's stages will run for this job. Both the hash that identifies the job and its
     * fitted model come from these steps.
     */
    public FitPlan plan() {
        if (plan == null) {
            plan = new FitPlan(pipeline, this);
        }
        return plan;
    }

    /**
     * Returns the population's data at all ages and in all years up to the origin. Call it only while a {@link Step}
     * runs, when such data are known to exist.
     */
    public Population seen() {
        return Objects.requireNonNull(data.seen(code, origin));
    }

    /**
     * Returns the history that the method is fitted to. Throws {@link SkippedException} if the origin lacks a rate or
     * lies outside the fitting years.
     */
    public History history() {
        if (history == null) {
            Range chosen = specification.years();
            if (chosen != null && !chosen.contains(origin)) {
                throw new SkippedException("The origin " + origin + " lies outside the fitting years " + chosen + ".");
            }
            History found = data.history(specification, code, origin);
            if (found == null || found.rates().lastYear() != origin) {
                throw new SkippedException(
                        code + " lacks a rate at one age or more in the origin year " + origin + ".");
            }
            history = found;
        }
        return history;
    }

    /**
     * Returns the last month of the data after the origin, such as monthly births, that the fit uses; empty if it uses
     * none. A sub-region uses those of the region from whose forecast it is made, and its own if it adds up.
     */
    public Optional<YearMonth> evidenceThrough() {
        if (whole().isEmpty()) {
            return Relatives.laterWhole(this).map(Relatives::end).or(() -> later().through());
        }
        Optional<YearMonth> own =
                later().totals().end().filter(month -> !parts().wholes(code).isEmpty());
        return Stream.concat(whole().flatMap(FitRequest::evidenceThrough).stream(), own.stream())
                .max(Comparator.naturalOrder());
    }

    /**
     * Returns the codes of the sub-regions that have reported births or TFRs for months later than their whole uses.
     * The search goes up to the topmost region from which this forecast is derived, and covers every region below it.
     */
    public Stream<String> partsWithUnusedTotals() {
        if (!can(Ability.EVIDENCE) || !can(Ability.PARTS)) {
            return Stream.empty();
        }
        return whole().map(FitRequest::partsWithUnusedTotals)
                .orElseGet(() -> LaterData.partsWithLaterTotals(
                        data.release().supplements(),
                        code,
                        origin,
                        specification.conditions().evidence(),
                        later().totals().end()));
    }

    /**
     * Returns the codes of the populations whose user-supplied future numbers of women the job would read: its own
     * population, and the related regions in a hierarchy.
     */
    public Stream<String> womenRead() {
        return can(Ability.PARTS)
                ? Stream.concat(parts().womenRead(code), whole().stream().flatMap(FitRequest::womenRead))
                : Stream.of(code);
    }

    VisibleData data() {
        return data;
    }

    DoubleConsumer progress() {
        return progress;
    }

    boolean can(Ability ability) {
        return method.abilities().contains(ability);
    }

    /**
     * Returns a copy of this job that fits no fertility rates. The copy only checks the population's data and finds its
     * future numbers of women, without taking them as a share of a larger region's.
     */
    FitRequest withoutRates() {
        return new FitRequest(Pipeline.WITHOUT_RATES, data, specification, code, origin, progress);
    }

    /**
     * Returns the forecasting job of the region directly above this sub-region. It is empty unless that region lies
     * between the sub-region and the larger region from whose forecast it is derived ({@link #whole}).
     */
    Optional<FitRequest> middleRegion() {
        return parts().middleRegion(code).map(this::above);
    }

    private FitRequest above(String region) {
        return new FitRequest(
                pipeline, data, StoredWhole.specification(specification, code), region, origin, share -> {});
    }

    /** Returns the job of another population with no targets, and with no stage that makes it agree with its parts. */
    FitRequest byItself(String other, int year) {
        return new FitRequest(Pipeline.BY_ITSELF, data, untargeted(), other, year, share -> {});
    }

    /** Returns the job of a region above this one, with no targets for any population. */
    FitRequest withoutTargets(String region) {
        return new FitRequest(pipeline, data, untargeted(), region, origin, share -> {});
    }

    /** Returns the code of the largest region from whose forecast this one is derived, or its own code. */
    public String fittedByItself() {
        return whole().map(FitRequest::fittedByItself).orElse(code);
    }

    Pipeline pipeline() {
        return pipeline;
    }

    /**
     * Returns the data from after the origin that the job may use, such as monthly births. There are none for a method
     * that cannot use such data.
     */
    LaterData later() {
        if (later == null) {
            later = data.later(
                    code,
                    origin,
                    can(Ability.EVIDENCE) ? specification.conditions().evidence() : Evidence.NONE);
        }
        return later;
    }

    /**
     * Returns the job of the larger region from whose finished forecast this sub-region is made; empty for a population
     * that is fitted by itself.
     */
    Optional<FitRequest> whole() {
        if (whole == null && can(Ability.PARTS) && data.hierarchy().parent(code).isPresent()) {
            whole = parts().base(code).map(this::above).orElse(null);
        }
        return Optional.ofNullable(whole);
    }

    /**
     * Returns the hierarchy of regions at the origin. If the user's targets are set for another population that is
     * itself a sub-region, that population is treated as the top, so that its targets reach the regions below it.
     */
    Parts parts() {
        Projection projection = specification.conditions().projection();
        String top = projection == null
                        || projection.population().equals(code)
                        || data.hierarchy().parent(projection.population()).isEmpty()
                ? null
                : projection.population();
        return data.parts(specification, origin, top);
    }

    private Specification untargeted() {
        return specification.with(specification.conditions().withProjection(null));
    }
}
