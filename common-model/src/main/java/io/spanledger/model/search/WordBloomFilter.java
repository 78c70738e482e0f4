package io.spanledger.model.search;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A Bloom filter of the words of a trace. It never misses a word that is there, and wrongly matches about one in a
 * hundred. Stored signatures depend on every detail here, and on {@code CharacterClasses}.
 */
public final class WordBloomFilter {
    private static final int PROBES = 5;
    private static final int BYTES_FOR_A_WORD = 2;

    /** {@link BlockWords} rule out most traces before their filters are tested, so these can be small. */
    private static final int BITS_FOR_A_WORD = 10;

    static final int MAX_BYTES = 64 * 1024;
    private static final long SEED = 0xcbf29ce484222325L;

    private WordBloomFilter() {}

    /** The hashes of the spaced words, and of each character and pair of characters in other scripts. */
    public static long[] words(String text) {
        LongStream.Builder words = LongStream.builder();
        long word = SEED;
        int before = 0;
        for (int i = 0; i < text.length(); ) {
            int c = text.codePointAt(i);
            i += Character.charCount(c);
            if (CharacterClasses.isSpaced(c)) {
                word = next(word, c);
            } else if (word != SEED) {
                words.add(word);
                word = SEED;
            }
            boolean unspaced = CharacterClasses.isUnspaced(c);
            if (unspaced) {
                words.add(next(SEED, c));
                if (before != 0) {
                    words.add(next(next(SEED, before), c));
                }
            }
            before = unspaced ? c : 0;
        }
        return (word == SEED ? words : words.add(word)).build().toArray();
    }

    /**
     * The filter of texts that include the names and errors of the trace and its spans. Its length is odd, which tells it from a
     * filter of release 0.1.0, without those. Both are tested alike, so every release can read either.
     */
    public static byte[] withNames(List<long[]> textsAndNames) {
        long[] words = distinct(textsAndNames);
        byte[] bits = new byte[(int) Math.min(MAX_BYTES, 8 + (long) BITS_FOR_A_WORD * words.length / Byte.SIZE) | 1];
        for (long word : words) {
            set(bits, word, PROBES);
        }
        return bits;
    }

    /** The bytes of a filter of so many distinct hashes. */
    static int lengthFor(int hashes) {
        return (int) Math.min(MAX_BYTES, 8 + (long) BYTES_FOR_A_WORD * hashes);
    }

    static void set(byte[] bits, long hash, int probes) {
        for (int probe = 0; probe < probes; probe++) {
            int bit = probe(hash, probe) % (8 * bits.length);
            bits[bit / 8] |= (byte) (1 << (bit % 8));
        }
    }

    /** The filter that matches every word. That of release 0.1.0 has one byte. */
    public static byte[] full() {
        return new byte[] {-1, -1, -1};
    }

    /** The bits that the words of a text set, each still to be taken modulo the signature's length in bits. */
    static IntStream probes(String text) {
        return Arrays.stream(words(text))
                .distinct()
                .mapToObj(word -> probes(word, PROBES))
                .flatMapToInt(bits -> bits);
    }

    static IntStream probes(long hash, int count) {
        return IntStream.range(0, count).map(probe -> probe(hash, probe));
    }

    /** By an open hash table: sorting took most of the indexer's time. */
    private static long[] distinct(List<long[]> texts) {
        int total = texts.stream().mapToInt(words -> words.length).sum();
        long[] found = new long[total];
        int[] places = new int[Integer.highestOneBit(total + 1) << 2];
        int count = 0;
        for (long[] words : texts) {
            for (long word : words) {
                int slot = probe(word, 0) & (places.length - 1);
                while (places[slot] != 0 && found[places[slot] - 1] != word) {
                    slot = (slot + 1) & (places.length - 1);
                }
                if (places[slot] == 0) {
                    found[count] = word;
                    places[slot] = ++count;
                }
            }
        }
        return Arrays.copyOf(found, count);
    }

    private static long next(long hash, int c) {
        return (hash ^ CharacterClasses.fold(c)) * 0x100000001b3L;
    }

    private static int probe(long word, int number) {
        long mixed = (word + number * 0x9e3779b97f4a7c15L) * 0xbf58476d1ce4e5b9L;
        return (int) (((mixed ^ (mixed >>> 31)) * 0x94d049bb133111ebL) >>> 33);
    }
}
