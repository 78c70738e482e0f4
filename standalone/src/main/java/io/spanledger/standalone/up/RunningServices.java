package io.spanledger.standalone.up;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import io.spanledger.runtime.auth.SignInPass;
import io.spanledger.runtime.health.Health;
import io.spanledger.runtime.settings.ServerSettings;
import io.spanledger.standalone.command.Environment;
import java.time.Duration;

/** Runs while the services do, and tells the user when they are ready. */
public class RunningServices implements QuarkusApplication {
    private final Health health;
    private final String adminKey;

    RunningServices(Health health, ServerSettings settings) {
        this.health = health;
        adminKey = settings.adminKey().strip();
    }

    @Override
    public int run(String... args) {
        var greeting = health.check()
                .repeat()
                .withDelay(Duration.ofMillis(50))
                .indefinitely()
                .filter(Health.Report::healthy)
                .toUni()
                .subscribe()
                .with(report -> greet(Environment.ofProcess()));
        Quarkus.waitForExit();
        greeting.cancel();
        return 0;
    }

    private void greet(Environment environment) {
        String http = environment.url(environment.httpPort());
        String key = environment.get("SPANLEDGER_ADMIN_KEY").isPresent()
                ? "$SPANLEDGER_ADMIN_KEY"
                : "$(cat " + Environment.quoted(environment.adminKeyFile().toString()) + ")";
        System.out.printf(
                """

                Spanledger is ready.

                  Open          %s/#key=%s
                  Send traces   OTEL_EXPORTER_OTLP_ENDPOINT=%s (gRPC: %s)
                  Or samples    %s demo
                  Read them     curl -H "Authorization: Bearer %s" %s/api/v1/traces

                """,
                http,
                SignInPass.issue(adminKey),
                http,
                environment.url(environment.grpcPort()),
                Environment.command(),
                key,
                http);
    }
}
