package org.rheocell.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rheocell.cli.Browser.await;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** The report in Chromium, and the export in VTK's own reader. */
@Tag("system")
class ViewingIT {
    private static final String NAME = "<img src=x onerror=alert(1)>&";

    @TempDir
    static Path folder;

    @BeforeAll
    static void run() throws IOException {
        Files.writeString(folder.resolve("e.yaml"), """
                tissue: {cells: 60}
                protocol: [{type: constant, rate: 0.1, strain: 0.6}]
                ensemble: {replicates: 3}
                noise: {tension: 0.05}
                output: {samples: 12, tissues: 5, events: true}
                sweep: {activity.crawl: [0, 0.5]}
                """);
        Program.run(folder, "run", "e.yaml", "--out", NAME).expect(0);
    }

    @Test
    void reportPlotsAndPlaysWithoutErrorsOrRequests() throws Exception {
        Browser page = new Browser(folder);
        try {
            page.get(folder.resolve(NAME).resolve("report.html").toUri().toString());
            Function<String, Object> chart = query -> page.executeScript(
                    "return echarts.getInstanceByDom(document.querySelector('.chart')).getOption()." + query);
            Supplier<Object> picture = () -> page.executeScript("return document.getElementById('tissue').toDataURL()");
            await(() -> page.findElements(By.cssSelector(".chart svg")).size() == 10);
            assertThat(page.findElement(By.tagName("h1")).getText()).endsWith(NAME);
            double[] means = Program.column(Program.table(folder.resolve(NAME).resolve("ensemble.csv")), "Q_mean");
            assertThat((Double) chart.apply("series[0].data[12][1]")).isCloseTo(means[12], within(1e-6));

            Object first = picture.get();
            page.findElement(By.id("frame")).sendKeys(Keys.END);
            Object last = picture.get();
            assertThat(page.findElement(By.id("caption")).getText()).isEqualTo("t = 6, γ = 0.6");
            assertThat(PlotOnPage.named(page, "Q against").guide()).isCloseTo(6, within(1e-3));
            page.findElement(By.id("colour")).sendKeys("pressure");
            assertThat(List.of(first, last, picture.get())).doesNotHaveDuplicates();

            page.findElement(By.id("point")).sendKeys(Keys.END);
            assertThat((Double) chart.apply("series[0].data[12][1]")).isCloseTo(means[25], within(1e-6));
            page.findElement(By.id("singles")).sendKeys("all");
            assertThat(chart.apply("series.filter(s => s.type === 'line').length"))
                    .isEqualTo(4L);

            var plot = page.findElement(By.className("chart"));
            new Actions(page).moveToElement(plot).perform();
            await(() -> plot.getText().contains("±"));
            new Actions(page)
                    .moveToElement(plot, -40, -30)
                    .clickAndHold()
                    .moveByOffset(40, 30)
                    .moveByOffset(40, 30)
                    .release()
                    .perform();
            String leftEnd = "return echarts.getInstanceByDom(arguments[0]).convertFromPixel('grid', [70, 100])[0]";
            await(() -> ((Number) page.executeScript(leftEnd, plot)).doubleValue() > 1);
            assertThat(PlotOnPage.named(page, "Q against").svg().name())
                    .isEqualTo("Q-against-time-t-point-1-activity.crawl-0.5.svg");
            page.findElement(By.id("play")).click();
            await(() -> !page.findElement(By.id("caption")).getText().equals("t = 6, γ = 0.6"));

            assertThat(page.executeScript("return performance.getEntriesByType('resource').length"))
                    .isEqualTo(0L);
            page.assertQuietConsole();
        } finally {
            page.quit();
        }
    }

    @Test
    void theFilmShowsTheTablesValuesAndFollowsClicks() throws Exception {
        Program.run(folder, "export", NAME, "--format", "csv", "--out", "csv", "--point", "0", "--replicate", "0")
                .expect(0);
        Browser page = new Browser(folder);
        try {
            page.get(folder.resolve(NAME).resolve("report.html").toUri().toString());
            await(() -> page.findElements(By.cssSelector(".chart svg")).size() >= 10);
            assertThat(page.findElement(By.id("frame")).getDomProperty("max")).isEqualTo("12");
            new Actions(page)
                    .moveToElement(page.findElement(By.className("chart")))
                    .click()
                    .perform();
            await(() -> page.findElement(By.id("caption")).getText().matches("t = [23](.5)?, .*"));

            page.findElement(By.id("frame")).sendKeys(Keys.END);
            for (String column : List.of("sigma_xx", "x", "neighbours")) {
                page.choose("colour", column);
                assertPainted(page, "cells", column, 0.9);
            }
            for (String column : List.of("tension", "noise.tension")) {
                page.choose("edge-colour", column);
                assertPainted(page, "edges", column, 0.75);
            }
            page.choose("colour", "pressure");
            assertThat(page.findElement(By.id("legends")).getText()).contains("area term alone", "noise.tension");
            String picture = "return document.getElementById('tissue').toDataURL()";
            Object unmarked = page.executeScript(picture);
            page.findElement(By.id("events")).click();
            assertThat(page.executeScript(picture)).isNotEqualTo(unmarked);
            page.assertQuietConsole();
        } finally {
            page.quit();
        }
    }

