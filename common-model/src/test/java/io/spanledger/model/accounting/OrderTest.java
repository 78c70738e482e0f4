package io.spanledger.model.accounting;

import static io.spanledger.model.accounting.TestSummaries.summarize;
import static io.spanledger.model.dialect.TestSpan.span;
import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.dialect.TestSpan;
import io.spanledger.model.span.SpanOutline;
import io.spanledger.model.usage.Usage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OrderTest {
    private static final List<String> OPERATIONS =
            List.of("chat", "chat", "embeddings", "execute_tool", "invoke_agent", "other");
    private static final List<String> MODELS =
            List.of("gpt-4o", "gpt-4o-2024-08-06", "claude-sonnet-4-5", "unheard-of");

    /** The traces have few distinct values, so that times tie and counts coincide, and they have orphans and cycles. */
    @Test
    void aSummaryDoesNotDependOnTheOrderOfItsSpans() {
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            int size = 2 + random.nextInt(14);
            List<SpanOutline> spans = new ArrayList<>();
            for (int id = 1; id <= size; id++) {
                spans.add(anySpan(random)
                        .id(id)
                        .under(random.nextInt(random.nextInt(8) == 0 ? size + 3 : id))
                        .outline());
            }
            TraceSummary expected = summarize(spans);
            for (int round = 0; round < 5; round++) {
                Collections.shuffle(spans, random);
                assertThat(summarize(spans)).as("seed %d", seed).isEqualTo(expected);
            }
        }
    }

    @Test
    void aDeepTraceDoesNotOverflowTheStack() {
        TestSpan[] chain = IntStream.rangeClosed(1, 10_000)
                .mapToObj(id -> span().id(id).under(id - 1).tokens(10, 1))
                .toArray(TestSpan[]::new);

        assertThat(summarize(chain).usage()).isEqualTo(Usage.of(10, 1));
    }

    private static TestSpan anySpan(Random random) {
        int start = random.nextInt(3);
        TestSpan span = span(
                        "gen_ai.operation.name",
                        OPERATIONS.get(random.nextInt(OPERATIONS.size())),
                        "gen_ai.request.model",
                        MODELS.get(random.nextInt(MODELS.size())),
                        "gen_ai.response.id",
                        random.nextBoolean() ? "" : "r" + random.nextInt(4),
                        "user.id",
                        random.nextBoolean() ? "" : "u" + random.nextInt(3))
                .during(start, start + random.nextInt(3))
                .tokens(100L * random.nextInt(4), 10L * random.nextInt(3));
        return random.nextInt(6) == 0 ? span.failed("error " + random.nextInt(3)) : span;
    }
}
