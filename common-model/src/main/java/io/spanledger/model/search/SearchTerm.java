package io.spanledger.model.search;

import static java.util.stream.Collectors.joining;

import io.spanledger.model.text.Texts;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A word or a phrase to search for, in any case. Punctuation within it must match, and means nothing else. */
public record SearchTerm(String text) {
    private static final Pattern QUOTED_OR_WORD =
            Pattern.compile("\"([^\"]+)\"(?=\\s|$)|\\S+", Pattern.UNICODE_CHARACTER_CLASS);
    private static final Pattern SENTENCE_MARKS = Pattern.compile("^[\"'(¿¡]+|[\"').,;:!?。？！]+$");

    /** The words of a query. What stands in double quotes is one phrase. */
    public static List<SearchTerm> parse(String query) {
        return QUOTED_OR_WORD
                .matcher(Texts.storable(query))
                .results()
                .map(found -> found.group(1) != null ? found.group(1).strip() : bare(found.group()))
                .filter(text -> !text.isEmpty())
                .distinct()
                .map(SearchTerm::new)
                .toList();
    }

    /** A regular expression that Java and PostgreSQL read alike. It spells out both cases, so no locale matters. */
    public String regex() {
        StringBuilder regex = new StringBuilder();
        if (CharacterClasses.isSpaced(text.codePointAt(0))) {
            regex.append("(?:^|").append(CharacterClasses.BOUNDARY).append(')');
        }
        text.replaceAll("\\s+", " ").codePoints().forEach(c -> regex.append(c == ' ' ? "[ \\t\\r\\n]+" : anyCase(c)));
        if (CharacterClasses.isSpaced(text.codePointBefore(text.length()))) {
            regex.append("(?:$|").append(CharacterClasses.BOUNDARY).append(')');
        }
        return regex.toString();
    }

    /** The bits that are set in the {@link WordBloomFilter} of any text with this term. */
    public List<Integer> probes() {
        return WordBloomFilter.probes(text).boxed().toList();
    }

    private static String bare(String word) {
        String bare = SENTENCE_MARKS.matcher(word).replaceAll("");
        return bare.isEmpty() ? word : bare;
    }

    private static String anyCase(int c) {
        int folded = CharacterClasses.fold(c);
        return IntStream.of(c, folded, Character.toUpperCase(c), folded == 'σ' ? 'ς' : c)
                .distinct()
                .mapToObj(CharacterClasses::escaped)
                .collect(joining("", "[", "]"));
    }
}
