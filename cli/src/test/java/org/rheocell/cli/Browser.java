package org.rheocell.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.logging.Level;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LoggingPreferences;

/** Headless Chromium, with what tests of pages often ask of it. */
final class Browser extends ChromeDriver {
    enum Screen {
        LAPTOP(1280, 720),
        PHONE(400, 720);

        final int width;
        final int height;

        Screen(int width, int height) {
            this.width = width;
            this.height = height;
        }
    }

    record Download(String name, String text) {}

    private final Path downloads;
    private int visits;

    /** Its profile and its downloads go into the folder. */
    Browser(Path folder) throws IOException {
        super(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options(folder));
        downloads = Files.createDirectories(folder.resolve("downloads"));
    }

    private static File onPath(String program) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .map(directory -> new File(directory, program))
                .filter(File::canExecute)
                .findFirst()
                .orElseThrow(() -> new AssertionError(program + " is not on the PATH"));
    }

    private static ChromeOptions options(Path folder) {
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium"))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-smooth-scrolling",
                        // A page that is kept whole would come back right whatever its scripts do.
                        "--disable-back-forward-cache",
                        "--window-size=1400,1000",
                        "--user-data-dir=" + folder.resolve("profile"),
                        "--blink-settings=primaryPointerType=4");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setExperimentalOption(
                "prefs",
                Map.of("download.default_directory", folder.resolve("downloads").toString()));
        LoggingPreferences logs = new LoggingPreferences();
        logs.enable("browser", Level.ALL);
        options.setCapability("goog:loggingPrefs", logs);
        return options;
    }

    /** It need only hold once: a film comes round to the frame that it left. */
    static void await(BooleanSupplier condition) throws InterruptedException {
        for (int k = 0; !condition.getAsBoolean(); k++) {
            assertThat(k).as("tries").isLessThan(1500);
            Thread.sleep(20);
        }
    }

    void open(Path file, Screen screen) throws InterruptedException {
        executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", screen.width, "height", screen.height, "deviceScaleFactor", 1, "mobile", false));
        // Without a new address, the page that is already open would be reloaded, and keep its scrolling.
        get(file.toUri() + "?" + visits++);
        awaitPlots();
        assertThat(number("innerWidth")).isEqualTo(screen.width);
        assertThat(number("document.documentElement.scrollWidth")).isLessThanOrEqualTo(screen.width);
    }

    /** Until every plot is drawn, at the width that it has come to. */
    void awaitPlots() throws InterruptedException {
        await(() -> Boolean.TRUE.equals(executeScript("""
                return [...document.querySelectorAll('.panel')].every(panel => {
                  const chart = panel.querySelector('.chart');
                  return chart && echarts.getInstanceByDom(chart).getWidth() === chart.clientWidth;
                });
                """)));
    }

    double number(String expression, Object... arguments) {
        return ((Number) executeScript("return " + expression, arguments)).doubleValue();
    }

    /** Of an expression whose value is an array. */
    List<String> texts(String expression, Object... arguments) {
        return ((List<?>) executeScript("return " + expression, arguments))
                .stream().map(String::valueOf).toList();
    }

    String text(String id) {
        return findElement(By.id(id)).getText();
    }

    /** Scrolls to the bottom of the window, where no film covers it. */
    WebElement reveal(WebElement element) {
        executeScript("arguments[0].scrollIntoView({block: 'end'})", element);
        return element;
    }

    void choose(String select, String option) {
        findElement(By.xpath("//select[@id='" + select + "']/option[text()='" + option + "']"))
                .click();
    }

    Actions pointer() {
        return new Actions(this, Duration.ZERO);
    }

    /** Chromium gives a file its name once it is whole. */
    Download download(WebElement button, String extension) throws IOException, InterruptedException {
        button.click();
        File folder = downloads.toFile();
        await(() -> folder.list().length == 1
                && folder.list()[0].endsWith(extension)
                && folder.listFiles()[0].length() > 0);
        String name = folder.list()[0];
        Download download = new Download(name, Files.readString(downloads.resolve(name)));
        Files.delete(downloads.resolve(name));
        return download;
    }

    void assertQuietConsole() {
        assertThat(manage().logs().get("browser").getAll()).isEmpty();
    }
}
