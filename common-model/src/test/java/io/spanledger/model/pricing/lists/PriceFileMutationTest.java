package io.spanledger.model.pricing.lists;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.dialect.RecordedTrace;
import io.spanledger.model.dialect.TestSpan;
import io.spanledger.model.mutation.Mutator;
import io.spanledger.model.mutation.Outcomes;
import io.spanledger.model.pricing.BillableCall;
import io.spanledger.model.pricing.InvalidPrice;
import io.spanledger.model.pricing.PriceTable;
import io.spanledger.model.pricing.Pricer;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.Labels;
import io.spanledger.model.text.Json;
import io.spanledger.model.usage.Usage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A damaged price file is refused with a reason, or gives prices that a call can be charged by. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PriceFileMutationTest {
    @ParameterizedTest(name = "list {index}")
    @ValueSource(strings = {Samples.LITELLM, Samples.GENAI_PRICES})
    void isRefusedOrUsable(String list) throws Exception {
        Mutator mutator = new Mutator(3, "pricing/lists");
        Outcomes outcomes = new Outcomes(InvalidPrice.class);
        JsonNode valid = Json.MAPPER.readTree(list);
        byte[] zipped = gzip(list);
        Usage usage = RecordedTrace.all().get(0).spans().stream()
                .map(span -> TestSpan.outline(span).facts().usage())
                .filter(reported -> !reported.isEmpty())
                .findFirst()
                .orElseThrow();
        for (int round = 0; round < Mutator.rounds(3000); round++) {
            byte[] file = switch (round % 8) {
                case 0 -> mutator.bytes(zipped);
                case 1, 2 -> mutator.bytes(list.getBytes(UTF_8));
                default -> mutator.json(valid).toString().getBytes(UTF_8);
            };
            outcomes.run(() -> new Pricer(new PriceTable(PriceFile.read(file).prices()))
                    .cost(new BillableCall(
                            new Labels(Map.of(Label.REQUEST_MODEL, "heron")), Instant.EPOCH, usage, null)));
        }
        outcomes.assertNoFault();
    }

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            out.write(text.getBytes(UTF_8));
        }
        return zipped.toByteArray();
    }
}
