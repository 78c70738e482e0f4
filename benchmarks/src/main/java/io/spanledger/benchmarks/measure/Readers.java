package io.spanledger.benchmarks.measure;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** Clients that each go through some reads in turn, without a pause. */
public final class Readers {
    private Readers() {}

    /** The time of every read that they made while the condition held. */
    public static Samples millis(Project project, List<Read> mix, int clients, BooleanSupplier goOn)
            throws IOException, InterruptedException {
        List<Callable<List<Double>>> readers = IntStream.range(0, clients)
                .<Callable<List<Double>>>mapToObj(client -> () -> {
                    Random random = new Random(client);
                    List<Double> millis = new ArrayList<>();
                    for (int i = client; goOn.getAsBoolean(); i++) {
                        millis.addAll(mix.get(i % mix.size())
                                .millis(project, 1, random)
                                .values());
                    }
                    return millis;
                })
                .toList();
        return new Samples(
                Parallel.run(clients, readers).stream().flatMap(List::stream).toList());
    }
}
