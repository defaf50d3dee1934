package org.fertcast.demography.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.check.DataChecks;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.forecast.Ability;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.Notices;
import org.fertcast.demography.region.Parts;
import org.fertcast.demography.sparse.SparseHistories;

/**
 * The stage that reports what was filled in or left out when the data were cut at the origin, says how the territory
 * changed, and warns of data that look wrong.
 */
final class DataStage implements Stage {

    @Override
    public String name() {
        return "data";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public void check(FitRequest request) {
        request.data().breaks().dissolution(request.code()).ifPresent(year -> {
            if (request.origin() + 1 >= year) {
                throw new SkippedException(request.code() + " was dissolved in " + year + ".");
            }
        });
    }

    @Override
    public Optional<Step> plan(FitRequest request) {
        String code = request.data().release().get(request.code()).code();
        List<Notice> territory = ofTerritory(request);
        return Optional.of(new Step(
                List.of(
                        new Step.Read(Step.Source.OWN_DATA, request.data().hash(code, request.origin())),
                        new Step.Read(
                                Step.Source.ASSUMPTIONS,
                                territory.stream().map(Notice::toString).collect(Collectors.joining()))),
                fit -> fit.telling(notices(request)).telling(territory)));
    }

    /** Returns the notices about changes of territory. Those among a whole's parts are told once, by the top whole. */
    private static List<Notice> ofTerritory(FitRequest request) {
        VisibleData data = request.data();
        String code = request.code();
        List<Notice> notices =
                new ArrayList<>(data.breaks().notices(data.release().get(code), request.origin()));
        if (data.hierarchy().parent(code).isEmpty() || !request.can(Ability.PARTS)) {
            notices.addAll(data.breaks().noticesOfParts(code, request.origin()));
        }
        if (request.can(Ability.EVIDENCE)) {
            data.birthsAfterBreak(
                            code,
                            request.origin(),
                            request.specification().conditions().evidence())
                    .ifPresent(notices::add);
        }
        return notices;
    }

    private static List<Notice> notices(FitRequest request) {
        List<Notice> notices = new ArrayList<>(request.history().notices());
        if (!request.method().allowsForSparseData()) {
            notices.addAll(SparseHistories.notices(request.history()));
        }
        notices.addAll(checks(request, request.code()));
        // Warns if the data of the sub-regions that add up to this region look wrong. Only the highest region of such a
        // sum gets the warning, and its sub-regions inherit it. The check is limited to methods that learn from all
        // populations, because the hash that identifies their results already covers the sub-regions' data, so a stored
        // warning cannot become stale.
        if (request.can(Ability.PARTS) && request.method().isPooled() && isTopOfSum(request.parts(), request.code())) {
            List<String> doubtful = summedFrom(request.parts(), request.code())
                    .filter(part -> !checks(request, part).isEmpty())
                    .sorted()
                    .toList();
            if (!doubtful.isEmpty()) {
                notices.add(ForecastNotice.PARTS_DATA_DOUBTFUL.with(String.join(", ", doubtful)));
            }
        }
        return notices;
    }

    /** Whether a region is the sum of its sub-regions, and is not itself a term in the sum for a larger region. */
    private static boolean isTopOfSum(Parts parts, String code) {
        return parts.addingUp(code).stream()
                .findAny()
                .flatMap(parts::base)
                .filter(code::equals)
                .isPresent();
    }

    /** Returns the codes of the sub-regions that add up to the region {@code whole}, and of theirs in turn. */
    private static Stream<String> summedFrom(Parts parts, String whole) {
        return parts.addingUp(whole).stream().flatMap(part -> Stream.concat(Stream.of(part), summedFrom(parts, part)));
    }

    /**
     * Returns the warnings about a population's data up to the origin. They are cached, since all methods share them.
     */
    private static List<Notice> checks(FitRequest request, String code) {
        VisibleData data = request.data();
        List<Integer> explained = data.breaks().explainedYears(code, request.origin());
        return Notices.read(data.memo()
                .get(
                        new Digest().add("data checks").add(data.hash(code, request.origin()) + explained),
                        () -> Notices.stored(DataChecks.notices(data.observed(code, request.origin()), explained))));
    }
}
