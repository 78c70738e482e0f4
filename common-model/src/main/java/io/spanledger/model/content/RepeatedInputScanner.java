package io.spanledger.model.content;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds the positions in an output that are input. It follows only brackets and quotes, so it reads JSON, also if that is cut
 * short or escaped again, and what Python prints.
 */
final class RepeatedInputScanner {
    static final Set<String> ROLES = Set.of("user", "human", "system", "developer");
    static final Set<String> CLASSES = Set.of("HumanMessage", "SystemMessage");
    static final Set<String> MEMBERS = Set.of("instructions", "prompt", "question", "input");

    /** It is input only beside one of {@link #ANSWERS}, since a model also writes queries. */
    private static final String QUERY = "query";

    private static final Set<String> ANSWERS = Set.of("result", "results", "answer", "response");

    /** Nearly every output has none of these, and is then not scanned. */
    private static final List<String> HINTS = Stream.of(ROLES, CLASSES, MEMBERS, Set.of(QUERY))
            .flatMap(Set::stream)
            .toList();

    private static final char[] HINT_ENDS = {'"', '\'', '\\', '=', '('};

    private static final List<String> DATA_STARTS = List.of("{", "[", "\"{", "\"[", "HumanMessage(", "SystemMessage(");

    private static final int LONGEST_WORD = 16;

    /** Data within strings is followed up to eight levels deep. */
    private static final int MAX_ESCAPE = 128;

    private final String text;
    private final BitSet positions;

    /** How many backslashes stand for one, which doubles within each string. */
    private final int escape;

    private final Deque<OpenObject> objects = new ArrayDeque<>();

    private RepeatedInputScanner(String text, BitSet positions, int escape) {
        this.text = text;
        this.positions = positions;
        this.escape = escape;
    }

    /** A message may name its role after its content, so an object is marked when it ends. */
    private static final class OpenObject {
        final int start;
        boolean isInput;
        boolean hasAnswer;
        int queryStart;
        int queryEnd;

        OpenObject(int start) {
            this.start = start;
        }
    }

    static BitSet positions(String output) {
        BitSet positions = new BitSet(0);
        if (startsData(output, 0) && hasHint(output)) {
            new RepeatedInputScanner(output, positions, 1).scan(0, output.length());
        }
        return positions;
    }

    private static boolean startsData(String text, int position) {
        for (String start : DATA_STARTS) {
            if (text.startsWith(start, position)) {
                return true;
            }
        }
        return false;
    }

    /** Prose has few of the characters that may follow a hint, so it looks for those. */
    private static boolean hasHint(String text) {
        for (char end : HINT_ENDS) {
            for (int at = text.indexOf(end); at >= 0; at = text.indexOf(end, at + 1)) {
                for (String hint : HINTS) {
                    if (text.startsWith(hint, at - hint.length())) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private void scan(int from, int to) {
        int at = from;
        while (at < to) {
            char character = text.charAt(at);
            if (character == '"' || character == '\'') {
                at = string(at, to);
            } else if (character == '{' || character == '(') {
                objects.push(new OpenObject(at));
                objects.element().isInput = character == '(' && CLASSES.contains(wordBefore(at));
            } else if ((character == '}' || character == ')') && !objects.isEmpty()) {
                endObject(at + 1);
            } else if ((character == ':' || character == '=') && !objects.isEmpty()) {
                objects.element().hasAnswer |= ANSWERS.contains(nameBefore(at));
            }
            at++;
        }
        while (!objects.isEmpty()) {
            // The answer may be in what was cut off.
            objects.element().hasAnswer |= objects.size() == 1;
            endObject(to);
        }
    }

    private void endObject(int end) {
        OpenObject object = objects.pop();
        if (object.isInput) {
            positions.set(object.start, end);
        } else if (object.hasAnswer) {
            positions.set(object.queryStart, object.queryEnd);
        }
    }

    /** Takes the position of the opening quote, and returns that of the closing one, or {@code to} without one. */
    private int string(int open, int to) {
        int backslashes = backslashesBefore(open);
        int ownEscape = Math.max(escape, backslashes + 1);
        int close = text.indexOf(text.charAt(open), open + 1);
        while (close >= 0 && close < to && (backslashesBefore(close) / ownEscape) % 2 == 1) {
            close = text.indexOf(text.charAt(open), close + 1);
        }
        close = close < 0 ? to : Math.min(close, to);
        int end = close == to ? to : Math.max(open + 1, close - backslashes);
        String member = memberOf(open - backslashes);
        if (end == open + 1) {
            return close;
        }
        // A question may start with a bracket. What a model gives to a tool is its own output.
        boolean isData = (MEMBERS.contains(member) || member.equals(QUERY))
                ? text.charAt(open + 1) == '{'
                : (startsData(text, open + 1) && !member.equals("arguments"));
        if (isData && ownEscape <= MAX_ESCAPE) {
            new RepeatedInputScanner(text, positions, 2 * ownEscape).scan(open + 1, end);
        } else if (!objects.isEmpty()) {
            String word = end - open > LONGEST_WORD ? "" : text.substring(open + 1, end);
            value(member, word, open, Math.min(close + 1, to));
        }
        return close;
    }

    /** Takes the string as {@code word} if it is short. */
    private void value(String member, String word, int start, int end) {
        OpenObject object = objects.element();
        if (CLASSES.contains(word) || (ROLES.contains(word) && (member.equals("role") || member.equals("type")))) {
            object.isInput = true;
        } else if (MEMBERS.contains(member)) {
            positions.set(start, end);
        } else if (member.equals(QUERY)) {
            object.queryStart = start;
            object.queryEnd = end;
        }
    }

    /** The name of the member whose value starts here, or the empty string. */
    private String memberOf(int value) {
        int separator = skipSpacesBefore(value) - 1;
        return separator >= 0 && ":=".indexOf(text.charAt(separator)) >= 0 ? nameBefore(separator) : "";
    }

    /** Reads {@code "name":} and {@code name=}. */
    private String nameBefore(int separator) {
        int quote = skipSpacesBefore(separator) - 1;
        if (quote < 0 || "\"'".indexOf(text.charAt(quote)) < 0) {
            return wordBefore(quote + 1);
        }
        int end = quote - backslashesBefore(quote);
        String name = wordBefore(end);
        int before = end - name.length() - 1;
        return before >= 0 && text.charAt(before) == text.charAt(quote) ? name : "";
    }

    private String wordBefore(int end) {
        int start = end;
        while (start > 0 && (Character.isLetterOrDigit(text.charAt(start - 1)) || text.charAt(start - 1) == '_')) {
            start--;
        }
        return text.substring(start, end);
    }

    private int skipSpacesBefore(int end) {
        int start = end;
        while (start > 0 && Character.isWhitespace(text.charAt(start - 1))) {
            start--;
        }
        return start;
    }

    private int backslashesBefore(int end) {
        int start = end;
        while (start > 0 && text.charAt(start - 1) == '\\') {
            start--;
        }
        return end - start;
    }
}
