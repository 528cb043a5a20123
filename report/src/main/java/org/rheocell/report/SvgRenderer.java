package org.rheocell.report;

import org.mozilla.javascript.Context;
import org.mozilla.javascript.Scriptable;
import org.mozilla.javascript.ScriptableObject;

/**
 * Draws figures as SVG with the same library and script as the pages use, run by Rhino. That needs no browser, and
 * none of the system fonts that Java's own graphics would miss on a cluster.
 */
public final class SvgRenderer implements AutoCloseable {
    private static final int WIDTH = 480;
    private static final int HEIGHT = 380;

    private final Context context = Context.enter();
    private final Scriptable scope;

    public SvgRenderer() {
        context.setInterpretedMode(true);
        scope = context.initSafeStandardObjects();
        context.evaluateString(
                scope,
                "var self = this, global = this; function setTimeout() {} function clearTimeout() {}",
                "host",
                1,
                null);
        context.evaluateString(scope, Assets.plottingLibrary(), "echarts", 1, null);
        Assets.CHART_SCRIPTS.forEach(name -> context.evaluateString(scope, Assets.read(name), name, 1, null));
    }

    public String render(Figure figure) {
        int width = figure.columns() * WIDTH;
        int height = (figure.panels().size() + figure.columns() - 1) / figure.columns() * HEIGHT;
        StringBuilder svg =
                new StringBuilder("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"" + width + "\" height=\"" + height
                        + "\" viewBox=\"0 0 " + width + " " + height + "\">\n<title>" + Page.escape(figure.title())
                        + "</title>\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n");
        for (int k = 0; k < figure.panels().size(); k++) {
            Object[] arguments = {figure.panels().get(k).toJson().toString(), WIDTH, HEIGHT};
            svg.append("<g transform=\"translate(" + k % figure.columns() * WIDTH + " " + k / figure.columns() * HEIGHT
                            + ")\">\n")
                    .append(ScriptableObject.callMethod(context, scope, "panelToSvg", arguments))
                    .append("\n</g>\n");
        }
        return svg.append("</svg>\n").toString();
    }

    @Override
    public void close() {
        context.close();
    }
}
