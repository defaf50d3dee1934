package org.fertcast.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Territory;
import org.fertcast.demography.read.ReadOptions;
import org.fertcast.demography.territory.TerritoryOptions;
import org.jspecify.annotations.Nullable;

/**
 * Uploads data files to a running Fertcast server, and polls the progress of the forecast jobs that the upload starts.
 * A refused request throws {@link BadInputException}.
 */
public final class Uploader {
    private static final Duration POLL = Duration.ofMillis(500);

    /**
     * How long the client keeps asking for the progress of an upload's jobs while the server is unreachable or does not
     * know of them. The jobs appear only a moment after the upload, and continue after a restart of the server.
     */
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    private final ApiClient api;

    /**
     * The optional inputs that can be uploaded with the data files.
     *
     * @param whole the name of a region that consists of all the uploaded populations
     * @param regions a table {@code population,parent} that names the region to which each population belongs
     * @param women a file or folder with the user's own projected numbers of women
     * @param territory the renames and breaks that the dataset is to remember
     */
    public record Extras(
            @Nullable String whole,
            @Nullable Path regions,
            @Nullable Path women,
            Territory territory) {
        public static final Extras NONE = new Extras(null, null, null);

        /** Holds the inputs of an upload that states no rename or break. */
        public Extras(@Nullable String whole, @Nullable Path regions, @Nullable Path women) {
            this(whole, regions, women, Territory.NONE);
        }
    }

    /**
     * The answer to an upload.
     *
     * @param known whether the system had this release already
     * @param held whether the release waits for a confirmation
     * @param summary the totals that it adds or revises, in a few phrases
     */
    public record Receipt(String id, boolean known, List<String> warnings, boolean held, List<String> summary) {
        public Receipt(String id, boolean known, List<String> warnings) {
            this(id, known, warnings, false, List.of());
        }
    }

    /**
     * The progress of the run (all the fitting and forecast jobs) for one uploaded version of a dataset, with the jobs
     * counted by state.
     *
     * @param done whether the run has finished or stopped
     * @param stopped why the run will not finish; null if it is running or has finished
     * @param note why the run has fewer jobs than usual; null if it has the usual jobs
     */
    public record Run(
            boolean done,
            long computed,
            long reused,
            long skipped,
            long failed,
            long pending,
            @Nullable String stopped,
            @Nullable String note) {
        public Run(boolean done, long computed, long reused, long skipped, long failed, long pending) {
            this(done, computed, reused, skipped, failed, pending, null, null);
        }

        public String summary() {
            if (stopped != null) {
                return "Stopped: " + stopped;
            }
            return (done ? "Done: " : "Running: ") + computed + " computed, " + reused + " reused, " + skipped
                    + " skipped, " + failed + " failed, " + pending + " pending."
                    + (done && note != null ? " " + note : "");
        }
    }

    /** Makes an uploader that sends {@code token} as a bearer token, unless it is null or blank. */
    public Uploader(URI address, @Nullable String token) {
        api = new ApiClient(address, token);
    }

    /**
     * Uploads files and folders. A folder's files are named by their paths, starting with the folder's name. Its hidden
     * files are not sent.
     */
    public Receipt upload(List<Path> paths, @Nullable String dataset, ReadOptions options)
            throws IOException, InterruptedException {
        return upload(paths, dataset, options, Extras.NONE);
    }

    public Receipt upload(List<Path> paths, @Nullable String dataset, ReadOptions options, Extras extras)
            throws IOException, InterruptedException {
        return upload(paths, dataset, options, extras, Map.of());
    }

    /**
     * Uploads for a named sender that may send the same files again and again. If they are those that it sent last, or
     * were withdrawn, nothing changes.
     */
    public Receipt offer(List<Path> paths, @Nullable String dataset, ReadOptions options, Extras extras, String source)
            throws IOException, InterruptedException {
        return upload(paths, dataset, options, extras, Map.of("source", List.of(source)));
    }

