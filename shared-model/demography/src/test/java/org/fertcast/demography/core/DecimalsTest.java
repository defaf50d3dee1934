package org.fertcast.demography.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class DecimalsTest {
    @Test
    void everyNumberIsRoundedAsBigDecimalRoundsIt() {
        SplittableRandom random = new SplittableRandom(1);
        DoubleStream any = random.doubles(20_000, -30, 30).map(power -> Math.pow(10, power));
        DoubleStream ties = random.longs(20_000, 1_000_000_000L, 10_000_000_000L)
                .mapToDouble(digits -> Double.parseDouble(digits + "5e-" + digits % 20));
        DoubleStream edges = DoubleStream.of(0, 1, 0.1, 9.99999999996, 9_999_999_999.7, 1e10, 1e-13, Double.MIN_VALUE);
        DoubleStream.concat(edges, DoubleStream.concat(any, ties))
                .flatMap(value -> DoubleStream.of(value, -value))
                .forEach(value -> assertThat(Decimals.format(value))
                        .isEqualTo(BigDecimal.valueOf(value)
                                .round(new MathContext(10))
                                .stripTrailingZeros()
                                .toPlainString()));
    }
}
