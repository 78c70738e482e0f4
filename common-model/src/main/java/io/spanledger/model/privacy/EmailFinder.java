package io.spanledger.model.privacy;

import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds an e-mail address around its at sign. Neither direction reads past another one. */
final class EmailFinder {
    /** As in {@code logo@2x.png}. */
    private static final Set<String> FILE_TYPES = Set.of("png", "jpg", "jpeg", "gif", "svg", "webp");

    private EmailFinder() {}

    static @Nullable Finding around(TextPositions text, int sign) {
        int start = sign;
        while (text.isWord(start - 1)
                || "._%+-".indexOf(text.at(start - 1)) >= 0
                || (text.at(start - 1) == '\'' && text.isWord(start) && text.isWord(start - 2))) {
            start--;
        }
        int end = -1;
        int lastLabel = -1;
        for (int i = sign + 1; text.isWord(i) || text.at(i) == '-' || (text.at(i) == '.' && text.isWord(i + 1)); i++) {
            if (text.at(i) == '.' && isLetter(text, i + 1) && isLetter(text, i + 2)) {
                lastLabel = i + 1;
                boolean punycode = text.text().startsWith("xn--", lastLabel);
                end = lastLabel;
                while (text.isWord(end) || (punycode && text.at(end) == '-')) {
                    end++;
                }
            }
        }
        return start == sign
                        || end < 0
                        || FILE_TYPES.contains(
                                text.text().substring(lastLabel, end).toLowerCase(Locale.ROOT))
                ? null
                : new Finding(Finding.Kind.EMAIL, start, end);
    }

    private static boolean isLetter(TextPositions text, int index) {
        return text.isWord(index) && !text.isDigit(index);
    }
}
