package io.spanledger.runtime.auth;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.spanledger.model.text.Digests;
import io.spanledger.store.access.ApiKeyStore;
import io.spanledger.store.access.Caller;
import io.spanledger.store.access.Rights;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Stands for the first admin key for a day. It goes into the link that is printed, so that no log holds the key. */
public final class SignInPass {
    private static final Duration LIFETIME = Duration.ofDays(1);
    private static final Pattern FORM = Pattern.compile("llmo_pass_(\\d{1,12})_\\p{XDigit}{64}");

    private SignInPass() {}

    public static String issue(String adminKey) {
        return sign(adminKey, Instant.now().plus(LIFETIME).getEpochSecond());
    }

    static Optional<Caller> verify(String pass, String adminKey) {
        return Optional.of(FORM.matcher(pass))
                .filter(Matcher::matches)
                .map(parts -> Long.parseLong(parts.group(1)))
                .filter(expiry -> MessageDigest.isEqual(sign(adminKey, expiry).getBytes(UTF_8), pass.getBytes(UTF_8)))
                .map(expiry -> new Caller(
                        Caller.FIRST_ADMIN.id(),
                        "The sign-in link",
                        null,
                        true,
                        Rights.EVERYTHING,
                        Instant.ofEpochSecond(expiry)));
    }

    private static String sign(String adminKey, long expiry) {
        String head = "llmo_pass_" + expiry + "_";
        return head + HexFormat.of().formatHex(Digests.hmac(ApiKeyStore.hash(adminKey), head.getBytes(UTF_8)));
    }
}
