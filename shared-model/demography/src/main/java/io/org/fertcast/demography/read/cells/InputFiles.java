package org.fertcast.demography.read.cells;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.read.findings.Findings;
import org.fertcast.demography.read.labels.Words;
import org.jspecify.annotations.Nullable;

/**
 * Finds the input files in folders, zips and gzips, in the order of their names. The name of an archive's entry is
 * never used as a path on disk.
 */
public final class InputFiles {
    private static final Pattern LITTER = Pattern.compile(
            "(?is)(.*[/\\\\])?(__MACOSX[/\\\\].*|(\\._|~\\$|\\.~lock\\.)[^/\\\\]*|\\.DS_Store|Thumbs\\.db|desktop\\.ini)");
    private static final Pattern DOCUMENT =
            Pattern.compile("(?is).*\\.(md|pdf|docx?|pptx?|rtf|png|jpe?g|gif|svg|r|rmd|py|do|ipynb)");
    private static final Pattern TEXT = Pattern.compile("(?is).*\\.(txt|csv|tsv)");
    private static final long SMALL_BYTES = 16L << 20;
    private static final int ZIP = 0x504b;
    private static final int GZIP = 0x1f8b;

    private final Budget budget;
    private final Findings findings;
    private final Consumer<InputFile> reader;

    public InputFiles(Budget budget, Findings findings, Consumer<InputFile> reader) {
        this.budget = budget;
        this.findings = findings;
        this.reader = reader;
    }

    /** A file or folder, with the name by which messages refer to it. */
    public record Named(String name, Path path) {}

    /** Passes each file in the sources to the reader. The number and size of the files are checked first. */
    public void read(List<Named> sources) {
        read(sources, small -> {});
    }

    /**
     * Passes each file in the sources to the reader. If the input is small in total, {@code preview} first receives the
     * files on disk that have a text extension (txt, csv or tsv).
     */
    public void read(List<Named> sources, Consumer<List<InputFile>> preview) {
        List<Named> files = new ArrayList<>();
        for (Named source : sources) {
            guarded(source.name(), () -> list(source, files));
        }
        List<InputFile> inputs = files.stream()
                .map(file -> new InputFile(Words.printable(file.name()), () -> Files.newInputStream(file.path()), null))
                .toList();
        if (budget.spent(Limit.BYTES) <= SMALL_BYTES) {
            preview.accept(inputs.stream()
                    .filter(input -> TEXT.matcher(input.name()).matches()
                            && !LITTER.matcher(input.name()).matches())
                    .toList());
        }
        for (int i = 0; i < inputs.size(); i++) {
            InputFile input = inputs.get(i);
            Path path = files.get(i).path();
            if (isWanted(input.name())) {
                guarded(input.name(), () -> visit(input.name(), input.opener(), path, 0));
            }
        }
    }

    private void list(Named source, List<Named> files) throws IOException {
        Path root = source.path();
        if (!Files.exists(root)) {
            throw new BadInputException(source.name() + ": there is no such file or folder.");
        }
        if (!Files.isDirectory(root) && !Files.isRegularFile(root)) {
            throw new BadInputException(source.name() + ": this is a pipe or a device. Save it as a file first.");
        }
        List<Named> found = new ArrayList<>();
        Files.walkFileTree(root, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                budget.spend(Limit.ENTRIES, 1, source.name());
                boolean hidden = !folder.equals(root)
                        && String.valueOf(folder.getFileName()).startsWith(".");
                return hidden ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                String name = file.equals(root)
                        ? source.name()
                        : source.name().replaceFirst("/$", "") + "/" + root.relativize(file);
                budget.spend(Limit.ENTRIES, 1, source.name());
                if (attributes.isRegularFile()) {
                    budget.spend(Limit.BYTES, attributes.size(), name);
                    found.add(new Named(name, file));
                } else {
                    findings.ignore(name, "not an ordinary file");
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException cause) throws IOException {
                return cause instanceof FileSystemLoopException
                        ? FileVisitResult.CONTINUE
                        : super.visitFileFailed(file, cause);
            }
        });
        found.sort(Comparator.comparing(Named::name));
        files.addAll(found);
    }

    private boolean isWanted(String name) {
        if (LITTER.matcher(name).matches()) {
            findings.ignore(name, "left by the operating system or an editor");
            return false;
        }
        if (DOCUMENT.matcher(name).matches()) {
            findings.ignore(name, "a document, not a table");
            return false;
        }
        return true;
    }

    private void visit(String name, InputFile.Opener opener, @Nullable Path onDisk, int depth) throws IOException {
        int magic;
        try (InputStream in = opener.open()) {
            byte[] start = in.readNBytes(3);
            boolean binary = start.length == 3 && start[2] < '\t';
            magic = binary ? ByteBuffer.wrap(start).getShort() & 0xffff : 0;
        }
        if (magic != ZIP && magic != GZIP) {
            reader.accept(new InputFile(name, opener, null));
            return;
        }
        Limit.NESTING.check(depth + 1L, name);
        if (magic == ZIP && onDisk != null) {
            visitZip(name, onDisk, depth);
            return;
        }
        Path copy = Files.createTempFile("fertcast", null);
        try (InputStream packed = opener.open()) {
            if (magic == ZIP) {
                try (OutputStream out = Files.newOutputStream(copy)) {
                    packed.transferTo(out);
                }
                visitZip(name, copy, depth);
            } else {
                gunzip(name, packed, copy);
                visit(name, () -> Files.newInputStream(copy), copy, depth + 1);
            }
        } finally {
            Files.deleteIfExists(copy);
        }
    }

    private void gunzip(String name, InputStream packed, Path target) throws IOException {
        byte[] buffer = new byte[1 << 16];
        try (InputStream in = new GZIPInputStream(packed, buffer.length);
                OutputStream out = Files.newOutputStream(target)) {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                budget.spend(Limit.UNPACKED_BYTES, count, name);
                out.write(buffer, 0, count);
            }
        }
    }

    private void visitZip(String name, Path path, int depth) throws IOException {
        try (ZipFile zip = Zips.open(path, name, budget)) {
            if (zip.getEntry("xl/workbook.xml") != null) {
                Zips.checkWorkbook(zip, name);
                reader.accept(new InputFile(name, () -> Files.newInputStream(path), path));
                return;
            }
            if (zip.getEntry("META-INF/manifest.xml") != null || zip.getEntry("[Content_Types].xml") != null) {
                findings.ignore(name, "an office document in a format that is not read; save it as xlsx or CSV");
                return;
            }
            for (ZipEntry entry : Zips.files(zip, name)) {
                String inner = name + "/" + Words.printable(entry.getName());
                if (isWanted(inner)) {
                    guarded(inner, () -> visit(inner, () -> Zips.checked(zip, entry), null, depth + 1));
                }
            }
        }
    }

    private interface Step {
        void run() throws IOException;
    }

    private static void guarded(String name, Step step) {
        try {
            step.run();
        } catch (IOException e) {
            throw unreadable(name, e);
        } catch (UncheckedIOException e) {
            throw unreadable(name, Objects.requireNonNull(e.getCause()));
        }
    }

    private static BadInputException unreadable(String name, IOException cause) {
        String reason = cause instanceof AccessDeniedException
                ? "there is no permission to read it"
                : "it is damaged or truncated (" + Objects.toString(cause.getMessage(), "it ends too soon") + ")";
        return new BadInputException(name + " cannot be read: " + reason + ".", cause);
    }
}
