package io.spanledger.model.conversation;

/** Characters that a string has in common with an earlier one, and where they start in each. */
record SharedRange(int earlierStart, int start, int length) {
    /** Unlike {@code regionMatches}, {@code equals} compares many characters at a time. So blocks are copied for it. */
    private static final int BLOCK = 2_048;

    private static final int ANCHOR = 128;

    static SharedRange atStart(String earlier, String text) {
        return new SharedRange(0, 0, forward(earlier, 0, text, 0));
    }

    /** Around the middle of the earlier string. That finds a history whose start has been changed or cut off. */
    static SharedRange atMiddle(String earlier, String text) {
        int middle = earlier.length() / 2;
        int found = text.indexOf(earlier.substring(middle, Math.min(earlier.length(), middle + ANCHOR)));
        if (found < 0) {
            return new SharedRange(0, 0, 0);
        }
        int before = backward(earlier, middle, text, found);
        return new SharedRange(middle - before, found - before, before + forward(earlier, middle, text, found));
    }

    int end() {
        return start + length;
    }

    private static int forward(String a, int inA, String b, int inB) {
        int most = Math.min(a.length() - inA, b.length() - inB);
        int same = 0;
        while (same + BLOCK <= most && sameBlock(a, inA + same, b, inB + same)) {
            same += BLOCK;
        }
        while (same < most && a.charAt(inA + same) == b.charAt(inB + same)) {
            same++;
        }
        return same;
    }

    private static int backward(String a, int inA, String b, int inB) {
        int most = Math.min(inA, inB);
        int same = 0;
        while (same + BLOCK <= most && sameBlock(a, inA - same - BLOCK, b, inB - same - BLOCK)) {
            same += BLOCK;
        }
        while (same < most && a.charAt(inA - same - 1) == b.charAt(inB - same - 1)) {
            same++;
        }
        return same;
    }

    private static boolean sameBlock(String a, int inA, String b, int inB) {
        return a.substring(inA, inA + BLOCK).equals(b.substring(inB, inB + BLOCK));
    }
}
