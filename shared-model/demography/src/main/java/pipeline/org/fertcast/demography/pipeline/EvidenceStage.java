package org.fertcast.demography.pipeline;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.evidence.EvidenceFit;
import org.fertcast.demography.evidence.Generations;
import org.fertcast.demography.evidence.KnownBirths;
import org.fertcast.demography.evidence.LaterData;
import org.fertcast.demography.evidence.WholeTfrs;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.GaussianRates;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.JumpOff;
import org.fertcast.demography.forecast.KnownYears;
import org.fertcast.demography.forecast.LaterTfrs;
import org.fertcast.demography.forecast.People;
import org.fertcast.demography.joint.FirstYears;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The stage that conditions a forecast on what is known after the origin: the population's own totals of births or TFR,
 * and other populations' later years. The TFR is then forecast again from the last year that is known in full.
 * Known births also correct the projected numbers of women. A sub-region gets these
 * effects through the forecast of the region above it, and the stage "parts" moves its share by its own births. So for
 * it this stage only marks the years that have totals and adds notices.
 */
final class EvidenceStage implements Stage {
    private static final String EVIDENCE = "joint-evidence";

    /**
     * The key under which a sub-region's fit keeps its observed births after the origin, so that its forecast can be
     * checked against them.
     */
    private static final String OWN_BIRTHS = "joint-own-births";

    private static final List<ForecastNotice> BIRTHS_LEFT_OUT = List.of(
            ForecastNotice.TOTALS_INCOMPLETE, ForecastNotice.TOTALS_NOT_COMPARABLE, ForecastNotice.PART_BIRTHS_ABSURD);

    @Override
    public String name() {
        return "evidence";
    }

    @Override
    public int version() {
        return 3;
    }

    @Override
    public Optional<Step> plan(FitRequest request) {
        LaterData later = request.later();
        Step.Read totals = new Step.Read(Step.Source.TOTALS, later.totalsHash());
        if (request.whole().isPresent()) {
            return later.totals().isEmpty() && request.evidenceThrough().isEmpty()
                    ? Optional.empty()
                    : Optional.of(new Step(List.of(totals), fit -> followWhole(fit, later)));
        }
        Optional<FitRequest> whole = Relatives.laterWhole(request);
        String restart =
                TfrRestart.hash(request, Relatives.end(whole.orElse(request)).getYear());
        if (later.isEmpty() && whole.isEmpty()) {
            return restart.isEmpty()
                    ? Optional.empty()
                    : Optional.of(new Step(
                            List.of(new Step.Read(Step.Source.OTHERS, restart)),
                            fit -> TfrRestart.of(request, fit, LaterTfrs.NONE, new double[0][])
                                    .orElse(fit)));
        }
        return Optional.of(new Step(
                List.of(
                        totals,
                        new Step.Read(Step.Source.OTHERS, later.othersHash() + restart),
                        new Step.Read(
                                Step.Source.OTHERS,
                                whole.map(job -> job.plan().id()).orElse(""))),
                fit -> weigh(request, whole.flatMap(job -> tfrs(job, request)).orElse(null), fit)));
    }

    @Override
    public void project(ForecastDraft draft) {
        Parameters evidence = draft.fit().parameters().part(EVIDENCE);
        if (!evidence.isEmpty()) {
            draft.setDistribution(FirstYears.applyTo((GaussianRates) draft.distribution(), evidence));
        }
        if (draft.fit().parameters().has(OWN_BIRTHS)) {
            KnownBirths.contradicted(draft.forecast(), draft.fit().parameters().vector(OWN_BIRTHS))
                    .ifPresent(draft::tell);
        }
    }

    /** Returns what a whole's forecast knows of its TFR; empty if it has no forecast. */
    private static Optional<WholeTfrs> tfrs(FitRequest whole, FitRequest part) {
        try {
            Forecast forecast = whole.pipeline().project(whole.plan().fit(), Horizons.DEFAULT);
            return Optional.of(new WholeTfrs(whole.history(), forecast, part.history()));
        } catch (SkippedException e) {
            return Optional.empty();
        }
    }

    private static GaussianRates rates(FitRequest request, FittedMethod fit) {
        return (GaussianRates) request.method()
                .project(fit.parameters(), new Frame(request.origin(), Horizons.DEFAULT, fit.ages(), fit.definition()));
    }

