package io.spanledger.model.invoice.file;

/** Text that is not the number or the date that was asked for. */
final class UnreadableCell extends Exception {
    private static final long serialVersionUID = 1;

    /** Takes the rest of a sentence whose subject is the text. */
    UnreadableCell(String problem) {
        super(problem, null, false, false);
    }

    String problem() {
        return String.valueOf(getMessage());
    }
}
