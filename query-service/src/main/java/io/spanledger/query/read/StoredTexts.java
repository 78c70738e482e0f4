package io.spanledger.query.read;

import static java.util.Objects.requireNonNull;

import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.model.content.HiddenContentFilter;
import io.spanledger.model.content.PackedSpan;
import io.spanledger.model.content.Side;
import io.spanledger.model.otlp.Origin;
import io.spanledger.store.access.HiddenData;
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
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Notes the contents that some rows refer to, and then fetches them in one query. What it hands out works after that. */
final class StoredTexts {
    private final Set<UUID> wanted = new HashSet<>();
    private final Map<UUID, String> texts = new HashMap<>();
    private final Map<List<UUID>, Origin> origins = new HashMap<>();

    private final HiddenContentFilter hiddenContent;

    /** Every span and log record passes through here, so nothing that is hidden leaks through raw attributes. */
    StoredTexts(Rights rights) {
        hiddenContent = new HiddenContentFilter(
                Stream.of(Side.INPUT, Side.OUTPUT)
                        .filter(side -> !rights.sees(HiddenData.valueOf(side.name())))
                        .collect(Collectors.toSet()),
                !rights.sees(HiddenData.COST));
    }

    Supplier<Span> span(byte[] body) {
        Span packed = hiddenContent.hideContents(SpanBody.decode(body));
        wanted.addAll(PackedSpan.piecesOf(packed));
        return () -> hiddenContent.hideCosts(PackedSpan.unpack(packed, this::text));
    }

    Supplier<Origin> origin(UUID resource, UUID scope) {
        wanted.add(resource);
        wanted.add(scope);
        return () -> origins.computeIfAbsent(
                List.of(resource, scope), both -> OriginText.decode(text(resource), text(scope)));
    }

    void load(Snapshot snapshot, String projectId) {
        texts.putAll(snapshot.contents(projectId, wanted));
    }

    private String text(UUID hash) {
        return requireNonNull(texts.get(hash), "A stored content is missing");
    }
}
