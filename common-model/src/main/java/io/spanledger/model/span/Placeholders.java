package io.spanledger.model.span;

import java.util.regex.Pattern;

/** What redaction leaves in the place of a value, such as {@code [EMAIL]}. */
public final class Placeholders {
    private static final Pattern ANY = Pattern.compile("\\[(EMAIL|PHONE|CARD|SSN|IP|SECRET)]");

    private Placeholders() {}

    public static boolean occurIn(String text) {
        return text.indexOf('[') >= 0 && ANY.matcher(text).find();
    }
}
