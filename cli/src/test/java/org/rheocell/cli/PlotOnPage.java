package org.rheocell.cli;

import java.io.IOException;
import java.util.List;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** One plot in the browser, as its reader handles it. Places are in its axes' units, or their logarithms. */
record PlotOnPage(Browser browser, WebElement panel, WebElement chart) {
    private static final String CHART = "echarts.getInstanceByDom(arguments[0])";

    /** The first whose name starts so. */
    static PlotOnPage named(Browser browser, String title) {
        WebElement panel = browser.findElement(By.cssSelector(".panel[aria-label^='" + title + "']"));
        return new PlotOnPage(browser, panel, panel.findElement(By.className("chart")));
    }

    /** From the chart's top left corner. */
    double pixel(int axis, double x, double y) {
        return browser.number(
                CHART + ".convertToPixel('grid', [arguments[1], arguments[2]])[" + axis + "]", chart, x, y);
    }

    /** Scrolls the chart to the bottom of the window, where no film covers it. */
    private Actions moveTo(Actions pointer, double x, double y) {
        List<String> at = browser.texts("""
                ((chart, ...place) => {
                  chart.scrollIntoView({block: 'end'});
                  const {left, top} = chart.getBoundingClientRect();
                  const [x, y] = echarts.getInstanceByDom(chart).convertToPixel('grid', place);
                  return [left + x, top + y].map(Math.round);
                })(...arguments)
                """, chart, x, y);
        return pointer.moveToLocation(Integer.parseInt(at.get(0)), Integer.parseInt(at.get(1)));
    }

    void hover(double x, double y) {
        moveTo(browser.pointer(), x, y).perform();
    }

    void click(double x, double y) {
        moveTo(browser.pointer(), x, y).click().perform();
    }

    void drag(double fromX, double fromY, double toX, double toY) {
        moveTo(moveTo(browser.pointer(), fromX, fromY).clickAndHold(), toX, toY)
                .release()
                .perform();
    }

    /** A coordinate of a point as it is drawn. */
    double value(int series, int point, int axis) {
        return browser.number(CHART + ".getOption().series[" + series + "].data[" + point + "][" + axis + "]", chart);
    }

    /** An expression in s, for each curve that is drawn. */
    List<String> curves(String expression) {
        return browser.texts(
                CHART + ".getOption().series.filter(s => s.type !== 'custom').map(s => " + expression + ")", chart);
    }

    /** The x at which the film's guide line stands. */
    double guide() {
        return browser.number(
                CHART
                        + ".convertFromPixel('grid', [parseFloat(arguments[0].querySelector('.guide:not([hidden])').style.left), 0])[0]",
                chart);
    }

    /** The title, the axes' names and the ticks. */
    List<String> texts() {
        return browser.texts("[...arguments[0].querySelectorAll('text')].map(text => text.textContent)", chart);
    }

    String readout() {
        return chart.findElement(By.cssSelector("[role=status]")).getText();
    }

    List<String> legend() {
        return browser.texts(
                "[...arguments[0].querySelectorAll('.entries button')].map(entry => entry.innerText)", panel);
    }

    WebElement button(String text) {
        return browser.reveal(panel.findElement(By.xpath(".//button[. = '" + text + "']")));
    }

    Browser.Download svg() throws IOException, InterruptedException {
        return browser.download(button("SVG"), ".svg");
    }

    Browser.Download csv() throws IOException, InterruptedException {
        return browser.download(button("CSV"), ".csv");
    }
}
