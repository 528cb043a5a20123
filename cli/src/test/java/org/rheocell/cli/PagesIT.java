package org.rheocell.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.fields.Grid;
import org.rheocell.cli.Browser.Download;
import org.rheocell.cli.Browser.Screen;
import org.rheocell.persistence.directory.RunDirectory;
import org.rheocell.persistence.results.Results;
import org.rheocell.report.CalibrationPage;
import org.rheocell.report.Page;
import org.rheocell.report.Panel;
import org.rheocell.report.RunReport;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** What a reader does with the pages, on a laptop and on a phone. The tests' order only spares loading pages. */
@Tag("system")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@ParameterizedClass
@EnumSource(Screen.class)
class PagesIT {
    private static final int SAMPLES = 16;
    private static final int TYPES = 13;
    private static final String SECOND = "1: protocol.0.amplitude = 0.3";

    @TempDir
    static Path folder;

    private static Browser browser;
    private static String untouched = "";

    private final Screen screen;

    PagesIT(Screen screen) {
        this.screen = screen;
    }

    /** The oscillation has one cycle of 8 units of time, and its first film has a frame at each sample. */
    @BeforeAll
    static void makePages() throws IOException {
        String movie = Program.ROOT.resolve("examples/movie.tif").toString();
        Program measuring =
                new Program(folder, "", "measure", movie, "--dt", "0.0016", "--grid", "2,2", "--out", "movie");
        Files.writeString(folder.resolve("e.yaml"), """
                tissue: {cells: 30, types: [{}, {}, {}, {}, {}, {}, {}, {}, {}, {}, {}, {}, {}]}
                protocol: [{type: oscillatory, amplitude: 0.2, omega: 0.7853981633974483, cycles: 1}]
                integrator: {accuracy: 0.25}
                ensemble: {replicates: 2}
                output: {samples: 16, tissues: 3, events: true, decomposition: true}
                sweep: {protocol.0.amplitude: [0.2, 0.3]}
                """);
        Program running = new Program(folder, "", "run", "e.yaml", "--out", "run");
        Files.writeString(folder.resolve("wound.yaml"), """
                tissue: {cells: 40}
                protocol: [{type: constant, rate: 0.1, strain: 0.2, ablate: {x: 0, y: 0, radius: 1}}]
                ensemble: {replicates: 1}
                output: {samples: 4}
                sweep: {protocol.0.rate: [0.1, 0.4]}
                """);
        Program.run(folder, "run", "wound.yaml", "--out", "wound").expect(0);
        write("samples", SamplePanels.toHtml());
        browser = new Browser(folder);
        measuring.finish().expect(0);
        running.finish().expect(0);
        try (RunDirectory run = RunDirectory.read(folder.resolve("run"))) {
            write("fields", RunReport.toHtml("run", Results.read(run), new Grid(2, 2)));
        }
    }

