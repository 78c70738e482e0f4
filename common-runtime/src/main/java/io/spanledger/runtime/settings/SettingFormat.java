package io.spanledger.runtime.settings;

import static java.util.stream.Collectors.joining;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** The shapes of settings that are text. */
public enum SettingFormat {
    TEXT,
    /** A secret that is sent in a header. */
    KEY,
    HOST,
    DATABASE_URL,
    REDIS_URL,
    BROKERS,
    WEB_URL,
    /** A web URL that may hold a password or a token, and so is never quoted. */
    DOWNLOAD_URL,
    ORIGINS,
    CERTIFICATE_FILE,
    KEY_FILE;

    private static final String NAME = "(?:[\\w.-]+|\\[[\\p{XDigit}:.]+])";
    private static final Pattern BROKER = Pattern.compile("(?:\\w+://)?" + NAME + ":(\\d{1,5})");

    /** The value as the services take it. */
    String check(String variable, String value) {
        switch (this) {
            case TEXT -> {}
            case KEY -> {
                if (!value.matches("[ -~]+")) {
                    throw new InvalidSetting(variable + " must be printable ASCII, since it is sent in a header.");
                }
            }
            case HOST -> {
                if (!value.matches(NAME + "|[\\p{XDigit}.]*(:[\\p{XDigit}.]*){2,}(%\\w+)?")) {
                    throw InvalidSetting.mustBe(variable, "an address or a host name, without scheme or port", value);
                }
            }
            case DATABASE_URL -> DatabaseUrl.parse(variable, value);
            case REDIS_URL -> {
                return RedisUrl.parse(variable, value).escaped();
            }
            case BROKERS -> {
                return Arrays.stream(value.split(",", -1))
                        .map(broker -> broker(variable, broker.strip()))
                        .collect(joining(","));
            }
            case WEB_URL -> webUrl(variable, value);
            case DOWNLOAD_URL -> downloadUrl(variable, value);
            case ORIGINS -> {
                return Arrays.stream(value.split(",", -1))
                        .map(origin -> origin(variable, origin.strip()))
                        .collect(joining(","));
            }
            case CERTIFICATE_FILE -> PemFiles.certificates(variable, value);
            case KEY_FILE -> PemFiles.privateKey(variable, value);
        }
        return value;
    }

    static boolean isPort(String digits) {
        return digits.matches("\\d{1,5}") && Integer.parseInt(digits) >= 1 && Integer.parseInt(digits) <= 65_535;
    }

    private static String broker(String variable, String broker) {
        Matcher address = BROKER.matcher(broker);
        if (!address.matches() || !isPort(address.group(1))) {
            throw new InvalidSetting(variable + " must be host:port, or several of those with commas between.");
        }
        return broker;
    }

    private static void webUrl(String variable, String value) {
        try {
            if (new URI(value).getRawAuthority() != null && value.matches("https?://" + NAME + "(:\\d{1,5})?(/.*)?")) {
                return;
            }
        } catch (URISyntaxException e) {
            // The sentence below says it better.
        }
        throw InvalidSetting.mustBe(variable, "a URL that starts with https:// or http://", value);
    }

    private static void downloadUrl(String variable, String value) {
        try {
            URI url = new URI(value);
            if (value.matches("https?://.*") && url.getHost() != null && url.getPort() <= 65_535) {
                return;
            }
        } catch (URISyntaxException e) {
            // Its message quotes the value.
        }
        throw new InvalidSetting(variable + " must be a URL that starts with https:// or http://, with a valid host"
                + " name, and with characters such as @ in a password escaped (%40).");
    }

    private static String origin(String variable, String origin) {
        if (origin.equals("*") || origin.matches("[a-z][a-z0-9+.-]*://" + NAME + "(:\\d{1,5})?/?")) {
            // A browser sends none, though its address bar shows one.
            return origin.replaceFirst("/$", "");
        }
        if (origin.matches("/.+/")) {
            try {
                return "/" + Pattern.compile(origin.substring(1, origin.length() - 1)) + "/";
            } catch (PatternSyntaxException e) {
                // The sentence below says it better.
            }
        }
        throw InvalidSetting.mustBe(variable, "origins such as https://app.example.com, with commas between", origin);
    }
}
