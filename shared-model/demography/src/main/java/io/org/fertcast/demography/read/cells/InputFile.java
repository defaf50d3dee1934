package org.fertcast.demography.read.cells;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * One file, on disk or in an archive, that can be opened more than once.
 *
 * @param workbook where the file lies, if it is an xlsx workbook
 */
public record InputFile(
        String name, Opener opener, @Nullable Path workbook) {
    public interface Opener {
        InputStream open() throws IOException;
    }

    /** Returns the file's name without its folders and extensions. */
    public String stem() {
        String file = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
        return file.replaceFirst("(?i)(\\.(txt|csv|tsv|tab|dat|prn|xlsx?|xlsm|px|json|xml|gz))+$", "");
    }
}
