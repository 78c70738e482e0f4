package io.spanledger.model.privacy;

import static java.util.Objects.requireNonNull;

import io.spanledger.model.privacy.Finding.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds credentials. Every open-ended repetition is possessive, so it needs no stack, and either ends in a match or
 * cannot pass the next place where the same pattern starts.
 */
final class SecretFinder {
    /** Long, and unlike words with dashes between them. */
    private static final String KEY = "(?=[\\w-]{0,40}[0-9A-Z])[\\w-]{16,}+";

    /** The group {@code it} is what goes. */
    private record Form(String prefix, Pattern pattern) {}

    private static final List<Form> FORMS = Stream.of(
                    whole(KEY, "sk-", "sk_", "rk_live_", "rk_test_", "whsec_", "llmo_sk_", "gsk_", "xai-", "pplx-"),
                    whole(KEY, "nvapi-", "csk-", "tvly-", "lsv2_", "pcsk_", "glpat-", "github_pat_", "GOCSPX-"),
                    whole(KEY, "xoxb-", "xoxp-", "xoxa-", "xoxs-", "xapp-", "AIza", "pypi-AgE"),
                    whole("[A-Za-z0-9]{20,}+", "hf_", "r8_", "fw_", "npm_", "ghp_", "gho_", "ghu_", "ghs_", "ghr_"),
                    whole("[A-Z0-9]{16}(?![A-Za-z0-9])", "AKIA", "ASIA"),
                    whole("[\\w-]{20,}+(?:\\.[\\w-]{20,}+)?", "ya29.", "SG."),
                    whole("(?<![\\w-]eyJ)[\\w-]{8,}+\\.[\\w-]*+\\.[\\w-]*+(?:\\.[\\w-]++){0,2}", "eyJ"),
                    whole(
                            "[A-Z ]{0,20}PRIVATE KEY(?: BLOCK)?-----(?:(?:[^-]++|-(?!----))*+-----END [A-Z ]{1,40}-----"
                                    + "|(?:\\s*+[A-Za-z0-9+/=]{16,}+)*+(?:\\n[A-Za-z0-9+/=]{1,15}+$)?)",
                            "-----BEGIN "),
                    Stream.of("Bearer ", "bearer ", "BEARER ")
                            .map(
                                    word -> new Form(
                                            word,
                                            Pattern.compile(
                                                    word
                                                            + "(?=[\\w.~+/-]{20}|[\\w.~+/-]{0,19}\\d)(?<it>[\\w~+/-][\\w.~+/-]{5,}+=*+)"))))
            .flatMap(forms -> forms)
            .toList();

    private static final List<List<Form>> BY_INITIAL = new ArrayList<>();

    static {
        for (int initial = 0; initial < 128; initial++) {
            BY_INITIAL.add(new ArrayList<>());
        }
        FORMS.forEach(form -> BY_INITIAL.get(form.prefix().charAt(0)).add(form));
    }

    private static final Pattern URL_PASSWORD = Pattern.compile("://[^\\s:/@\"']{0,128}+:(?<it>[^\\s/@\"']{1,256}+)@");

    /** A value without quotes is not what a colon in prose is followed by, nor a structure, nor a variable. */
    private static final String VALUE = "[:=] {0,4}(?:\"(?<double>[^\"\\n]{1,MAX}+)|'(?<single>[^'\\n]{1,MAX}+)"
            + "|(?:Basic |Bearer |Token )?+(?![\\[{<$=:]|null|None|(?<==)[A-Za-z]{1,3}\\b|(?<!=)\\p{L}{1,15}+(?:[\\s.,]|$))"
            + "(?<bare>[^\\s\"'&,;)}\\]]{3,MAX}+))";

    private static final Pattern ANY_VALUE = Pattern.compile(VALUE.replace("MAX", ""));

    /** Enough to judge a value by. A harmless one is read again from the next sign, so this must be bounded. */
    private static final Pattern SHORT_VALUE = Pattern.compile(VALUE.replace("MAX", "40"));

    private SecretFinder() {}

    private static Stream<Form> whole(String rest, String... prefixes) {
        return Stream.of(prefixes)
                .map(prefix -> new Form(prefix, Pattern.compile("(?<it>" + Pattern.quote(prefix) + rest + ")")));
    }

    /** A credential that is known by how it starts. */
    static @Nullable Finding at(TextPositions text, int start) {
        char initial = text.at(start);
        if (initial < BY_INITIAL.size()) {
            for (Form form : BY_INITIAL.get(initial)) {
                Finding found = text.text().startsWith(form.prefix(), start) ? find(text, form.pattern(), start) : null;
                if (found != null) {
                    return found;
                }
            }
        }
        return null;
    }

    /** What follows a colon or an equals sign, if the name before it marks it as a secret; or the password in a URL. */
    static @Nullable Finding after(TextPositions text, int sign) {
        if (text.text().startsWith("://", sign)) {
            return find(text, URL_PASSWORD, sign);
        }
        int nameEnd = "\"' ".indexOf(text.at(sign - 1)) >= 0 ? sign - 1 : sign;
        if (!Character.isLetter(text.at(nameEnd - 1))) {
            return null;
        }
        FieldSensitivity sensitivity = FieldSensitivity.of(text.text(), nameEnd);
        Matcher value = sensitivity.isSensitiveByName() ? text.match(SHORT_VALUE, sign) : null;
        if (value == null) {
            return null;
        }
        String group = value.start("bare") >= 0 ? "bare" : value.start("single") >= 0 ? "single" : "double";
        Kind kind = sensitivity.kindOf(value.group(group));
        // An unquoted phone number may go on after a space, which its own shapes know better.
        if (kind == null || (kind == Kind.PHONE && text.at(value.end()) == ' ' && text.isDigit(value.end() + 1))) {
            return null;
        }
        return new Finding(
                kind,
                value.start(group),
                requireNonNull(text.match(ANY_VALUE, sign)).end());
    }

    private static @Nullable Finding find(TextPositions text, Pattern pattern, int start) {
        Matcher match = text.match(pattern, start);
        return match == null ? null : new Finding(Kind.SECRET, match.start("it"), match.end("it"));
    }
}
