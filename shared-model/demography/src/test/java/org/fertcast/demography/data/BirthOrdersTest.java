package org.fertcast.demography.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.fertcast.demography.RealData;
import org.junit.jupiter.api.Test;

class BirthOrdersTest {
    @Test
    void aScheduleThatOnlyMovesIsAdjustedBackToItsQuantum() {
        // First births are postponed by 0.2 years a year, which lowers a quantum of 1 to a TFR of 0.8. The rates of
        // later births do not change.
        AgeGroups ages = AgeGroups.single(25, 26);
        Surface first = new Surface(2000, ages, new double[][] {{0.8, 0}, {0.64, 0.16}, {0.48, 0.32}});
        Surface later = new Surface(2000, ages, new double[][] {{0.2, 0.3}, {0.2, 0.3}, {0.2, 0.3}});
        List<BirthOrders.Indicators> rows = BirthOrders.of(new Population(
                "A", "A", AgeDefinition.COMPLETED, LexisTable.ofRates(first), null, List.of(first, later)));
        assertThat(rows.subList(3, 6)).extracting(BirthOrders.Indicators::order).containsExactly("1", "2+", "all");
        assertThat(rows.get(5).tfr()).isCloseTo(1.3, within(1e-12));
        assertThat(rows.get(5).adjustedTfr()).isCloseTo(1.5, within(1e-12));
        assertThat(rows.get(8).adjustedTfr()).isNaN();
    }

    @Test
    void germanysAdjustedTfrIsHfds() throws IOException {
        double[] published = Files.readAllLines(RealData.path("hfd-country/DEUTNPadjtfrRR.txt")).stream()
                .skip(3)
                .mapToDouble(line -> Double.parseDouble(line.substring(4)))
                .toArray();
        double[] ours = BirthOrders.of(RealData.release("hfd-country").get("DEUTNP")).stream()
                .filter(row -> row.order().equals(BirthOrders.ALL) && !Double.isNaN(row.adjustedTfr()))
                .mapToDouble(BirthOrders.Indicators::adjustedTfr)
                .toArray();
        assertThat(ours).hasSize(7).containsExactly(published, within(0.002));
    }
}
