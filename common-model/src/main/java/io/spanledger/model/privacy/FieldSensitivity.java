package io.spanledger.model.privacy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the name of an attribute or of a JSON member says about its value. */
enum FieldSensitivity {
    TEXT(),
    /** Values that differ must still differ afterwards, since totals are grouped by them. */
    ID("id", "ids", "uuid", "userid", "sessionid", "user", "session", "team", "department", "user_email", "team_alias"),
    /** A bare number here is no phone and no card. */
    QUANTITY(
            "tokens",
            "count",
            "cost",
            "time",
            "timestamp",
            "created",
            "at",
            "duration",
            "latency",
            "ms",
            "ns",
            "nano",
            "nanos",
            "seed",
            "size",
            "bytes",
            "hash"),
    /** Digits with dots or dashes here are no address and no phone. */
    VERSION("version", "release", "model", "model_name", "model_id"),
    PHONE("phone", "phone_number", "telephone", "tel", "mobile", "mobile_number", "fax", "msisdn"),
    SSN("ssn", "social_security_number"),
    /** A credential if it is long; a model's tokens go by the same name. */
    TOKEN("token"),
    SECRET(
            "password",
            "passwd",
            "passphrase",
            "secret",
            "apikey",
            "api_key",
            "secret_key",
            "access_key",
            "private_key",
            "account_key",
            "subscription_key",
            "authorization",
            "cookie",
            "access_token",
            "refresh_token",
            "auth_token",
            "api_token",
            "id_token",
            "session_token",
            "cvv",
            "cvc");

    private static final int LONGEST_NAME = 32;
    private static final Map<String, FieldSensitivity> BY_ENDING = new HashMap<>();

    static {
        for (FieldSensitivity sensitivity : values()) {
            sensitivity.endings.forEach(ending -> BY_ENDING.put(ending, sensitivity));
        }
    }

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> endings;

    FieldSensitivity(String... endings) {
        this.endings = List.of(endings);
    }

    static FieldSensitivity of(String name) {
        return of(name, name.length());
    }

    /** Of the name that ends at {@code end}, by its last words, whether dots, dashes or capitals divide them. */
    static FieldSensitivity of(String text, int end) {
        StringBuilder words = new StringBuilder("_");
        for (int i = Math.max(0, end - LONGEST_NAME); i < end; i++) {
            char c = text.charAt(i);
            if (i > 0 && Character.isUpperCase(c) && Character.isLowerCase(text.charAt(i - 1))) {
                words.append('_');
            }
            words.append(Character.isLetterOrDigit(c) ? Character.toLowerCase(c) : '_');
        }
        for (int i = 0; i >= 0; i = words.indexOf("_", i + 1)) {
            FieldSensitivity sensitivity = BY_ENDING.get(words.substring(i + 1));
            if (sensitivity != null) {
                return sensitivity;
            }
        }
        return TEXT;
    }

    boolean isSensitiveByName() {
        return this == SECRET || this == TOKEN || this == PHONE || this == SSN;
    }

    /** The kind of a value that its name alone reveals, or null. */
    Finding.@Nullable Kind kindOf(String value) {
        if (value.isEmpty() || value.equals(Finding.Kind.SECRET.placeholder())) {
            return null;
        }
        return switch (this) {
            case SECRET -> Finding.Kind.SECRET;
            case TOKEN ->
                value.length() >= 16 && value.indexOf(' ') < 0 && digits(value) > 0 ? Finding.Kind.SECRET : null;
            case PHONE -> isNumber(value, 7, 15) ? Finding.Kind.PHONE : null;
            case SSN -> isNumber(value, 9, 9) ? Finding.Kind.SSN : null;
            case TEXT, ID, QUANTITY, VERSION -> null;
        };
    }

    private static boolean isNumber(String value, int least, int most) {
        long digits = digits(value);
        return digits >= least
                && digits <= most
                && value.chars().allMatch(c -> Character.isDigit(c) || " +-./()".indexOf(c) >= 0);
    }

    private static long digits(String value) {
        return value.chars().filter(Character::isDigit).count();
    }
}
