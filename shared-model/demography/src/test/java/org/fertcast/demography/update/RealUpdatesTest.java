package org.fertcast.demography.update;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.fertcast.demography.RealData;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Replays real updates through the gate. */
@Tag("slow")
class RealUpdatesTest {
    private static final YearMonth NOW = YearMonth.of(2027, 1);

    private static Release merged(Release stored, Release upload, boolean byYears) {
        Map<String, Population> populations = new TreeMap<>();
        stored.populations().forEach(one -> populations.put(one.code(), one));
        upload.populations()
                .forEach(one -> populations.merge(one.code(), one, byYears ? YearMerge::lay : (old, newer) -> newer));
        return new Release(List.copyOf(populations.values()), upload.supplements());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void hfdsUpdatesPass(boolean byYears) {
        Release stored = Release.EMPTY;
        for (String date : List.of("2014-09-25", "2015-01-21", "2018-10-12")) {
            Release upload = RealData.release("hfd/" + date);
            Release after = merged(stored, upload, byYears);
            assertThat(UpdateGate.review(stored, after, upload, NOW).doubts())
                    .as(date)
                    .isEmpty();
            stored = after;
        }
    }

    @Test
    void ratesAloneDoNotDropTheWomenInSilence() {
        Release stored = RealData.release("hfd/2018-10-12");
        Release rates = RealData.release("hfd/2018-11-21");

        assertThat(UpdateGate.review(stored, merged(stored, rates, false), rates, NOW)
                        .doubts())
                .anyMatch(doubt -> doubt.kind() == Doubt.Kind.WOMEN_LOST);
        Release kept = merged(stored, rates, true);
        assertThat(stored.populations())
                .allSatisfy(old -> assertThat(
                                kept.get(old.code()).schedule(old.lastYear()).exposure())
                        .containsExactly(old.schedule(old.lastYear()).exposure()));
    }

    @Test
    void theWholeMonthlyFilePassesAsAFirstLoad() {
        Release stored = RealData.release("hfd/2018-10-12");
        Release months = RealData.release("monthly/stff.csv");

        assertThat(UpdateGate.review(stored, stored.with(months.supplements()), months, NOW)
                        .doubts())
                .isEmpty();
    }

    @Test
    void realMonthsPassAndMistakenOnesDoNot() {
        assertThat(shareHeld(1)).isLessThan(0.01);
        assertThat(shareHeld(10)).isGreaterThan(0.999);
        assertThat(shareHeld(0.5)).isGreaterThan(0.98);
    }

    /** Adds each real month to those before it, with its births multiplied, and returns the share that is doubted. */
    private static double shareHeld(double factor) {
        UnaryOperator<Total> changed = total -> total.kind() == Total.Kind.BIRTHS && total.month() != Total.WHOLE_YEAR
                ? new Total(total.year(), total.month(), total.kind(), total.value() * factor, total.area())
                : total;
        List<Boolean> held = new ArrayList<>();
        RealData.release("monthly/stff.csv")
                .supplements()
                .totals()
                .forEach((code, series) -> series.totals().stream()
                        .filter(total -> total.kind() == Total.Kind.BIRTHS && total.month() != Total.WHOLE_YEAR)
                        .map(Total::end)
                        .skip(1)
                        .forEach(month -> {
                            TotalSeries stored = series.through(month.minusMonths(1));
                            TotalSeries added = new TotalSeries(series.totals().stream()
                                    .filter(total -> total.end().equals(month))
                                    .map(changed)
                                    .toList());
                            held.add(!UpdateGate.review(
                                            release(code, stored),
                                            release(code, stored.overlaidWith(added)),
                                            release(code, added),
                                            NOW)
                                    .doubts()
                                    .isEmpty());
                        }));
        long count = held.stream().filter(one -> one).count();
        assertThat(held).hasSizeGreaterThan(5000);
        return (double) count / held.size();
    }

    private static Release release(String code, TotalSeries totals) {
        return new Release(List.of(), Supplements.NONE.withTotals(Map.of(code, totals)));
    }
}
