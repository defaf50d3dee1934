package org.fertcast.support.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import org.fertcast.demography.notice.MethodNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.ReaderWarnings;
import org.fertcast.support.http.AnswerNotices.NoticeView;
import org.junit.jupiter.api.Test;

class AnswerNoticesTest {
    private static final Notice SHORT = MethodNotice.TREND_UNKNOWN.with();

    private final AnswerNotices notices = new AnswerNotices();

    @Test
    void noticesShareAnEntryOnlyIfTheyAreEqual() {
        Notice low = MethodNotice.LONG_RUN_LEVEL.with("1.54", 3);
        Notice high = MethodNotice.LONG_RUN_LEVEL.with("1.86", 3);
        notices.add("A", "ensemble", List.of(low, SHORT));
        notices.add("B", "ensemble", List.of(high));
        notices.add("C", "ensemble", List.of(low));
        notices.add("A", "main", List.of(SHORT));
        notices.add("B", "rw", List.of(SHORT));
        notices.addOfData(List.of(ReaderWarnings.of("gap", "C", "A gap.")));

        assertThat(notices.views())
                .extracting(NoticeView::text, NoticeView::populations, NoticeView::methods)
                .containsExactly(
                        tuple(low.text(), List.of("A", "C"), List.of("ensemble")),
                        tuple(SHORT.text(), List.of("A"), List.of("ensemble", "main")),
                        tuple(SHORT.text(), List.of("B"), List.of("rw")),
                        tuple(high.text(), List.of("B"), List.of("ensemble")),
                        tuple("A gap.", List.of("C"), List.of()));
        assertThat(notices.warningCodes()).containsExactly("trend-unknown", "reader-warning");
    }

    @Test
    void theJsonNamesEveryForecastAndTheHeaderTheFirstThree() {
        List.of("A", "B", "C", "D").forEach(code -> notices.add(code, "rw", List.of(SHORT)));

        assertThat(notices.list()).containsExactly("A by rw, B by rw, C by rw, D by rw: " + SHORT.text());
        assertThat(notices.shortList()).containsExactly("A by rw, B by rw, C by rw and 1 more: " + SHORT.text());
    }
}
