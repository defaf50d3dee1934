package org.fertcast.ingest.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.read.ReadOptions;
import org.fertcast.demography.read.Readers;
import org.fertcast.demography.read.Reading;
import org.fertcast.demography.read.Source;
import org.jboss.resteasy.reactive.server.multipart.FormValue;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;
import org.jspecify.annotations.Nullable;

/** A multipart upload: the field "file" repeated, an optional "dataset", and any other as a reading option. */
record UploadForm(List<Source> files, @Nullable String dataset, ReadOptions options) {
    static UploadForm of(MultipartFormDataInput form) {
        List<Source> files = new ArrayList<>();
        Map<String, String> fields = new TreeMap<>();
        form.getValues().forEach((name, values) -> {
            for (FormValue value : values) {
                if (name.equals("file") != value.isFileItem()) {
                    throw new BadInputException(
                            "Send each file, with its file name, in a field named 'file', and options as text fields.");
                }
                if (value.isFileItem()) {
                    files.add(new Source(
                            Objects.requireNonNullElse(value.getFileName(), "file"),
                            value.getFileItem().getFile()));
                } else if (!value.getValue().isBlank()) {
                    fields.put(name, value.getValue());
                }
            }
        });
        if (files.isEmpty()) {
            throw new BadInputException("The upload holds no file. Send multipart/form-data with the field 'file'.");
        }
        String dataset = fields.remove("dataset");
        return new UploadForm(files, dataset, new ReadOptions(fields));
    }

    Reading read() {
        return Readers.read(files, options);
    }
}
