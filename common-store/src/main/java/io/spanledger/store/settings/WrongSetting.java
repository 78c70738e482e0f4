package io.spanledger.store.settings;

/** Its message is one sentence for the operator, which names the variable and repeats no secret. */
public final class WrongSetting extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public WrongSetting(String sentence) {
        super(oneLine(sentence));
    }

    public WrongSetting(String sentence, Throwable cause) {
        super(oneLine(sentence), cause);
    }

    /** For a value that is no secret. */
    static WrongSetting mustBe(String variable, String what, String value) {
        // A URL that was pasted into the wrong variable may still hold a password.
        String shown = value.replaceAll("(?s)//.*@", "//...@");
        return new WrongSetting(variable + " must be " + what + ", and it is '" + shown + "'.");
    }

    /** The first sentence of what a client library says, without its full stop. */
    static String reason(Throwable failure) {
        return String.valueOf(failure.getMessage()).split("\\.(\\s|$)|\\R", 2)[0];
    }

    private static String oneLine(String text) {
        return text.replaceAll("\\p{Cntrl}+", " ");
    }
}
