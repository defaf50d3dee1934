package org.fertcast.demography.table;

import java.util.List;
import java.util.stream.Stream;

/**
 * A table of results, as a command prints it or the API returns it. Its rows are a lazy stream, which can be read only
 * once.
 */
public record Table(List<String> columns, Stream<Row> rows) {}
