package org.fertcast.demography.engine;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.fertcast.demography.check.DataChecks;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.conditions.Migration;
import org.fertcast.demography.conditions.Projection;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Memo;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.evidence.LaterData;
import org.fertcast.demography.forecast.Estimate;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.JumpOff;
import org.fertcast.demography.forecast.KnownYears;
import org.fertcast.demography.forecast.Method;
import org.fertcast.demography.forecast.Provenance;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.forecast.Training;
import org.fertcast.demography.forecast.Warnings;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.projection.Plausibility;
import org.fertcast.demography.projection.TargetFit;
import org.fertcast.demography.region.Parts;
import org.fertcast.demography.sparse.SparseHistories;

/**
 * Fits methods to the populations of one release. The command line and the services both come through here, and no
 * method is handed anything later than the origin and the stated evidence. Safe for many threads.
 */
public final class Fitting {
    /** Raise it whenever cutting, filling, the jump-off or the drawing of bands changes the numbers. */
    public static final int VERSION = 3;

    /**
     * Hashes of what a fit depends on, apart, to tell why a forecast moved.
     *
     * @param rates the population's own, and the women given for it
     * @param totals empty if none is used
     * @param others the pool, the other populations' later years, and a part's whole and neighbours
     * @param version the algorithms and settings; targets are in none of these
     */
    public record Inputs(String rates, String totals, String others, String version) {}

    private final Release release;
    private final Memo memo;
    private final VisibleData data;

    public Fitting(Release release) {
        this(release, Release.EMPTY, new Memo());
    }

    /** The borrowed populations join the pool, except where the release has one with the same code. */
    public Fitting(Release release, Release borrowed, Memo memo) {
        this.release = release;
        this.memo = memo;
        data = new VisibleData(release, borrowed, memo);
    }

    public Release release() {
        return release;
    }

    /** The hash of all that the fit depends on, found without fitting. Equal ids mean equal results. */
    public String id(Specification specification, String code, int origin) {
        Inputs inputs = inputs(specification, code, origin);
        return new Digest()
                .add(code)
                .add(origin)
                .add(inputs.rates())
                .add(inputs.totals())
                .add(inputs.others())
                .add(inputs.version())
                .add(specification.conditions().with(Evidence.NONE).encode())
                .hex();
    }

    public Inputs inputs(Specification specification, String code, int origin) {
        Method method = Methods.get(specification.method());
        Population population = release.get(code);
        Digest rates = new Digest().add(data.hash(code, origin));
        Optional.ofNullable(data.women(code, origin)).ifPresent(women -> women.addTo(rates));
        Digest version = specification
                .addTo(new Digest().add(VERSION).add(method.version()))
                .add(specification.conditions().migration().id());
        if (isJoint(specification)) {
            version.add(LaterData.VERSION).add(specification.conditions().projection() == null ? 0 : TargetFit.VERSION);
        }
        LaterData later = later(specification, code, origin);
        Digest others = new Digest();
        String totals = later.totalsHash();
        Optional<String> base = base(specification, code, origin);
        if (base.isPresent()) {
            Inputs whole = inputs(forWhole(specification, code), base.get(), origin);
            others.add(parts(specification, code, origin).inputs(code))
                    .add(whole.rates())
                    .add(whole.others());
            totals = totals.isEmpty()
                    ? whole.totals()
                    : new Digest().add(whole.totals()).add(totals).hex();
        } else if (method.isPooled() || !population.hasAges()) {
            others.add(data.poolHashWithout(code, origin)).add(later.othersHash());
        }
        return new Inputs(rates.hex(), totals, others.hex(), version.hex());
    }

    /** The last month of the evidence that the fit would use; empty if it would use none. */
    public Optional<YearMonth> evidenceThrough(Specification specification, String code, int origin) {
        Optional<String> base = base(specification, code, origin);
        return base.isPresent()
                ? evidenceThrough(forWhole(specification, code), base.get(), origin)
                : later(specification, code, origin).through();
    }

    /** Throws {@link SkippedException} with the reason if the data do not allow the fit. */
    public FittedMethod fit(Specification specification, String code, int origin) {
        return fit(specification, code, origin, share -> {});
    }

