package io.spanledger.standalone.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.google.rpc.Status;
import io.spanledger.model.text.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpHeaders;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPInputStream;

/**
 * A response as it came, with nothing masked.
 *
 * @param request as it was sent, with its variables resolved
 * @param status 0 for a message of a stream
 * @param headers those that clients rely on, by their names in lower case
 * @param body the JSON, the rows of a download, other content as text, or the missing node
 */
record Response(Request request, int status, Map<String, String> headers, JsonNode body) {
    private static final List<String> HEADERS = List.of(
            "access-control-allow-headers",
            "access-control-allow-methods",
            "access-control-allow-origin",
            "access-control-expose-headers",
            "allow",
            "cache-control",
            "content-disposition",
            "content-encoding",
            "content-security-policy",
            "content-type",
            "etag",
            "last-modified",
            "location",
            "referrer-policy",
            "retry-after",
            "vary",
            "www-authenticate",
            "x-accel-buffering",
            "x-content-type-options",
            "x-frame-options",
            "x-ratelimit-limit",
            "x-ratelimit-remaining",
            "x-ratelimit-reset",
            "x-request-id");

    static Response ofMessage(Request request, JsonNode message) {
        return new Response(request, 0, Map.of(), message);
    }

    static Response of(Request request, int status, HttpHeaders all, byte[] bytes) throws IOException {
        Map<String, String> headers = new TreeMap<>();
        HEADERS.stream()
                .filter(name -> all.firstValue(name).isPresent())
                .forEach(name -> headers.put(name, String.join(", ", all.allValues(name))));
        // JSON is always UTF-8 and the names of headers have no case, so neither spelling matters to a client.
        headers.computeIfPresent(
                "content-type", (name, type) -> type.replaceFirst("(?i)(?<=json); ?charset=utf-8", ""));
        headers.computeIfPresent("vary", (name, names) -> names.toLowerCase(Locale.ROOT));
        return new Response(request, status, headers, body(status, headers, bytes));
    }

    /** Without its parameters, and empty if there is none. */
    String contentType() {
        return headers.getOrDefault("content-type", "").split(";", 2)[0];
    }

    ObjectNode toJson() {
        ObjectNode json = Json.object().put("status", status).set("headers", Json.MAPPER.valueToTree(headers));
        return json.set("body", body.isMissingNode() ? TextNode.valueOf("") : body);
    }

    private static JsonNode body(int status, Map<String, String> headers, byte[] sent) throws IOException {
        if (sent.length == 0) {
            return MissingNode.getInstance();
        }
        byte[] bytes = "gzip".equals(headers.get("content-encoding"))
                ? new GZIPInputStream(new ByteArrayInputStream(sent)).readAllBytes()
                : sent;
        if (headers.containsKey("content-disposition")) {
            return ExportFile.rows(headers.get("content-disposition").replaceAll(".*filename=|\"", ""), bytes);
        }
        String type = headers.getOrDefault("content-type", "");
        if (type.contains("protobuf") && status >= 400) {
            Status error = Status.parseFrom(bytes);
            return Json.object().put("code", error.getCode()).put("message", error.getMessage());
        }
        if (type.contains("protobuf")) {
            return TextNode.valueOf("base64:" + Base64.getEncoder().encodeToString(bytes));
        }
        String text = new String(bytes, UTF_8);
        JsonNode json = Json.parseOrMissing(type.contains("json") ? text : null);
        return json.isMissingNode() ? TextNode.valueOf(text) : json;
    }
}
