package io.spanledger.benchmarks.measure;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Times a read whose every answer is checked. It reports the first time apart, since the server's code may be cold. */
public final class CheckedRead {
    private static final int REPEATS = 5;

    /** A read that takes many seconds is not repeated. */
    private static final double MAX_MILLIS = 6_000;

    private CheckedRead() {}

    /** One request, or several that belong together. */
    public interface Request<T> {
        T send() throws IOException;
    }

    public static <T> void report(Report report, String name, Request<T> request, Predicate<T> isRight)
            throws IOException {
        List<Double> millis = new ArrayList<>();
        for (long first = System.nanoTime(); millis.size() <= REPEATS && Samples.millisSince(first) < MAX_MILLIS; ) {
            long begun = System.nanoTime();
            T answer = request.send();
            millis.add(Samples.millisSince(begun));
            if (!isRight.test(answer)) {
                throw new IllegalStateException("The answer is wrong: " + name + ".");
            }
        }
        report.line(
                name + ", ms",
                "first %s%s",
                Samples.figure(millis.get(0)),
                millis.size() == 1 ? "" : ", then " + new Samples(millis.subList(1, millis.size())).spread());
    }
}
