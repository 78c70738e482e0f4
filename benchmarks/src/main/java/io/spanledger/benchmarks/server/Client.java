package io.spanledger.benchmarks.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Calls one server's OTLP route and APIs. Any answer but the expected one is an {@link IOException}. */
public final class Client implements Sender {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int TIMEOUT_MILLIS = 60_000;

    static {
        // The JDK keeps only five idle connections to a server.
        System.setProperty("http.maxConnections", "1000");
    }

    private final URI base;
    private final String key;

    Client(URI base, String key) {
        this.base = base;
        this.key = key;
    }

    public Client withKey(String other) {
        return new Client(base, other);
    }

    public JsonNode post(String route, Map<String, ?> body) throws IOException {
        return send("/api/v1" + route, Map.of("Content-Type", "application/json"), JSON.writeValueAsBytes(body))
                .json();
    }

    /** {@link HttpURLConnection} cannot send this method. */
    public void patch(String route, Map<String, ?> body) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(base.resolve("/api/v1" + route))
                .header("X-Auth-Token", key)
                .method("PATCH", HttpRequest.BodyPublishers.ofByteArray(JSON.writeValueAsBytes(body)))
                .build();
        HttpResponse<byte[]> response = newerClient().send(request, HttpResponse.BodyHandlers.ofByteArray());
        new Reply(route, response.statusCode(), response.body()).successful();
    }

    private static HttpClient newerClient() {
        return HttpClient.newBuilder()
                .proxy(HttpClient.Builder.NO_PROXY)
                .version(HttpClient.Version.HTTP_1_1)
                .build();
    }

    public WebSocket socket(WebSocket.Listener listener) {
        return newerClient()
                .newWebSocketBuilder()
                .header("X-Auth-Token", key)
                .buildAsync(URI.create("ws://" + base.getAuthority() + "/api/v1/stream"), listener)
                .join();
    }

    @Override
    public boolean offer(String project, byte[] request) throws IOException {
        return offer(project, "traces", request);
    }

    public boolean offer(String project, String signal, byte[] request) throws IOException {
        Reply reply =
                send("/otel/" + project + "/v1/" + signal, Map.of("Content-Type", "application/x-protobuf"), request);
        if (reply.status == 429 || reply.status == 503) {
            return false;
        }
        Sender.requireWhole(reply.successful());
        return true;
    }

    /** The envelope of a route under {@code /api/v1}. */
    public JsonNode get(String route) throws IOException {
        return send("/api/v1" + route, Map.of(), null).json();
    }

    /** False if a route under {@code /api/v1} is not found, as in a build that lacks it. */
    public boolean has(String route) throws IOException {
        return send("/api/v1" + route, Map.of(), null).status != 404;
    }

    /** Langfuse's list. */
    public JsonNode observations(String project, String parameters) throws IOException {
        return send("/api/public/v2/observations?" + parameters, Map.of("X-Project-Id", project), null)
                .json();
    }

    /** The number of spans that a trace is read back with, which is 0 while it is unknown. */
    public int readableSpans(String project, String traceId) throws IOException {
        Reply reply = send("/api/v1/traces/" + traceId + "?project_id=" + project, Map.of(), null);
        return reply.status == 404 ? 0 : reply.json().at("/data/spans").size();
    }

    /** One figure of the server's status. */
    public long status(String name) throws IOException {
        return number(get("/status"), "/data/" + name);
    }

    /** A number that must be there: were a missing one read as 0, a renamed field would pass for an empty backlog. */
    public static long number(JsonNode json, String pointer) throws IOException {
        JsonNode value = json.at(pointer);
        if (!value.isIntegralNumber()) {
            throw new IOException("The server's answer has no whole number at " + pointer + ": " + json);
        }
        return value.longValue();
    }

    boolean isHealthy() {
        try {
            return send("/api/v1/health", Map.of(), null).status == 200;
        } catch (IOException notListening) {
            return false;
        }
    }

    /** The JDK's newer client takes several times the processor time, which the server would lack. */
    private Reply send(String path, Map<String, String> headers, byte @Nullable [] body) throws IOException {
        HttpURLConnection call = (HttpURLConnection) base.resolve(path).toURL().openConnection(Proxy.NO_PROXY);
        call.setReadTimeout(TIMEOUT_MILLIS);
        call.setRequestProperty("Accept", "*/*");
        headers.forEach(call::setRequestProperty);
        if (!key.isEmpty()) {
            call.setRequestProperty("Authorization", "Bearer " + key);
        }
        try {
            if (body != null) {
                call.setDoOutput(true);
                call.setFixedLengthStreamingMode(body.length);
                try (OutputStream out = call.getOutputStream()) {
                    out.write(body);
                }
            }
            int status = call.getResponseCode();
            try (InputStream in = status < 400 ? call.getInputStream() : call.getErrorStream()) {
                return new Reply(path, status, in == null ? new byte[0] : in.readAllBytes());
            }
        } catch (IOException e) {
            throw new IOException(path + " got no answer: " + e, e);
        }
    }

    private static final class Reply {
        private final String path;
        private final int status;
        private final byte[] body;

        Reply(String path, int status, byte[] body) {
            this.path = path;
            this.status = status;
            this.body = body;
        }

        byte[] successful() throws IOException {
            if (status / 100 != 2) {
                throw new IOException(path + " answered " + status + ": " + new String(body, UTF_8));
            }
            return body;
        }

        JsonNode json() throws IOException {
            return JSON.readTree(successful());
        }
    }
}
