package io.spanledger.runtime.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.net.URLEncoder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The address of Redis. As in a {@link DatabaseUrl}, the password may be escaped or pasted as it is. */
record RedisUrl(boolean tls, String user, String password, String host, int port, int database) {
    private static final Pattern FORM = Pattern.compile(
            "redis(s?)://(?:(?:([^:]*):)?(.*)@)?([\\w.-]+|\\[[\\p{XDigit}:.]+])(?::(\\d+))?(?:/(\\d{1,5})?)?");

    static RedisUrl parse(String variable, String url) {
        Matcher parts = FORM.matcher(url);
        if (!parts.matches() || (parts.group(5) != null && !SettingFormat.isPort(parts.group(5)))) {
            throw new InvalidSetting(variable + " must have the form redis://:password@host:port.");
        }
        return new RedisUrl(
                !parts.group(1).isEmpty(),
                DatabaseUrl.decode(requireNonNullElse(parts.group(2), "")),
                DatabaseUrl.decode(requireNonNullElse(parts.group(3), "")),
                parts.group(4),
                Integer.parseInt(requireNonNullElse(parts.group(5), "6379")),
                Integer.parseInt(requireNonNullElse(parts.group(6), "0")));
    }

    /** For the client, which would read a plus sign as a space and a comma as the start of another URL. */
    String escaped() {
        return (tls ? "rediss://" : "redis://")
                + (password.isEmpty() ? "" : escape(user) + ":" + escape(password) + "@")
                + this
                + (database == 0 ? "" : "/" + database);
    }

    @Override
    public String toString() {
        return host + ":" + port;
    }

    private static String escape(String part) {
        return URLEncoder.encode(part, UTF_8).replace("+", "%20");
    }
}
