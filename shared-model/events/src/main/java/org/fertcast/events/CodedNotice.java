package org.fertcast.events;

import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.Severity;

/**
 * A note or warning for the user, in the form that events carry: a code for the message, and the values of its
 * placeholders.
 *
 * @param severity {@code note} or {@code warning}. Any other is read as a warning, so that nothing grave is lost.
 */
public record CodedNotice(String code, String severity, Map<String, String> arguments) {
    public CodedNotice {
        Objects.requireNonNull(code, "code");
        arguments = Collections.unmodifiableSortedMap(new TreeMap<>(arguments));
    }

    public static CodedNotice of(Notice notice) {
        return new CodedNotice(notice.code(), notice.severity().id(), notice.arguments());
    }

    public Notice toNotice() {
        return new Notice(code, Severity.NOTE.id().equals(severity) ? Severity.NOTE : Severity.WARNING, arguments);
    }
}
