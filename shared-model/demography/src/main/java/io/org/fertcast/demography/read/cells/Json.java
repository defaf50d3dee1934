package org.fertcast.demography.read.cells;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.core.Decimals;
import org.fertcast.demography.read.labels.Words;
import org.jspecify.annotations.Nullable;

/**
 * Parses and writes JSON as plain values: {@code Map}, {@code List}, {@code String}, {@code Double} and
 * {@code Boolean}. JSON's null is read as the empty string.
 */
public final class Json {

    private static final JsonFactory FACTORY = new JsonFactory();

    private Json() {}

    public static Object parse(String text, String name) {
        try (JsonParser parser = FACTORY.createParser(text)) {
            Object value = parser.nextToken() == null ? "" : value(parser, name, new Budget());
            if (parser.nextToken() != null) {
                throw new BadInputException(name + " is not JSON: more follows its end.");
            }
            return value;
        } catch (JsonProcessingException e) {
            String line =
                    e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNr();
            throw new BadInputException(name + line + " is not JSON: " + Words.printable(e.getOriginalMessage()), e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes a value as JSON on one line. */
    public static String write(Object value) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = FACTORY.createGenerator(text)) {
            write(value, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** Returns a parsed JSON object as a map, or an empty map if the value is not an object. */
    public static Map<?, ?> map(@Nullable Object value) {
        return value instanceof Map<?, ?> map ? map : Map.of();
    }

    /** Returns a parsed JSON array as a list, or an empty list if the value is not an array. */
    public static List<?> list(@Nullable Object value) {
        return value instanceof List<?> list ? list : List.of();
    }

    /** Returns a parsed JSON string or number as text, or the empty string for any other value. */
    public static String text(@Nullable Object value) {
        return value instanceof Double number && Double.isFinite(number)
                ? Decimals.format(number)
                : value instanceof String text ? text : "";
    }

    private static Object value(JsonParser parser, String name, Budget budget) throws IOException {
        JsonToken token = parser.currentToken();
        // An object or an entry counts as eight table cells against the limit, since it takes about as much memory.
        budget.spend(Limit.CELLS, token.isStructStart() || parser.currentName() != null ? 8 : 3, name);
        if (token == JsonToken.START_OBJECT) {
            Map<String, Object> map = new LinkedHashMap<>();
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                parser.nextToken();
                map.put(key, value(parser, name, budget));
            }
            return map;
        }
        if (token == JsonToken.START_ARRAY) {
            List<Object> list = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                list.add(value(parser, name, budget));
            }
            return list;
        }
        if (token.isNumeric()) {
            return parser.getDoubleValue();
        }
        return token.isBoolean()
                ? (Object) parser.getBooleanValue()
                : token == JsonToken.VALUE_NULL ? "" : parser.getText();
    }

    private static void write(Object value, JsonGenerator out) throws IOException {
        if (value instanceof Map<?, ?> map) {
            out.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                out.writeFieldName(entry.getKey().toString());
                write(entry.getValue(), out);
            }
            out.writeEndObject();
        } else if (value instanceof Collection<?> list) {
            out.writeStartArray();
            for (Object item : list) {
                write(item, out);
            }
            out.writeEndArray();
        } else {
            out.writeObject(value);
        }
    }
}
