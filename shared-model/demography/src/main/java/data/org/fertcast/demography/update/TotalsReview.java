package org.fertcast.demography.update;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.jspecify.annotations.Nullable;

/** Judges the totals that an update adds to one population, or revises. */
final class TotalsReview {
    /** A total may be revised by this share, or by the chance variation of its births, without doubt. */
    private static final double USUAL_REVISION = 0.15;

    private final String code;
    private final TotalSeries before;
    private final @Nullable Population population;
    private final List<Integer> breaks;
    private final YearMonth now;
    private final Consumer<Doubt> doubts;

    /** {@code breaks} has the first years of the population's new territories, in which a step is expected. */
    TotalsReview(
            String code,
            TotalSeries before,
            @Nullable Population population,
            List<Integer> breaks,
            YearMonth now,
            Consumer<Doubt> doubts) {
        this.code = code;
        this.before = before;
        this.population = population;
        this.breaks = breaks;
        this.now = now;
        this.doubts = doubts;
    }

    /** Reports the doubts about a series, and returns its changes. With {@code judged} false only dates are doubted. */
    List<TotalChange> of(TotalSeries after, boolean judged) {
        List<TotalChange> changes = new ArrayList<>();
        for (Total.Kind kind : Total.Kind.values()) {
            for (boolean yearly : List.of(true, false)) {
                List<Total> series = select(after, kind, yearly);
                List<Total> known = select(before, kind, yearly);
                for (int i = 0; i < series.size(); i++) {
                    Total total = series.get(i);
                    Total old = before.find(total.year(), total.month(), kind).orElse(null);
                    if (old == null || old.value() != total.value()) {
                        // Only the totals that follow a stored series, or the last of a new one, are news.
                        boolean news = known.isEmpty()
                                ? i == series.size() - 1
                                : total.end()
                                        .isAfter(known.get(known.size() - 1).end());
                        Optional<Band> band = judged && !followsBreak(total, series.subList(0, i))
                                ? ExpectedTotal.of(total, series.subList(0, i), population, old == null && !news)
                                : Optional.empty();
                        changes.add(judge(total, judged ? old : null, band));
                    }
                }
            }
        }
        return changes;
    }

    private boolean followsBreak(Total total, List<Total> earlier) {
        int last = earlier.isEmpty()
                ? population == null ? total.year() : population.lastYear()
                : earlier.get(earlier.size() - 1).year();
        return breaks.stream().anyMatch(year -> last < year && year <= total.year());
    }

    private TotalChange judge(Total total, @Nullable Total old, Optional<Band> band) {
        String subject = code + " has " + Phrases.amount(total.kind(), total.value()) + " in " + Phrases.period(total);
        if (!total.end().isBefore(now)) {
            doubts.accept(new Doubt(Doubt.Kind.FUTURE, code, subject + ", which has not ended yet."));
        } else if (old == null) {
            band.filter(expected -> !expected.contains(total.value()))
                    .ifPresent(expected -> doubts.accept(new Doubt(
                            expected.kindOf(total.value(), Doubt.Kind.UNEXPECTED),
                            code,
                            subject + ", where " + Phrases.number(total.kind(), expected.low()) + " to "
                                    + Phrases.number(total.kind(), expected.high()) + " were expected.")));
        } else if (isLarge(old, total)
                && band.filter(expected -> corrects(expected, old, total)).isEmpty()) {
            doubts.accept(new Doubt(
                    new Band(old.value(), old.value()).kindOf(total.value(), Doubt.Kind.REVISED),
                    code,
                    subject + ", where the dataset has " + Phrases.number(total.kind(), old.value()) + "."));
        }
        return new TotalChange(
                code,
                total,
                before.find(total.year(), total.month(), total.kind())
                        .map(Total::value)
                        .orElse(null),
                band.map(Band::low).orElse(null),
                band.map(Band::high).orElse(null));
    }

    private static boolean corrects(Band expected, Total old, Total total) {
        return expected.contains(total.value()) && !expected.contains(old.value());
    }

    private static boolean isLarge(Total old, Total total) {
        double chance = total.kind() == Total.Kind.BIRTHS ? 3 * Math.sqrt(old.value() + 1) : 0;
        return Math.abs(total.value() - old.value()) > Math.max(USUAL_REVISION * old.value(), chance);
    }

    private static List<Total> select(TotalSeries series, Total.Kind kind, boolean yearly) {
        return series.totals().stream()
                .filter(total -> total.kind() == kind && (total.month() == Total.WHOLE_YEAR) == yearly)
                .toList();
    }
}
