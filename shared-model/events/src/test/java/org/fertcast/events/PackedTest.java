package org.fertcast.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.fertcast.demography.core.Parameters;
import org.junit.jupiter.api.Test;

class PackedTest {
    @Property(seed = "1", tries = 200)
    void numbersComeBackToTheBit(@ForAll @Size(max = 20) long[] bits, @ForAll @Size(max = 20) float[] singles) {
        double[] doubles =
                Arrays.stream(bits).mapToDouble(Double::longBitsToDouble).toArray();
        double[] floats =
                IntStream.range(0, singles.length).mapToDouble(i -> singles[i]).toArray();
        Parameters parameters = Parameters.builder()
                .put("ragged", new double[][] {doubles, floats, {Double.NaN, -0.0, Double.POSITIVE_INFINITY}})
                .put("empty", new double[0][])
                .put("text", "Île-de-France")
                .build();

        assertThat(Packed.of(parameters).unpack()).isEqualTo(parameters);
    }

    @Test
    void everyTruncationIsUnreadable() {
        byte[] whole = Packed.of(
                        Parameters.builder().put("x", new double[] {0.1, 0.2}).build())
                .bytes();

        for (int length = 0; length < whole.length; length++) {
            Packed cut = new Packed(Arrays.copyOf(whole, length));
            assertThatThrownBy(cut::unpack).isInstanceOf(UnreadableEventException.class);
        }
    }
}
