package io.spanledger.model.search;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The distinct words of a block of traces or log records, each as a number of 32 bits. Stored blocks depend on every detail here,
 * and on {@link WordBloomFilter#words}.
 */
public final class BlockWords {
    /** What a block holds. The same word has another number in each, so that a search finds only the blocks of its own kind. */
    public enum Kind {
        TRACES(0, 512),
        LOGS(1, 128);

        private final int lowestBit;
        private final int fullSize;

        Kind(int lowestBit, int fullSize) {
            this.lowestBit = lowestBit;
            this.fullSize = fullSize;
        }

        /**
         * The members of a full block. Larger blocks repeat fewer words, and leave a search more to test. A trace is tested by its
         * Bloom filter, and a log record only by its texts.
         */
        public int fullSize() {
            return fullSize;
        }

        public int numberOf(long word) {
            return (int) ((word * 0x9e3779b97f4a7c15L) >>> 33) << 1 | lowestBit;
        }

        /** Stands for the words of a text that was too long to index, and so matches every search. */
        public int anyWord() {
            return numberOf(0);
        }
    }

    private final Kind kind;

    /** An open hash table, in which 0 is a free slot. It takes millions of words a second, most of which it has already. */
    private long[] slots = new long[1 << 12];

    private int size;
    private boolean hasAnyWord;

    public BlockWords(Kind kind) {
        this.kind = kind;
    }

    /** Takes what {@link WordBloomFilter#words} gives. */
    public void add(long[] words) {
        for (long word : words) {
            add(word);
        }
    }

    public void addAnyWord() {
        hasAnyWord = true;
    }

    public int size() {
        return size;
    }

    public List<Integer> numbers() {
        return IntStream.concat(
                        Arrays.stream(slots).filter(word -> word != 0).mapToInt(kind::numberOf),
                        hasAnyWord ? IntStream.of(kind.anyWord()) : IntStream.empty())
                .sorted()
                .boxed()
                .toList();
    }

    private void add(long word) {
        hasAnyWord |= word == 0;
        int slot = (kind.numberOf(word) >>> 1) & (slots.length - 1);
        while (slots[slot] != 0 && slots[slot] != word) {
            slot = (slot + 1) & (slots.length - 1);
        }
        if (slots[slot] != word) {
            slots[slot] = word;
            if (++size > slots.length / 2) {
                grow();
            }
        }
    }

    private void grow() {
        long[] old = slots;
        slots = new long[4 * old.length];
        size = 0;
        Arrays.stream(old).filter(word -> word != 0).forEach(this::add);
    }
}
