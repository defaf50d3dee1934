package org.fertcast.support.http;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Sentences as the value of a header, which holds one short line of ASCII. */
public final class HeaderText {
    /** Proxies allow about 4 kB for all of an answer's headers. */
    private static final int LONGEST = 1400;

    private HeaderText() {}

    /** Percent-encodes what a header cannot hold, and {@code %} and {@code +}. A long text is cut, and ends in "...". */
    public static String of(String text) {
        StringBuilder out = new StringBuilder();
        for (int point : text.codePoints().toArray()) {
            if (out.length() >= LONGEST) {
                return out + "...";
            }
            if (point >= ' ' && point <= '~' && point != '%' && point != '+') {
                out.append((char) point);
            } else {
                out.append(HexFormat.of()
                        .withPrefix("%")
                        .withUpperCase()
                        .formatHex(Character.toString(point).getBytes(StandardCharsets.UTF_8)));
            }
        }
        return out.toString();
    }
}
