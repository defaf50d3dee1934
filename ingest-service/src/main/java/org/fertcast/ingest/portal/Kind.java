package org.fertcast.ingest.portal;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.fertcast.demography.core.BadInputException;

/** The protocols that portals speak. */
enum Kind {
    PXWEB1,
    PXWEB2,
    EUROSTAT,
    SDMX,
    GENESIS,
    PLAIN;

    static Kind of(String setting, String id) {
        return Arrays.stream(values())
                .filter(kind -> kind.id().equalsIgnoreCase(id.strip()))
                .findAny()
                .orElseThrow(() -> new BadInputException(setting + " must be one of "
                        + Arrays.stream(values()).map(Kind::id).collect(Collectors.joining(", ")) + "."));
    }

    String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns the table that a request asks for. Throws {@link BadInputException} if this protocol cannot send it. */
    Table table(Request request) {
        if (request.since() != null && this != PXWEB1 && this != PXWEB2) {
            throw request.bad("since", "is for PxWeb only. Give the first year in this portal's own query.");
        }
        return switch (this) {
            case PXWEB1 -> new PxWebTable(new PxApi1(request), request);
            case PXWEB2 -> new PxWebTable(new PxApi2(request), request);
            case EUROSTAT -> new EurostatTable(request);
            case SDMX -> new SdmxTable(request);
            case GENESIS -> new GenesisTable(request);
            case PLAIN -> new PlainFile(request);
        };
    }
}
