package io.spanledger.runtime.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.net.URLDecoder;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.postgresql.ds.PGSimpleDataSource;

/**
 * A PostgreSQL address in libpq's URL form.
 *
 * @param location what follows the credentials: host, port, database and parameters
 */
public record DatabaseUrl(String user, String password, String location) {
    // Not java.net.URI, which refuses the underscores of container names and passwords pasted without escapes.
    private static final Pattern FORM =
            Pattern.compile("postgres(?:ql)?://([^:@/]+)(?::(.*))?@([^@/?]+/[^@/?]+(?:\\?.*)?)");
    private static final Pattern HOST = Pattern.compile("(?:[\\w.-]+|\\[[\\p{XDigit}:.]+])(?::(\\d+))?");
    private static final int TIMEOUT_SECONDS = 10;

    public static DatabaseUrl parse(String url) {
        return parse("SPANLEDGER_DB_URL", url);
    }

    static DatabaseUrl parse(String variable, String url) {
        Matcher parts = FORM.matcher(url.strip());
        if (!parts.matches() || !isLocation(parts.group(3))) {
            throw new InvalidSetting(variable + " must have the form postgresql://user:password@host:port/database.");
        }
        return new DatabaseUrl(decode(parts.group(1)), decode(requireNonNullElse(parts.group(2), "")), parts.group(3));
    }

    private static boolean isLocation(String location) {
        return !location.matches("(?s).*%(?!\\p{XDigit}{2}).*")
                && Arrays.stream(location.substring(0, location.indexOf('/')).split(",", -1))
                        .map(HOST::matcher)
                        .allMatch(host ->
                                host.matches() && (host.group(1) == null || SettingFormat.isPort(host.group(1))));
    }

    /** Connections without a pool, for what runs before the services or beside them. */
    public DataSource source() {
        PGSimpleDataSource source = new PGSimpleDataSource();
        source.setUrl(jdbc());
        source.setUser(user);
        source.setPassword(password);
        source.setLoginTimeout(TIMEOUT_SECONDS);
        return source;
    }

    public String jdbc() {
        return "jdbc:postgresql://" + location;
    }

    /** Other parameters would go to the server as settings. */
    public String reactive() {
        return "postgresql://"
                + location.replaceAll("(?<=[?&])ssl(rootcert|cert|key)=[^&]*&?", "")
                        .replaceFirst("[?&]$", "");
    }

    Optional<String> parameter(String name) {
        return Pattern.compile("[?&]" + name + "=([^&]*)")
                .matcher(location)
                .results()
                .findFirst()
                .map(found -> decode(found.group(1)));
    }

    @Override
    public String toString() {
        return "postgresql://" + user + "@" + location;
    }

    static String decode(String part) {
        return URLDecoder.decode(part.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
    }
}
