package io.spanledger.runtime.auth;

import static io.spanledger.runtime.auth.TestTokens.claims;
import static io.spanledger.runtime.auth.TestTokens.settings;
import static io.spanledger.runtime.auth.TestTokens.sign;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpServer;
import io.spanledger.model.text.Json;
import io.spanledger.store.access.AccessDenied;
import io.spanledger.store.access.Caller;
import io.spanledger.store.access.Grant;
import io.spanledger.store.access.HiddenData;
import io.spanledger.store.access.RateLimitTier;
import io.spanledger.store.access.Rights;
import io.spanledger.store.access.Role;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jose4j.jwk.EcJwkGenerator;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.jwk.PublicJsonWebKey;
import org.jose4j.keys.EllipticCurves;
import org.jose4j.keys.HmacKey;
import org.junit.jupiter.api.Test;

class JwtVerifierTest {
    private final JwtVerifier verifier = new JwtVerifier(settings(Map.of("spanledger.jwt-secret", TestTokens.SECRET)));

    @Test
    void theClaimsBecomeRights() throws Exception {
        ObjectNode claims = claims().put("role", "Developer")
                .put("hide", "cost")
                .put("tier", "basic")
                .put("org_id", "o");
        claims.putArray("projects").add("a").add("b");
        claims.putArray("permissions").add("write:feedback").add("fly");

        Caller caller = verifier.verify(sign(claims));

        assertThat(caller.rights())
                .isEqualTo(new Rights(
                        Role.DEVELOPER,
                        Set.of(Grant.WRITE_FEEDBACK),
                        List.of("a", "b"),
                        Set.of(HiddenData.COST),
                        RateLimitTier.BASIC));
        assertThat(caller)
                .extracting(Caller::id, Caller::orgId, Caller::byToken)
                .containsExactly("user-1", "o", true);
    }

    @Test
    void aTokenThatNamesNoProjectHasNone() throws Exception {
        assertThat(verifier.verify(sign(claims())).rights().projects()).isEmpty();
    }

    @Test
    void saysWhatIsWrongWithTheClaims() throws Exception {
        assertRefused(verifier, sign(claims().put("exp", 1_000)), "The token has expired");
        assertRefused(verifier, sign(claims().without("exp")), "The token has no expiry");
        assertRefused(verifier, sign(claims().without("sub")), "The token is not valid");
        assertRefused(verifier, sign(claims().put("role", "king")), "The token's claim 'role' is missing or not known");
        assertRefused(
                verifier, sign(claims().put("hide", "costs")), "The token's claim 'hide' is missing or not known");
    }

    @Test
    void refusesAnotherSecretNoSignatureAndGarbage() throws Exception {
        assertRefused(verifier, sign(claims(), "HS256", new HmacKey(new byte[32])), "The token is not valid");
        assertRefused(verifier, sign(claims(), "none", null), "This server takes no such tokens");
        assertRefused(verifier, "a.b.c", "The token is not valid");
        assertRefused(new JwtVerifier(settings(Map.of())), sign(claims()), "This server takes no such tokens");
    }

    @Test
    void requiresTheAudienceOnlyIfOneIsSet() throws Exception {
        JwtVerifier strict = new JwtVerifier(
                settings(Map.of("spanledger.jwt-secret", TestTokens.SECRET, "spanledger.jwt-audience", "us")));

        assertThat(strict.verify(sign(claims().put("aud", "us"))).id()).isEqualTo("user-1");
        assertThat(verifier.verify(sign(claims().put("aud", "them"))).id()).isEqualTo("user-1");
        assertRefused(strict, sign(claims().put("aud", "them")), "The token is not valid");
    }

    @Test
    void findsAnIssuersKeysByDiscoveryAndSaysWhenItDoesNotAnswer() throws Exception {
        PublicJsonWebKey key = EcJwkGenerator.generateJwk(EllipticCurves.P256);
        HttpServer issuer = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        String url = "http://127.0.0.1:" + issuer.getAddress().getPort();
        serve(
                issuer,
                "/.well-known/openid-configuration",
                Json.object().put("issuer", url).put("jwks_uri", url + "/keys").toString());
        serve(issuer, "/keys", new JsonWebKeySet(key).toJson());
        issuer.start();
        try {
            JwtVerifier ofIssuer = new JwtVerifier(settings(Map.of("spanledger.oidc-url", url)));
            String token = sign(claims().put("iss", url), "ES256", key.getPrivateKey());

            assertThat(ofIssuer.verify(token).id()).isEqualTo("user-1");
            assertRefused(
                    ofIssuer,
                    sign(claims().put("iss", "other"), "ES256", key.getPrivateKey()),
                    "The token is not valid");
            assertRefused(
                    new JwtVerifier(settings(Map.of("spanledger.oidc-url", url + "/missing"))),
                    token,
                    "The token's issuer is not answering");
        } finally {
            issuer.stop(0);
        }
    }

    private static void serve(HttpServer server, String path, String json) {
        server.createContext(path, exchange -> {
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(json.getBytes(UTF_8));
            exchange.close();
        });
    }

    private static void assertRefused(JwtVerifier by, String token, String message) {
        assertThatThrownBy(() -> by.verify(token))
                .isInstanceOf(AccessDenied.class)
                .hasMessage(message);
    }
}
