package io.spanledger.runtime.settings;

import io.smallrye.config.ConfigMapping;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.Optional;

/** Each is an environment variable: {@code httpPort} is {@code SPANLEDGER_HTTP_PORT}. */
@ConfigMapping(prefix = "spanledger")
public interface ServerSettings {
    @Setting(
            value = "The address to listen on. If it is not a loopback address, OTLP always needs a key",
            form = SettingFormat.HOST)
    String host();

    @Setting(value = "OTLP/HTTP, the APIs and the web UI", max = 65_535)
    int httpPort();

    @Setting(value = "OTLP/gRPC", max = 65_535)
    int grpcPort();

    @Setting(
            value =
                    "The address at which people open the UI, such as `https://spanledger.example.com`. The [links in a webhook](alerts.md#the-traces-behind-an-alert) start with it, and [single sign-on](access.md#single-sign-on) returns to it",
            unset =
                    "For links, where `up` listens; a separate retention service sends only the paths. For sign-on, the address of the request",
            form = SettingFormat.WEB_URL)
    Optional<String> publicUrl();

    @Setting(
            value = "The key that may do everything",
            unset = "Made on the first start, in `admin-key`",
            form = SettingFormat.KEY)
    String adminKey();

    @Setting(
            value = "`postgresql://user:password@host:port/database`; version 15 or later."
                    + " It takes [the parameters of libpq](database.md#the-url), such as `sslmode`",
            unset = "Embedded",
            form = SettingFormat.DATABASE_URL)
    String dbUrl();

    @Setting(
            value =
                    "A [streaming replica](database.md#a-replica) for queries; give it `hot_standby_feedback`. While it lags, the primary answers",
            form = SettingFormat.DATABASE_URL)
    Optional<String> dbReadUrl();

    @Setting(
            value = "Bootstrap servers, with commas between. Other client settings go in `KAFKA_*`; for TLS,"
                    + " `KAFKA_SECURITY_PROTOCOL=SSL` or `SASL_SSL`, and `KAFKA_SSL_*`",
            unset = "Embedded",
            form = SettingFormat.BROKERS)
    String kafka();

    @Setting("The secret for accepting [tokens](access.md#tokens) signed with HS256. Use at least 32 random characters")
    Optional<String> jwtSecret();

    @Setting(
            value =
                    "An OpenID Connect issuer. Its [tokens](access.md#tokens) are accepted, and with a client id, people sign in there",
            form = SettingFormat.WEB_URL)
    Optional<String> oidcUrl();

    @Setting("Requires this `aud` of a token. Set it if the issuer also serves other applications")
    Optional<String> jwtAudience();

    @Setting(
            value = "A PEM file with the certificate chain. If it and the key are set, both ports accept only TLS",
            form = SettingFormat.CERTIFICATE_FILE)
    Optional<String> tlsCertificate();

    @Setting(
            value = "A PEM file with the certificate's private key: RSA or EC, not encrypted",
            form = SettingFormat.KEY_FILE)
    Optional<String> tlsKey();

    @Setting(
            value = "A PEM file with the authority that signed the certificate of Redis",
            form = SettingFormat.CERTIFICATE_FILE)
    Optional<String> redisCa();

    @Setting(
            value = "A comma-separated list of the origins whose web pages may call the APIs",
            unset = "None",
            form = SettingFormat.ORIGINS)
    Optional<String> corsOrigins();

    @Setting(
            value =
                    "`redis://:password@host:port`, or `rediss://` for TLS: [one server, or a node of a cluster](database.md#redis)."
                            + " Only the query service uses it",
            unset = "Embedded",
            form = SettingFormat.REDIS_URL)
    Optional<String> redisUrl();

    default boolean isLoopbackOnly() {
        try {
            return Arrays.stream(InetAddress.getAllByName(host())).allMatch(InetAddress::isLoopbackAddress);
        } catch (UnknownHostException e) {
            return false;
        }
    }
}