    @Test
    void aMoviesPageMarksItsEventsAndItsPlotsSteerIt() throws Exception {
        Program.run(
                        folder,
                        "measure",
                        Program.ROOT.resolve("examples/movie.tif").toString(),
                        "--dt",
                        "0.0016",
                        "--grid",
                        "4,4",
                        "--out",
                        "film")
                .expect(0);
        Browser page = new Browser(folder);
        try {
            page.get(folder.resolve("film/report.html").toUri().toString());
            await(() -> page.findElements(By.cssSelector(".chart svg")).size() == 6);
            assertThat(page.findElement(By.className("panel")).getText())
                    .contains("What moved the tissue", "T1s", "corotation", "rim");
            new Actions(page)
                    .moveToElement(page.findElement(By.className("chart")))
                    .click()
                    .perform();
            assertThat(page.text("caption")).matches("Frame [45],.*triangles kept");
            page.findElement(By.id("frame")).sendKeys(Keys.END);
            assertThat(PlotOnPage.named(page, "What moved").guide()).isCloseTo(0.016, within(1e-6));
            long events = Program.table(folder.resolve("film/events.csv")).stream()
                    .filter(event -> event.get("frame").equals("10"))
                    .count();
            assertThat(page.findElements(By.cssSelector("#overlay polygon")))
                    .hasSize((int) events)
                    .isNotEmpty();
            page.choose("map", "Q_xx");
            assertThat(page.findElements(By.cssSelector("#overlay rect"))).hasSizeBetween(6, 16);
            page.assertQuietConsole();
        } finally {
            page.quit();
        }
    }

    /** Short edges are hidden by the ends of others, and some at the boundary are drawn in their other image only. */
    private static void assertPainted(Browser page, String table, String column, double share) {
        List<List<Double>> rows = Program.table(folder.resolve("csv/" + table + ".csv")).stream()
                .filter(row -> row.get("sample").equals("12"))
                .map(row -> Stream.of("x", "y", column)
                        .map(row::get)
                        .map(Double::valueOf)
                        .toList())
                .toList();
        Object right = page.executeScript("""
                const [rows, table, name] = arguments;
                const film = JSON.parse(document.getElementById('point-0').textContent).films[0];
                const {low, high, stops} = film[table].find(column => column.name === name);
                const pen = document.getElementById('tissue').getContext('2d');
                const copy = new OffscreenCanvas(pen.canvas.width, pen.canvas.height).getContext('2d', {willReadFrequently: true});
                copy.drawImage(pen.canvas, 0, 0);
                return rows.filter(([x, y, value]) => {
                  const at = pen.getTransform().transformPoint({x, y});
                  const pixel = copy.getImageData(Math.floor(at.x), Math.floor(at.y), 1, 1).data;
                  const wanted = echarts.color.parse(echarts.color.lerp(Math.max(0, Math.min(1, (value - low) / (high - low))), stops));
                  return [0, 1, 2].every(k => Math.abs(pixel[k] - wanted[k]) < 5);
                }).length;
                """, rows, table, column);
        assertThat(((Number) right).doubleValue()).as(column).isGreaterThan(share * rows.size());
    }

    @Test
    void aGifNeedsNoDisplayAndSaysWhenItLacksFonts() throws Exception {
        Files.writeString(folder.resolve("no-fonts.conf"), "<fontconfig></fontconfig>");
        String bare = "export DISPLAY=none FONTCONFIG_FILE=$PWD/no-fonts.conf RHEOCELL_JAVA_OPTS=-Duser.home=$PWD";
        new Program(folder, bare, "export", NAME, "--format", "gif", "--out", "bare")
                .finish()
                .expect(0, "install fontconfig");
        assertThat(folder.resolve("bare").toFile().list()).containsExactlyInAnyOrder("p0-r0.gif", "p1-r0.gif");
        assertThat(ImageIO.read(folder.resolve("bare/p1-r0.gif").toFile()).getWidth())
                .isBetween(400, 1280);
    }

