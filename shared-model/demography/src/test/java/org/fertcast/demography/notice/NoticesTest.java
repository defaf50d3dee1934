package org.fertcast.demography.notice;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.core.Parameters;
import org.junit.jupiter.api.Test;

class NoticesTest {
    private static final Path MANUAL = Path.of("../../docs/notices.md");
    private static final String TABLE_HEAD = "| Code | Severity | Sentence |\n|---|---|---|\n";

    @Test
    void everyKindHasItsOwnCodeAndASummaryWithoutArguments() {
        assertThat(Notices.kinds().stream().map(NoticeKind::code))
                .doesNotHaveDuplicates()
                .doesNotContain(Notice.UNCODED)
                .allMatch(code -> code.matches("[a-z0-9]+(-[a-z0-9]+)*"));
        assertThat(Notices.kinds()).allSatisfy(kind -> {
            assertThat(kind.wording().summary()).isNotBlank().doesNotContain("{", "}");
            assertThat(kind.wording().placeholders()).doesNotContain(Notice.INHERITED_FROM);
        });
    }

    /**
     * Checks the table of all note and warning codes at the end of docs/notices.md. With
     * {@code -Dfertcast.test.update}, the table is rewritten first.
     */
    @Test
    void theManualListsEveryCode() throws IOException {
        String page = Files.readString(MANUAL);
        String expected = Notices.kinds().stream()
                .sorted(Comparator.comparing(NoticeKind::code))
                .map(kind -> "| `" + kind.code() + "` | "
                        + kind.wording().severity().id() + " | "
                        + kind.wording().sentence().replace("|", "\\|") + " |\n")
                .collect(Collectors.joining("", page.substring(0, page.indexOf(TABLE_HEAD)) + TABLE_HEAD, ""));
        if (System.getProperty("fertcast.test.update") != null) {
            Files.writeString(MANUAL, expected);
        }
        assertThat(Files.readString(MANUAL))
                .as("docs/notices.md, which -Dfertcast.test.update rewrites")
                .isEqualTo(expected);
    }

    @Test
    void aPoolsNoteKeepsItsCodeAndAPoolWithoutCodesStillOpens() {
        Notice note = MethodNotice.COHORT_PRIOR.with(120, 1965);
        Parameters learnt = Notices.putNote(Parameters.builder(), "note", note).build();
        Parameters sentenceOnly =
                Parameters.builder().put("note", learnt.text("note")).build();

        assertThat(Notices.note(learnt, "note")).isEqualTo(note);
        assertThat(Notices.note(sentenceOnly, "note"))
                .isEqualTo(Notice.uncoded(
                        Severity.NOTE, "The prior was learnt from 120 complete cohorts born up to 1965."));
    }

    @Test
    void aShortListOfTheReadersWarningsNamesEveryPopulation() {
        List<Notice> all = new ArrayList<>();
        Stream.of("A", "B", "C", "E", "D").forEach(code -> all.add(ReaderWarnings.of("gap", code, code + ": a gap.")));
        all.add(DataNotice.MORE_READER_WARNINGS.with(10, "gap"));
        all.add(ReaderWarnings.of("duplicate", "", "A row is repeated."));

        assertThat(ReaderWarnings.inBrief(all))
                .extracting(Notice::text)
                .containsExactly(
                        "A: a gap.",
                        "B: a gap.",
                        "C: a gap.",
                        "The validation report has 12 more of the kind 'gap'. They concern D, E.",
                        "A row is repeated.");
    }

    @Test
    void warningsBeyondTheCapAreCountedByPopulationAndStillNamedInASummary() {
        List<Notice> all = Stream.of("A", "A", "A", "B", "C", "C")
                .map(code -> ReaderWarnings.of("gap", code, "A year is missing."))
                .toList();

        List<Notice> capped = ReaderWarnings.capped(all, 3);

        assertThat(capped)
                .map(warning -> ReaderWarnings.population(warning).orElseThrow())
                .containsExactly("A", "A", "A", "B", "C");
        assertThat(ReaderWarnings.inBrief(capped))
                .contains(DataNotice.MORE_READER_WARNINGS_OF_POPULATIONS.with(3, "gap", "B, C"));
    }
}
