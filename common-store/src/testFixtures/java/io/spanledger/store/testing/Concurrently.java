package io.spanledger.store.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** Runs a step of the start on many threads at one moment, which processes hit only now and then. */
public final class Concurrently {
    private static final int REPLICAS = 8;

    private Concurrently() {}

    /** Throws what any of them threw. */
    public static <T> List<T> run(Callable<T> step) throws Exception {
        CyclicBarrier barrier = new CyclicBarrier(REPLICAS);
        Callable<T> replica = () -> {
            barrier.await();
            return step.call();
        };
        ExecutorService threads = Executors.newFixedThreadPool(REPLICAS);
        try {
            List<T> results = new ArrayList<>();
            for (Future<T> one : threads.invokeAll(Collections.nCopies(REPLICAS, replica), 3, TimeUnit.MINUTES)) {
                results.add(one.get());
            }
            return results;
        } finally {
            threads.shutdownNow();
        }
    }
}
