package io.spanledger.model.search;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Locale;

/**
 * Sorts characters by fixed ranges, so that the index and the database agree whatever their locales are. In scripts that
 * put spaces between words, a word is a run of letters. In the others, any run of characters may be one.
 */
final class CharacterClasses {
    /** Digits; Latin, Greek, Cyrillic, Hebrew, Arabic and Indic less their punctuation; Georgian; Ethiopic. */
    private static final int[][] SPACED = {
        {'0', '9'},
        {'A', 'Z'},
        {'a', 'z'},
        {0xc0, 0xd6},
        {0xd8, 0xf6},
        {0xf8, 0x5ff},
        {0x620, 0x6d3},
        {0x6d5, 0x963},
        {0x966, 0xdff},
        {0x10a0, 0x10ff},
        {0x1200, 0x135f},
        {0x1c90, 0x1fff}
    };

    /** A regular expression for one character that is no part of a spaced word. */
    static final String BOUNDARY = Arrays.stream(SPACED)
            .map(range -> escaped(range[0]) + "-" + escaped(range[1]))
            .collect(joining("", "[^", "]"));

    private CharacterClasses() {}

    static boolean isSpaced(int c) {
        for (int[] range : SPACED) {
            if (c <= range[1]) {
                return c >= range[0];
            }
        }
        return false;
    }

    /** Thai, Chinese, Japanese and their like, and also Korean, whose particles join the word. */
    static boolean isUnspaced(int c) {
        return c >= 0xe00 && !isSpaced(c) && !(c >= 0x2000 && c <= 0x206f) && !(c >= 0x3000 && c <= 0x303f);
    }

    static int fold(int c) {
        return c < 0x80 ? (c >= 'A' && c <= 'Z' ? c + 32 : c) : Character.toLowerCase(Character.toUpperCase(c));
    }

    /** In a form that PostgreSQL takes literally, and Java too within the Basic Multilingual Plane. */
    static String escaped(int c) {
        return c > 0xffff ? Character.toString(c) : String.format(Locale.ROOT, "\\u%04x", c);
    }
}
