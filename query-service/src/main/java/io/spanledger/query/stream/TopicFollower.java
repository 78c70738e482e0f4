package io.spanledger.query.stream;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Uni;
import io.spanledger.runtime.kafka.KafkaClients;
import io.spanledger.runtime.kafka.Topics;
import io.spanledger.store.feed.ChangeFeed;
import io.spanledger.store.sql.Database;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;

/** Reads the ends of the public topics for as long as a stream is open. Every replica reads all partitions. */
@Singleton
class TopicFollower {
    private static final Logger LOG = Logger.getLogger(TopicFollower.class);
    private static final Duration POLL = Duration.ofMillis(100);

    private final SubscriberRegistry registry;
    private final KafkaClients clients;
    private final Database database;

    private final Thread thread = new Thread(this::run, "streams");
    private final BlockingQueue<CompletableFuture<Boolean>> waiting = new LinkedBlockingQueue<>();

    TopicFollower(SubscriberRegistry registry, KafkaClients clients, Database database) {
        this.registry = registry;
        this.clients = clients;
        this.database = database;
    }

    void start(@Observes StartupEvent start) {
        thread.setDaemon(true);
        thread.start();
    }

    void stop(@Observes ShutdownEvent stop) {
        thread.interrupt();
    }

    /** Once it succeeds, no later change is missed. Call it after joining the registry. */
    Uni<Boolean> following() {
        CompletableFuture<Boolean> ready = new CompletableFuture<>();
        waiting.add(ready);
        return Uni.createFrom().completionStage(ready);
    }

    private void run() {
        try {
            while (true) {
                CompletableFuture<Boolean> first = waiting.take();
                try (KafkaConsumer<byte[], byte[]> consumer =
                        clients.consumer(Map.of("max.poll.records", 200, "fetch.max.bytes", 1 << 20))) {
                    follow(consumer, first);
                } catch (RuntimeException e) {
                    LOG.warnf(
                            "The open streams were closed, since their events cannot be read: %s",
                            e.getClass().getName());
                    first.completeExceptionally(e);
                    registry.endAll(CloseReason.SERVICE_UNAVAILABLE, SubscriberRegistry.INTERRUPTED);
                }
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
    }

    private void follow(KafkaConsumer<byte[], byte[]> consumer, CompletableFuture<Boolean> first) {
        EventReader events = new EventReader(ReadRetry.get(() -> ChangeFeed.watermark(database)), database);
        List<TopicPartition> partitions = Stream.of(Topics.TRACES, Topics.ALERTS)
                .flatMap(topic -> consumer.partitionsFor(topic).stream())
                .map(info -> new TopicPartition(info.topic(), info.partition()))
                .toList();
        if (partitions.stream().map(TopicPartition::topic).distinct().count() < 2) {
            throw new KafkaException("The ingest service has not made the topics yet");
        }
        consumer.assign(partitions);
        consumer.endOffsets(partitions).forEach(consumer::seek);
        first.complete(true);
        while (!registry.isEmpty()) {
            for (CompletableFuture<Boolean> next = waiting.poll(); next != null; next = waiting.poll()) {
                next.complete(true);
            }
            events.read(consumer.poll(POLL), registry::isFollowed, registry::broadcast, registry::endFollowers);
        }
    }
}
