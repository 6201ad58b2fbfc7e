package dev.crease.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.crease.cli.jupyter.Folders;
import dev.crease.cli.jupyter.Processes;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** A notebook that is open in the real JupyterLab, in headless Chromium, with the real kernel. */
final class JupyterLab implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(4);
  private static final String PANEL = "window.jupyterapp?.shell.currentWidget";

  private final Path home;
  private Process server;
  private ChromeDriver browser;

  private JupyterLab(Path home) {
    this.home = home;
  }

  /** Serves the notebook's folder, and returns once the kernel is connected. */
  static JupyterLab open(Path notebook) throws Exception {
    JupyterLab lab = new JupyterLab(Files.createTempDirectory("crease-lab"));
    try {
      lab.start(notebook);
      return lab;
    } catch (Exception | AssertionError e) {
      lab.close();
      throw e;
    }
  }

  private void start(Path notebook) throws Exception {
    Program jupyter = Tools.conda("jupyter-lab", home);
    Path driver = Tools.onPath("JupyterLab", "chromedriver");
    Path chromium = Tools.onPath("JupyterLab", "chromium", "chromium-browser", "google-chrome");
    // Otherwise only the cells in view are in the page.
    setting("notebook-extension/tracker", "{\"windowingMode\": \"none\"}");
    setting("apputils-extension/notification", "{\"fetchNews\": \"false\"}");
    // These come with nbgrader. A plain JupyterLab lacks them, and behaves differently.
    Files.writeString(
        Files.createDirectories(home.resolve("config/labconfig")).resolve("page_config.json"),
        """
        {"disabledExtensions":
          {"@jupyter-widgets/jupyterlab-manager": true, "@jupyter/nbgrader": true}}
        """);
    server =
        jupyter
            .and("--no-browser", "--allow-root", "--ip=127.0.0.1", "--port=0")
            .and("--expose-app-in-browser", "--LabApp.extension_manager=readonly")
            .and("--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate")
            .and("--MappingKernelManager.default_kernel_name=crease")
            .in(notebook.getParent())
            .start(home.resolve("log"));
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(driver.toFile()).build(),
            options(chromium));
    browser.manage().timeouts().scriptTimeout(PATIENCE);
    Path about = home.resolve("runtime/jpserver-" + server.pid() + ".json");
    await("the server", () -> Files.exists(about) && Files.readString(about).strip().endsWith("}"));
    JsonObject address = new JsonParser().parse(Files.readString(about)).getAsJsonObject();
    String page = new URI(null, null, "lab/tree/" + notebook.getFileName(), null).toASCIIString();
    browser.get(
        address.get("url").getAsString() + page + "?token=" + address.get("token").getAsString());
    String connection = PANEL + "?.sessionContext?.session?.kernel?.connectionStatus";
    await("the kernel", () -> "connected".equals(script("return " + connection)));
    script("return " + PANEL + ".sessionContext.session.kernel.info");
  }

  private ChromeOptions options(Path chromium) {
    ChromeOptions options = new ChromeOptions().setBinary(chromium.toFile());
    options.addArguments("--headless", "--disable-gpu", "--window-size=1300,1000");
    options.addArguments("--disable-background-networking", "--disable-component-update");
    options.addArguments("--disable-dev-shm-usage", "--user-data-dir=" + home.resolve("browser"));
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    return options;
  }

  private void setting(String plugin, String json) throws IOException {
    Path file =
        home.resolve("config/lab/user-settings/@jupyterlab/" + plugin + ".jupyterlab-settings");
    Files.createDirectories(file.getParent());
    Files.writeString(file, json);
  }

  /** The menu's Run All Cells. Returns when the kernel has answered every cell. */
  void runAll() {
    command("notebook:run-all-cells");
  }

  /** Executes one of JupyterLab's commands to its end. */
  void command(String id) {
    script("return window.jupyterapp.commands.execute(arguments[0]).then(() => null)", id);
  }

  /** Runs JavaScript in the page. A promise that it returns is awaited. */
  Object script(String code, Object... arguments) {
    return browser.executeScript(code, arguments);
  }

  List<WebElement> find(String cssSelector) {
    return browser.findElements(By.cssSelector(cssSelector));
  }

  /** What each code cell shows below itself, as text. */
  List<String> outputs() {
    return find(".jp-CodeCell .jp-OutputArea").stream()
        .map(area -> area.getDomProperty("textContent").strip())
        .toList();
  }

  void screenshot(Path png) throws IOException {
    Files.write(png, browser.getScreenshotAs(OutputType.BYTES));
  }

  /** Waits for what the page does in its own time, such as drawing an output. */
  void await(String what, Callable<Boolean> done) throws Exception {
    Instant end = Instant.now().plus(PATIENCE);
    while (!done.call()) {
      assertThat(server.isAlive() && Instant.now().isBefore(end))
          .withFailMessage(
              "Waited in vain for %s:%n%s", what, Files.readString(home.resolve("log")))
          .isTrue();
      Thread.sleep(100);
    }
  }

  @Override
  public void close() throws IOException, InterruptedException {
    try {
      if (browser != null) {
        browser.quit();
      }
    } finally {
      if (server != null) {
        Processes.await(server, Duration.ZERO);
      }
      Folders.delete(home);
    }
  }
}
