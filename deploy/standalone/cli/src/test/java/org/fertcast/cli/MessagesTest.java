package org.fertcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fertcast.demography.notice.DataNotice;
import org.fertcast.demography.notice.MethodNotice;
import org.fertcast.demography.notice.Notice;
import org.junit.jupiter.api.Test;

class MessagesTest {
    private static final List<String> MANY =
            IntStream.range(10, 50).mapToObj(i -> "P" + i).toList();
    private static final Notice BREAK = DataNotice.FERTILITY_BREAK.with("1.80", "1.20", 2015);

    private final AtomicLong clock = new AtomicLong();

    private List<String> lines(boolean verbose, Consumer<Messages> command) {
        StringWriter err = new StringWriter();
        Messages messages = new Messages(new PrintWriter(err), verbose, clock::get);
        command.accept(messages);
        messages.finish();
        return err.toString().lines().toList();
    }

    @Test
    void jobsShareALineOnlyIfTheirArgumentsAreEqual() {
        Notice low = MethodNotice.LONG_RUN_LEVEL.with("1.54", 3);
        Notice high = MethodNotice.LONG_RUN_LEVEL.with("1.86", 3);

        assertThat(lines(false, messages -> {
                    messages.tell("ensemble", "C", 2023, low);
                    messages.tell("ensemble", "B", 2009, high);
                    messages.tell("ensemble", "A", 2023, low);
                    messages.tell("ensemble", "A", 2023, low);
                    messages.remark("Skipped", "rw", "A", 2000, "It has 3 years.");
                    messages.remark("Skipped", "rw", "A", 2001, "It has 4 years.");
                }))
                .containsExactly(
                        "Note (ensemble): A, C 2023: " + low.text(),
                        "Note (ensemble): B 2009: " + high.text(),
                        "Skipped (rw): A 2000: It has 3 years.",
                        "Skipped (rw): A 2001: It has 4 years.");
    }

    @Test
    void aLineNamesNoJobThatLacksItsNotice() {
        assertThat(lines(false, messages -> {
                    for (int origin : new int[] {2016, 2017, 2019}) {
                        messages.tell("arima", "A", origin, BREAK);
                        messages.tell("rw", "A", origin, BREAK);
                    }
                    messages.tell("hu", "B", 2016, BREAK);
                }))
                .containsExactly("Warning (arima, rw): A 2016-2017 and 2019; (hu): B 2016: " + BREAK.text());
    }

    @Test
    void aWholesWarningIsSaidOnceWithThePartsThatItReaches() {
        Consumer<Messages> parts = messages ->
                List.of("A", "B").forEach(part -> messages.tell("rw", part, 2020, BREAK.inheritedFrom("W")));

        assertThat(lines(false, parts.andThen(messages -> messages.tell("rw", "W", 2020, BREAK))))
                .containsExactly("Warning (rw): W 2020; A, B 2020 (within W): " + BREAK.text());
        assertThat(lines(false, parts)).containsExactly("Warning (rw): A, B 2020: Of its whole, W: " + BREAK.text());
    }

    @Test
    void manyDifferentNoticesAreSummarisedAndWarningsAndSkipsStillNameEveryone() {
        Consumer<Messages> command = messages -> MANY.forEach(code -> {
            int own = MANY.indexOf(code);
            messages.tell("rw", code, 2020, MethodNotice.LONG_RUN_LEVEL.with("1." + own, 3));
            messages.tell("rw", code, 2020, DataNotice.FERTILITY_BREAK.with("1." + own, "1.20", 2015));
            messages.tell("rw", code, 2020, MethodNotice.TREND_UNKNOWN.with());
            messages.remark("Skipped", "hu", code, 2020, code + " is too short.");
        });

        List<String> brief = lines(false, command);
        assertThat(brief).hasSize(4);
        assertThat(brief.get(0)).startsWith("Note").contains("--verbose").doesNotContain("1.");
        assertThat(brief.get(1)).startsWith("Skipped").contains("That of P10 2020 is: P10 is too short.");
        assertThat(brief.subList(2, 4)).allMatch(line -> line.startsWith("Warning") && !line.contains("1."));
        assertThat(brief.subList(1, 4)).allSatisfy(line -> assertThat(line).contains(MANY));
        assertThat(lines(true, command)).hasSize(3 * MANY.size() + 1).noneMatch(line -> line.contains("--verbose"));
    }

    @Test
    void notesGiveWayToWarnings() {
        List<String> lines = lines(false, messages -> {
            messages.say("Note: the first line.");
            messages.say("Note: the first line.");
            MANY.forEach(code -> messages.remark("Note", "rw", code, 2020, "A note on " + code + "."));
            messages.tell("rw", "A", 2020, BREAK);
        });

        assertThat(lines)
                .hasSize(Messages.MOST_LINES)
                .doesNotHaveDuplicates()
                .contains("Warning (rw): A 2020: " + BREAK.text())
                .endsWith("Note: --verbose prints the notes that were left out here (23).");
    }

    @Test
    void halfAnHourOfProgressTakesFiveLines() {
        Consumer<Messages> halfAnHour = messages -> IntStream.range(0, 1800).forEach(second -> {
            clock.addAndGet(Duration.ofSeconds(1).toNanos());
            messages.progress("Working.");
        });

        assertThat(lines(false, halfAnHour)).hasSize(5);
        assertThat(lines(true, halfAnHour)).hasSize(180);
    }
}
