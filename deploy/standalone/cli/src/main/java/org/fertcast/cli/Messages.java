package org.fertcast.cli;

import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.Severity;
import org.fertcast.demography.read.Reading;
import picocli.CommandLine.Model.CommandSpec;

/**
 * What a command says on standard error. Remarks on single jobs are held back, and those that differ only in their
 * method, population and numbers are printed as one line. Safe for many threads.
 */
final class Messages {
    private static final int LISTED = 8;
    private static final long PROGRESS_INTERVAL = TimeUnit.SECONDS.toNanos(10);
    private static final Pattern NUMBERS = Pattern.compile("\\d+([-.,] ?\\d+)*");

    private final PrintWriter err;
    private final NavigableMap<String, NavigableSet<Remark>> remarks = new TreeMap<>();
    private long lastProgress = System.nanoTime();
    private boolean failed;

    private record Remark(String kind, String owner, String population, int year, String text) {}

    Messages(PrintWriter err) {
        this.err = err;
    }

    /** Makes the messages of a running command, which follow its {@code --verbose}. */
    static Messages of(CommandSpec command) {
        return new Messages(command.commandLine().getErr());
    }

    /** Holds back a notice on one job. */
    void tell(String method, String population, int origin, Notice notice) {
        remark(prefix(notice), method, population, origin, notice.text());
    }

    /** Says a notice on the whole command. */
    void tell(Notice notice) {
        say(prefix(notice) + ": " + notice.text());
    }

    private static String prefix(Notice notice) {
        return notice.severity() == Severity.WARNING ? "Warning" : "Note";
    }

    void about(Reading reading) {
        if (reading.simulated()) {
            say("Note: these data are simulated. They describe no real population.");
        }
        few("Ignored", reading.ignoredByReason());
        few("Note", reading.notes());
        reading.warnings().forEach(warning -> say("Warning: " + warning));
    }

    void say(String line) {
        err.println(line);
    }

    /** Says the line only if the command has been quiet for a while. */
    synchronized void progress(String line) {
        if (System.nanoTime() - lastProgress >= PROGRESS_INTERVAL) {
            lastProgress = System.nanoTime();
            say(line);
        }
    }

    /** Holds back a remark on one job; the kind is a word such as "Skipped". */
    synchronized void remark(String kind, String owner, String population, int year, String text) {
        String pattern =
                NUMBERS.matcher(text.replace(population, "").replace(owner, "")).replaceAll("");
        Remark remark = new Remark(kind, owner, population, year, text);
        // One job's remarks that differ only in their numbers, as those on two targets do, each get a line.
        for (String key = kind + pattern; ; key += " ") {
            NavigableSet<Remark> alike = remarks.computeIfAbsent(
                    key,
                    unused -> new TreeSet<>(Comparator.comparing(Remark::population)
                            .thenComparingInt(Remark::year)
                            .thenComparing(Remark::owner)));
            if (alike.add(remark) || remark.equals(alike.floor(remark))) {
                return;
            }
        }
    }

    synchronized void failure(String owner, String population, int year, String cause) {
        failed = true;
        remark("Failed", owner, population, year, cause);
    }

    /** Prints what was held back, and returns the exit code: 1 if a job failed. */
    synchronized int finish() {
        remarks.values().forEach(alike -> say(condense(alike)));
        remarks.clear();
        return failed ? 1 : 0;
    }

    /** Ends a command that has no result: bad input, unless a job failed. */
    int finishEmpty(String reason) {
        if (finish() == 0) {
            throw new BadInputException(reason);
        }
        return 1;
    }

    private static String condense(NavigableSet<Remark> alike) {
        Remark first = alike.first();
        String owners = alike.stream().map(Remark::owner).distinct().sorted().collect(Collectors.joining(", "));
        String line =
                first.kind() + " (" + owners + "): " + first.population() + " " + first.year() + ": " + first.text();
        if (alike.size() == 1) {
            return line;
        }
        List<String> others =
                alike.stream().skip(1).map(Remark::population).distinct().toList();
        return line + " Likewise " + (alike.size() - 1) + " more, in "
                + others.stream().limit(LISTED).collect(Collectors.joining(", "))
                + (others.size() > LISTED ? " and " + (others.size() - LISTED) + " others." : ".");
    }

    /** Says the first few lines, and counts the rest. */
    void few(String kind, List<String> lines) {
        lines.stream().limit(LISTED).forEach(line -> say(kind + ": " + line));
        if (lines.size() > LISTED) {
            say(kind + ": and " + (lines.size() - LISTED) + " more.");
        }
    }
}
