package org.fertcast.demography.report;

import java.util.List;

/** Writes HTML. Every argument is escaped as text, unless its name says that it is markup. */
final class Html {
    private final StringBuilder out = new StringBuilder();

    static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    void markup(String markup) {
        out.append(markup);
    }

    void element(String tag, String text) {
        element(tag, "", text);
    }

    void element(String tag, String style, String text) {
        open(tag, style);
        markup(escaped(text) + "</" + tag + ">\n");
    }

    void within(String tag, String style, Runnable contents) {
        open(tag, style);
        contents.run();
        markup("</" + tag + ">\n");
    }

    /** Writes a heading and the section's opening content, which are kept on the same printed page. */
    void section(String heading, Runnable opening) {
        within("div", "keep", () -> {
            element("h2", heading);
            opening.run();
        });
    }

    void list(String style, List<String> items) {
        within("ul", style, () -> items.forEach(item -> element("li", item)));
    }

    void table(List<String> header, List<List<String>> rows) {
        within("table", "", () -> {
            within("thead", "", () -> within("tr", "", () -> header.forEach(cell -> element("th", cell))));
            rows.forEach(row -> within("tr", "", () -> row.forEach(cell -> element("td", cell))));
        });
    }

    void figure(String caption, Chart chart) {
        within("figure", "", () -> {
            element("figcaption", caption);
            markup(chart.svg(caption));
        });
    }

    private void open(String tag, String style) {
        markup("<" + tag + (style.isEmpty() ? "" : " class=\"" + style + "\"") + ">");
    }

    @Override
    public String toString() {
        return out.toString();
    }
}
