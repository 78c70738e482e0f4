package io.spanledger.model.invoice.format;

import static java.util.stream.Collectors.joining;

import io.spanledger.model.invoice.Quantities;
import io.spanledger.model.usage.TokenType;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the model and the token type in the text of a charge, such as {@code gpt 4o mini 0718 cached Inp glbl Tokens}. */
final class ChargeDescriptions {
    private static final String VERSION = "\\d(?:[.-]\\d(?!\\d))?";
    private static final String FAMILY = "(?:opus|sonnet|haiku)";

    /** The groups of a pattern are the parts of the model's name. */
    private static final List<Pattern> MODELS = Stream.of(
                    "(claude)[ -]?(" + FAMILY + ")[ -]?(" + VERSION + ")",
                    "(claude)[ -]?(" + VERSION + ")[ -]?(" + FAMILY + ")",
                    "(gpt)[ -](\\d\\d?(?:\\.\\d)?o?)((?:[ -](?:mini|nano|pro|codex|max|chat|turbo|audio|realtime|transcribe|tts))*)\\b",
                    // Azure names the family as the product, and leaves it out of the meter.
                    "(gpt)\\d\\b.*?(?<![\\w.])(\\d(?:\\.\\d)?)((?: (?:mini|nano|pro|codex|max|chat))*) ",
                    "\\b(o\\d)((?:[ -](?:mini|pro))?)\\b",
                    "(gemini)[ -](\\d(?:\\.\\d)?)[ -](pro|flash)((?:[ -](?:lite|image))?)",
                    "(nova)[ -]?(micro|lite|pro|premier)",
                    "(text)[ -](embedding)[ -](3[ -]small|3[ -]large|ada[ -]002)")
            .map(Pattern::compile)
            .toList();

    private static final Pattern WEB_SEARCH = Pattern.compile("web[ _-]?search|grounding with google search");

    /** The first that is found counts, since cached input is input too. */
    private static final List<Map.Entry<Pattern, TokenType>> TOKEN_TYPES = List.of(
            Map.entry(Pattern.compile("cache[ _-]?(write|creation)|\\bcd wr\\b"), TokenType.CACHE_WRITE),
            Map.entry(Pattern.compile("cach(e|ing)|\\b(c+hd|cd)\\b"), TokenType.CACHE_READ),
            Map.entry(Pattern.compile("output|\\b(outp?|opt)\\b"), TokenType.OUTPUT),
            Map.entry(Pattern.compile("input|\\binp\\b"), TokenType.INPUT));

    private ChargeDescriptions() {}

    static @Nullable String model(String description) {
        String text = description.toLowerCase(Locale.ROOT);
        for (Pattern pattern : MODELS) {
            Matcher parts = pattern.matcher(text);
            if (parts.find()) {
                return IntStream.rangeClosed(1, parts.groupCount())
                        .mapToObj(parts::group)
                        .collect(joining(" "))
                        .strip()
                        .replaceAll("[ -]+", "-");
            }
        }
        return null;
    }

    static boolean isWebSearch(String description) {
        return WEB_SEARCH.matcher(description.toLowerCase(Locale.ROOT)).find();
    }

    /** Unknown without a count, or if the description names no token type. */
    static Quantities tokens(String description, @Nullable Long count) {
        String text = description.toLowerCase(Locale.ROOT);
        for (Map.Entry<Pattern, TokenType> type : TOKEN_TYPES) {
            if (count != null && type.getKey().matcher(text).find()) {
                return Quantities.ofTokens(type.getValue(), count);
            }
        }
        return Quantities.UNKNOWN;
    }
}
