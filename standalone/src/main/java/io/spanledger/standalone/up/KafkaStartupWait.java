package io.spanledger.standalone.up;

import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;

/** Quarkus loads its classes and migrates while Kafka starts. No service begins its work until Kafka is there. */
@Singleton
class KafkaStartupWait {
    /** Static, since it is known before there is a container to hand it to. */
    private static volatile CompletableFuture<Instant> opened = CompletableFuture.completedFuture(Instant.MIN);

    static void opensWhen(CompletableFuture<Void> kafkaStarted) {
        opened = kafkaStarted.thenApply(started -> Instant.now());
    }

    static boolean wasOpenAt(Instant time) {
        return !opened.isCompletedExceptionally() && !time.isBefore(opened.getNow(Instant.MAX));
    }

    /** If Kafka fails, so does the start of the services, with that cause. */
    void await(@Observes @Priority(Interceptor.Priority.PLATFORM_BEFORE) StartupEvent start) {
        opened.join();
    }
}