    /** Also throws {@link BadInputException} if a projection's targets cannot be met. */
    public FittedMethod fit(Specification specification, String code, int origin, DoubleConsumer progress) {
        Projection projection = specification.conditions().projection();
        if (projection != null) {
            check(specification, projection, code, origin);
        }
        Optional<String> base = base(specification, code, origin);
        FittedMethod fitted = base.isPresent()
                ? fitPart(specification, code, origin, base.get())
                : fitAlone(specification, code, origin, progress);
        if (projection == null || !projection.population().equals(code)) {
            return fitted;
        }
        List<String> notes = base.stream()
                .map(whole -> "Under its own targets it no longer adds up to " + whole + ".")
                .toList();
        return Conditioning.onTargets(
                Conditioning.extended(fitted, fitted.parameters(), fitted.jumpOff(), notes, List.of()), projection);
    }

    private FittedMethod fitAlone(Specification specification, String code, int origin, DoubleConsumer progress) {
        Method method = Methods.get(specification.method());
        History history = history(specification, code, origin);
        Parameters learnt = method.isPooled() ? learn(specification, origin) : Parameters.NONE;
        long seed = new Digest()
                .add(specification.seed())
                .add(code)
                .add(method.id())
                .add(origin)
                .seed();
        Estimate estimate = method.fit(new Training(history, learnt, specification.settings(), seed, memo, progress));
        Population seen = Objects.requireNonNull(data.seen(code, origin));
        FittedMethod fitted = assemble(specification, history, seen, estimate);
        if (!isJoint(specification)) {
            return fitted;
        }
        Optional<String> alone = data.parts(specification, origin, null).whyAlone(code);
        fitted = Conditioning.extended(
                fitted,
                fitted.parameters(),
                fitted.jumpOff(),
                List.of(),
                alone.stream().toList());
        LaterData later = later(specification, code, origin);
        return later.isEmpty() ? fitted : Conditioning.onEvidence(fitted, history, seen, later);
    }

    private FittedMethod fitPart(Specification specification, String code, int origin, String base) {
        History history = history(specification, code, origin);
        Specification above = forWhole(specification, code);
        Parameters shared = memo.get(new Digest().add("whole").add(id(above, base, origin)), () -> {
            FittedMethod whole = fit(above, base, origin);
            return Parameters.builder()
                    .part("whole", JointDistribution.asWhole(whole))
                    .put(
                            "warning",
                            Objects.requireNonNullElse(whole.provenance().warning(), ""))
                    .build();
        });
        Estimate part = parts(specification, code, origin).fit(code);
        FittedMethod fitted = assemble(specification, history, Objects.requireNonNull(data.seen(code, origin)), part);
        List<String> warnings = new ArrayList<>();
        if (!Objects.requireNonNullElse(fitted.provenance().warning(), "").contains(shared.text("warning"))) {
            warnings.add("Of its whole, " + base + ": " + shared.text("warning"));
        }
        if (data.women(code, origin) != null) {
            warnings.add("The women given for a part are not used while the parts add up. Give those of " + base + ".");
        }
        Parameters wholeJumpOff = JointDistribution.jumpOffOf(shared.part("whole"));
        KnownYears known = KnownYears.of(wholeJumpOff);
        List<String> notes = new ArrayList<>();
        known.ownThrough().ifPresent(month -> notes.add("It follows the data of " + base + " through " + month + "."));
        Optional<YearMonth> own = later(specification, code, origin).totals().end();
        if (own.isPresent()
                && known.ownThrough()
                        .filter(month -> !month.isBefore(own.get()))
                        .isEmpty()) {
            warnings.add("Its own totals through " + own.get() + " were not all used. A part follows " + base
                    + ", which needs totals of its own or the births of all its parts.");
        } else if (own.isPresent()) {
            notes.add("Its own later totals count only through those of " + base + ", and do not change its share.");
        }
        return Conditioning.extended(
                fitted,
                JointDistribution.ofPart(part.parameters(), shared.part("whole")),
                known.addTo(Plausibility.inherited(fitted.jumpOff(), wholeJumpOff)),
                notes,
                warnings);
    }

    private FittedMethod assemble(Specification specification, History history, Population seen, Estimate estimate) {
        Method method = Methods.get(specification.method());
        int origin = history.rates().lastYear();
        Parameters start = start(specification, history, seen);
        Provenance provenance = new Provenance(
                history.code(),
                origin,
                specification,
                method.version(),
                history.rates().years(),
                Stream.concat(history.notes().stream(), estimate.notes().stream())
                        .toList(),
                Warnings.join(
                        estimate.warning(),
                        method.allowsForSparseData() ? null : SparseHistories.warning(history),
                        start.texts().get("warning")));
        return new FittedMethod(
                provenance,
                history.rates().ages().range(),
                history.population().definition(),
                estimate.parameters(),
                start.part("jumpOff"));
    }

