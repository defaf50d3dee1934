package org.fertcast.demography.evidence;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;

/** Finds a year's total births or TFR, either as it was given or computed from its twelve months. */
final class TotalOfYear {
    private TotalOfYear() {}

    static Optional<Total> of(TotalSeries totals, int year, Total.Kind kind) {
        return totals.find(year, Total.WHOLE_YEAR, kind)
                .or(() -> ofMonths(totals, year, kind))
                .filter(total -> total.value() > 0);
    }

    /** Returns the sum of a year's twelve months of births, or the mean of its twelve TFRs. */
    static Optional<Total> ofMonths(TotalSeries totals, int year, Total.Kind kind) {
        List<Total> months = months(totals, year, kind);
        double sum = months.stream().mapToDouble(Total::value).sum();
        if (months.size() < 12
                || sum == 0
                || months.stream().mapToInt(Total::area).distinct().count() > 1) {
            return Optional.empty();
        }
        return Optional.of(new Total(
                year,
                Total.WHOLE_YEAR,
                kind,
                kind == Total.Kind.TFR ? sum / 12 : sum,
                months.get(0).area()));
    }

    /** Returns the rounding of a TFR that {@link #of} found. */
    static PrintedTfr printed(TotalSeries totals, Total tfr) {
        return totals.find(tfr.year(), Total.WHOLE_YEAR, Total.Kind.TFR).isPresent()
                ? PrintedTfr.of(totals, tfr)
                : PrintedTfr.ofMonths(tfr.value());
    }

    static List<Total> months(TotalSeries totals, int year, Total.Kind kind) {
        return IntStream.rangeClosed(1, 12)
                .mapToObj(month -> totals.find(year, month, kind))
                .flatMap(Optional::stream)
                .toList();
    }
}
