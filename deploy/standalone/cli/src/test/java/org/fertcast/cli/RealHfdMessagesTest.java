package org.fertcast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What a forecast of every population of the Human Fertility Database (HFD) says on standard error. */
@Tag("slow")
class RealHfdMessagesTest {
    @Test
    void itTakesAtMost25LinesAndVerboseGivesTheRest() {
        String folder = System.getProperty("fertcast.test.data", "");
        assumeFalse(folder.isBlank(), "It needs the real data: set fertcast.test.data.");
        Path hfd = Path.of(folder, "hfd", "2018-11-21");
        Path months = Path.of(folder, "monthly", "stff.csv");

        Outcome brief = Outcome.of("forecast", hfd, months, "--measure", "tfr,births");
        Outcome full = Outcome.of("forecast", hfd, months, "--measure", "tfr,births", "--verbose");

        assertThat(brief.column("population").stream().distinct()).hasSizeGreaterThan(30);
        assertThat(brief.err().lines()).hasSizeLessThanOrEqualTo(25).doesNotHaveDuplicates();
        assertThat(full.err().lines()).hasSizeGreaterThan(25);
        assertThat(full.out()).isEqualTo(brief.out());
    }
}
