package org.fertcast.demography.forecast;

import java.util.List;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.Notices;
import org.jspecify.annotations.Nullable;

/**
 * What a method's fit yields. It travels in one Kafka event, so the parameters must pack to under 700 kB, and to a few
 * kB for a method that runs at every origin.
 *
 * @param parameters all that is needed to compute the forecast, and what a user would want to see of the fit
 * @param notes sentences for the user: which data the method learnt from, what was derived or filled in
 * @param warning why the fit should not be trusted, shown wherever the result is; null if nothing is wrong
 * @param notices the same notes and warnings, as codes with arguments
 */
public record Estimate(
        Parameters parameters, List<String> notes, @Nullable String warning, List<Notice> notices) {
    public Estimate {
        notes = List.copyOf(notes);
        notices = List.copyOf(notices);
    }

    /**
     * Creates the result of a fit from its parameters and its coded messages for the user (notices). Its plain-text
     * notes and warning are the sentences of those messages.
     */
    public Estimate(Parameters parameters, List<Notice> notices) {
        this(parameters, Notices.notes(notices), Notices.warning(notices), notices);
    }

    /**
     * Creates the result of a fit from its parameters, and from notes and a warning for the user in plain text. Each
     * text is also kept as a {@link Notice} that has no message code.
     */
    public Estimate(Parameters parameters, List<String> notes, @Nullable String warning) {
        this(parameters, notes, warning, Notices.uncoded(notes, warning));
    }

    public static Estimate of(Parameters parameters) {
        return new Estimate(parameters, List.of(), null);
    }
}