    /** The jump-off and the data's warning, which all methods share. */
    private Parameters start(Specification specification, History history, Population seen) {
        int origin = history.rates().lastYear();
        Migration migration = specification.conditions().migration();
        Surface women = data.women(history.code(), origin);
        Digest key = new Digest()
                .add("start")
                .add(data.hash(history.code(), origin))
                .add(migration.id())
                .add(specification.years() + " " + specification.ages())
                .add(history.borrowedAges() ? data.poolHash(origin) : "");
        return memo.get(women == null ? key : women.addTo(key), () -> {
            Parameters.Builder start =
                    Parameters.builder().part("jumpOff", JumpOff.of(history, seen, migration, women));
            Optional.ofNullable(DataChecks.warning(seen)).ifPresent(warning -> start.put("warning", warning));
            return start.build();
        });
    }

    private History history(Specification specification, String code, int origin) {
        Range chosen = specification.years();
        if (chosen != null && !chosen.contains(origin)) {
            throw new SkippedException("The origin " + origin + " lies outside the fitting years " + chosen + ".");
        }
        History history = data.history(specification, code, origin);
        if (history == null || history.rates().lastYear() != origin) {
            throw new SkippedException(code + " lacks a rate at one age or more in the origin year " + origin + ".");
        }
        int needed = Methods.get(specification.method()).yearsNeeded(specification.settings());
        Range present = history.rates().years();
        if (present.size() < needed) {
            throw new SkippedException(specification.method() + " needs " + needed + " years of data up to the origin; "
                    + code + " has " + present.size() + " (" + present + ").");
        }
        return history;
    }

    private Parameters learn(Specification specification, int origin) {
        Method method = Methods.get(specification.method());
        Digest key = specification.addTo(new Digest().add("pool")).add(origin).add(data.poolHash(origin));
        return memo.getShared(key, () -> method.learn(data.pool(specification, origin, !isJoint(specification))));
    }

    /** The whole whose finished forecast a part needs; empty for a population that is fitted by itself. */
    private Optional<String> base(Specification specification, String code, int origin) {
        return isJoint(specification) && data.hierarchy().parent(code).isPresent()
                ? parts(specification, code, origin).base(code)
                : Optional.empty();
    }

    /** Below a population with targets, that one is the top, so that they flow down from it. */
    private Parts parts(Specification specification, String code, int origin) {
        Projection projection = specification.conditions().projection();
        boolean below = projection != null
                && !projection.population().equals(code)
                && data.hierarchy().parent(projection.population()).isPresent();
        return data.parts(specification, origin, projection != null && below ? projection.population() : null);
    }

    /** A part's targets do not flow up. */
    private static Specification forWhole(Specification specification, String part) {
        Projection projection = specification.conditions().projection();
        return projection != null && projection.population().equals(part)
                ? specification.with(specification.conditions().withProjection(null))
                : specification;
    }

    private LaterData later(Specification specification, String code, int origin) {
        return data.later(
                code,
                origin,
                isJoint(specification) ? specification.conditions().evidence() : Evidence.NONE);
    }

    private void check(Specification specification, Projection projection, String code, int origin) {
        if (!isJoint(specification)) {
            throw new BadInputException("Targets move the forecast of "
                    + Methods.preferred().id() + ", not of " + specification.method() + ".");
        }
        if (projection.name().equals("all")
                || Methods.all().stream().anyMatch(method -> method.id().equals(projection.name()))) {
            throw new BadInputException(
                    "'" + projection.name() + "' names a method. Give the projection another name.");
        }
        String subject = release.get(projection.population()).code();
        if (projection.lastYear() - origin > Projector.LONGEST_HORIZON) {
            throw new BadInputException("The targets reach to " + projection.lastYear() + ", but a forecast from "
                    + origin + " ends in " + (origin + Projector.LONGEST_HORIZON) + " at the latest.");
        }
        String top = code;
        while (!top.equals(subject)) {
            top = base(specification, top, origin)
                    .orElseThrow(() -> new SkippedException(
                            "The targets are for " + subject + ", and " + code + " is not forecast as a part of it."));
        }
    }

    /** Only the default method takes evidence, targets and regions. The others stay as their papers define them. */
    private static boolean isJoint(Specification specification) {
        return specification.method().equals(Methods.preferred().id());
    }
}
