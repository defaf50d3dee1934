package org.fertcast.demography.evidence;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.forecast.GaussianRates;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.Indicators;
import org.fertcast.demography.forecast.KnownYears;
import org.fertcast.demography.forecast.LaterTfrs;
import org.fertcast.demography.joint.FirstYears;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;
import org.jspecify.annotations.Nullable;

/** One forecast's first years, conditioned on data from after its origin year, such as monthly births. */
@Internal
public final class EvidenceFit {
    private final int origin;
    private final FirstYears years;
    private final List<OthersSurprises.Shock> shocks;
    private final OwnYears own;
    private final List<Notice> notices = new ArrayList<>();

    private EvidenceFit(
            FirstYears years,
            History history,
            Population seen,
            LaterData later,
            Generations generations,
            @Nullable WholeTfrs whole) {
        this.years = years;
        origin = later.origin();
        shocks = shocks(seen, later, years.size());
        later.othersThrough()
                .ifPresent(last -> notices.add(
                        later.others().size() == 1
                                ? ForecastNotice.OTHER_POPULATION_USED.with(last.getYear())
                                : ForecastNotice.OTHER_POPULATIONS_USED.with(
                                        later.others().size(), last.getYear())));
        foresee(years, 0);
        own = new OwnYears(years, history, seen, later, generations, whole);
        notices.addAll(own.notices());
        own.summary().ifPresent(summary -> notices.add(0, summary));
    }

    /**
     * Conditions the first years of a forecast on data from after its origin. It is empty if the forecast has no
     * fertility or no variance to move.
     *
     * @param seen the population up to the origin at all its ages, even if the history that was fitted has only some
     * @param whole the population that contains this one, if it has later data; otherwise null
     */
    public static Optional<EvidenceFit> of(
            GaussianRates rates,
            History history,
            Population seen,
            LaterData later,
            Generations generations,
            @Nullable WholeTfrs whole) {
        int lent = whole == null ? 0 : whole.through().getYear() - later.origin();
        int count = Math.min(LaterData.LONGEST_YEARS, Math.max(later.years(), lent));
        return Indicators.tfr(history.rates().row(later.origin())) > 0
                ? FirstYears.of(rates, count)
                        .map(prior -> new EvidenceFit(prior, history, seen, later, generations, whole))
                : Optional.empty();
    }

    /** A year's schedule at all the ages from its first known rate to its last. */
    public static Schedule atAllAges(Population seen, int year) {
        return Objects.requireNonNull(seen.within(new Range(year, year), null)).schedule(year);
    }

    /** Returns the revision of the first years' TFR, as {@link FirstYears#applyTo} takes it. */
    public Parameters parameters() {
        return years.parameters(lastKnown());
    }

    /**
     * Returns the revision of a forecast that was started again after the {@link #estimated} years. Those keep the
     * distribution that the evidence gave them, and only what is known of later years is weighed again.
     */
    public Parameters parametersAfter(GaussianRates restarted) {
        int last = estimated().lastYear(origin) - origin;
        FirstYears again = FirstYears.of(restarted, years.size()).orElseThrow();
        foresee(again, last);
        again.adopt(own.atLastEstimated(), last);
        own.observeLaterYears(again);
        return again.parameters(lastKnown());
    }

    /** Returns the years whose TFR is known in full, as the evidence up to the last of them has it. */
    public LaterTfrs estimated() {
        return own.estimated();
    }

    public KnownYears known() {
        return own.known();
    }

    public List<Notice> notices() {
        return List.copyOf(notices);
    }

    private int lastKnown() {
        return known().last().orElse(origin) - origin;
    }

    private static List<OthersSurprises.Shock> shocks(Population seen, LaterData later, int count) {
        if (later.others().isEmpty()) {
            return List.of();
        }
        int origin = later.origin();
        OthersSurprises others = new OthersSurprises(
                TfrSeries.of(seen.code(), seen, TotalSeries.EMPTY, origin, origin), later.others(), origin);
        return IntStream.rangeClosed(1, count)
                .mapToObj(h -> others.in(origin + h))
                .toList();
    }

    /** Gives the years after the first {@code skipped} what other populations say of their shocks. */
    private void foresee(FirstYears first, int skipped) {
        first.foresee(
                IntStream.range(0, shocks.size())
                        .mapToDouble(h -> h < skipped ? 0 : shocks.get(h).shift())
                        .toArray(),
                IntStream.range(0, shocks.size())
                        .mapToDouble(h -> h < skipped ? 0 : shocks.get(h).varianceExplained())
                        .toArray());
    }
}
