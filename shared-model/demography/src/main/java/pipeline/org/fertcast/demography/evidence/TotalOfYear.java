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
                .or(() -> {
                    List<Total> months = months(totals, year, kind);
                    if (months.size() < 12
                            || months.stream().mapToInt(Total::area).distinct().count() > 1) {
                        return Optional.empty();
                    }
                    double sum = months.stream().mapToDouble(Total::value).sum();
                    return Optional.of(new Total(
                            year,
                            Total.WHOLE_YEAR,
                            kind,
                            kind == Total.Kind.TFR ? sum / 12 : sum,
                            months.get(0).area()));
                })
                .filter(total -> total.value() > 0);
    }

    static List<Total> months(TotalSeries totals, int year, Total.Kind kind) {
        return IntStream.rangeClosed(1, 12)
                .mapToObj(month -> totals.find(year, month, kind))
                .flatMap(Optional::stream)
                .toList();
    }
}
