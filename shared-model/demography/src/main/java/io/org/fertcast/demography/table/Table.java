package org.fertcast.demography.table;

import java.util.List;
import java.util.stream.Stream;

/** What a command prints and a route answers. The rows are made as they are read, and can be read once. */
public record Table(List<String> columns, Stream<Row> rows) {}
