package io.spanledger.benchmarks.workload;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Makes text of invented words, whose frequencies follow Zipf's law as those of a real language do. */
public final class TextGenerator {
    private static final int VOCABULARY = 20_000;
    private static final String CONSONANTS = "bcdfghklmnprstvw";
    private static final String VOWELS = "aeiou";
    private static final List<String> WORDS = inventWords();
    private static final double[] CUMULATIVE_WEIGHTS = cumulativeWeights();

    private final Random random;

    TextGenerator(Random random) {
        this.random = random;
    }

    public static String commonestWord() {
        return WORDS.get(0);
    }

    public static String rarestWord() {
        return WORDS.get(VOCABULARY - 1);
    }

    /** Fresh ASCII text of exactly this length. */
    String text(int bytes) {
        StringBuilder text = new StringBuilder(bytes + 16);
        while (text.length() < bytes) {
            text.append(word()).append(' ');
        }
        text.setLength(bytes - 1);
        return text.append('.').toString();
    }

    private String word() {
        double weight = random.nextDouble() * CUMULATIVE_WEIGHTS[VOCABULARY - 1];
        int found = Arrays.binarySearch(CUMULATIVE_WEIGHTS, weight);
        return WORDS.get(found >= 0 ? found : -found - 1);
    }

    /** The language is the same for every seed. Its rarer words are longer. */
    private static List<String> inventWords() {
        Random random = new Random(0);
        Set<String> words = new LinkedHashSet<>();
        while (words.size() < VOCABULARY) {
            int length = 2 + (int) Math.log10(words.size() + 1) + random.nextInt(4);
            StringBuilder word = new StringBuilder();
            for (int i = 0; i < length; i++) {
                String letters = i % 2 == 0 ? CONSONANTS : VOWELS;
                word.append(letters.charAt(random.nextInt(letters.length())));
            }
            words.add(word.toString());
        }
        return List.copyOf(words);
    }

    private static double[] cumulativeWeights() {
        double[] weights = new double[VOCABULARY];
        double sum = 0;
        for (int rank = 1; rank <= VOCABULARY; rank++) {
            sum += 1.0 / rank;
            weights[rank - 1] = sum;
        }
        return weights;
    }
}
