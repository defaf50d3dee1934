package org.fertcast.system.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.logging.Level;
import org.awaitility.core.ConditionFactory;
import org.fertcast.system.harness.Program;
import org.fertcast.system.harness.Workspace;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Drives the dashboard in headless Chromium. Methods that look up an element wait until it appears. */
final class Browser implements AutoCloseable {
    private final ChromeDriver driver;
    private final Path downloads = Workspace.numberedFolder("dashboard-downloads");

    /** Starts the browser. The test is skipped unless Chromium and its driver are on the PATH. */
    Browser() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Workspace.tool("chromium"))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-dev-shm-usage",
                        "--window-size=1280,900")
                .setExperimentalOption(
                        "prefs",
                        Map.of(
                                "download.default_directory",
                                downloads.toString(),
                                "profile.default_content_setting_values.automatic_downloads",
                                1));
        if (System.getProperty("user.name").equals("root")) {
            // Chromium's sandbox refuses to start as root.
            options.addArguments("--no-sandbox");
        }
        options.setCapability(ChromeOptions.LOGGING_PREFS, Map.of(LogType.BROWSER, "ALL"));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(new File(Workspace.tool("chromedriver")))
                        .build(),
                options);
    }

    /** Loads the page anew, and waits until its view is drawn. */
    void open(URI address) {
        visit(address);
        find("main:not([aria-busy])");
    }

    void visit(URI address) {
        driver.get("about:blank");
        driver.get(address.toString());
    }

    /** Clicks an element, and retries if the page redraws the element meanwhile. */
    void click(String selector) {
        patiently(selector).untilAsserted(() -> centred(selector).click());
    }

    /** Chooses an option of a select element, unless it is already selected. */
    void choose(String selector, String value) {
        click(selector + " option[value='" + value + "']");
    }

    /** Replaces a field's text. */
    void type(String selector, String text) {
        find(selector).sendKeys(Keys.chord(Keys.CONTROL, "a"), text);
    }

    /** Drags an element by the given numbers of pixels to the right and down. */
    void drag(String selector, int right, int down) {
        new Actions(driver).dragAndDropBy(centred(selector), right, down).perform();
    }

    String address() {
        return driver.getCurrentUrl();
    }

    WebElement find(String selector) {
        return patiently(selector)
                .until(() -> all(selector), found -> !found.isEmpty())
                .get(0);
    }

    List<WebElement> all(String selector) {
        return driver.findElements(By.cssSelector(selector));
    }

    String text(String selector) {
        return patiently(selector).until(() -> find(selector).getText(), Objects::nonNull);
    }

    void awaitText(String selector, String expected) {
        patiently(selector).untilAsserted(() -> assertThat(text(selector)).contains(expected));
    }

    /** Clicks, and returns the file that the click downloads. */
    Path download(String selector) {
        List<Path> before = downloaded();
        find(selector).click();
        return patiently("a download")
                .until(
                        () -> downloaded().stream()
                                .filter(file -> !before.contains(file))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
    }

    /** Returns the errors that the browser's console has shown since the last call. */
    List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .filter(entry -> entry.getLevel().equals(Level.SEVERE))
                .map(LogEntry::getMessage)
                .toList();
    }

    Object script(String code) {
        return driver.executeScript(code);
    }

    void emulate(int width, String colourScheme) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
        driver.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", colourScheme))));
    }

    @Override
    public void close() {
        driver.quit();
    }

    static ConditionFactory patiently(String what) {
        return await(what)
                .atMost(Program.PATIENCE)
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(150))
                .ignoreException(StaleElementReferenceException.class);
    }

    /** Scrolls an element to the middle of the viewport, where no sticky heading covers it, and returns it. */
    private WebElement centred(String selector) {
        WebElement element = find(selector);
        driver.executeScript("arguments[0].scrollIntoView({block: 'center', inline: 'center'})", element);
        return element;
    }

    private List<Path> downloaded() {
        File[] whole = downloads
                .toFile()
                .listFiles(file -> !file.getName().startsWith(".")
                        && !file.getName().endsWith(".crdownload")
                        && file.length() > 0);
        return Arrays.stream(whole).map(File::toPath).toList();
    }
}