    @Test
    void fieldsAreDrawnAsProfilesOrAsMaps() throws Exception {
        Program.copy(folder.resolve(NAME), folder.resolve("fields"));
        String address = folder.resolve("fields/report.html").toUri().toString();
        Program.run(folder, "export", "fields", "--format", "csv", "--grid", "1,3", "--point", "1")
                .expect(0, "fields.csv");
        List<Map<String, String>> rows = Program.table(folder.resolve("fields/export/fields.csv"));
        Browser page = new Browser(folder);
        try {
            Program.run(folder, "report", "fields", "--grid", "1,3").expect(0);
            page.get(address);
            page.findElement(By.id("fields-point")).sendKeys(Keys.END);
            page.findElement(By.id("fields-time")).sendKeys(Keys.HOME);
            List<String> columns = List.of("y", "vx_mean", "vx_sem");
            for (int k = 0; k < columns.size(); k++) {
                assertThat((Double) page.executeScript(
                                "return echarts.getInstanceByDom(document.querySelector('#fields .chart'))"
                                        + ".getOption().series[0].data[2][" + k + "]"))
                        .isCloseTo(Program.column(rows, columns.get(k))[2], within(1e-6));
            }

            Program.run(folder, "report", "fields", "--grid", "3,3").expect(0);
            page.get(address);
            List<WebElement> maps = page.findElements(By.cssSelector(".map canvas"));
            assertThat(maps).hasSize(11);
            new Actions(page).moveToElement(maps.get(0)).perform();
            await(() -> page.findElement(By.className("reading")).getText().matches("At \\(0, 0\\): .+ ± .+"));
            page.assertQuietConsole();
        } finally {
            page.quit();
        }
    }

    @Test
    void aMeasuredMoviePlaysBesideItsPlots() throws Exception {
        Files.copy(Program.ROOT.resolve("examples/movie.tif"), folder.resolve(NAME + ".tif"));
        Program.run(folder, "measure", NAME + ".tif", "--out", "measured").expect(0);
        Browser page = new Browser(folder);
        try {
            page.get(folder.resolve("measured/report.html").toUri().toString());
            await(() -> page.findElements(By.cssSelector(".chart svg")).size() >= 3);
            assertThat(page.findElement(By.tagName("body")).getText()).contains(NAME + ".tif", "Taken as tracked");
            WebElement picture = page.findElement(By.id("picture"));
            String first = picture.getDomAttribute("src");
            page.findElement(By.id("frame")).sendKeys(Keys.END);
            String last = page.findElement(By.id("caption")).getText();
            assertThat(last).contains("230");
            assertThat(picture.getDomAttribute("src")).isNotEqualTo(first);
            await(() -> !"0".equals(picture.getDomProperty("naturalWidth")));
            page.findElement(By.id("play")).click();
            await(() -> !page.findElement(By.id("caption")).getText().equals(last));
            page.assertQuietConsole();
        } finally {
            page.quit();
        }
    }

    @Test
    void vtkReadsTheExportAndItsAreasFillTheBox() throws Exception {
        Program.run(folder, "export", NAME, "--format", "vtk", "--out", "vtk").expect(0);
        Program.copy(Path.of("src/test/resources/formats/run-2-living"), folder.resolve("released"));
        Program.run(folder, "export", "released", "--format", "vtk", "--out", "released-vtk")
                .expect(0);
        String script = """
                import math, vtk, xml.etree.ElementTree as xml

                def series(directory, name='p1-r2'):
                    for entry in xml.parse(f'{directory}/{name}.pvd').iter('DataSet'):
                        reader = vtk.vtkXMLPolyDataReader()
                        reader.SetFileName(directory + '/' + entry.get('file'))
                        sizes = vtk.vtkCellSizeFilter()
                        sizes.SetInputConnection(reader.GetOutputPort())
                        sizes.Update()
                        yield sizes.GetOutput().GetCellData()

                for edges in series('edges'):
                    assert edges.GetArray('noise.tension').GetNumberOfTuples() == 180
                    for k in range(180):
                        assert abs(edges.GetArray('Length').GetValue(k) - edges.GetArray('length').GetValue(k)) < 1e-9
                counts = [events.GetNumberOfTuples() for events in series('events')]
                assert len(counts) == 7 and counts[0] == 0 and sum(counts) > 0
                for cells in series('../released-vtk', 'p0-r0'):
                    assert math.isnan(cells.GetArray('track_x').GetValue(0))
                for entry in xml.parse('p1-r2.pvd').iter('DataSet'):
                    reader = vtk.vtkXMLPolyDataReader()
                    reader.SetFileName(entry.get('file'))
                    sizes = vtk.vtkCellSizeFilter()
                    sizes.SetInputConnection(reader.GetOutputPort())
                    sizes.Update()
                    data = sizes.GetOutput().GetCellData()
                    assert data.GetArray('pressure').GetNumberOfTuples() == 60
                    print(sum(data.GetArray('Area').GetValue(k) for k in range(60)))
                """;
        // Debian's python3-vtk9 belongs to the system's own Python.
        Process python = new ProcessBuilder("/usr/bin/python3", "-c", script)
                .directory(folder.resolve("vtk").toFile())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8).lines())
                .hasSize(7)
                .allSatisfy(area -> assertThat(Double.parseDouble(area)).isCloseTo(60, within(1e-6)));
    }
}
