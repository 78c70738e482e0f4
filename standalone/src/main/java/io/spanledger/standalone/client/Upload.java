package io.spanledger.standalone.client;

import static java.util.Objects.requireNonNullElse;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import io.opentelemetry.proto.collector.trace.v1.ExportTracePartialSuccess;
import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.embedded.Poller;
import io.spanledger.model.otlp.Times;
import io.spanledger.model.wire.ExportRequest;
import io.spanledger.model.wire.Item;
import io.spanledger.model.wire.ItemDecoder;
import io.spanledger.model.wire.ItemLimits;
import io.spanledger.model.wire.MalformedRequest;
import io.spanledger.model.wire.RequestBuilder;
import io.spanledger.model.wire.Signal;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** Sends telemetry to one project in requests of a moderate size, and keeps count. */
public final class Upload {
    private static final int REQUEST_BYTES = 1 << 20;
    private static final int MAX_REASONS = 5;
    private static final Duration MAX_CATCH_UP = Duration.ofSeconds(30);

    private final ApiClient server;
    private final String project;
    private final int retentionDays;
    private final Instant retainedFrom;
    private final Map<Signal, RequestBuilder> requests = new EnumMap<>(Signal.class);
    private final Map<Signal, Integer> pending = new EnumMap<>(Signal.class);
    private final Set<String> reasons = new LinkedHashSet<>();
    private SignalCounts accepted = SignalCounts.NONE;
    private SignalCounts rejected = SignalCounts.NONE;
    private long oldSpans;

    public Upload(ApiClient server, String project) {
        this.server = server;
        this.project = project;
        retentionDays = server.ensureProject(project);
        retainedFrom = Instant.now().minus(Duration.ofDays(retentionDays));
    }

    /** Items with a problem are sent too: the server's limits decide, and it gives the reason. */
    public void add(Signal signal, ByteString request) throws MalformedRequest {
        RequestBuilder builder = requests.computeIfAbsent(
                signal, key -> new RequestBuilder(REQUEST_BYTES, full -> export(signal, full)));
        ExportRequest.forEachItem(request, signal, ItemLimits.DEFAULT, item -> {
            builder.add(item);
            pending.merge(signal, signal.count(item), Integer::sum);
            if (signal == Signal.TRACES && item.problem() == null && isOld(item)) {
                oldSpans++;
            }
        });
    }

    public void flush() {
        requests.values().forEach(RequestBuilder::flush);
    }

    public SignalCounts accepted() {
        return accepted;
    }

    /** Waits until what was sent can be read, says how it went, and returns whether all was taken. */
    public boolean finish() throws InterruptedException {
        flush();
        boolean readable = accepted.isEmpty() || Poller.until(MAX_CATCH_UP, server::hasCaughtUp);
        System.out.println("Sent " + accepted + " to the project '" + project + "'."
                + (readable ? "" : " The server is still writing."));
        if (oldSpans > 0) {
            System.err.println("Warning: " + SignalCounts.NONE.plus(Signal.TRACES, oldSpans)
                    + " started before the project's retention of " + retentionDays
                    + " days. To keep older spans, raise retention_days with PATCH /api/v1/projects/" + project + ".");
        }
        if (!rejected.isEmpty()) {
            System.err.println("The server rejected " + rejected + ". " + String.join(" ", reasons));
        }
        return rejected.isEmpty();
    }

    private void export(Signal signal, ByteString request) {
        int items = requireNonNullElse(pending.remove(signal), 0);
        ExportTracePartialSuccess partial = server.export(project, signal, request, items);
        accepted = accepted.plus(signal, items - partial.getRejectedSpans());
        rejected = rejected.plus(signal, partial.getRejectedSpans());
        if (partial.getRejectedSpans() > 0 && reasons.size() < MAX_REASONS) {
            reasons.add(partial.getErrorMessage());
        }
    }

    private boolean isOld(Item item) {
        try {
            long start =
                    ItemDecoder.parse(item.body(), Span.getDefaultInstance()).getStartTimeUnixNano();
            return start != 0 && Times.ofNanos(start).isBefore(retainedFrom);
        } catch (InvalidProtocolBufferException brokenText) {
            return false;
        }
    }
}
