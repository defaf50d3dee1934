package org.fertcast.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongSupplier;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.ReaderWarnings;
import org.fertcast.demography.notice.Severity;
import org.fertcast.demography.read.Reading;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Writes what a command says on standard error, each line once. Remarks on single jobs are held back until {@link
 * #finish}, so that equal ones share a line. The class is thread-safe.
 */
final class Messages {
    /** The number of lines, not counting progress, above which remarks are summarised unless the command is verbose. */
    static final int MOST_LINES = 20;

    /**
     * The most notes from reading the data files, and the most names of ignored files, that are printed unless the
     * command is verbose.
     */
    private static final int LISTED = 8;

    private static final Duration FIRST_SILENCE = Duration.ofSeconds(10);
    private static final Duration LONGEST_SILENCE = Duration.ofMinutes(15);

    private final PrintWriter err;
    private final boolean verbose;
    private final LongSupplier nanoTime;
    private final Set<String> said = new HashSet<>();
    private JobRemarks remarks = new JobRemarks();
    private long lastProgress;
    private long silence = FIRST_SILENCE.toNanos();
    private boolean failed;

    Messages(PrintWriter err) {
        this(err, false, System::nanoTime);
    }

    Messages(PrintWriter err, boolean verbose, LongSupplier nanoTime) {
        this.err = err;
        this.verbose = verbose;
        this.nanoTime = nanoTime;
        lastProgress = nanoTime.getAsLong();
    }

    /**
     * Creates the printer of a command's notes and warnings on standard error. It is verbose if {@code --verbose} was
     * given.
     */
    static Messages of(CommandSpec command) {
        boolean verbose = command.root().userObject() instanceof Fertcast top && top.isVerbose();
        return new Messages(command.commandLine().getErr(), verbose, System::nanoTime);
    }

    /** Prints the files that the reader ignored, and its notes and warnings. */
    void about(Reading reading) {
        if (reading.simulated()) {
            say("Note: these data are simulated. They describe no real population.");
        }
        few("Ignored", reading.ignoredByReason());
        few("Note", reading.notes());
        (verbose ? reading.notices() : ReaderWarnings.inBrief(reading.notices())).forEach(this::tell);
    }

    /** Prints a line at once, unless the same line has been printed before. */
    synchronized void say(String line) {
        if (said.add(line)) {
            err.println(line);
        }
    }

    /** Immediately prints a note or warning that concerns the command as a whole and not one forecast job. */
    void tell(Notice notice) {
        say(prefix(notice) + ": " + notice.text());
    }

    /** Keeps a note or warning about one forecast job, to be printed when the command finishes. */
    synchronized void tell(String method, String population, int origin, Notice notice) {
        remarks.add(prefix(notice), method, population, origin, notice);
    }

    /**
     * Keeps a free-text remark on one forecast job, to be printed when the command finishes. The prefix is a word such
     * as "Skipped".
     */
    synchronized void remark(String prefix, String method, String population, int origin, String text) {
        remarks.add(prefix, method, population, origin, Notice.uncoded(Severity.NOTE, text));
    }

    synchronized void failure(String method, String population, int origin, String cause) {
        failed = true;
        remark("Failed", method, population, origin, cause);
    }

    /**
     * Prints a line of progress if none has been printed for a while. Unless the command is verbose, that interval
     * triples with each line, so that a run of half an hour prints five.
     */
    synchronized void progress(String line) {
        long now = nanoTime.getAsLong();
        if (now - lastProgress >= silence) {
            lastProgress = now;
            silence = verbose ? silence : Math.min(3 * silence, LONGEST_SILENCE.toNanos());
            err.println(line);
        }
    }

    /** Prints the first few lines under a prefix, and counts the rest. A verbose command prints them all. */
    void few(String prefix, List<String> lines) {
        int shown = verbose || lines.size() <= LISTED + 1 ? lines.size() : LISTED;
        lines.subList(0, shown).forEach(line -> say(prefix + ": " + line));
        if (shown < lines.size()) {
            say(prefix + ": and " + (lines.size() - shown) + " more, which --verbose prints.");
        }
    }

    /** Prints the remarks that were held back, and returns the exit code, which is 1 if a job failed. */
    synchronized int finish() {
        (verbose ? remarks.inFull() : remarks.within(MOST_LINES - said.size())).forEach(this::say);
        remarks = new JobRemarks();
        return failed ? 1 : 0;
    }

    /**
     * Ends a command that produced no result. Returns the exit code 1 if a job failed, and otherwise throws
     * {@link BadInputException} with the given reason.
     */
    int finishEmpty(String reason) {
        if (finish() == 0) {
            throw new BadInputException(reason);
        }
        return 1;
    }

    private static String prefix(Notice notice) {
        return notice.severity() == Severity.WARNING ? JobRemarks.WARNING : JobRemarks.NOTE;
    }
}
