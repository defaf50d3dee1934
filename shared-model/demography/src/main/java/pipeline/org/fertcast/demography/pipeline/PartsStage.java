package org.fertcast.demography.pipeline;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.forecast.Ability;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.KnownYears;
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
 * numbers of women, and warnings. The births that the sub-region and its siblings reported after the origin move their
 * shares.
 */
final class PartsStage implements Stage {
    private static final String PART = "joint-part";
    private static final String CLAIM = "joint-claim";
    private static final String OWN_YEARS = "joint-own-years";

    /**
     * The notes that a sub-region inherits from the region above it, in addition to all that region's warnings. They
     * say that the region's births use the user's numbers of women, or that the region no longer adds up to a still
     * larger one because the user set targets for it.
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
        Optional<FitPlan> middle = request.middleRegion().map(FitRequest::plan);
        return Optional.of(new Step(
                List.of(
                        new Step.Read(Step.Source.OTHERS, request.parts().inputs(request.code())),
                        new Step.Read(Step.Source.OTHERS, above.hash(Step.Source.OWN_DATA)),
                        new Step.Read(Step.Source.OTHERS, above.hash(Step.Source.OTHERS)),
                        new Step.Read(Step.Source.TOTALS, above.hash(Step.Source.TOTALS)),
                        new Step.Read(
                                Step.Source.TOTALS,
                                request.data().birthsOfParts().hash(request)),
                        new Step.Read(
                                Step.Source.ASSUMPTIONS,
                                above.id() + middle.map(FitPlan::id).orElse(""))),
                fit -> fit(request, above, middle, fit)));
    }

    @Override
    public void project(ForecastDraft draft) {
        if (!StoredWhole.isIn(draft.fit())) {
            return;
        }
        Forecast whole = finished(draft);
        draft.setWhole(whole);
        PartRates share = share(draft.fit(), whole);
        draft.setDistribution(share);
        inherit(draft, whole.provenance(), List.of());
        finishedMiddleRegion(draft).ifPresent(region -> inherit(draft, region.provenance(), share.disagreements()));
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

    /** Returns the years after the origin for which a sub-region's own births moved its share. */
    static KnownYears ownYears(FittedMethod part) {
        return KnownYears.of(part.parameters().part(OWN_YEARS));
    }

    private static FittedMethod fit(FitRequest request, FitPlan above, Optional<FitPlan> middle, FittedMethod fit) {
        Parameters whole =
                request.data().memo().get(new Digest().add("whole").add(above.id()), () -> StoredWhole.of(above.fit()));
        Parts.PartFit part = request.parts()
                .fit(request.code(), region -> request.data().birthsOfParts().of(request, region));
        Parameters.Builder stored = Parameters.builder()
                .part(PART, part.parameters())
                .part(OWN_YEARS, part.known().addTo(Parameters.NONE))
                .part(CLAIM, Notices.stored(Stream.ofNullable(part.addsUp()).toList()));
        middle.ifPresent(region -> StoredWhole.addMiddleRegionTo(
                stored,
                request.data()
                        .memo()
                        .get(
                                new Digest().add("middle region").add(region.id()),
                                () -> StoredWhole.ofMiddleRegion(region.fit()))));
        return fit.withParameters(StoredWhole.addTo(stored, whole).build()).telling(part.notices());
    }

    /**
     * Returns the finished forecast of a sub-region's parent region, if both are derived from a still larger region's
     * forecast. It is needed only for its notices, so if the parent cannot be forecast, the result is empty and the
     * sub-region's forecast goes ahead.
     */
    private static Optional<Forecast> finishedMiddleRegion(ForecastDraft part) {
        try {
            return StoredWhole.readMiddleRegion(part.fit())
                    .map(region ->
                            part.pipeline().projectWhole(region, part.frame().horizon()));
        } catch (SkippedException e) {
            return Optional.empty();
        }
    }

    /**
     * Passes an enclosing region's warnings on to a subregion, less those that the subregion has itself.
     *
     * @param coming the warnings that the stage "verify" will give the subregion as its own
     */
    private static void inherit(ForecastDraft part, Provenance region, List<Notice> coming) {
        List<Notice> own = Stream.concat(part.fit().provenance().notices().stream(), coming.stream())
                .map(Notice::original)
                .toList();
        region.notices().stream()
                .filter(notice -> notice.severity() == Severity.WARNING
                        || INHERITED_NOTES.stream().anyMatch(notice::is))
                .filter(notice -> !own.contains(notice.original()) || notice.is(ForecastNotice.WOMEN_UNUSABLE))
                .forEach(notice -> part.tell(notice.inheritedFrom(region.population())));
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
