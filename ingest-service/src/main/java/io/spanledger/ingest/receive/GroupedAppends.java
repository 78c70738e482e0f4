package io.spanledger.ingest.receive;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * Hands small requests to Kafka in groups: those that come while one group is on its way go together in the next. They then share
 * a round trip and the broker's flush to disk, which cost far more than a small record does. A lone request does not wait.
 */
final class GroupedAppends implements AutoCloseable {
    /** A partition that does not answer must not hold up the others. */
    private static final long MAX_WAIT_MILLIS = 25;

    private static final long GAP_MILLIS = 1;
    private static final int MAX_GAPS = 10;

    private final BlockingQueue<Append> waiting = new LinkedBlockingQueue<>();
    private final Thread thread = new Thread(this::run, "grouped-appends");

    private record Append(Supplier<CompletableFuture<Void>> send, CompletableFuture<Void> done) {}

    GroupedAppends() {
        thread.setDaemon(true);
        thread.start();
    }

    /** It does not block, though the supplier may. Callers bound what they hand over. */
    CompletableFuture<Void> add(Supplier<CompletableFuture<Void>> send) {
        Append append = new Append(send, new CompletableFuture<>());
        waiting.add(append);
        return append.done();
    }

    private void run() {
        try {
            while (true) {
                List<Append> group = nextGroup();
                CountDownLatch answered = new CountDownLatch(group.size());
                group.forEach(append -> start(append, answered));
                boolean unused = answered.await(MAX_WAIT_MILLIS, TimeUnit.MILLISECONDS);
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    /** If several are waiting, more are likely to follow, so it goes on until there is a gap. */
    private List<Append> nextGroup() throws InterruptedException {
        List<Append> group = new ArrayList<>(List.of(waiting.take()));
        for (int gaps = 0; waiting.drainTo(group) > 0 && gaps < MAX_GAPS; gaps++) {
            Thread.sleep(GAP_MILLIS);
        }
        return group;
    }

    private static void start(Append append, CountDownLatch answered) {
        CompletableFuture<Void> sent;
        try {
            sent = append.send().get();
        } catch (RuntimeException | OutOfMemoryError e) {
            sent = CompletableFuture.failedFuture(e);
        }
        CompletableFuture<Void> unused = sent.whenComplete((result, failure) -> {
            if (failure == null) {
                append.done().complete(null);
            } else {
                append.done().completeExceptionally(failure);
            }
            answered.countDown();
        });
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}
