package io.spanledger.retention.pricelist;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.spanledger.runtime.job.ExplainedFailure;
import java.io.ByteArrayOutputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;

/** One download, bounded in time and size. No error quotes a URL, since it may hold a password or a token. */
final class PriceListDownload {
    private static final int MAX_REDIRECTS = 5;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

    // Redirects are followed here: some releases of the JDK's client send the credentials to every host.
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Duration timeout;
    private final long deadline;
    private final int maxMebibytes;

    PriceListDownload(Duration timeout, int maxMebibytes) {
        this.timeout = timeout;
        deadline = System.nanoTime() + timeout.toNanos();
        this.maxMebibytes = maxMebibytes;
    }

    byte[] get(URI url) throws ExplainedFailure, InterruptedException {
        URI first = withoutCredentials(url);
        URI target = first;
        for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
            HttpRequest.Builder request = HttpRequest.newBuilder(target).header("User-Agent", "Spanledger");
            String credentials = url.getUserInfo();
            if (credentials != null && isSameOrigin(target, first)) {
                String pair = credentials.contains(":") ? credentials : credentials + ':';
                request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8)));
            }
            ByteArrayOutputStream body = new ByteArrayOutputStream();
            HttpResponse<Void> response = send(request.build(), body);
            if (response.statusCode() == 200) {
                return body.toByteArray();
            }
            Optional<String> location = response.headers().firstValue("Location");
            if (!REDIRECTS.contains(response.statusCode()) || location.isEmpty()) {
                throw new ExplainedFailure("The server of the price list answered " + response.statusCode());
            }
            target = redirected(target, location.get());
        }
        throw new ExplainedFailure("The price list was redirected more than " + MAX_REDIRECTS + " times");
    }

    static URI withoutCredentials(URI url) {
        String credentials = url.getRawUserInfo();
        return credentials == null ? url : URI.create(url.toString().replace("://" + credentials + '@', "://"));
    }

    private HttpResponse<Void> send(HttpRequest request, ByteArrayOutputStream body)
            throws ExplainedFailure, InterruptedException {
        CompletableFuture<Void> tooLarge = new CompletableFuture<>();
        CompletableFuture<HttpResponse<Void>> exchange = http.sendAsync(
                request,
                HttpResponse.BodyHandlers.ofByteArrayConsumer(chunk -> chunk.ifPresent(bytes -> {
                    if (tooLarge.isDone() || body.size() + bytes.length > maxMebibytes << 20) {
                        tooLarge.complete(null);
                    } else {
                        body.writeBytes(bytes);
                    }
                })));
        try {
            CompletableFuture.anyOf(exchange, tooLarge).get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
            if (tooLarge.isDone()) {
                throw new ExplainedFailure("The price list is larger than " + maxMebibytes + " MiB");
            }
            return exchange.get();
        } catch (TimeoutException e) {
            throw new ExplainedFailure("The price list did not arrive within " + timeout.toSeconds() + " s", e);
        } catch (ExecutionException e) {
            throw new ExplainedFailure("The price list could not be fetched: " + reason(e), e);
        } finally {
            exchange.cancel(true);
        }
    }

    private static URI redirected(URI from, String location) throws ExplainedFailure {
        try {
            URI to = withoutCredentials(from.resolve(location));
            if (to.getHost() != null
                    && ("https".equals(to.getScheme()) || from.getScheme().equals(to.getScheme()))) {
                return to;
            }
        } catch (IllegalArgumentException e) {
            // The sentence below says it without the URL.
        }
        throw new ExplainedFailure("The price list was redirected to a URL that is not valid, or not as secure");
    }

    private static boolean isSameOrigin(URI one, URI other) {
        return one.getScheme().equals(other.getScheme())
                && one.getRawAuthority().equalsIgnoreCase(other.getRawAuthority());
    }

    private static String reason(ExecutionException failure) {
        if (failure.getCause() instanceof ConnectException) {
            return "its host is unknown, or accepts no connection";
        }
        return failure.getCause() instanceof SSLException
                ? "the TLS handshake failed, perhaps because its certificate is not trusted"
                : "the connection broke";
    }
}