    private static void write(String page, String html) throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve(page)).resolve("report.html"), html);
    }

    @AfterAll
    static void quit() {
        browser.quit();
    }

    @AfterEach
    void nothingWentWrong() {
        browser.assertQuietConsole();
    }

    /** For a test that leaves the controls, zooms and legends alone, so that the next need not load the page again. */
    private void read(String page) throws InterruptedException {
        if (!untouched.equals(page + screen)) {
            browser.open(folder.resolve(page).resolve("report.html"), screen);
        }
        untouched = page + screen;
    }

    private void open(String page) throws InterruptedException {
        read(page);
        untouched = "";
    }

    private static PlotOnPage plot(String title) {
        return PlotOnPage.named(browser, title);
    }

    private static double mean(int point, int sample, String column) {
        return Program.column(Program.table(folder.resolve("run/ensemble.csv")), column)[
                point * (SAMPLES + 1) + sample];
    }

    /** Which also shows that the file is well-formed. */
    private static List<String> textsOf(Download svg) throws Exception {
        NodeList texts = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(svg.text())))
                .getElementsByTagName("text");
        return IntStream.range(0, texts.getLength())
                .mapToObj(k -> texts.item(k).getTextContent())
                .toList();
    }

    /** The controls' values, and all that is drawn for them. */
    private static List<String> state() {
        return browser.texts("""
                [
                  ...[...document.querySelectorAll('select, input')].map(one => `${one.id} ${one.value} ${one.checked}`),
                  ...[...document.querySelectorAll('.panel, .map, #caption, #legends, #fields-caption')].map(one => one.innerText),
                  ...[...document.querySelectorAll('#tissue, .map canvas')].map(one => one.toDataURL()),
                  ...[...document.querySelectorAll('.stage')].map(one => one.innerHTML)]
                """.strip());
    }

    private static void leaveAndComeBack() throws InterruptedException {
        List<String> before = state();
        browser.executeScript("window.isTheSamePage = true");
        browser.get("about:blank");
        browser.navigate().back();
        browser.awaitPlots();
        assertThat(browser.executeScript("return window.isTheSamePage")).isNull();
        Browser.await(() -> state().equals(before));
    }

    @Test
    @Order(8)
    void afterBackTheControlsAgreeWithThePlotsFilmAndFields() throws Exception {
        open("fields");
        browser.choose("point", SECOND);
        browser.choose("against", "strain γ");
        browser.choose("singles", "replicate 1");
        browser.findElement(By.tagName("summary")).click();
        browser.findElement(By.id("overlay-0")).click();
        browser.choose("film", "1");
        browser.choose("colour", "pressure");
        browser.choose("edge-colour", "tension");
        browser.findElement(By.id("events")).click();
        browser.findElement(By.id("frame")).sendKeys(Keys.RIGHT);
        browser.choose("fields-point", SECOND);
        browser.choose("fields-part", "standard error");
        browser.findElement(By.id("fields-time")).sendKeys(Keys.LEFT);
        leaveAndComeBack();
        assertThat(browser.text("caption")).isEqualTo("t = 2, γ = 0.3");
        PlotOnPage plot = plot("Q against strain γ, point " + SECOND);
        assertThat(plot.value(0, 4, 1)).isCloseTo(mean(1, 4, "Q_mean"), within(1e-6));
        assertThat(plot.csv().text().lines().skip(1).findFirst().orElseThrow()).startsWith('"' + SECOND);
    }

    @Test
    @Order(8)
    void thePageHasOneSweepPointAndKeepsBothReplicates() throws Exception {
        open("fields");
        browser.choose("singles", "replicate 1");
        browser.choose("film", "1");
        String menus =
                "['point', 'fields-point', 'singles', 'film'].map(id => document.getElementById(id).selectedOptions[0].text)";
        browser.choose("point", SECOND);
        assertThat(browser.texts(menus)).containsExactly(SECOND, SECOND, "replicate 1", "1");
        browser.choose("fields-point", "0: protocol.0.amplitude = 0.2");
        assertThat(browser.texts(menus).get(0)).startsWith("0:");
        assertThat(plot("Q against time t, point 0").value(0, 4, 1)).isCloseTo(mean(0, 4, "Q_mean"), within(1e-6));
    }

    @Test
    @Order(9)
    void aWoundLeadsItsPageAndAnOverlayOfAnotherRateMovesTheFilmByItsStrain() throws Exception {
        open("wound");
        assertThat(browser.texts("[...document.querySelectorAll('.panel')].map(panel => panel.ariaLabel)")
                        .get(0))
                .startsWith("hole area against");
        browser.choose("against", "strain γ");
        browser.findElement(By.tagName("summary")).click();
        browser.findElement(By.id("overlay-1")).click();
        PlotOnPage plot = plot("Q against strain γ");
        plot.chart().sendKeys(Keys.RIGHT, Keys.RIGHT, Keys.RIGHT, Keys.DOWN);
        assertThat(plot.readout()).startsWith("strain γ = 0.1, t = 0.25\npoint 1");
        plot.chart().sendKeys(Keys.ENTER);
        assertThat(browser.text("caption")).isEqualTo("t = 1, γ = 0.1");
    }

    @Test
    @Order(10)
    void savedTablesTellAFitFromItsDataAndNoTableIsCut() throws Exception {
        Panel curve = new Panel("Flow curve", "x", "y")
                .add("p0 = 3", Panel.Style.POINTS, 0, new double[] {1}, List.of(Estimate.exact(2)))
                .add("p0 = 3", Panel.Style.DASHED, 0, new double[] {1}, List.of(Estimate.exact(3)));
        double[] times = {0, 1};
        Panel band = CalibrationPage.band("Q", "Q", times, times, List.of(new Estimate(0, 0.5), new Estimate(1, 0.5)));
        List<List<String>> wide = List.of(
                List.of("steady points", "yield stress", "consistency", "exponent", "verdict"),
                List.of("4", "0.3772 ± 0.0023", "2.3772 ± 0.0023", "0.5772 ± 0.0023", "undetermined"));
        write(
                "saved" + screen,
                new Page("Saved").panels(List.of(curve, band)).table(wide).toHtml());
        open("saved" + screen);
        assertThat(plot("Flow curve").csv().text().lines().skip(1))
                .containsExactly("\"p0 = 3\",1,2,0", "\"p0 = 3, fit\",1,3,0");
        assertThat(plot("Q").csv().text().lines().findFirst().orElseThrow()).endsWith("\"half width of the 95% band\"");
        assertThat(
                        browser.number(
                                "Math.max(...[...document.querySelectorAll('td')].map(cell => cell.getBoundingClientRect().right))"))
                .isLessThanOrEqualTo(screen.width);
        assertThat(browser.number("document.querySelectorAll('.stacked').length"))
                .isEqualTo(screen == Screen.PHONE ? 1 : 0);
    }

    @Test
    @Order(4)
    void afterBackTheMoviesControlsAgreeWithItsPicture() throws Exception {
        open("movie");
        browser.choose("map", "Q_xx");
        browser.findElement(By.id("events")).click();
        browser.findElement(By.id("frame")).sendKeys(Keys.END);
        leaveAndComeBack();
        assertThat(browser.text("caption")).startsWith("Frame 10,");
        assertThat(browser.text("legends")).contains("Q_xx").doesNotContain("T1");
    }

    @Test
    @Order(2)
    void savedFilesKeepTheZoomAndTheHiddenCurves() throws Exception {
        open("samples");
        PlotOnPage plot = plot("Lines");
        plot.button(SamplePanels.CURVES.get(4)).click();
        plot.drag(2.5, 5.6, 4.5, 2.5);
        assertThat(plot.csv().text().lines())
                .containsExactly(
                        "\"series\",\"x\",\"y\",\"error\"",
                        "\"crawl = 3, rate = 0.01\",3,3.03,0",
                        "\"crawl = 3, rate = 0.01\",4,3.04,0",
                        "\"crawl = 5, rate = 0.01\",3,5.03,0",
                        "\"crawl = 5, rate = 0.01\",4,5.04,0");
        Download svg = plot.svg();
        assertThat(textsOf(svg))
                .contains("3", "4", SamplePanels.CURVES.get(3))
                .doesNotContain("0", "10", SamplePanels.CURVES.get(4));
        assertThat(svg.text()).contains("#56B4E9").doesNotContain("#E69F00");
        plot.button("Reset zoom").click();
        assertThat(plot.texts()).contains("0", "10");
        assertThat(plot("Residual, second run").csv().name()).isEqualTo("Residual-second-run.csv");
    }

    @Test
    @Order(6)
    void savedFilesNameTheirSweepPointAndEachCurve() throws Exception {
        open("run");
        browser.choose("point", SECOND);
        browser.choose("singles", "replicate 0");
        PlotOnPage parts = plot("Parts of R");
        Download svg = parts.svg();
        assertThat(svg.name()).isEqualTo("Parts-of-R-against-time-t-point-1-protocol.0.amplitude-0.3.svg");
        assertThat(textsOf(svg)).contains("point " + SECOND, "R_t1");
        List<String> rows = parts.csv().text().lines().toList();
        assertThat(rows.get(0)).startsWith("\"sweep point\",\"series\",\"time t\"");
        assertThat(rows.subList(1, rows.size())).allMatch(row -> row.startsWith('"' + SECOND + '"'));
        assertThat(rows.stream().skip(1).map(row -> row.split("\"", -1)[3]).distinct())
                .hasSize(10)
                .contains("R_t1", "R_t1, replicate 0", "R_death, replicate 0");
        parts.button("R_t1").click();
        assertThat(parts.curves("s.name")).hasSize(8).noneMatch(name -> name.startsWith("R_t1"));
    }

    @Test
    @Order(6)
    void otherSweepPointsCanBeOverlaid() throws Exception {
        open("run");
        browser.findElement(By.tagName("summary")).click();
        browser.findElement(By.id("overlay-1")).click();
        PlotOnPage plot = plot("Q against time t");
        assertThat(plot.legend()).containsExactly("0: protocol.0.amplitude = 0.2", SECOND);
        assertThat(plot.value(0, 4, 1)).isCloseTo(mean(0, 4, "Q_mean"), within(1e-6));
        assertThat(plot.value(1, 4, 1)).isCloseTo(mean(1, 4, "Q_mean"), within(1e-6));
        assertThat(plot.csv().text().lines().filter(row -> row.startsWith('"' + SECOND)))
                .hasSize(SAMPLES + 1);
        assertThat(plot("Parts of R").curves("s.lineStyle.color")).hasSize(10).doesNotHaveDuplicates();
    }

    private static void assertInViewOfEachPlot(String film) {
        assertThat(browser.texts("""
                            [...document.querySelectorAll('.run .chart')].map(chart => {
                              chart.scrollIntoView({block: 'end'});
                              const isSeen = element => {
                                const {left, width, top, bottom} = element.getBoundingClientRect();
                                const holder = element.closest('.stage') ?? element;
                                return bottom - top > 150 && [top + 2, bottom - 2].every(y => holder.contains(document.elementFromPoint(left + width / 2, y)));
                              };
                              // The top of the page may hold the first plots lower than the film's foot.
                              const film = document.querySelector(arguments[0]);
                              scrollBy(0, Math.max(0, film.getBoundingClientRect().bottom - innerHeight));
                              return isSeen(chart) && isSeen(film);
                            })
                            """, film)).hasSizeGreaterThan(5).containsOnly("true");
    }

    @Test
    @Order(5)
    void theFilmStaysInViewOfItsPlots() throws Exception {
        read("run");
        assertInViewOfEachPlot("#tissue");
    }

    @Test
    @Order(3)
    void theMovieStaysInViewOfItsPlots() throws Exception {
        read("movie");
        assertInViewOfEachPlot("#picture");
    }

    @Test
    @Order(6)
    void aClickOnALoopPicksTheTimeOfItsBranch() throws Exception {
        open("run");
        browser.choose("against", "strain γ");
        // The strain is the same at samples 1 and 7.
        PlotOnPage rate = plot("R against strain γ");
        for (int sample : List.of(7, 1, 9)) {
            rate.click(mean(0, sample, "gamma"), mean(0, sample, "R_mean"));
            assertThat(browser.text("caption")).startsWith("t = " + sample / 2.0 + ",");
        }
        assertThat(browser.number(
                        "parseFloat(arguments[0].querySelector('.moment:not([hidden])').style.top)", rate.chart()))
                .isCloseTo(rate.pixel(1, 0, mean(0, 9, "R_mean")), within(0.1));
    }

    @Test
    @Order(4)
    void aMoviesPlotsSteerItAndKeepItsTime() throws Exception {
        open("movie");
        PlotOnPage shape = plot("Cell shape");
        shape.click(0.0047, 0.2);
        assertThat(browser.text("caption")).startsWith("Frame 3, t = 0.0048:");
        assertThat(shape.guide()).isCloseTo(0.0048, within(1e-6));
        PlotOnPage rates = plot("Rearrangement against shape");
        rates.click(rates.value(0, 6, 0), rates.value(0, 6, 1));
        assertThat(browser.text("caption")).startsWith("Frame 7, t = 0.0112:");
    }

    @Test
    @Order(3)
    void hoveringReadsTheDataAndNotTheGuideLine() throws Exception {
        read("movie");
        PlotOnPage links = plot("Quality of the links");
        links.hover(0.0045, links.value(1, 0, 1));
        Browser.await(() -> !links.readout().isEmpty());
        assertThat(links.readout()).matches("t = [\\d.]+\nshare of triangles kept: 0.9\\d+");
    }

    @Test
    @Order(1)
    void sixteenCurvesAreToldApart() throws Exception {
        read("samples");
        PlotOnPage plot = plot("Lines");
        List<String> colours = plot.curves("s.lineStyle.color");
        assertThat(colours).hasSize(16).doesNotHaveDuplicates();
        assertThat(plot.curves("String(s.lineStyle.type)").subList(8, 16)).doesNotContain("solid");
        assertThat(plot.legend()).isEqualTo(SamplePanels.CURVES);
        assertThat(browser.number("arguments[0].scrollWidth - arguments[0].clientWidth", plot.panel()))
                .isZero();
        Download svg = plot.svg();
        assertThat(textsOf(svg)).containsAll(SamplePanels.CURVES);
        assertThat(svg.text().substring(svg.text().indexOf("class=\"legend\""))).containsSubsequence(colours);
    }

    @Test
    @Order(1)
    void aTextKeyNamesItsTicksReadingsAndRows() throws Exception {
        read("samples");
        PlotOnPage plot = plot("Categories");
        assertThat(plot.texts()).containsAll(SamplePanels.CATEGORIES).doesNotContain("0", "-0.5");
        assertThat(plot.value(1, 0, 0) - plot.value(0, 0, 0)).as("side by side").isBetween(0.05, 0.5);
        plot.hover(2, 3);
        Browser.await(() -> !plot.readout().isEmpty());
        assertThat(plot.readout()).isEqualTo("geometry = <img>&\n-<b>: 3 ± 0.25");
        assertThat(plot.csv().text()).contains("\"'-<b>\",\"pure\",1,0.25\n\"'-<b>\",\"'=1+1\",2,0.25\n");
        assertThat(textsOf(plot.svg())).containsAll(SamplePanels.CATEGORIES).contains("-<b>");
        assertThat(browser.findElements(By.cssSelector("img, b"))).isEmpty();
    }

    @Test
    @Order(6)
    void eachTypeHasItsOwnColourAndNumber() throws Exception {
        open("run");
        browser.choose("colour", "type");
        assertThat(browser.texts("[...document.querySelectorAll('#legends .category')].map(one => one.innerText)"))
                .isEqualTo(IntStream.range(0, TYPES).mapToObj(Integer::toString).toList());
        assertThat(browser.texts("[...document.querySelectorAll('#legends .swatch')].map(one => one.style.background)"))
                .hasSize(TYPES)
                .doesNotHaveDuplicates();
    }

    /** Whether the plot's one band covers each place, given as x and y in turn. */
    private static List<String> covered(PlotOnPage plot, List<Double> places) {
        return browser.texts("""
                ((area, places) => {
                  const [band, ...others] = area.querySelectorAll('path[fill-opacity="0.22"]');
                  const pixelAt = k => echarts.getInstanceByDom(area).convertToPixel('grid', places.slice(2 * k, 2 * k + 2));
                  return Array.from({length: places.length / 2}, (_, k) => !others.length && band.isPointInFill(new DOMPoint(...pixelAt(k))));
                })(...arguments)
                """, plot.chart(), places);
    }

    @Test
    @Order(5)
    void theBandOfACurveThatTurnsBackIsWhole() throws Exception {
        read("run");
        PlotOnPage plot = plot("σ against Q");
        List<Double> along = IntStream.rangeClosed(1, SAMPLES)
                .boxed()
                .<Double>mapMulti((k, places) -> {
                    places.accept(mean(0, k, "Q_mean"));
                    places.accept(mean(0, k, "sigma_mean") + 0.6 * mean(0, k, "sigma_sem"));
                })
                .toList();
        assertThat(covered(plot, along)).hasSize(SAMPLES).containsOnly("true");
    }

    @Test
    @Order(1)
    void theBandOfAClosedLoopIsARing() throws Exception {
        read("samples");
        // Where the two branches' bands meet, one outline would cancel itself.
        assertThat(covered(plot("Loop"), List.of(0.01, 1.15, 0.01, -0.85, 0.99, 0.0, -0.99, 0.0, 0.0, 0.0, 0.0, 1.3)))
                .containsExactly("true", "true", "true", "true", "false", "false");
    }

    @Test
    @Order(1)
    void logarithmicAxesHaveRoundTicksAndAreFilled() throws Exception {
        read("samples");
        PlotOnPage flow = plot("Flow");
        assertThat(flow.texts()).contains("0.01", "0.02", "0.05", "0.1", "0.2", "1.2", "1.6", "2");
        double[] low = {Math.log10(0.01), Math.log10(1.1)};
        double[] high = {Math.log10(0.2), Math.log10(2.2)};
        assertThat(flow.pixel(0, high[0], high[1]) - flow.pixel(0, low[0], low[1]))
                .isGreaterThan(0.6 * flow.chart().getSize().width);
        assertThat(flow.pixel(1, low[0], low[1]) - flow.pixel(1, high[0], high[1]))
                .isGreaterThan(0.55 * flow.chart().getSize().height);
        assertThat(flow.curves("s.itemStyle?.color")).startsWith("#0072B2", "#fff");
        flow.hover(low[0], low[1]);
        Browser.await(() -> !flow.readout().isEmpty());
        assertThat(flow.readout()).isEqualTo("rate = 0.01\ndrifting: 1.1 ± 0.05\nfit: 1.06");

        PlotOnPage cloud = plot("Cloud");
        assertThat(cloud.texts()).contains("1", "10", "100");
        assertThat(cloud.chart().findElements(By.cssSelector("path[fill-opacity='0.3']")))
                .hasSize(1000);
    }

    @Test
    @Order(6)
    void keysReadZoomAndSteerAPlot() throws Exception {
        open("run");
        browser.choose("singles", "replicate 1");
        PlotOnPage plot = plot("Q against time t");
        browser.findElement(By.id("frame")).sendKeys(Keys.TAB);
        assertThat(browser.switchTo().activeElement()).isEqualTo(plot.chart());
        assertThat(plot.panel().getText()).contains("+ and − zoom");
        plot.chart().sendKeys(Keys.RIGHT, Keys.RIGHT, Keys.RIGHT, Keys.ENTER);
        assertThat(plot.readout()).matches("time t = 1\nmean: \\S+ ± \\S+");
        assertThat(Double.parseDouble(plot.readout().split("\\s", -1)[5]))
                .isCloseTo(mean(0, 2, "Q_mean"), within(1e-4));
        assertThat(browser.text("caption")).startsWith("t = 1,");
        plot.chart().sendKeys(Keys.DOWN);
        assertThat(plot.readout()).startsWith("time t = 1\nreplicate 1: ");

        double unit = plot.pixel(0, 1, 0) - plot.pixel(0, 0, 0);
        plot.chart().sendKeys("++");
        assertThat(plot.pixel(0, 1, 0) - plot.pixel(0, 0, 0)).isCloseTo(4 * unit, within(0.1));
        assertThat(plot.texts()).doesNotContain("7.5");
        plot.chart().sendKeys(Keys.END);
        assertThat(plot.texts()).contains("7.5");
        plot.chart().sendKeys("0");
        assertThat(plot.pixel(0, 1, 0) - plot.pixel(0, 0, 0)).isCloseTo(unit, within(0.1));
        plot.chart().sendKeys(Keys.TAB, Keys.SPACE);
        assertThat(plot.curves("s.name")).containsExactly("replicate 1");
        plot.button("replicate 1").sendKeys(Keys.SPACE);
        assertThat(plot.curves("s.name")).isEmpty();
    }

    @Test
    @Order(7)
    void plotsHaveNamesAndSayThatDraggingZooms() throws Exception {
        read("fields");
        PlotOnPage plot = plot("Q against time t");
        assertThat(plot.chart().getAccessibleName()).isEqualTo("Q against time t, point 0: protocol.0.amplitude = 0.2");
        assertThat(browser.findElements(By.cssSelector(".chart, #tissue, .map canvas")))
                .hasSizeGreaterThan(14)
                .extracting(WebElement::getAccessibleName)
                .doesNotContain("")
                .doesNotHaveDuplicates();
        assertThat(browser.texts("[...document.querySelectorAll('.panel')].map(panel => panel.innerText)"))
                .allMatch(text -> text.contains("Drag to zoom"));
        browser.findElement(By.cssSelector(".map canvas")).sendKeys(Keys.RIGHT, Keys.RIGHT, Keys.UP);
        assertThat(browser.findElement(By.className("reading")).getText()).matches("At \\([\\d.]+, [\\d.]+\\): .+");
    }
}