    /** Uploads with further {@code fields} of the form, such as {@code merge} and {@code hold}. */
    Receipt upload(
            List<Path> paths,
            @Nullable String dataset,
            ReadOptions options,
            Extras extras,
            Map<String, List<String>> fields)
            throws IOException, InterruptedException {
        MultipartForm form = new MultipartForm();
        fields.forEach((name, values) -> values.forEach(value -> form.field(name, value)));
        if (dataset != null) {
            form.field("dataset", dataset);
        }
        options.values().forEach(form::field);
        for (Path path : paths) {
            addFiles(form, "file", path);
        }
        if (extras.whole() != null) {
            form.field("whole", extras.whole());
        }
        extras.territory().renames().forEach((old, name) -> form.field("rename", old + "=" + name));
        TerritoryOptions.breaks(extras.territory()).forEach(value -> form.field("break", value));
        if (extras.regions() != null) {
            addFiles(form, "regions", extras.regions());
        }
        if (extras.women() != null) {
            addFiles(form, "women", extras.women());
        }
        HttpResponse<String> response = api.send(api.request("/api/releases", Duration.ofMinutes(30))
                .header("Content-Type", form.contentType())
                .POST(form.body()));
        JsonNode answer = api.answer(response, body -> body.hasNonNull("id"));
        List<String> warnings =
                new ArrayList<>(ApiClient.texts(answer.path("upload").path("warnings")));
        warnings.addAll(ApiClient.texts(answer.path("notices")));
        return new Receipt(
                answer.path("id").asText(),
                response.statusCode() == 200,
                warnings.stream().distinct().toList(),
                answer.path("held").asBoolean(),
                ApiClient.texts(answer.path("upload").path("summary")));
    }

    /**
     * Waits until all the jobs for the uploaded data with this id have ended. The listener is called whenever their
     * progress changes, including the last time.
     */
    public Run await(String id, Consumer<Run> listener) throws IOException, InterruptedException {
        Run last = null;
        long heard = System.nanoTime();
        while (true) {
            try {
                Run run = run(id);
                heard = System.nanoTime();
                if (!run.equals(last)) {
                    listener.accept(run);
                }
                if (run.done()) {
                    return run;
                }
                last = run;
            } catch (IOException e) {
                if (System.nanoTime() - heard > PATIENCE.toNanos()) {
                    throw e;
                }
            }
            Thread.sleep(POLL.toMillis());
        }
    }

    private Run run(String id) throws IOException, InterruptedException {
        HttpResponse<String> response =
                api.send(api.request("/api/runs/" + ApiClient.escape(id), Duration.ofSeconds(30)));
        if (response.statusCode() == 404) {
            throw new IOException("The release " + id + " was accepted, but its run has not started.");
        }
        JsonNode run = api.answer(response, body -> body.hasNonNull("state"));
        String state = run.path("state").asText();
        boolean stopped = !state.equals("running") && !state.equals("done");
        return new Run(
                !state.equals("running"),
                run.path("computed").asLong(),
                run.path("reused").asLong(),
                run.path("skipped").asLong(),
                run.path("failed").asLong(),
                run.path("pending").asLong(),
                stopped ? run.path("reason").asText("the release is " + state + ".") : null,
                run.path("note").textValue());
    }

    private static void addFiles(MultipartForm form, String field, Path path) throws IOException {
        if (!Files.isReadable(path)) {
            throw new BadInputException(path + (Files.exists(path) ? " cannot be read." : " does not exist."));
        }
        String name = String.valueOf(path.toAbsolutePath().normalize().getFileName());
        if (!Files.isDirectory(path)) {
            form.file(field, name, path);
            return;
        }
        SortedMap<String, Path> files = new TreeMap<>();
        try (Stream<Path> all = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
            all.filter(Files::isRegularFile).forEach(file -> {
                String relative = "/"
                        + path.relativize(file)
                                .toString()
                                .replace(path.getFileSystem().getSeparator(), "/");
                if (!relative.contains("/.")) {
                    files.put(name + relative, file);
                }
            });
        }
        if (files.isEmpty()) {
            throw new BadInputException("The folder " + path + " holds no files.");
        }
        for (Map.Entry<String, Path> file : files.entrySet()) {
            form.file(field, file.getKey(), file.getValue());
        }
    }
}
