package org.fertcast.demography.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fertcast.demography.core.Range;

/**
 * Draws a chart of lines, bands and marks as inline SVG, with fitted axes and a legend. A missing value breaks a line.
 */
final class Chart {
    static final String INK = "#1c2430";
    static final String BLUE = "#1f5c99";
    static final String ORANGE = "#c2610c";
    static final String GREY = "#8892a0";

    private static final int WIDTH = 680;
    private static final int LEFT = 56;
    private static final int RIGHT = WIDTH - 16;
    private static final int TOP = 8;
    private static final int BOTTOM = 190;

    /** How a series is drawn. */
    enum Kind {
        BAND,
        LINE,
        DASHED,
        DOTS,
        TARGETS
    }

    /**
     * One series of a chart. For a band, {@code value} is the lower edge and {@code other} the upper; for other kinds
     * the two are equal. A series with an empty label is left out of the legend.
     */
    private record Series(
            Kind kind, String colour, String label, Range x, IntToDoubleFunction value, IntToDoubleFunction other) {
        IntStream known() {
            return x.stream().filter(at -> Double.isFinite(value.applyAsDouble(at) + other.applyAsDouble(at)));
        }
    }

    private final List<Series> series = new ArrayList<>();
    private double firstX;
    private double lastX;
    private double low;
    private double high;

    void add(Kind kind, String colour, String label, Range x, IntToDoubleFunction value) {
        add(kind, colour, label, x, value, value);
    }

    void add(Kind kind, String colour, String label, Range x, IntToDoubleFunction value, IntToDoubleFunction other) {
        Series one = new Series(kind, colour, label, x, value, other);
        if (one.known().findAny().isPresent()) {
            series.add(one);
        }
    }

    String svg(String title) {
        StringBuilder out = new StringBuilder(format(
                "<svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"%s\">", WIDTH, BOTTOM + 42, Html.escaped(title)));
        axes(out);
        series.forEach(one -> out.append(drawn(one)));
        double at = LEFT;
        for (Series one : series) {
            if (!one.label.isEmpty()) {
                out.append(key(one, at, BOTTOM + 33)).append(text(at + 22, BOTTOM + 37, "start", one.label));
                at += 36 + 6.1 * one.label.length();
            }
        }
        return out.append("</svg>\n").toString();
    }

    private void axes(StringBuilder out) {
        java.util.IntSummaryStatistics xs =
                series.stream().flatMapToInt(Series::known).summaryStatistics();
        java.util.DoubleSummaryStatistics ys = series.stream()
                .flatMapToDouble(one -> DoubleStream.concat(
                        one.known().mapToDouble(one.value), one.known().mapToDouble(one.other)))
                .summaryStatistics();
        firstX = xs.getMin();
        lastX = Math.max(xs.getMax(), firstX + 1);
        double step = step(Math.max(ys.getMax() - ys.getMin(), 0.02 * Math.abs(ys.getMax()) + 1e-6) / 5);
        low = Math.floor(ys.getMin() / step) * step;
        high = Math.max(low + step, Math.ceil(ys.getMax() / step) * step);
        String number = "%,." + Math.max(0, (int) Math.ceil(-Math.log10(step) - 1e-9)) + "f";
        for (double tick = low; tick < high + step / 2; tick += step) {
            out.append(format("<path d=\"M%d %.1fH%d\" stroke=\"#dde2e9\"/>", LEFT, y(tick), RIGHT))
                    .append(text(LEFT - 6, y(tick) + 4, "end", format(number, tick)));
        }
        int every = (int) Math.max(1, step((lastX - firstX) / 10));
        for (int tick = (int) Math.ceil(firstX / every) * every; tick <= lastX; tick += every) {
            out.append(format("<path d=\"M%.1f %dv4\" stroke=\"%s\"/>", x(tick), BOTTOM, GREY))
                    .append(text(x(tick), BOTTOM + 16, "middle", Integer.toString(tick)));
        }
    }

    private String drawn(Series one) {
        int[] known = one.known().toArray();
        StringBuilder path = new StringBuilder();
        for (int i = 0; i < known.length; i++) {
            double x = x(known[i]);
            double y = y(one.value.applyAsDouble(known[i]));
            boolean joined = i > 0 && (one.kind == Kind.BAND || known[i - 1] == known[i] - 1);
            path.append(
                    switch (one.kind) {
                        case DOTS, TARGETS -> mark(one.kind, x, y);
                        // The zero-length stroke "h0" makes a value visible even if it has no neighbour to be joined
                        // to.
                        default -> format(joined ? "L%.1f %.1f" : "M%.1f %.1fh0", x, y);
                    });
        }
        for (int i = known.length - 1; one.kind == Kind.BAND && i >= 0; i--) {
            path.append(format("L%.1f %.1f", x(known[i]), y(one.other.applyAsDouble(known[i]))));
        }
        return path(one, path.toString());
    }

    private static String key(Series one, double x, double y) {
        return path(
                one,
                switch (one.kind) {
                    case DOTS, TARGETS -> mark(one.kind, x + 9, y);
                    case BAND -> format("M%.1f %.1fh18v10h-18", x, y - 5);
                    case LINE, DASHED -> format("M%.1f %.1fh18", x, y);
                });
    }

    private static String mark(Kind kind, double x, double y) {
        return format(
                kind == Kind.DOTS ? "M%.1f %.1fm-2.6 0a2.6 2.6 0 1 0 0-.01z" : "M%.1f %.1fm-5 0l5-5l5 5l-5 5z", x, y);
    }

    private static String path(Series one, String outline) {
        String style = switch (one.kind) {
            case BAND, TARGETS -> "fill=\"%s\"";
            case DOTS -> "fill=\"#fff\" stroke=\"%s\" stroke-width=\"1.4\"";
            case LINE ->
                "fill=\"none\" stroke=\"%s\" stroke-width=\"1.9\" stroke-linecap=\"round\" stroke-linejoin=\"round\"";
            case DASHED -> "fill=\"none\" stroke=\"%s\" stroke-width=\"1.4\" stroke-dasharray=\"5 3\"";
        };
        return "<path d=\"" + outline + "\" " + format(style, one.colour) + "/>";
    }

    private static String text(double x, double y, String anchor, String text) {
        return format("<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>", x, y, anchor, Html.escaped(text));
    }

    private double x(double value) {
        return LEFT + (RIGHT - LEFT) * (value - firstX) / (lastX - firstX);
    }

    private double y(double value) {
        return BOTTOM - (BOTTOM - TOP) * (value - low) / (high - low);
    }

    /** Returns a round step between axis ticks that is near {@code rough}: 1, 2 or 5 times a power of ten. */
    private static double step(double rough) {
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        return power * (rough > 6 * power ? 10 : rough > 2.5 * power ? 5 : rough > 1.2 * power ? 2 : 1);
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
