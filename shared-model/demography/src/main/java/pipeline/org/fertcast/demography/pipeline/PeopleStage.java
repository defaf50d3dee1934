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
 * The stage that decides where a population's future numbers of women come from, and stores them with the fit for
 * {@link People}. Numbers given by the user take precedence. A region without any takes the sum of those given for its
 * sub-regions, if every sub-region has some. Otherwise the women are projected. Given numbers that cannot be used cause
 * a warning. A sub-region that adds up to its region gets its women from the stage "parts", which keeps any that were
 * given for it.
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
        List<Notice> others = Stream.of(
                        ofRelatives(request),
                        unseen(request),
                        summed == null ? List.<Notice>of() : request.parts().describeSummedWomen(request.code()))
                .flatMap(List::stream)
                .toList();
        return Optional.of(new Step(
                List.of(
                        Step.Read.of(Step.Source.OWN_DATA, own),
                        Step.Read.of(Step.Source.OWN_DATA, summed),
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

    /**
     * Returns a warning if this forecast depends on future numbers of women that the user gave for other regions, such
     * as its siblings or sub-regions, and those numbers disagree with the regions' observed data. Regions that contain
     * this one are not checked, because it inherits their warnings.
     */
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

    /**
     * Returns a warning if the dataset holds future numbers of women for a place in the same hierarchy, but they cannot
     * be used because that place's data end in a year other than the origin. Only a forecast from the population's last
     * year of data is warned.
     */
    private static List<Notice> unseen(FitRequest request) {
        VisibleData data = request.data();
        if (!request.can(Ability.PARTS) || data.release().get(request.code()).lastYear() != request.origin()) {
            return List.of();
        }
        String top = data.hierarchy().top(request.code());
        String names = data.unseenWomen(request.origin()).stream()
                .filter(code -> data.hierarchy().top(code).equals(top))
                .collect(Collectors.joining(", "));
        return names.isEmpty()
                ? List.of()
                : List.of(ForecastNotice.RELATIVES_WOMEN_UNSEEN.with(names, request.origin()));
    }

    private static FittedMethod fit(
            FitRequest request, @Nullable Surface own, @Nullable Surface summed, FittedMethod fit) {
        Parameters jumpOff = jumpOff(request, own);
        if (summed == null) {
            return fit.withJumpOff(jumpOff);
        }
        Frame frame = new Frame(request.origin(), Horizons.LONGEST, fit.ages(), fit.definition());
        return fit.telling(JumpOff.ofGivenWomen(jumpOff)).withJumpOff(JumpOff.withWomen(jumpOff, frame, summed));
    }

    /**
     * Returns the population's jump-off: what a forecast needs of the data beside a method's parameters, such as the
     * numbers of women. It is cached because all methods share it.
     */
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
                .add(Step.Read.of(Step.Source.OWN_DATA, women).hash());
        return data.memo().get(key, () -> JumpOff.of(history, request.seen(), migration, women));
    }
}
