package io.spanledger.benchmarks.measure;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Runs tasks on threads of their own. */
public final class Parallel {
    private Parallel() {}

    /** Gives the results in the order of the tasks, or the first failure. */
    public static <T> List<T> run(int threads, List<? extends Callable<T>> tasks)
            throws IOException, InterruptedException {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            List<T> results = new ArrayList<>();
            for (Future<T> task :
                    tasks.stream().map(task -> pool.<T>submit(task)).toList()) {
                results.add(task.get());
            }
            return results;
        } catch (ExecutionException e) {
            throw new IOException(requireNonNullElse(e.getCause(), e).getMessage(), e);
        } finally {
            pool.shutdownNow();
        }
    }
}
