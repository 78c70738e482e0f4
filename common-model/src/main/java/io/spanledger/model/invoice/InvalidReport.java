package io.spanledger.model.invoice;

import io.spanledger.model.text.Texts;

/** A file that is refused whole. The message is for the user, and names the line at fault if there is one. */
public final class InvalidReport extends RuntimeException {
    private static final long serialVersionUID = 1;

    public InvalidReport(String message) {
        super(message, null, false, false);
    }

    public static InvalidReport atLine(long line, String problem) {
        return new InvalidReport("Line " + line + ": " + problem);
    }

    /** Text of the file, short enough to repeat. */
    public static String quote(String text) {
        return "'" + Texts.clip(text, 60).replaceAll("\\p{Cntrl}", " ") + "'";
    }
}
