package org.fertcast.events;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;

/**
 * Converts observed total births and TFRs, future numbers of women and hierarchies of regions to and from named arrays,
 * the form in which events carry them.
 */
final class SupplementCodec {
    // These two arrays of a series of totals are optional. Older versions neither write nor read them.
    private static final String DECIMALS = "decimals";
    private static final String SUMMED = "summed";

    private SupplementCodec() {}

    static Parameters encode(TotalSeries series) {
        List<Total> totals = series.totals();
        Parameters.Builder out = Parameters.builder();
        putUnlessZero(
                out, DECIMALS, totals.stream().mapToDouble(Total::decimals).toArray());
        putUnlessZero(
                out,
                SUMMED,
                totals.stream().mapToDouble(total -> total.summed() ? 1 : 0).toArray());
        return out.put("year", totals.stream().mapToDouble(Total::year).toArray())
                .put("month", totals.stream().mapToDouble(Total::month).toArray())
                .put(
                        "isTfr",
                        totals.stream()
                                .mapToDouble(total -> total.kind() == Total.Kind.TFR ? 1 : 0)
                                .toArray())
                .put("value", totals.stream().mapToDouble(Total::value).toArray())
                .put("area", totals.stream().mapToDouble(Total::area).toArray())
                .build();
    }

    private static void putUnlessZero(Parameters.Builder out, String name, double[] values) {
        if (Arrays.stream(values).anyMatch(value -> value != 0)) {
            out.put(name, values);
        }
    }

    static TotalSeries totals(Parameters in) {
        double[] year = in.vector("year");
        double[] month = in.vector("month");
        double[] isTfr = in.vector("isTfr");
        double[] value = in.vector("value");
        double[] area = in.vector("area");
        double[] decimals = in.has(DECIMALS) ? in.vector(DECIMALS) : new double[year.length];
        double[] summed = in.has(SUMMED) ? in.vector(SUMMED) : new double[year.length];
        return new TotalSeries(IntStream.range(0, year.length)
                .mapToObj(i -> new Total(
                        (int) year[i],
                        (int) month[i],
                        isTfr[i] == 1 ? Total.Kind.TFR : Total.Kind.BIRTHS,
                        value[i],
                        (int) area[i],
                        (int) decimals[i],
                        summed[i] == 1))
                .toList());
    }

    static Parameters encode(Surface women) {
        return PopulationCodec.encode(LexisTable.ofRates(women));
    }

    static Surface women(Parameters in) {
        return PopulationCodec.table(in).rates();
    }

    /**
     * Encodes a hierarchy of regions as pairs of a name and a text. Each name is a subregion's code, and its text is
     * the code of the parent region.
     */
    static Parameters encode(Hierarchy hierarchy) {
        Parameters.Builder out = Parameters.builder();
        hierarchy.parents().forEach(out::put);
        TerritoryCodec.putMergers(hierarchy.mergers(), out);
        return out.build();
    }
}
