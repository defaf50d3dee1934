package org.fertcast.ingest.api;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.read.Readers;
import org.fertcast.demography.read.Reading;
import org.fertcast.demography.read.TableView;
import org.fertcast.demography.read.UnreadableTableException;
import org.fertcast.ingest.release.AcceptRelease;
import org.fertcast.ingest.release.Datasets;
import org.fertcast.ingest.release.RememberedMappings;
import org.fertcast.ingest.release.Upload;
import org.fertcast.ingest.release.UploadReport;
import org.jspecify.annotations.Nullable;

/**
 * Reads an upload and tries it on its dataset, storing nothing. If the upload would be refused, the preview still shows
 * as much as could be read.
 */
@Singleton
final class PreviewUpload {
    /**
     * The result of trying an upload.
     *
     * @param refusal why an import would fail; null if it would succeed
     * @param reason the text of the refusal, without the advice that applies only to the command line
     */
    record Outcome(
            Preview preview,
            @Nullable String refusal,
            @Nullable String reason) {
        Outcome(Preview preview, @Nullable String refusal) {
            this(preview, refusal, refusal);
        }
    }

    private final AcceptRelease accept;
    private final RememberedMappings mappings;

    PreviewUpload(AcceptRelease accept, RememberedMappings mappings) {
        this.accept = accept;
        this.mappings = mappings;
    }

    Outcome preview(UploadForm form) {
        if (form.files().isEmpty()) {
            Upload upload = form.toUpload(null);
            AcceptRelease.Trial trial = accept.rehearse(upload);
            UploadReport report = trial.report();
            return new Outcome(
                    Preview.of(
                            accept.dataset(upload), List.of(), report.notes(), report.warnings(), UpdateView.of(trial)),
                    null);
        }
        List<String> remembered = mappings.of(form.dataset());
        List<TableView> tables = Readers.inspect(form.files(), form.options(), remembered);
        Reading reading;
        try {
            reading = Readers.check(form.files(), form.options(), remembered);
        } catch (BadInputException e) {
            return new Outcome(
                    Preview.of(
                            Objects.requireNonNullElse(form.dataset(), ""),
                            tables,
                            List.of(),
                            List.of(),
                            UpdateView.REFUSED),
                    String.valueOf(e.getMessage()),
                    e instanceof UnreadableTableException table ? table.reason() : e.getMessage());
        }
        String dataset = Datasets.choose(form.dataset(), reading);
        String refusal = String.join("\n", reading.report().errors());
        if (!reading.report().hasErrors()) {
            try {
                AcceptRelease.Trial trial = accept.rehearse(form.toUpload(reading));
                UploadReport report = trial.report();
                return new Outcome(
                        Preview.of(dataset, reading, tables, report.notes(), report.warnings(), UpdateView.of(trial)),
                        null);
            } catch (BadInputException e) {
                refusal = String.valueOf(e.getMessage());
            }
        }
        return new Outcome(
                Preview.of(dataset, reading, tables, reading.notes(), reading.warnings(), UpdateView.REFUSED), refusal);
    }
}
