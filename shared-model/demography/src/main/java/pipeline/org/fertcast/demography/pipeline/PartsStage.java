package org.fertcast.demography.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.forecast.Ability;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.JumpOff;
import org.fertcast.demography.forecast.Provenance;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.Notices;
import org.fertcast.demography.notice.Severity;
import org.fertcast.demography.region.PartRates;
import org.fertcast.demography.region.Parts;
import org.fertcast.demography.region.Whole;

/**
 * The stage that makes a sub-region's forecast from the finished forecast of the region above it. So whatever shaped
 * that forecast also reaches the sub-region: recent births, caps on impossible fertility, the user's targets, the
 * numbers of women, and warnings.
 */
final class PartsStage implements Stage {
    private static final String PART = "joint-part";
    private static final String CLAIM = "joint-claim";

    /**
     * The notes that a sub-region inherits from the region above it, in addition to all that region's warnings. They
     * explain in which year the sub-region's forecast births end, and what they add up to.
     */
    private static final List<ForecastNotice> INHERITED_NOTES = List.of(
            ForecastNotice.WOMEN_GIVEN,
            ForecastNotice.WOMEN_GIVEN_AT_FEWER_AGES,
            ForecastNotice.PART_UNDER_OWN_TARGETS);

    @Override
    public String name() {
        return "parts";
    }

    @Override
    public int version() {
        return Parts.VERSION;
    }

    @Override
    public Optional<Step> plan(FitRequest request) {
        if (!request.can(Ability.PARTS)) {
            return Optional.empty();
        }
        FitRequest whole = request.whole().orElse(null);
        if (whole == null) {
            return request.parts()
                    .whyAlone(request.code())
                    .map(why -> new Step(List.of(), fit -> fit.telling(List.of(why))));
        }
        FitPlan above = whole.plan();
        List<FitRequest> between = request.parts().between(request.code()).stream()
                .map(request::withoutRates)
                .toList();
        return Optional.of(new Step(
                List.of(
                        new Step.Read(Step.Source.OTHERS, request.parts().inputs(request.code())),
                        new Step.Read(Step.Source.OTHERS, above.hash(Step.Source.OWN_DATA)),
                        new Step.Read(Step.Source.OTHERS, above.hash(Step.Source.OTHERS)),
                        new Step.Read(Step.Source.TOTALS, above.hash(Step.Source.TOTALS)),
                        new Step.Read(
                                Step.Source.ASSUMPTIONS,
                                above.id()
                                        + between.stream()
                                                .map(region -> region.plan().id())
                                                .collect(Collectors.joining()))),
                fit -> fit(request, above, fit).telling(warningsOf(between))));
    }

    @Override
    public void project(ForecastDraft draft) {
        if (!StoredWhole.isIn(draft.fit())) {
            return;
        }
        Forecast whole = finished(draft);
        Provenance of = whole.provenance();
        draft.setWhole(whole);
        draft.setDistribution(share(draft.fit(), whole));
        List<Notice> own = draft.fit().provenance().notices().stream()
                .map(Notice::original)
                .toList();
        of.notices().stream()
                .filter(notice -> notice.severity() == Severity.WARNING
                        || INHERITED_NOTES.stream().anyMatch(notice::is))
                .filter(notice -> !own.contains(notice.original()) || notice.is(ForecastNotice.WOMEN_UNUSABLE))
                .forEach(notice -> draft.tell(notice.inheritedFrom(of.population())));
    }

    /**
     * Returns the distribution of a sub-region's future rates, which is derived from the finished forecast of the
     * region above it.
     */
    static PartRates share(FittedMethod part, Forecast whole) {
        Provenance of = whole.provenance();
        return PartRates.of(
                part.parameters().part(PART),
                new Whole(of.population(), whole.distribution(), whole.jumpOff(), of.pathSeed()));
    }

    /**
     * Returns the note that says a sub-region and its siblings add up to the region above them, or empty if the
     * sub-region's forecast is derived from that region's without adding up to it. The stage "verify" attaches the note
     * if the finished forecast bears it out.
     */
    static Optional<Notice> claim(FittedMethod part) {
        return Notices.read(part.parameters().part(CLAIM)).stream().findFirst();
    }

    private static FittedMethod fit(FitRequest request, FitPlan above, FittedMethod fit) {
        Parameters whole =
                request.data().memo().get(new Digest().add("whole").add(above.id()), () -> StoredWhole.of(above.fit()));
        Parts.PartFit part = request.parts().fit(request.code());
        Parameters.Builder stored = Parameters.builder()
                .part(PART, part.parameters())
                .part(CLAIM, Notices.stored(Stream.ofNullable(part.addsUp()).toList()));
        return fit.withParameters(StoredWhole.addTo(stored, whole).build()).telling(part.notices());
    }

    /**
     * Returns the warnings about the regions that lie between a sub-region and the top region from whose forecast it is
     * made. They are not forecast on the way, but the sub-region depends on their data and on any future numbers of
     * women that the user gave for them.
     */
    private static List<Notice> warningsOf(List<FitRequest> regions) {
        List<Notice> warnings = new ArrayList<>();
        for (FitRequest region : regions) {
            Parameters stored = region.data()
                    .memo()
                    .get(new Digest().add("warnings").add(region.plan().id()), () -> {
                        FittedMethod fit = region.plan().fit();
                        return Notices.stored(fit.telling(JumpOff.ofGivenWomen(fit.jumpOff()))
                                .provenance()
                                .notices());
                    });
            Notices.read(stored).stream()
                    .filter(notice -> notice.severity() == Severity.WARNING)
                    .forEach(notice -> warnings.add(notice.inheritedFrom(region.code())));
        }
        return warnings;
    }

    private static Forecast finished(ForecastDraft part) {
        FittedMethod whole = StoredWhole.read(part.fit());
        try {
            return part.pipeline().projectWhole(whole, part.frame().horizon());
        } catch (SkippedException e) {
            throw new SkippedException(
                    "Its whole, " + whole.provenance().population() + ", has no forecast: " + e.getMessage());
        }
    }
}
