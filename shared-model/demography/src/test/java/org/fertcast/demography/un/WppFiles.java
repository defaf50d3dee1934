package org.fertcast.demography.un;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.fertcast.demography.RealData;

/** Reads WPP 2019's files without the library's readers. Places are identified by their UN M49 codes. */
final class WppFiles {
    static final int ESTIMATED_PERIODS = 14;

    private WppFiles() {}

    static List<NamedCsvRecord> rows(String file) {
        try (CsvReader<NamedCsvRecord> rows = CsvReader.builder().ofNamedCsvRecord(RealData.path("wpp/" + file))) {
            return rows.stream().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns each country's estimated TFRs, followed by the published medians of its future TFRs. */
    static Map<String, double[]> tfrs() {
        return rows("wpp2019_tfr.csv").stream()
                .collect(Collectors.groupingBy(
                        row -> row.getField("country_code"),
                        Collectors.collectingAndThen(
                                Collectors.toList(),
                                rows -> rows.stream()
                                        .mapToDouble(row -> Double.parseDouble(row.getField("tfr")))
                                        .toArray())));
    }

    static SteppedTfr estimates(double[] tfrs) {
        return new SteppedTfr(5, 1953, Arrays.copyOf(tfrs, ESTIMATED_PERIODS));
    }
}
