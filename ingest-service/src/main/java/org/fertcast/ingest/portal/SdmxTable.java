package org.fertcast.ingest.portal;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.fertcast.demography.read.Limits;
import org.fertcast.ingest.source.CheckFailed;
import org.fertcast.ingest.source.WebSession.Page;

/** Downloads a data query from an SDMX REST service as SDMX-CSV, page by page if its address has a limit. */
final class SdmxTable implements Table {
    /** The labels are asked for because the readers cannot tell a measure or a sex from an agency's own code. */
    private static final String ACCEPT = "application/vnd.sdmx.data+csv;version=2.0.0;labels=both, "
            + "application/vnd.sdmx.data+csv;version=1.0.0;labels=both;q=0.9";

    /** The parameters with which a service sends changes, old versions, or a different stretch of each series. */
    private static final List<String> PARTIAL =
            List.of("updatedAfter", "lastNObservations", "firstNObservations", "offset", "includeHistory");

    private final URI address;
    private final Parameters query;

    SdmxTable(Request request) {
        request.requireMethod("GET");
        address = request.address();
        query = Parameters.of(address);
        for (String name : PARTIAL) {
            if (query.get(name).filter(value -> !value.equals("false")).isPresent()) {
                throw request.bad(
                        "address",
                        "has " + name + ", which does not give the whole table. To leave out early years, use"
                                + " startPeriod=YEAR or c[TIME_PERIOD]=ge:YEAR.");
            }
        }
        if (!query.get("limit").orElse("1").matches("[1-9]\\d{0,8}")) {
            throw request.bad("address", "has a limit that is not a positive number.");
        }
    }

    @Override
    public Path download(Connection connection) throws IOException {
        CsvReply first = csv(connection, connection.sendForWhole(Call.get(address, ACCEPT)));
        long rows = first.forEachRow(row -> refuseDeletion(first, row));
        if (rows == 0) {
            throw new CheckFailed("The reply is empty: it has a header and no rows.");
        }
        return query.get("limit").isEmpty() ? first.file() : allPages(connection, first);
    }

    /** Goes on until a page is empty, since a service may send fewer rows than the limit before the end. */
    private Path allPages(Connection connection, CsvReply first) throws IOException {
        Path joined = connection.newFile();
        Set<List<String>> firstRows = new HashSet<>();
        LongStream.Builder hashes = LongStream.builder();
        try (CsvWriter out =
                CsvWriter.builder().fieldSeparator(first.separator()).build(joined, CsvReply.BYTES)) {
            out.writeRecord(first.header());
            long offset = append(first, out, firstRows, hashes);
            while (offset <= Limits.ROWS.most()) {
                Page reply = connection.sendForWhole(
                        Call.get(query.with("offset", Long.toString(offset)).at(address), ACCEPT));
                if (reply.status() == 204 || (reply.status() == 404 && saysNoResults(reply))) {
                    requireDistinct(hashes);
                    return joined;
                }
                CsvReply page = csv(connection, reply);
                if (!page.header().equals(first.header())) {
                    throw new CheckFailed("The table's columns changed between two pages.");
                }
                long rows = append(page, out, firstRows, hashes);
                if (rows == 0) {
                    requireDistinct(hashes);
                    return joined;
                }
                offset += rows;
            }
        }
        throw new CheckFailed("The table has more than " + Limits.ROWS.most() + " rows.");
    }

    /** Returns whether a 404 means an empty result, as it does in the versions of the standard before 2.0. */
    private static boolean saysNoResults(Page reply) {
        return ErrorText.of(reply).matches("(?is).*no ?(results?|records?) ?found.*");
    }

    private long append(CsvReply page, CsvWriter out, Set<List<String>> firstRows, LongStream.Builder hashes)
            throws IOException {
        int earlierPages = firstRows.size();
        long rows = page.forEachRow(row -> {
            if (firstRows.size() == earlierPages && !firstRows.add(row)) {
                throw new CheckFailed(
                        "The service sends the same page for every offset. Take limit out of the address.");
            }
            refuseDeletion(page, row);
            hashes.add(hash(row));
            out.writeRecord(row);
        });
        // The standard lets a service count series instead of rows. An offset in rows would then skip series.
        if (rows > Long.parseLong(query.get("limit").orElseThrow())) {
            throw new CheckFailed(
                    "A page has more rows than the limit, so the pages cannot be counted. Take limit out of the address.");
        }
        return rows;
    }

    /** The standard leaves the order of rows open. Where it varies, each row that comes twice displaces another. */
    private static void requireDistinct(LongStream.Builder hashes) {
        long[] sorted = hashes.build().sorted().toArray();
        if (IntStream.range(1, sorted.length).anyMatch(i -> sorted[i] == sorted[i - 1])) {
            throw new CheckFailed("The pages overlap, so rows may be missing. The table changed meanwhile, or its order"
                    + " varies: add sort=* to the address, or take limit out.");
        }
    }

    private static long hash(List<String> row) {
        return UUID.nameUUIDFromBytes(String.join("\0", row).getBytes(CsvReply.BYTES))
                .getLeastSignificantBits();
    }

    private static CsvReply csv(Connection connection, Page reply) throws IOException {
        if (reply.status() == 413) {
            throw connection.failure(
                    reply, "finds the query too large (status 413). Select less, or divide it among several requests.");
        }
        CsvReply csv = CsvReply.of(reply, connection.data(reply));
        if (csv.column("TIME_PERIOD") < 0) {
            throw connection.failure(reply, "did not answer with SDMX-CSV that has the column TIME_PERIOD.");
        }
        return csv;
    }

    private static void refuseDeletion(CsvReply page, List<String> row) {
        // The standard puts the column after those that name the structure, of which there are two or three.
        int action = page.header().subList(0, Math.min(4, row.size())).indexOf("ACTION");
        if (action >= 0 && row.get(action).startsWith("D")) {
            throw new CheckFailed("The reply is a list of changes, with deletions, and not the whole table.");
        }
    }
}
