package io.spanledger.standalone.rig;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** Hands each test a fresh {@link Tab} of one headless browser. Where none is installed, the tests are skipped, unless {@code -Dbrowser=required} makes them fail. */
public final class Chromium implements ExecutionCondition, ParameterResolver, AfterEachCallback {
    private static final String ADVICE = "install Chromium, or name it in SPANLEDGER_TEST_BROWSER.";
    private static final String NOTICE = "Browser tests are skipped: " + ADVICE;
    private static final ExtensionContext.Namespace NAMESPACE = ExtensionContext.Namespace.create(Chromium.class);

    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        if (program().isPresent()) {
            return ConditionEvaluationResult.enabled("There is a browser");
        }
        if ("required".equals(System.getProperty("browser"))) {
            throw new IllegalStateException("There is no browser: " + ADVICE);
        }
        System.err.println(NOTICE);
        return ConditionEvaluationResult.disabled(NOTICE);
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return parameter.getParameter().getType() == Tab.class;
    }

    @Override
    public Tab resolveParameter(ParameterContext parameter, ExtensionContext context) {
        Browser browser = context.getRoot().getStore(NAMESPACE).computeIfAbsent(Running.class).browser;
        Product product = new SharedProduct().resolveParameter(parameter, context);
        return context.getStore(NAMESPACE)
                .computeIfAbsent(Tab.class, key -> new Tab(browser, product.httpPort), Tab.class);
    }

    @Override
    public void afterEach(ExtensionContext context) {
        Optional.ofNullable(context.getStore(NAMESPACE).get(Tab.class, Tab.class))
                .ifPresent(Tab::assertNoFaults);
    }

    private static Optional<Path> program() {
        Stream<Path> onPath = Stream.of("chromium", "chromium-browser", "google-chrome")
                .flatMap(name -> Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, name)));
        return Optional.ofNullable(System.getenv("SPANLEDGER_TEST_BROWSER"))
                .map(Path::of)
                .or(() -> onPath.filter(Files::isExecutable).findFirst());
    }

    static final class Running implements AutoCloseable {
        private final Playwright playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        private final Browser browser = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setExecutablePath(program().orElseThrow())
                        .setArgs(List.of("--no-sandbox", "--disable-background-networking")));

        Running() {
            PlaywrightAssertions.setDefaultAssertionTimeout(30_000);
        }

        @Override
        public void close() {
            playwright.close();
        }
    }
}
