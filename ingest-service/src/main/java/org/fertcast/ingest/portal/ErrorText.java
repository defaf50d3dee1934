package org.fertcast.ingest.portal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Collectors;
import org.fertcast.ingest.source.WebSession.Page;
import org.jsoup.Jsoup;
import org.jsoup.parser.Parser;

/** Finds what a portal says in a reply that is not the data. */
final class ErrorText {
    /** The fields in which Eurostat, PxWeb, GENESIS and SDMX explain an error in JSON. */
    private static final List<String> FIELDS = List.of("label", "title", "detail", "Content", "message", "error");

    private ErrorText() {}

    static String of(Page reply) {
        String text = reply.text().replace("\uFEFF", "").strip();
        if (reply.isHtml()) {
            return Jsoup.parse(text).title();
        }
        if (text.startsWith("<")) {
            return Jsoup.parse(text, Parser.xmlParser()).text();
        }
        if (text.startsWith("{") || text.startsWith("[")) {
            JsonNode json = Json.parse(text);
            return FIELDS.stream()
                    .flatMap(field -> json.findValues(field).stream())
                    .filter(JsonNode::isTextual)
                    .map(JsonNode::asText)
                    .distinct()
                    .collect(Collectors.joining(" "));
        }
        return text.contains("\0") ? "" : text;
    }
}
