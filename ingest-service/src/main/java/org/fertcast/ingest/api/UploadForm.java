package org.fertcast.ingest.api;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.data.Territory;
import org.fertcast.demography.read.ReadOptions;
import org.fertcast.demography.read.Readers;
import org.fertcast.demography.read.Reading;
import org.fertcast.demography.read.Source;
import org.fertcast.demography.region.HierarchyFile;
import org.fertcast.demography.territory.TerritoryOptions;
import org.fertcast.ingest.release.UpdateRules;
import org.fertcast.ingest.release.Upload;
import org.fertcast.support.http.DatasetParameter;
import org.jboss.resteasy.reactive.server.multipart.FormValue;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a multipart upload. "file" (the data) and "women" (future numbers of women) are files, and can be
 * repeated. "regions" (their hierarchy) and "mapping" (how to read the columns) are files or text. "dataset" and
 * "whole" (the code of the region that the populations add up to) are text, and so are "merge", "hold" and "source",
 * and "rename", "break" and "remove", which can be repeated. Any other field is text too, and is taken as an option for
 * reading the files.
 */
record UploadForm(
        List<Source> files,
        @Nullable String dataset,
        ReadOptions options,
        @Nullable String whole,
        @Nullable Hierarchy regions,
        List<Source> women,
        Territory territory,
        UpdateRules rules,
        Set<String> removed) {
    private static final int LONGEST_NAME = 200;
    private static final int LARGEST_MAPPING = 1 << 20;

    static UploadForm of(MultipartFormDataInput form) {
        Map<String, List<Source>> files = new TreeMap<>();
        Map<String, String> fields = new TreeMap<>();
        Map<String, List<String>> changes =
                Map.of("rename", new ArrayList<>(), "break", new ArrayList<>(), "remove", new ArrayList<>());
        form.getValues()
                .forEach((name, values) -> values.forEach(value -> {
                    List<String> repeated = changes.get(name);
                    if (repeated != null && !value.isFileItem()) {
                        repeated.add(value.getValue());
                    } else {
                        take(name, value, files, fields);
                    }
                }));
        Territory territory = TerritoryOptions.parse(
                changes.getOrDefault("rename", List.of()), changes.getOrDefault("break", List.of()));
        for (Source mapping : files.getOrDefault("mapping", List.of())) {
            put(fields, "mapping", text(mapping));
        }
        String dataset = fields.remove("dataset");
        UpdateRules rules = UpdateRules.take(fields, false)
                .from(Optional.ofNullable(fields.remove("source"))
                        .map(name -> new UpdateRules.Sender("api " + name.strip(), List.of()))
                        .orElse(null));
        Set<String> removed = changes.getOrDefault("remove", List.of()).stream()
                .map(String::strip)
                .filter(code -> !code.isEmpty())
                .collect(Collectors.toSet());
        String whole = Optional.ofNullable(fields.remove("whole"))
                .map(UploadForm::wholeName)
                .orElse(null);
        Hierarchy regions = regions(files.getOrDefault("regions", List.of()), fields.remove("regions"));
        if (!files.containsKey("file")
                && !files.containsKey("women")
                && regions == null
                && whole == null
                && rules.merge() == null
                && removed.isEmpty()
                && territory.isEmpty()) {
            throw new BadInputException("The upload holds no file. Send multipart/form-data with the field 'file'.");
        }
        return new UploadForm(
                files.getOrDefault("file", List.of()),
                dataset,
                new ReadOptions(fields),
                whole,
                regions,
                files.getOrDefault("women", List.of()),
                territory,
                rules,
                removed);
    }

    /**
     * Returns this form with the dataset that the query names, if any. A query that contradicts the form is refused.
     */
    UploadForm withQueryDataset(@Nullable String inQuery) {
        return new UploadForm(
                files,
                DatasetParameter.merge(inQuery, dataset),
                options,
                whole,
                regions,
                women,
                territory,
                rules,
                removed);
    }

    /**
     * Reads the data files, using the column mappings (how to read a file's columns) that the dataset remembers from
     * earlier uploads. Returns null if there is no data file.
     */
    @Nullable
    Reading read(List<String> remembered) {
        return files.isEmpty() ? null : Readers.read(files, options, remembered);
    }

    Upload toUpload(@Nullable Reading reading) {
        Map<String, Surface> projected = women.isEmpty() ? Map.of() : Readers.allWomen(women);
        if (!women.isEmpty() && projected.isEmpty()) {
            throw new BadInputException(women.get(0).name() + " holds no women by year and age.");
        }
        return new Upload(dataset, reading, whole, regions, projected, territory, rules, removed);
    }

    private static void take(
            String name, FormValue value, Map<String, List<Source>> files, Map<String, String> fields) {
        boolean mustBeFile = name.equals("file") || name.equals("women");
        if (value.isFileItem() ? !mustBeFile && !name.equals("regions") && !name.equals("mapping") : mustBeFile) {
            throw new BadInputException(
                    "Send each file, with its file name, in a field named 'file' (or 'women', 'regions' or 'mapping'), and options as text fields.");
        }
        if (value.isFileItem()) {
            files.computeIfAbsent(name, key -> new ArrayList<>())
                    .add(new Source(
                            Objects.requireNonNullElse(value.getFileName(), name),
                            value.getFileItem().getFile()));
        } else if (!value.getValue().isBlank()) {
            put(fields, name, value.getValue());
        }
    }

    private static void put(Map<String, String> fields, String name, String value) {
        String other = fields.put(name, value);
        if (other != null && !other.equals(value)) {
            throw new BadInputException("The field '" + name + "' is given twice, with different values.");
        }
    }

    private static String wholeName(String text) {
        if (text.length() > LONGEST_NAME || text.strip().chars().anyMatch(Character::isISOControl)) {
            throw new BadInputException(
                    "The name of a whole has at most " + LONGEST_NAME + " characters, on one line.");
        }
        return text.strip();
    }

    private static @Nullable Hierarchy regions(List<Source> files, @Nullable String text) {
        if (files.size() + (text == null ? 0 : 1) > 1) {
            throw new BadInputException("Send one table of regions.");
        }
        if (text != null) {
            return TemporaryFile.with(
                    "regions", new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), HierarchyFile::read);
        }
        return files.isEmpty() ? null : HierarchyFile.read(files.get(0));
    }

    private static String text(Source mapping) {
        try {
            if (Files.size(mapping.path()) > LARGEST_MAPPING) {
                throw new BadInputException(mapping.name() + " is larger than the 1 MB that a mapping may have.");
            }
            return new String(Files.readAllBytes(mapping.path()), StandardCharsets.UTF_8).replaceFirst("^\\uFEFF", "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
