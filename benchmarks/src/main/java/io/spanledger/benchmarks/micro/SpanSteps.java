package io.spanledger.benchmarks.micro;

import com.google.protobuf.ByteString;
import io.spanledger.benchmarks.workload.AgentWorkload;
import io.spanledger.model.content.Pieces;
import io.spanledger.model.content.SpanPacker;
import io.spanledger.model.dialect.Dialects;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.pricing.BillableCall;
import io.spanledger.model.pricing.BuiltinPrices;
import io.spanledger.model.pricing.Pricer;
import io.spanledger.model.span.SpanFacts;
import io.spanledger.model.wire.ExportRequest;
import io.spanledger.model.wire.Item;
import io.spanledger.model.wire.ItemDecoder;
import io.spanledger.model.wire.ItemLimits;
import io.spanledger.model.wire.MalformedRequest;
import io.spanledger.model.wire.Signal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** Every score is the time for one span, on average over a batch that holds whole sessions. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(SpanSteps.SPANS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(2)
public class SpanSteps {
    static final int SPANS = 2_048;

    private static final ItemLimits LIMITS = new ItemLimits(64, 1_000_000);

    private final Instant now = Instant.now();
    private final Pricer pricer = new Pricer(BuiltinPrices.INSTANCE);
    private final List<ByteString> requests =
            AgentWorkload.generate(1, SPANS, AgentWorkload.Shape.USUAL, now).requests().stream()
                    .map(ByteString::copyFrom)
                    .toList();
    private final List<Item> items = new ArrayList<>();
    private final List<SentSpan> spans = new ArrayList<>();
    private final List<Dialects.Result> readings = new ArrayList<>();

    @Setup
    public void prepare() throws MalformedRequest {
        for (ByteString request : requests) {
            ExportRequest.forEachItem(request, Signal.TRACES, LIMITS, items::add);
        }
        ItemDecoder decoder = new ItemDecoder();
        for (Item item : items) {
            spans.add(decoder.decode(item));
        }
        spans.forEach(span -> readings.add(Dialects.read(span)));
    }

    /** What the receiver does: it finds the spans and checks them, without decoding. */
    @Benchmark
    public void checking(Blackhole out) throws MalformedRequest {
        for (ByteString request : requests) {
            ExportRequest.forEachItem(request, Signal.TRACES, LIMITS, out::consume);
        }
    }

    @Benchmark
    public void decoding(Blackhole out) throws MalformedRequest {
        ItemDecoder decoder = new ItemDecoder();
        for (Item item : items) {
            out.consume(decoder.decode(item));
        }
    }

    @Benchmark
    public void dialects(Blackhole out) {
        spans.forEach(span -> out.consume(Dialects.read(span)));
    }

    /** Cutting the texts out, and hashing them. */
    @Benchmark
    public void splitting(Blackhole out) {
        Pieces pieces = new Pieces();
        for (int i = 0; i < SPANS; i++) {
            out.consume(SpanPacker.pack(spans.get(i).span(), readings.get(i).contentKeys(), pieces));
        }
    }

    /** Three spans in eight are calls. */
    @Benchmark
    public void pricing(Blackhole out) {
        for (Dialects.Result reading : readings) {
            SpanFacts facts = reading.facts();
            if (!facts.usage().isEmpty()) {
                out.consume(pricer.cost(new BillableCall(facts.labels(), now, facts.usage(), facts.sentCost())));
            }
        }
    }
}
