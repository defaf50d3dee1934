package org.fertcast.demography.pipeline;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.conditions.Migration;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.forecast.Ability;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.JumpOff;
import org.fertcast.demography.forecast.People;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;
import org.jspecify.annotations.Nullable;

/**
 * The stage that decides where a population's future women come from, and stores them in the jump-off for
 * {@link People}. Women given by the user take precedence. A whole without given women takes the sum of those given for
 * its parts, if every part has some. Otherwise the women are projected. Given women that cannot be used cause a
 * warning. A part that adds up gets its women from the stage "parts", which keeps any that were given for it.
 */
final class PeopleStage implements Stage {

    @Override
    public String name() {
        return "people";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public Optional<Step> plan(FitRequest request) {
        Surface own = request.data().women(request.code(), request.origin());
        Surface summed = request.can(Ability.PARTS)
                ? request.parts().summedWomen(request.code()).orElse(null)
                : null;
        List<Notice> others = ofRelatives(request);
        return Optional.of(new Step(
                List.of(
                        new Step.Read(Step.Source.OWN_DATA, hash(own)),
                        new Step.Read(Step.Source.OWN_DATA, hash(summed)),
                        new Step.Read(
                                Step.Source.ASSUMPTIONS,
                                others.stream().map(Notice::toString).collect(Collectors.joining()))),
                fit -> fit(request, own, summed, fit).telling(others)));
    }

    @Override
    public void project(ForecastDraft draft) {
        FittedMethod fit = draft.fit();
        boolean share = draft.whole().isPresent()
                && People.of(draft.distribution(), fit.jumpOff(), fit.definition())
                        .isShare();
        Stream.of(
                        JumpOff.ofGivenWomen(fit.jumpOff()),
                        share ? List.<Notice>of() : JumpOff.ofWomen(fit.jumpOff()),
                        JumpOff.ofCohorts(fit.jumpOff()))
                .flatMap(List::stream)
                .forEach(draft::tell);
    }

    /** Returns a warning if the job reads given women that look wrong, of siblings or of parts. Wholes pass on their own. */
    private static List<Notice> ofRelatives(FitRequest request) {
        Set<String> doubtful = request.data().doubtfulWomen(request.origin());
        if (doubtful.isEmpty()) {
            return List.of();
        }
        List<String> wholes = request.data().hierarchy().ancestors(request.code());
        String names = request.womenRead()
                .filter(code -> doubtful.contains(code) && !code.equals(request.code()) && !wholes.contains(code))
                .distinct()
                .sorted()
                .collect(Collectors.joining(", "));
        return names.isEmpty() ? List.of() : List.of(ForecastNotice.RELATIVES_WOMEN_DOUBTFUL.with(names));
    }

    private static FittedMethod fit(
            FitRequest request, @Nullable Surface own, @Nullable Surface summed, FittedMethod fit) {
        Parameters jumpOff = jumpOff(request, own);
        if (summed == null) {
            return fit.withJumpOff(jumpOff);
        }
        Frame frame = new Frame(request.origin(), Horizons.LONGEST, fit.ages(), fit.definition());
        return fit.telling(JumpOff.ofGivenWomen(jumpOff))
                .telling(List.of(ForecastNotice.WOMEN_SUMMED.with()))
                .withJumpOff(JumpOff.withWomen(jumpOff, frame, summed));
    }

    /** Returns the population's jump-off, which is cached because all methods share it. */
    private static Parameters jumpOff(FitRequest request, @Nullable Surface women) {
        VisibleData data = request.data();
        Specification specification = request.specification();
        Migration migration = specification.conditions().migration();
        History history = request.history();
        Digest key = new Digest()
                .add("jump-off")
                .add(data.hash(history.code(), request.origin()))
                .add(migration.id())
                .add(specification.years() + " " + specification.ages())
                .add(history.borrowedAges() ? data.poolHash(request.origin()) : "")
                .add(hash(women));
        return data.memo().get(key, () -> JumpOff.of(history, request.seen(), migration, women));
    }

    private static String hash(@Nullable Surface women) {
        return women == null ? "" : women.addTo(new Digest()).hex();
    }
}
