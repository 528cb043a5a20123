package org.rheocell.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.rheocell.formats.text.Json;

/** One HTML file that needs no network and no server. All text that it is given stays text. */
public final class Page {
    public static final String CITATION =
            "S. K. Anand and M. Merkel, “Non-linear visco-elasto-plastic rheology of a viscous vertex model”";

    private final String title;
    private final StringBuilder body = new StringBuilder();
    private final ObjectNode data = Json.object();
    private final ArrayNode panels = data.putArray("panels");
    private final Set<String> scripts = new LinkedHashSet<>(Assets.CHART_SCRIPTS);
    private String section = "";

    public Page(String title) {
        this.title = title;
        Collections.addAll(scripts, "controls.js", "curves.js", "saving.js", "plot.js", "page.js");
        element("h1", title);
    }

    public Page heading(String text) {
        section = text;
        return element("h2", text);
    }

    public Page paragraph(String text) {
        return element("p", text);
    }

    public Page code(String text) {
        return element("pre", text);
    }

    /** The first row is the header. */
    public Page table(List<List<String>> rows) {
        body.append("<div class=\"scroll\"><table>\n");
        for (int k = 0; k < rows.size(); k++) {
            String tag = k == 0 ? "th" : "td";
            body.append("<tr>");
            for (int at = 0; at < rows.get(k).size(); at++) {
                String label = k > 0 && at < rows.get(0).size() ? rows.get(0).get(at) : "";
                body.append("<" + tag + " data-label=\"" + escape(label) + "\">"
                        + escape(rows.get(k).get(at)) + "</" + tag + ">\n");
            }
            body.append("</tr>\n");
        }
        body.append("</table></div>\n");
        return this;
    }

    /** Links to files, given by their paths from the page. */
    public Page links(List<String> paths) {
        body.append(paths.stream()
                .map(path -> "<a href=\"./" + escape(path) + "\">" + escape(path) + "</a>")
                .collect(Collectors.joining(" · ", "<p class=\"files\">", "</p>\n")));
        return this;
    }

    public Page panels(List<Panel> added) {
        body.append("<div class=\"panels\">");
        for (Panel panel : added) {
            body.append("<div class=\"panel\" data-panel=\"" + panels.size() + "\"></div>");
            panels.add(panel.toJson().put("section", section));
        }
        body.append("</div>\n");
        return this;
    }

    /** An element that the scripts given fill, from the description that they find under its id. */
    Page widget(String id, JsonNode description, String... filledBy) {
        body.append("<div id=\"" + id + "\"></div>\n");
        data.set(id, description);
        Collections.addAll(scripts, filledBy);
        return this;
    }

    /** JSON that the browser parses only when a script asks for it. */
    void data(String id, JsonNode content) {
        body.append(json(id, content));
    }

    private static String json(String id, JsonNode content) {
        return "<script id=\"" + id + "\" type=\"application/json\">"
                + content.toString().replace("<", "\\u003c") + "</script>\n";
    }

    private Page element(String tag, String text) {
        body.append("<" + tag + ">" + escape(text) + "</" + tag + ">\n");
        return this;
    }

    public String toHtml() {
        StringBuilder html = new StringBuilder("""
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy"
                      content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:">
                <link rel="icon" href="data:,">
                """);
        html.append("<title>" + escape(title) + "</title>\n<style>\n" + Assets.read("page.css")
                + "</style>\n</head>\n<body>\n");
        html.append(body).append(json("data", data));
        html.append("<script>").append(Assets.plottingLibrary()).append("</script>\n");
        scripts.forEach(
                script -> html.append("<script>\n").append(Assets.read(script)).append("</script>\n"));
        return html.append("</body>\n</html>\n").toString();
    }

    public static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replaceAll("[\\x00-\\x08\\x0B-\\x1F]", "?");
    }
}
