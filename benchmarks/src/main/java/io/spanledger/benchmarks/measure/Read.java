package io.spanledger.benchmarks.measure;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.benchmarks.workload.SentTrace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A question to a server, which no cache can answer, and the test of its answer. */
public interface Read {
    int PAGE = 50;

    String label();

    /** Prepares the question about one trace of the project. */
    Question about(Project project, SentTrace trace) throws IOException, InterruptedException;

    /** The request. Only this is timed. */
    interface Request {
        JsonNode send() throws IOException, InterruptedException;
    }

    /** A request, and what its answer must be like. */
    record Question(Request request, Predicate<JsonNode> isRight) {}

    /** Times reads about traces that are drawn at random. */
    default Samples millis(Project project, int count, Random random) throws IOException, InterruptedException {
        List<Double> millis = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Question question = about(
                    project,
                    project.traces().get(random.nextInt(project.traces().size())));
            long begun = System.nanoTime();
            JsonNode answer = question.request().send();
            millis.add(Samples.millisSince(begun));
            if (!question.isRight().test(answer)) {
                String text = answer.toString();
                throw new IOException(project.server().name() + " gave a wrong answer for \"" + label() + "\": "
                        + text.substring(0, Math.min(text.length(), 2_000)));
            }
        }
        return new Samples(millis);
    }

    /** Whether the rows are the newest of the traces that pass the test, newest first. */
    static boolean isNewest(JsonNode rows, List<SentTrace> oldestFirst, Predicate<SentTrace> test) {
        return rows.valueStream()
                .map(row -> row.path("trace_id").asText())
                .toList()
                .equals(IntStream.iterate(oldestFirst.size() - 1, i -> i >= 0, i -> i - 1)
                        .mapToObj(oldestFirst::get)
                        .filter(test)
                        .limit(PAGE)
                        .map(SentTrace::id)
                        .toList());
    }
}
