package io.spanledger.standalone.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.standalone.rig.Client;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionException;

/**
 * What came of sending the requests of a recording again.
 *
 * @param responses every response, for further checks
 * @param differences one line for each value that was lost or changed
 */
record ExchangeReplay(List<Response> responses, List<String> differences) {
    static ExchangeReplay run(List<Exchange> recording, Client client) throws InterruptedException {
        List<Response> responses = new ArrayList<>();
        List<String> differences = new ArrayList<>();
        try (RequestSender sender = new RequestSender(client)) {
            for (Exchange exchange : recording) {
                String prefix = "#" + exchange.number() + " " + exchange.request() + ": ";
                try {
                    Response response = sender.send(exchange.request());
                    responses.add(response);
                    compare(exchange.response(), response.toJson(), sender.variables)
                            .forEach(difference -> differences.add(prefix + difference));
                } catch (IOException | CompletionException e) {
                    differences.add(prefix + "failed with " + e);
                }
            }
        }
        return new ExchangeReplay(responses, differences);
    }

    static List<String> compare(JsonNode recorded, JsonNode now, Variables variables) {
        if (!recorded.path("status").equals(now.path("status"))) {
            // With another status the rest differs too, and only the new body helps.
            return List.of("/status was " + recorded.path("status") + ", and is " + now.path("status") + " with "
                    + Growth.shorten(now.path("body").toString(), 300));
        }
        return Growth.lost(
                recorded,
                now,
                "",
                (old, value) -> old.equals(value)
                        || (old.isTextual() && Shape.matches(variables.resolve(old.asText()), value)));
    }
}
