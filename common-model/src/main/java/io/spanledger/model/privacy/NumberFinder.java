package io.spanledger.model.privacy;

import io.spanledger.model.privacy.Finding.Kind;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds card, social security and phone numbers. Every pattern has a bounded length. */
final class NumberFinder {
    /** The lengths that the card networks issue under each prefix. Timestamps start with 1, as none of them does. */
    private static final Pattern ISSUED =
            Pattern.compile("4\\d{12}|3\\d{13,15}|(2[2-7]|[456]\\d)\\d{14}|(35|[46]\\d)\\d{17}");

    private record Shape(Kind kind, Pattern pattern, Predicate<String> digits) {
        /** No shape ends inside a word, a decimal or a longer chain of digits. */
        Shape(Kind kind, String pattern, Predicate<String> digits) {
            this(kind, Pattern.compile("(?:" + pattern + ")(?![A-Za-z0-9]|[-.]\\d)"), digits);
        }
    }

    private static final List<Shape> GROUPED = List.of(
            new Shape(
                    Kind.CARD,
                    "\\d{4}([-. \\xa0])(?:\\d{4}\\1\\d{4}\\1\\d{4}|\\d{6}\\1\\d{4,5})",
                    NumberFinder::isCard),
            new Shape(Kind.CARD, "\\d{4}(?:[- ]\\d{4}){3}(?:[- ]\\d{3})?", NumberFinder::isCard),
            new Shape(Kind.SSN, "\\d{3}([- ])\\d{2}\\1\\d{4}", digits -> true),
            new Shape(
                    Kind.PHONE,
                    "\\+(?!\\d{1,9}\\.\\d{1,15}(?![-. ]?\\d))[1-9](?:[-. \\xa0]?\\(?\\d\\)?){7,14}(?<!\\))",
                    digits -> true),
            new Shape(
                    Kind.PHONE,
                    "(?:1[-. ]?)?(?:\\(\\d{3}\\)[- ]?\\d{3}[-. ]?|\\d{3}(?:-\\d{3}[-.]?|\\d{3}-|\\.\\d{3}[-.])|[2-9]\\d\\d \\d{3}[- ])\\d{4}(?:x\\d{1,5})?",
                    digits -> true),
            // With a trunk prefix, as most countries write their own numbers.
            new Shape(
                    Kind.PHONE,
                    "0[1-9]\\d{0,3}([-. ])\\d{2,8}(?:\\1\\d{2,4}){0,3}|\\(0\\d{1,4}\\) ?\\d{3,4}[- ]?\\d{3,4}",
                    digits -> digits.length() >= 10 && digits.length() <= 12));

    private static final List<Shape> BARE = List.of(
            new Shape(Kind.CARD, "\\d{13,19}", NumberFinder::isCard),
            // Not the end of an id, and not a number in a structure that was cut short.
            new Shape(Kind.PHONE, "(?<!\\w[-_]|[\"']: ?)[2-9]\\d{9}", digits -> true));

    private NumberFinder() {}

    /** Takes the start of a word. {@code bare} says whether digits without any grouping count. */
    static @Nullable Finding at(TextPositions text, int start, boolean bare) {
        if ("-.".indexOf(text.at(start - 1)) >= 0 && text.isDigit(start - 2)) {
            return null;
        }
        int digits = 0;
        for (int i = start; digits < 8 && i < start + 16 && !(text.isWord(i) && !text.isDigit(i)); i++) {
            digits += text.isDigit(i) ? 1 : 0;
        }
        if (digits < 8) {
            return null;
        }
        Finding found = first(GROUPED, text, start);
        return found == null && bare ? first(BARE, text, start) : found;
    }

    static boolean isCard(String digits) {
        if (digits.length() < 13 || !ISSUED.matcher(digits).matches()) {
            return false;
        }
        int luhn = 0;
        for (int i = 0; i < digits.length(); i++) {
            int weighted = (digits.charAt(digits.length() - 1 - i) - '0') << (i % 2);
            luhn += weighted / 10 + weighted % 10;
        }
        return luhn % 10 == 0;
    }

    private static @Nullable Finding first(List<Shape> shapes, TextPositions text, int start) {
        for (Shape shape : shapes) {
            Matcher match = text.match(shape.pattern(), start);
            if (match != null && shape.digits().test(match.group().replaceAll("\\D", ""))) {
                return new Finding(shape.kind(), start, match.end());
            }
        }
        return null;
    }
}
