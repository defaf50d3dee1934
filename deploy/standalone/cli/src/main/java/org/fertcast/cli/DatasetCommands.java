package org.fertcast.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * The commands that list the versions of a running system's datasets and their history, and that undo a mistaken upload
 * by switching to another version, withdrawing a version or deleting the dataset.
 */
final class DatasetCommands {
    private DatasetCommands() {}

    private static String whyHeld(JsonNode release) {
        return "Release " + release.path("id").asText() + " is held. "
                + String.join(" ", release.path("doubts").findValuesAsText("text"));
    }

    /** A command that makes one request to a running system. */
    abstract static class Call implements Callable<Integer> {
        @Mixin
        private SystemAddress system;

        @Spec
        private CommandSpec spec;

        abstract void run(ApiClient api, PrintWriter out, Messages messages) throws IOException, InterruptedException;

        @Override
        public Integer call() throws IOException, InterruptedException {
            run(system.client(), spec.commandLine().getOut(), Messages.of(spec));
            return 0;
        }

        /**
         * Prints the named fields of JSON rows as CSV. Nothing is quoted, since ids, dataset names, times and counts
         * hold no comma or quote.
         */
        static void print(PrintWriter out, JsonNode rows, String... fields) {
            out.println(Stream.of(fields)
                    .map(field -> field.replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT))
                    .collect(Collectors.joining(",")));
            rows.forEach(row -> out.println(
                    Stream.of(fields).map(field -> row.path(field).asText("")).collect(Collectors.joining(","))));
        }
    }

    @Command(
            name = "releases",
            description = "Lists a running system's releases, newest first.",
            footer = SystemAddress.FOOTER)
    static final class Releases extends Call {
        @Option(names = "--dataset", paramLabel = "D", description = "Only this dataset's. Default: all.")
        private @Nullable String dataset;

        @Override
        void run(ApiClient api, PrintWriter out, Messages messages) throws IOException, InterruptedException {
            JsonNode releases = api.call(
                    "GET",
                    "/api/releases?brief=true" + (dataset == null ? "" : "&dataset=" + ApiClient.escape(dataset)));
            print(out, releases, "id", "dataset", "receivedAt", "current", "withdrawn", "populationCount");
            for (JsonNode release : releases) {
                if (release.path("held").asBoolean()) {
                    messages.say(whyHeld(release));
                }
            }
        }
    }

    @Command(
            name = "current",
            description = "Makes a release its dataset's current one.",
            footer = SystemAddress.FOOTER)
    static final class Current extends Call {
        @Parameters(paramLabel = "RELEASE", description = "Its id, as 'fertcast releases' lists it.")
        private String id = "";

        @Option(names = "--merge", paramLabel = "RULE", description = "For a held release: 'years' or 'populations'.")
        private @Nullable String merge;

        @Option(names = "--rename", paramLabel = "OLD=NEW", description = "For a held release: the two are one place.")
        private List<String> renames = new ArrayList<>();

        @Override
        void run(ApiClient api, PrintWriter out, Messages messages) throws IOException, InterruptedException {
            String query = Stream.concat(
                            Stream.ofNullable(merge).map(rule -> "merge=" + ApiClient.escape(rule)),
                            renames.stream().map(rename -> "rename=" + ApiClient.escape(rename)))
                    .collect(Collectors.joining("&"));
            JsonNode release = api.call(
                    "POST",
                    "/api/releases/" + ApiClient.escape(id) + "/current" + (query.isEmpty() ? "" : "?" + query));
            if (release.path("held").asBoolean()) {
                throw new IOException("The upload was mended, but doubts remain. " + whyHeld(release));
            }
            messages.say("The release is " + (release.path("current").asBoolean(true) ? "" : "not ")
                    + "the current one of '" + release.path("dataset").asText() + "'.");
            ApiClient.texts(release.path("notices")).forEach(messages::say);
        }
    }

    @Command(
            name = "withdraw",
            description = "Stops a release's run, and takes it out of the real-time record.",
            footer = SystemAddress.FOOTER)
    static final class Withdraw extends Call {
        @Parameters(paramLabel = "RELEASE", description = "Its id. 'fertcast current' brings it back.")
        private String id = "";

        @Option(names = "--take-out", description = "Also takes its values out of the later releases.")
        private boolean takeOut;

        @Override
        void run(ApiClient api, PrintWriter out, Messages messages) throws IOException, InterruptedException {
            JsonNode release = api.call(
                    "POST", "/api/releases/" + ApiClient.escape(id) + "/withdraw" + (takeOut ? "?take-out=true" : ""));
            messages.say("The release is " + (release.path("withdrawn").asBoolean(true) ? "" : "not ") + "withdrawn.");
            ApiClient.texts(release.path("notices")).forEach(messages::say);
        }
    }

    @Command(
            name = "delete",
            description = "Removes a dataset from a running system, for good.",
            footer = SystemAddress.FOOTER)
    static final class Delete extends Call {
        @Parameters(paramLabel = "DATASET", description = "Its name.")
        private String dataset = "";

        @Option(names = "--yes", description = "Confirms that it cannot be undone.")
        private boolean confirmed;

        @Override
        void run(ApiClient api, PrintWriter out, Messages messages) throws IOException, InterruptedException {
            if (!confirmed) {
                throw new BadInputException(
                        "This removes the releases, forecasts, real-time record and projections of '" + dataset
                                + "' for good. Add --yes to go ahead.");
            }
            JsonNode deleted = api.call("DELETE", "/api/datasets/" + ApiClient.escape(dataset));
            messages.say("The dataset is deleted. Releases removed: "
                    + deleted.path("releases").asInt() + ".");
        }
    }

    @Command(
            name = "history",
            description = "Lists what was done to a dataset, newest first.",
            footer = SystemAddress.FOOTER)
    static final class History extends Call {
        @Parameters(paramLabel = "DATASET", description = "Its name; it may have been deleted.")
        private String dataset = "";

        @Override
        void run(ApiClient api, PrintWriter out, Messages messages) throws IOException, InterruptedException {
            print(
                    out,
                    api.call("GET", "/api/datasets/" + ApiClient.escape(dataset) + "/history"),
                    "at",
                    "action",
                    "release");
        }
    }
}
