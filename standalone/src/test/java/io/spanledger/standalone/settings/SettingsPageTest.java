package io.spanledger.standalone.settings;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.runtime.settings.SettingsCatalog;
import io.spanledger.runtime.settings.Variable;
import io.spanledger.standalone.rig.Launched;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds {@code docs/settings.md} to the code. {@code -Dsnapshots=update} rewrites it. */
class SettingsPageTest {
    private static final Path PAGE = Launched.ROOT.resolve("docs/settings.md");
    private static final SettingsCatalog CATALOG = SettingsCatalog.load();

    private static final String HEAD = """
            <!-- Made from the @Setting annotations by SettingsPageTest; -Dsnapshots=update rewrites it. -->

            # Settings

            Every setting is an environment variable. Spaces around a value are ignored, and an empty variable counts as unset.
            Sizes are given in bytes. Past a limit, the refusal names it.

            A wrong setting stops a process at start, with one sentence that names it and exit status 1. So does a port that is
            taken, and a database, Kafka or Redis that does not answer within 10 s or refuses the password. A process that is
            running [waits such an outage out](operations.md#faults). A misspelled variable gets a warning.

            A service that runs alone has nothing embedded. It needs `SPANLEDGER_ADMIN_KEY`, `SPANLEDGER_DB_URL` and
            `SPANLEDGER_KAFKA`, and the query service also `SPANLEDGER_REDIS_URL`.
            """;

    /** A variable is in the first section whose pattern matches what follows {@code SPANLEDGER_}. */
    private record Section(String title, String names) {}

    private static final List<Section> SECTIONS = List.of(
            new Section("The `spanledger` command", "DATA_DIR|JAVA_OPTS|KAFKA_PORT"),
            new Section("Listening", "HOST|.*_PORT|TLS_.*|CORS_.*"),
            new Section("Servers", "DB_.*|KAFKA|REDIS_.*"),
            new Section("Access", "ADMIN_.*|JWT_.*|OIDC_.*|WEBHOOK_.*"),
            new Section("Ingest", "INGEST_.*"),
            new Section("Disk", "DISK_.*"),
            new Section("Queries", "QUERY_.*"),
            new Section("Retention", "RETENTION_.*"),
            new Section("Prices", "PRICES_.*"),
            new Section("Providers' reports", "INVOICES_.*"),
            new Section("Other", ".*"));

    @Test
    void thePageIsCurrent() throws IOException {
        if ("update".equals(System.getProperty("snapshots"))) {
            Files.writeString(PAGE, page());
        }
        assertThat(Files.readString(PAGE))
                .as("docs/settings.md is stale; -Dsnapshots=update rewrites it")
                .isEqualTo(page());
    }

    @Test
    void theLauncherReadsNoVariableThatThePageLacks() throws IOException {
        StringBuilder scripts = new StringBuilder();
        for (String script :
                List.of("spanledger", "standalone/src/dist/bin/spanledger", "standalone/src/dist/lib/launch.sh")) {
            scripts.append(Files.readString(Launched.ROOT.resolve(script)));
        }
        Stream<String> named =
                Pattern.compile("SPANLEDGER_\\w+").matcher(scripts).results().map(MatchResult::group);
        Set<String> known = CATALOG.variables().keySet();
        assertThat(named).isNotEmpty().isSubsetOf(known);
    }

    private static String page() {
        List<Variable> left = new ArrayList<>(CATALOG.variables().values());
        StringBuilder page = new StringBuilder(HEAD);
        for (Section section : SECTIONS) {
            List<Variable> own = left.stream()
                    .filter(variable -> variable.name().matches("SPANLEDGER_(" + section.names() + ")"))
                    .toList();
            left.removeAll(own);
            if (!own.isEmpty()) {
                page.append("\n## " + section.title() + "\n\n| Variable | Default | Meaning |\n|---|---|---|\n")
                        .append(own.stream().map(SettingsPageTest::row).collect(joining()));
            }
        }
        return page.toString();
    }

    private static String row(Variable variable) {
        String byDefault = variable.byDefault()
                .map(value -> "`" + value + "`" + (variable.name().endsWith("_BYTES") ? size(value) : ""))
                .orElse(variable.about().unset());
        String range = variable.about().max() == Long.MAX_VALUE
                        || variable.name().endsWith("_PORT")
                ? ""
                : String.format(
                        Locale.ROOT, ". From %,d to %,d", variable.about().min(), variable.max());
        return "| `" + variable.name() + "` | " + byDefault + " | "
                + variable.about().value() + range + " |\n";
    }

    private static String size(String value) {
        long bytes = Long.parseLong(value);
        if (bytes % (1 << 30) == 0) {
            return " (" + (bytes >> 30) + " GiB)";
        }
        return bytes % (1 << 20) == 0 ? " (" + (bytes >> 20) + " MiB)" : "";
    }
}
