package io.spanledger.standalone.demo;

import com.fasterxml.jackson.databind.node.ArrayNode;
import io.opentelemetry.proto.common.v1.KeyValue;
import io.spanledger.model.otlp.Values;
import io.spanledger.model.text.Json;
import io.spanledger.standalone.client.ApiClient;
import io.spanledger.standalone.command.CommandException;
import java.util.List;

/** The demo's own dimension: the business customer that each of the shop's users belongs to. */
final class DemoCustomers {
    private static final String NAME = "customer";
    private static final String ATTRIBUTE = "app.customer_id";
    private static final List<String> IDS = List.of(
            "city-couriers", "alpine-rentals", "campus-bikes", "harbour-tours", "velo-leasing", "green-delivery");

    private DemoCustomers() {}

    /** Takes the number of a user, from 1. */
    static KeyValue attributeOf(int user) {
        return Values.attribute(ATTRIBUTE, IDS.get((user - 1) % IDS.size()));
    }

    /** Adds the dimension to those that the project has. A key that may only send still gets the traffic in. */
    static void define(ApiClient server, String project) {
        try {
            ArrayNode dimensions = Json.array();
            server.get("/projects/" + project).at("/data/dimensions").forEach(dimensions::add);
            if (!dimensions.findValuesAsText("name").contains(NAME)) {
                dimensions.addObject().put("name", NAME).putArray("attributes").add(ATTRIBUTE);
                server.patch("/projects/" + project, Json.object().set("dimensions", dimensions));
            }
        } catch (CommandException e) {
            System.err.println("Warning: the project did not get the dimension '" + NAME + "'. " + e.getMessage());
        }
    }
}
