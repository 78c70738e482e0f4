package io.spanledger.model.privacy;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds IP addresses. Every pattern has a bounded length. */
final class IpAddressFinder {
    private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|[01]?\\d?\\d)";
    private static final Pattern V4 =
            Pattern.compile("(?<!\\d\\.)" + OCTET + "(?:\\." + OCTET + "){3}(?![A-Za-z0-9]|\\.\\d)");

    /** What stands before a version of four parts: the word, a pinned requirement, or a product in a user agent. */
    private static final Pattern AFTER_VERSION =
            Pattern.compile("(?<=(?i:version)[\"':= ]{1,4}|[a-z][=~>]=|[ (][A-Z][a-z][A-Za-z]{1,16}/)");

    private static final Pattern V6 = Pattern.compile(
            "(?<!:\\p{XDigit}{0,4}:)([\\p{XDigit}:]{2,39}+)((?:\\.\\d{1,3}){3})?(?<![^:]:)(?![A-Za-z0-9])");
    private static final Pattern V6_BEFORE_COLON = Pattern.compile("(?<!:)([\\p{XDigit}:]{2,39})()(?=:\\s)");

    private IpAddressFinder() {}

    /** Takes the start of a word, or a colon. */
    static @Nullable Finding at(TextPositions text, int start) {
        int firstGroup = start;
        while (firstGroup < start + 4 && HexFormat.isHexDigit(text.at(firstGroup))) {
            firstGroup++;
        }
        Matcher match = null;
        if (text.at(firstGroup) == '.' && text.isDigit(start)) {
            match = text.match(V4, start);
            if (match != null && text.match(AFTER_VERSION, start) != null) {
                return null;
            }
        } else if (text.at(firstGroup) == ':' && (firstGroup > start || text.at(start + 1) == ':')) {
            match = text.match(V6, start);
            match = match != null ? match : text.match(V6_BEFORE_COLON, start);
            if (match != null && !isV6(match.group(1), match.end() > match.end(1))) {
                return null;
            }
        }
        return match == null ? null : new Finding(Finding.Kind.IP, start, match.end());
    }

    /** A short form must have a long group and a digit, unlike the slice {@code [1::2]} and the path {@code Face::add}. */
    private static boolean isV6(String address, boolean endsInV4) {
        List<String> groups = Arrays.stream(address.split(":", -1))
                .filter(group -> !group.isEmpty())
                .toList();
        int longest = groups.stream().mapToInt(String::length).max().orElse(0);
        int count = groups.size() + (endsInV4 ? 1 : 0);
        int gap = address.indexOf("::");
        if (gap < 0) {
            return count == 8 && longest <= 4;
        }
        return gap == address.lastIndexOf("::")
                && count >= 2
                && count < 8
                && longest == 4
                && address.chars().anyMatch(Character::isDigit);
    }
}
