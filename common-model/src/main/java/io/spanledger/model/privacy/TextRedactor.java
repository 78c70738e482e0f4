package io.spanledger.model.privacy;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.spanledger.model.privacy.Finding.Kind;
import io.spanledger.model.text.Digests;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Redacts one value, which may be JSON. */
final class TextRedactor {
    /** JSON within the strings of JSON. Each level reads the text again, and what is deeper is read as plain text. */
    private static final int MAX_DEPTH = 8;

    private static final int PSEUDONYM_BYTES = 10;

    private final byte[] key;
    private final boolean alwaysPseudonyms;

    /** The attributes of the project's own dimensions. */
    private final List<String> identifying;

    TextRedactor(byte[] key, boolean alwaysPseudonyms, List<String> identifying) {
        this.identifying = identifying;
        this.key = key;
        this.alwaysPseudonyms = alwaysPseudonyms;
    }

    /** The redactor for the value of an attribute or a member. SDKs put a prefix before the keys of their metadata. */
    TextRedactor forName(String name) {
        for (String attribute : identifying) {
            int prefix = name.length() - attribute.length();
            if (name.endsWith(attribute) && (prefix == 0 || name.charAt(prefix - 1) == '.')) {
                return new TextRedactor(key, true, List.of());
            }
        }
        return this;
    }

    String text(String text, FieldSensitivity sensitivity) {
        return text(text, sensitivity, 0);
    }

    String text(String text, FieldSensitivity sensitivity, int depth) {
        String json = depth < MAX_DEPTH ? JsonRedactor.redact(text, sensitivity, this, depth + 1) : null;
        if (json != null) {
            return json;
        }
        Kind whole = sensitivity.kindOf(text);
        return whole != null ? replacement(whole, text, sensitivity) : plain(text, sensitivity);
    }

    /** The text that takes the place of a number, or null if it stays. */
    @Nullable
    String number(String digits, FieldSensitivity sensitivity) {
        Kind kind = sensitivity == FieldSensitivity.TEXT && NumberFinder.isCard(digits) ? Kind.CARD : null;
        if (sensitivity != FieldSensitivity.TOKEN && sensitivity.isSensitiveByName()) {
            kind = sensitivity.kindOf(digits);
        }
        return kind == null ? null : replacement(kind, digits, sensitivity);
    }

    private String plain(String text, FieldSensitivity sensitivity) {
        String resolved = Unescaper.resolve(text);
        List<Finding> findings = SensitiveTextScanner.scan(resolved, sensitivity);
        if (findings.isEmpty()) {
            return text;
        }
        StringBuilder out = new StringBuilder(text.length());
        Unescaper original = new Unescaper(text);
        int copied = 0;
        for (Finding finding : findings) {
            out.append(text, copied, original.offsetOf(finding.start()))
                    .append(replacement(
                            finding.kind(), resolved.substring(finding.start(), finding.end()), sensitivity));
            copied = original.offsetOf(finding.end());
        }
        return out.append(text, copied, text.length()).toString();
    }

    private String replacement(Kind kind, String found, FieldSensitivity sensitivity) {
        if (!alwaysPseudonyms && sensitivity != FieldSensitivity.ID) {
            return kind.placeholder();
        }
        byte[] hash = Digests.hmac(key, (kind == Kind.EMAIL ? found.toLowerCase(Locale.ROOT) : found).getBytes(UTF_8));
        return kind.name().toLowerCase(Locale.ROOT) + "_" + HexFormat.of().formatHex(hash, 0, PSEUDONYM_BYTES);
    }
}
