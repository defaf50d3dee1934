package org.fertcast.demography.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.YearMonth;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TotalSeriesTest {
    @Test
    void theEndThroughAMonthIsThatOfTheSeriesCutThere() {
        Random random = new Random(1);
        for (int draw = 0; draw < 500; draw++) {
            TotalSeries series = new TotalSeries(Stream.generate(
                            () -> new Total(2018 + random.nextInt(3), random.nextInt(13), Total.Kind.BIRTHS, 100))
                    .limit(random.nextInt(20))
                    .toList());
            YearMonth last = YearMonth.of(2017 + random.nextInt(5), 1 + random.nextInt(12));

            assertThat(series.endThrough(last))
                    .as("%s through %s", series, last)
                    .isEqualTo(series.through(last).end());
        }
    }
}
