package io.spanledger.model.dialect;

import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.SentSpan;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads what an instrumentation scope says about the library that wrote a span. */
final class Scopes {
    private static final String INSTRUMENTATION = "instrumentation";
    private static final Pattern VERSION = Pattern.compile("(\\d{1,6})\\.(\\d{1,6})\\.(\\d{1,6})");

    private Scopes() {}

    /** The library that is instrumented, as Python spells it, such as {@code google_genai}. Empty if none is named. */
    static String library(SentSpan span) {
        String scope = span.scopeName();
        int start = scope.indexOf(INSTRUMENTATION) + INSTRUMENTATION.length() + 1;
        return start <= INSTRUMENTATION.length() || start > scope.length()
                ? ""
                : Attributes.namespace(scope.substring(start)).replace('-', '_');
    }

    /** False if the scope states no version. */
    static boolean isBefore(SentSpan span, int... version) {
        Matcher stated = VERSION.matcher(span.scopeVersion());
        if (!stated.lookingAt()) {
            return false;
        }
        for (int i = 0; i < version.length; i++) {
            int number = Integer.parseInt(stated.group(i + 1));
            if (number != version[i]) {
                return number < version[i];
            }
        }
        return false;
    }
}
