package io.spanledger.standalone.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.spanledger.model.text.Json;
import io.spanledger.standalone.client.ApiClient;
import io.spanledger.standalone.command.CommandException;

/** The discount that the demo's shop has agreed with Google. */
final class DemoDiscount {
    private DemoDiscount() {}

    /** Call it before the traffic is sent. A key that may only send traces still gets the rest of the demo. */
    static void create(ApiClient server, String project) {
        try {
            if (!server.get("/discounts?project_id=" + project)
                    .findValuesAsText("project_id")
                    .contains(project)) {
                String discount = Json.object()
                        .put("project_id", project)
                        .put("provider", "google")
                        .put("percent", 10)
                        .toString();
                server.post("/discounts", discount.getBytes(UTF_8));
            }
        } catch (CommandException e) {
            System.out.println("The demo's discount was not created. " + CommandException.userMessage(e));
        }
    }
}
