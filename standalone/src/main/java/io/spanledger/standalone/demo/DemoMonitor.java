package io.spanledger.standalone.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.spanledger.model.text.Json;
import io.spanledger.standalone.client.ApiClient;
import io.spanledger.standalone.command.CommandException;

/** The monitor that notices the demo's runaway job. */
final class DemoMonitor {
    private static final String NAME = "Unusual spend";

    private DemoMonitor() {}

    /** A key that may only send traces still gets the rest of the demo. */
    static void create(ApiClient server, String project) {
        try {
            if (!server.get("/monitors?project_id=" + project)
                    .path("data")
                    .findValuesAsText("name")
                    .contains(NAME)) {
                String monitor = Json.object()
                        .put("project_id", project)
                        .put("name", NAME)
                        .put("operator", "anomaly")
                        .toString();
                server.post("/monitors", monitor.getBytes(UTF_8));
            }
        } catch (CommandException e) {
            System.out.println("The demo's monitor was not created. " + CommandException.userMessage(e));
        }
    }
}
