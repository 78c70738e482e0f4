package io.spanledger.retention.alert;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.spanledger.model.text.Digests;
import io.spanledger.model.text.Json;
import io.spanledger.model.text.Texts;
import io.spanledger.runtime.settings.WebhookSettings;
import io.spanledger.runtime.webhook.WebhookTargets;
import io.spanledger.store.alert.Alert;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.net.SocketAddress;
import jakarta.inject.Singleton;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Posts an alert, signed by the Standard Webhooks specification, and with the {@code text} field that Slack shows. */
@Singleton
public class WebhookSender {
    private static final int TIMEOUT_SECONDS = 10;

    private final Vertx vertx;
    private final HttpClient http;
    private final boolean allowPrivate;

    public WebhookSender(Vertx vertx, WebhookSettings settings) {
        this.vertx = vertx;
        http = vertx.createHttpClient();
        allowPrivate = settings.allowPrivate();
    }

    private record Payload(@JsonUnwrapped Alert alert, String text) {}

    /** Completes with the reason for a failure, or empty if the receiver accepted the alert. */
    CompletableFuture<Optional<String>> send(String url, String secret, Alert alert) {
        String id = alert.id();
        String now = Long.toString(Instant.now().getEpochSecond());
        // Slack gives these three characters a meaning, such as a mention of everyone.
        String body = Json.text(new Payload(
                alert,
                alert.message().replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")));
        RequestOptions request = new RequestOptions()
                .setMethod(HttpMethod.POST)
                .setAbsoluteURI(url)
                .setFollowRedirects(false)
                .setTimeout(1_000L * TIMEOUT_SECONDS)
                .putHeader("Content-Type", "application/json")
                .putHeader("User-Agent", "Spanledger")
                .putHeader("webhook-id", id)
                .putHeader("webhook-timestamp", now)
                .putHeader("webhook-signature", "v1," + sign(secret, id + "." + now + "." + body));
        return vertx.executeBlocking(() -> InetAddress.getAllByName(request.getHost()), false)
                .compose(addresses -> post(request, List.of(addresses), body))
                .timeout(TIMEOUT_SECONDS, TimeUnit.SECONDS)
                .map(status -> status / 100 == 2 ? Optional.<String>empty() : Optional.of("the answer was " + status))
                .otherwise(failure -> Optional.of(
                        Texts.clip(String.valueOf(failure.getMessage()).replace(request.getURI(), "/"), 200)))
                .toCompletionStage()
                .toCompletableFuture();
    }

    /** Connects to the address that was checked, so that a change in DNS cannot redirect the request. */
    private Future<Integer> post(RequestOptions request, List<InetAddress> addresses, String body) {
        if (!allowPrivate && !addresses.stream().map(InetAddress::getAddress).allMatch(WebhookTargets::isPublic)) {
            return Future.failedFuture(WebhookTargets.PRIVATE);
        }
        return http.request(request.setServer(
                        SocketAddress.inetSocketAddress(new InetSocketAddress(addresses.get(0), request.getPort()))))
                .compose(opened -> opened.send(body).map(response -> {
                    // The response body is not needed, and may never end.
                    opened.connection().close().onFailure(closed -> {});
                    response.exceptionHandler(closed -> {});
                    return response.statusCode();
                }));
    }

    private static String sign(String secret, String content) {
        return Base64.getEncoder()
                .encodeToString(Digests.hmac(
                        Base64.getDecoder().decode(secret.substring("whsec_".length())), content.getBytes(UTF_8)));
    }
}
