package io.spanledger.query.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.spanledger.model.otlp.Ids;
import io.spanledger.model.text.Digests;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;

/** Puts the validators on a reply, and ends it with a 304 if the caller has that answer. */
public final class ConditionalRequest {
    private static final DateTimeFormatter HTTP_DATE = DateTimeFormatter.ofPattern(
                    "EEE, dd MMM yyyy HH:mm:ss 'GMT'", Locale.US)
            .withZone(ZoneOffset.UTC);

    private final HttpServerRequest request;

    ConditionalRequest(RoutingContext exchange) {
        request = exchange.request();
    }

    /** Stands in for the reply. */
    public static final class NotModified extends RuntimeException {
        private static final long serialVersionUID = 1;

        NotModified() {
            super("Not modified", null, false, false);
        }
    }

    /** Weak, since {@code meta} and the compression are left out of it. */
    public static String tag(Object content) {
        return "W/\"" + Ids.hex(Digests.id(content.toString().getBytes(UTF_8))) + "\"";
    }

    public void check(String tag) {
        check(tag, false);
    }

    /** A date is only trusted where it is known that the answer has not changed within that second. */
    public void check(String tag, Instant modified, boolean trustDate) {
        request.response().putHeader("Last-Modified", HTTP_DATE.format(modified));
        check(
                tag,
                trustDate && since().filter(since -> !since.isBefore(modified)).isPresent());
    }

    public boolean wantsFresh() {
        return String.valueOf(request.getHeader("Cache-Control")).matches("(?i).*no-(cache|store).*");
    }

    private void check(String tag, boolean unchangedByDate) {
        HttpServerResponse response =
                request.response().putHeader("ETag", tag).putHeader("Cache-Control", "private, no-cache");
        response.headers().add("Vary", "Accept-Encoding");
        String known = request.getHeader("If-None-Match");
        boolean unchanged =
                known == null ? unchangedByDate : known.strip().equals("*") || known.contains(tag.substring(2));
        if (unchanged && !request.method().name().equals("POST")) {
            throw new NotModified();
        }
    }

    private Optional<Instant> since() {
        try {
            return Optional.ofNullable(request.getHeader("If-Modified-Since"))
                    .map(date -> Instant.from(DateTimeFormatter.RFC_1123_DATE_TIME.parse(date)));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }
}
