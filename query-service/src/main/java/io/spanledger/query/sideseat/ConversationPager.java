package io.spanledger.query.sideseat;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Scheduler;
import io.spanledger.model.conversation.ConversationEntry;
import io.spanledger.model.privacy.HiddenContentFilter;
import io.spanledger.model.text.Digests;
import io.spanledger.query.read.ConversationReader;
import io.spanledger.query.read.ResultRow;
import io.spanledger.query.read.Snapshot;
import io.spanledger.store.catalog.TraceFields;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Assembles as much of a conversation as a page needs. Which messages are new depends on all before them, so what has
 * been assembled is kept for the pages that follow.
 */
final class ConversationPager {
    /** A log record that arrives late changes no trace, so the key cannot tell that it has. No answer may be more than 15 s old. */
    private static final Duration KEPT_FOR = Duration.ofSeconds(10);

    private static final long MAX_BYTES =
            Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 16);

    /** About what a message takes beside its texts. */
    private static final int MESSAGE_BYTES = 400;

    /** A later page assembles this many times what it needs, so that all pages together cost little more than the whole. */
    private static final int READ_AHEAD = 8;

    private final Cache<Key, Assembled> kept = Caffeine.newBuilder()
            .expireAfterWrite(KEPT_FOR)
            .scheduler(Scheduler.systemScheduler())
            .maximumWeight(MAX_BYTES)
            .<Key, Assembled>weigher((key, assembled) -> assembled.bytes())
            .build();

    /** @param traces a hash of their ids and versions, so that nothing that has changed or was deleted is shown */
    private record Key(String project, UUID traces, HiddenContentFilter hidden, MessageFilter filter) {}

    /** @param whole false if the conversation goes on */
    private record Assembled(List<SideSeatMessage> messages, boolean whole, int bytes) {}

    /** @param total of the whole conversation, or null if it was not assembled to its end */
    record MessagePage(
            List<SideSeatMessage> messages,
            boolean hasMore,
            @Nullable Integer total) {}

    /** Takes one project's traces in order of start. A page at the start is always read afresh. */
    MessagePage page(Snapshot snapshot, List<ResultRow> traces, MessageFilter filter, MessageRange range)
            throws IOException {
        Key key = new Key(
                traces.get(0).text(TraceFields.PROJECT_ID),
                hash(traces),
                snapshot.rights().contentFilter(),
                filter);
        Assembled assembled = range.offset() == 0 ? null : kept.getIfPresent(key);
        if (assembled == null || (!assembled.whole() && assembled.messages().size() <= range.end())) {
            assembled = assemble(snapshot, traces, filter, range.end() * (range.offset() == 0 ? 1 : READ_AHEAD));
            if (assembled.messages().size() > range.end()) {
                kept.put(key, assembled);
            } else {
                kept.invalidate(key);
            }
        }
        List<SideSeatMessage> all = assembled.messages();
        return new MessagePage(
                all.subList(Math.min(range.offset(), all.size()), (int) Math.min(range.end(), all.size())),
                all.size() > range.end(),
                assembled.whole() ? all.size() : null);
    }

    /** Gives more than that many messages, or else all. */
    private static Assembled assemble(Snapshot snapshot, List<ResultRow> traces, MessageFilter filter, long wanted)
            throws IOException {
        ConversationReader reader =
                new ConversationReader(snapshot, traces.get(0).text(TraceFields.PROJECT_ID));
        ConversationReader.Start start = wanted >= Integer.MAX_VALUE
                ? new ConversationReader.Start(reader.of(traces), true)
                : reader.startOf(
                        traces,
                        entries -> entries.stream().filter(filter::isWanted).count() > wanted);
        List<ConversationEntry> entries = start.conversation().entries();
        long bytes = entries.stream()
                .filter(filter::isWanted)
                .mapToLong(entry -> MESSAGE_BYTES + 2L * entry.message().length())
                .sum();
        return new Assembled(filter.select(entries), start.whole(), (int) Math.min(Integer.MAX_VALUE, bytes));
    }

    private static UUID hash(List<ResultRow> traces) {
        ByteBuffer bytes = ByteBuffer.allocate(3 * Long.BYTES * traces.size());
        for (ResultRow trace : traces) {
            UUID id = trace.id(TraceFields.ID);
            bytes.putLong(id.getMostSignificantBits())
                    .putLong(id.getLeastSignificantBits())
                    .putLong(trace.integer(TraceFields.VERSION));
        }
        return Digests.id(bytes.array());
    }
}
