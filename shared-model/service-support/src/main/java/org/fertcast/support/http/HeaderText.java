package org.fertcast.support.http;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Encodes text as the value of an HTTP header, which must be one short line of ASCII. */
public final class HeaderText {
    /** The length in characters at which a value is cut. Proxies allow about 4 kB for all headers of a response. */
    private static final int LONGEST = 1400;

    private HeaderText() {}

    /**
     * Percent-encodes {@code %}, {@code +} and the characters that a header cannot hold. A long text is cut, and then
     * ends in "...".
     */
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