    private static FittedMethod weigh(FitRequest request, @Nullable WholeTfrs whole, FittedMethod first) {
        History history = request.history();
        Population seen = request.seen();
        LaterData later = request.later();
        if (later.isEmpty() && whole == null) {
            return first;
        }
        GaussianRates rates = rates(request, first);
        Schedule origin = history.population().schedule(later.origin());
        Schedule all = EvidenceFit.atAllAges(seen, later.origin());
        // The projected women can convert births into a TFR only if the forecast covers nearly all fertile ages.
        Optional<People> women = Optional.of(People.of(first.jumpOff(), rates.frame()))
                .filter(people -> people.years() > 0
                        && origin.tfr() > 0.98 * all.tfr()
                        && Vectors.dot(origin.rates(), origin.exposure()) > 0);
        EvidenceFit evidence = EvidenceFit.of(
                        rates, history, seen, later, generations(women, rates, history, later), whole)
                .orElse(null);
        if (evidence == null) {
            return first.telling(List.of(ForecastNotice.EVIDENCE_CANNOT_MOVE.with()));
        }
        LaterTfrs estimated = evidence.estimated();
        int years = estimated.lastYear(later.origin()) - later.origin();
        double[][] expected = years == 0
                ? new double[0][]
                : Arrays.copyOf(FirstYears.applyTo(rates, evidence.parameters()).central(), years);
        Optional<FittedMethod> restarted = TfrRestart.of(request, first, estimated, expected);
        FittedMethod fit = restarted.orElse(first);
        GaussianRates prior = restarted.isPresent() ? rates(request, fit) : rates;
        Parameters revision = restarted.isPresent() ? evidence.parametersAfter(prior) : evidence.parameters();

        Parameters jumpOff = evidence.known().addTo(fit.jumpOff());
        if (women.isPresent() && years > 0) {
            double[][] central = FirstYears.applyTo(prior, revision).central();
            double[][] counts = women.get().central(central);
            double[] births = IntStream.range(0, counts.length)
                    .mapToDouble(h -> Vectors.dot(central[h], counts[h]))
                    .toArray();
            double[] factors = KnownBirths.womenFactors(
                    later.totals(), evidence.known(), later.origin(), origin.totalBirths(), all.totalBirths(), births);
            jumpOff = JumpOff.withKnownWomen(
                    jumpOff, whole == null ? factors : whole.womenFactors(later.origin(), factors));
        }
        return fit.withParameters(
                        fit.parameters().toBuilder().part(EVIDENCE, revision).build())
                .withJumpOff(jumpOff)
                .telling(evidence.notices());
    }

    /**
     * Returns how the number of potential mothers changes in the years after the origin that have reported births or
     * TFRs. It comes from the future numbers of women by age, and from the trend of births / TFR where those numbers
     * are missing or have ended.
     */
    private static Generations generations(
            Optional<People> people, GaussianRates rates, History history, LaterData later) {
        int years = Math.max(
                1,
                later.totals()
                        .end()
                        .map(month -> month.getYear() - later.origin())
                        .orElse(1));
        double[][] central = rates.central();
        return people.map(women -> Generations.ofWomen(
                                history.population().schedule(later.origin() - 1),
                                history.population().schedule(later.origin()),
                                Arrays.copyOf(central, Math.min(years, women.years())),
                                women.central(central),
                                women::logDeviation)
                        .continuedTo(years))
                .orElseGet(() -> Generations.ofTrend(history, later.totals(), years));
    }

    private static FittedMethod followWhole(FittedMethod part, LaterData later) {
        FittedMethod whole = StoredWhole.read(part);
        String name = whole.provenance().population();
        KnownYears known = KnownYears.of(whole.jumpOff());
        List<Notice> notices = new ArrayList<>();
        known.ownThrough().ifPresent(month -> notices.add(ForecastNotice.PART_FOLLOWS_EVIDENCE.with(name, month)));
        KnownYears own = PartsStage.ownYears(part);
        // Births that were left out have their own warning.
        boolean leftOut = part.provenance().notices().stream()
                .anyMatch(notice -> BIRTHS_LEFT_OUT.stream().anyMatch(notice::is));
        later.totals()
                .end()
                .filter(last -> !leftOut && !reaches(own, last))
                .ifPresent(last -> notices.add(
                        reaches(known, last)
                                ? ForecastNotice.PART_TOTALS_THROUGH_WHOLE.with(name)
                                : ForecastNotice.PART_TOTALS_UNUSED.with(last, name)));
        Parameters.Builder parameters = part.parameters().toBuilder();
        if (!later.totals().isEmpty()) {
            parameters.put(OWN_BIRTHS, KnownBirths.byYear(later));
        }
        return part.withParameters(parameters.build())
                .withJumpOff(known.and(own).addTo(part.jumpOff()))
                .telling(notices);
    }

    private static boolean reaches(KnownYears known, YearMonth last) {
        return known.ownThrough().filter(month -> !month.isBefore(last)).isPresent();
    }
}
