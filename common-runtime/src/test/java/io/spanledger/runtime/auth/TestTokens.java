package io.spanledger.runtime.auth;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.text.Json;
import io.spanledger.runtime.settings.ServerSettings;
import io.spanledger.store.testing.TestSettings;
import java.security.Key;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.jose4j.jwa.AlgorithmConstraints;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.keys.HmacKey;
import org.jose4j.lang.JoseException;

/** Settings and signed tokens for the tests of authentication. */
final class TestTokens {
    static final String ADMIN_KEY = "the-admin-key";
    static final String SECRET = "s".repeat(32);

    private TestTokens() {}

    static ServerSettings settings(Map<String, String> more) {
        Map<String, String> properties = new HashMap<>(more);
        properties.put("spanledger.admin-key", ADMIN_KEY);
        properties.put("spanledger.db-url", "postgresql://unused:unused@127.0.0.1/unused");
        properties.put("spanledger.kafka", "127.0.0.1:1");
        return TestSettings.of(ServerSettings.class, properties);
    }

    /** Those of a viewer, for an hour. */
    static ObjectNode claims() {
        return Json.object()
                .put("sub", "user-1")
                .put("role", "viewer")
                .put("exp", Instant.now().getEpochSecond() + 3600);
    }

    static String sign(ObjectNode claims) throws JoseException {
        return sign(claims, "HS256", new HmacKey(SECRET.getBytes(UTF_8)));
    }

    static String sign(ObjectNode claims, String algorithm, Key key) throws JoseException {
        JsonWebSignature token = new JsonWebSignature();
        token.setAlgorithmConstraints(AlgorithmConstraints.NO_CONSTRAINTS);
        token.setAlgorithmHeaderValue(algorithm);
        token.setPayload(claims.toString());
        token.setKey(key);
        return token.getCompactSerialization();
    }
}
