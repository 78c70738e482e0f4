package io.spanledger.query.read;

import static java.util.Objects.requireNonNull;

import io.opentelemetry.proto.logs.v1.LogRecord;
import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.model.content.LogPacker;
import io.spanledger.model.content.PackedSpan;
import io.spanledger.model.otlp.Origin;
import io.spanledger.model.privacy.HiddenContentFilter;
import io.spanledger.store.access.Rights;
import io.spanledger.store.body.OriginText;
import io.spanledger.store.body.SpanBody;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;

/**
 * Notes the contents that some rows refer to, and then fetches them in one query. What it hands out works after that. Every
 * span and log record passes through here, so nothing that is hidden leaks through raw attributes.
 */
final class StoredTexts {
    private static final String FILLER = ".".repeat(HiddenContentFilter.LONG_TEXT);

    private final Set<UUID> wanted = new HashSet<>();
    private final Map<UUID, String> texts = new HashMap<>();
    private final Map<List<UUID>, Origin> origins = new HashMap<>();
    private final HiddenContentFilter hiddenContent;
    private long size;

    StoredTexts(Rights rights) {
        hiddenContent = rights.contentFilter();
    }

    Supplier<Span> span(Span packed, Supplier<Origin> origin) {
        Supplier<Span> span = unpacked(packed);
        return () -> hiddenContent.span(span.get(), origin.get());
    }

    /** A filler stands in for each of the span's contents. It is so long that it is hidden wherever they might be. */
    Supplier<Span> spanWithoutContents(Span packed, Supplier<Origin> origin) {
        return () -> hiddenContent.span(PackedSpan.unpack(packed, hash -> FILLER), origin.get());
    }

    Supplier<LogRecord> log(byte[] body, Supplier<Origin> origin) {
        Supplier<Span> span = unpacked(SpanBody.decode(body));
        return () -> hiddenContent.log(LogPacker.toLog(span.get()), origin.get());
    }

    Supplier<Origin> origin(UUID resource, UUID scope) {
        want(resource);
        want(scope);
        return () -> origins.computeIfAbsent(
                List.of(resource, scope), both -> hiddenContent.origin(OriginText.decode(text(resource), text(scope))));
    }

    void want(UUID hash) {
        if (!texts.containsKey(hash)) {
            wanted.add(hash);
        }
    }

    /** Fetches those that it does not have yet. */
    void load(Snapshot snapshot, String projectId) {
        if (!wanted.isEmpty()) {
            snapshot.contents(projectId, wanted).forEach((hash, text) -> {
                texts.put(hash, text);
                size += text.length();
            });
            wanted.clear();
        }
    }

    /** The characters that it holds. */
    long size() {
        return size;
    }

    private Supplier<Span> unpacked(Span packed) {
        PackedSpan.piecesOf(packed).forEach(this::want);
        return () -> PackedSpan.unpack(packed, this::text);
    }

    String text(UUID hash) {
        return requireNonNull(texts.get(hash), "A stored content is missing");
    }
}
