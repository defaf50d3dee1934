package org.fertcast.demography.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.fertcast.demography.conditions.Projection;
import org.fertcast.demography.credible.DoubtfulResults;
import org.fertcast.demography.credible.ImpossibleResults;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.JumpOff;
import org.fertcast.demography.forecast.People;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.region.PartRates;

/**
 * The stage that checks the finished forecast, and changes no number. A sub-region gets the note that it and its
 * siblings add up to their region only if nothing has moved its forecast away from its share of the region's. Otherwise
 * a notice says why they do not add up. A sub-region is also warned if its share of the women doubles or halves, or if
 * its band of births is too wide to use.
 */
final class VerifyStage implements Stage {

    @Override
    public String name() {
        return "verify";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public Optional<Step> plan(FitRequest request) {
        return Optional.of(Step.whenProjected());
    }

    @Override
    public void project(ForecastDraft draft) {
        Forecast forecast = draft.forecast();
        Forecast whole = draft.whole().orElse(null);
        Projection projection =
                forecast.provenance().specification().conditions().projection();
        boolean ownTargets = projection != null
                && projection.population().equals(forecast.provenance().population());
        if (ownTargets) {
            ImpossibleResults.refuseImpossiblePoint(forecast);
        }
        if (whole == null || ownTargets) {
            DoubtfulResults.lowLevel(forecast).ifPresent(draft::tell);
        }
        if (whole != null) {
            PartRates share = PartsStage.share(draft.fit(), whole);
            addingUp(draft, share, whole.provenance().population(), ownTargets).forEach(draft::tell);
            share.shareChange(Horizons.DEFAULT).ifPresent(draft::tell);
            DoubtfulResults.wideBirths(forecast, Horizons.DEFAULT).ifPresent(draft::tell);
        }
    }

    private static List<Notice> addingUp(ForecastDraft draft, PartRates share, String whole, boolean ownTargets) {
        List<Notice> disagreements = share.disagreements();
        List<Notice> notices = new ArrayList<>(disagreements);
        Notice claim = PartsStage.claim(draft.fit()).orElse(null);
        if (claim != null && claim.is(ForecastNotice.PART_ADDS_UP_WITH_OWN_WOMEN)) {
            unusedYears(draft, whole).ifPresent(notices::add);
        } else {
            share.displacement().ifPresent(notices::add);
        }
        if (ownTargets) {
            notices.add(ForecastNotice.PART_UNDER_OWN_TARGETS.with(whole));
        } else if (!draft.distribution().parameters().equals(share.parameters())) {
            notices.add(ForecastNotice.PART_MOVED.with(whole));
        } else if (claim != null && People.of(draft.whole().orElseThrow()).years() == 0) {
            notices.add(ForecastNotice.WHOLE_WITHOUT_WOMEN.with(whole));
        } else if (claim != null && disagreements.stream().noneMatch(notice -> isAboutSameWhole(notice, claim))) {
            notices.add(claim);
        }
        return notices;
    }

    /**
     * Returns a warning if the future numbers of women that the user gave for a sub-region go on, within the horizon,
     * after those of the region above it have ended.
     */
    private static Optional<Notice> unusedYears(ForecastDraft draft, String whole) {
        int years = People.of(draft.whole().orElseThrow()).years();
        return years > 0
                        && JumpOff.givenYears(draft.fit().jumpOff()) > years
                        && years < draft.frame().horizon()
                ? Optional.of(ForecastNotice.PART_WOMEN_BEYOND_WHOLE.with(
                        draft.frame().origin() + years, whole))
                : Optional.empty();
    }

    private static boolean isAboutSameWhole(Notice one, Notice other) {
        return Objects.equals(one.arguments().get("whole"), other.arguments().get("whole"));
    }
}
