package org.fertcast.demography.pipeline;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.GaussianRates;
import org.fertcast.demography.forecast.SharedShocks;
import org.fertcast.demography.joint.CombinedRates;
import org.fertcast.demography.notice.EvidenceNotice;
import org.fertcast.demography.notice.Notice;

/**
 * The stage that gives an HFD population which is the sum of others, such as Germany, the point forecast of its parts
 * together, and their shared shocks. It keeps the TFR of its known years, and the size of its errors.
 */
final class OverlapStage implements Stage {
    private static final String PART = "joint-overlap";
    private static final String RATES = "rates";

    @Override
    public String name() {
        return "overlaps";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public Optional<Step> plan(FitRequest request) {
        List<FitRequest> parts = Relatives.parts(request);
        if (parts.isEmpty()) {
            return Optional.empty();
        }
        String ids = parts.stream().map(part -> part.plan().id()).collect(Collectors.joining());
        return Optional.of(new Step(List.of(new Step.Read(Step.Source.OTHERS, ids)), fit -> fit(request, parts, fit)));
    }

    @Override
    public void project(ForecastDraft draft) {
        Parameters stored = draft.fit().parameters().part(PART);
        if (!stored.isEmpty()) {
            double[][] rates = Arrays.copyOf(stored.matrix(RATES), draft.frame().horizon());
            draft.setDistribution(((GaussianRates) draft.distribution()).movedTo(rates));
        }
    }

    private static FittedMethod fit(FitRequest request, List<FitRequest> jobs, FittedMethod fit) {
        List<FittedMethod> fits;
        try {
            fits = jobs.stream().map(job -> job.plan().fit()).toList();
        } catch (SkippedException e) {
            return fit.telling(List.of(unlinked(jobs)));
        }
        List<CombinedRates.Member> parts = IntStream.range(0, jobs.size())
                .mapToObj(i -> member(jobs.get(i), fits.get(i)))
                .toList();
        CombinedRates combined = CombinedRates.of(member(request, fit), parts).orElse(null);
        if (combined == null) {
            return fit.telling(List.of(unlinked(jobs)));
        }
        Parameters stored =
                Parameters.builder().putRounded(RATES, combined.rates()).build();
        Parameters own = SharedShocks.ofSum(
                fit.parameters(), fits.stream().map(FittedMethod::parameters).toList(), combined.shares());
        return fit.withParameters(own.toBuilder().part(PART, stored).build())
                .telling(List.of(
                        (combined.givesAges() ? EvidenceNotice.WHOLE_FROM_PARTS : EvidenceNotice.WHOLE_TFR_FROM_PARTS)
                                .with(names(jobs))));
    }

    private static Notice unlinked(List<FitRequest> jobs) {
        return EvidenceNotice.WHOLE_WITHOUT_PARTS.with(names(jobs));
    }

    private static String names(List<FitRequest> jobs) {
        return jobs.stream().map(FitRequest::code).collect(Collectors.joining(", "));
    }

    private static CombinedRates.Member member(FitRequest job, FittedMethod fit) {
        return new CombinedRates.Member(
                job.history(), Pipeline.BY_ITSELF.draft(fit, Horizons.LONGEST).bare());
    }
}
