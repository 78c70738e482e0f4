package io.spanledger.model.privacy;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Looks at single places of a text. */
record TextPositions(String text) {
    /** A space outside the text. */
    char at(int index) {
        return index >= 0 && index < text.length() ? text.charAt(index) : ' ';
    }

    boolean isDigit(int index) {
        return at(index) >= '0' && at(index) <= '9';
    }

    /** Scripts that put no spaces between words are left out, or an address would take its sentence with it. */
    boolean isWord(int index) {
        char c = at(index);
        return (c < 0x0E00 || (c >= 0x1E00 && c < 0x2000)) && Character.isLetterOrDigit(c);
    }

    /** The match that starts just there. The pattern may look behind it. */
    @Nullable
    Matcher match(Pattern pattern, int index) {
        Matcher matcher = pattern.matcher(text).region(index, text.length()).useTransparentBounds(true);
        return matcher.lookingAt() ? matcher : null;
    }
}
