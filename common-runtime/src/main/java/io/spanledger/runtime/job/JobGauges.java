package io.spanledger.runtime.job;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.spanledger.store.job.JobStatus;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The status of each job, for Prometheus. The label is {@code name}, because Prometheus sets {@code job} itself. */
final class JobGauges {
    private static final Map<String, ToDoubleFunction<JobStatus>> GAUGES = Map.of(
            "spanledger.job.failing", status -> status.failed() ? 1 : 0,
            "spanledger.job.last.success.timestamp.seconds", status -> seconds(status.lastSuccessAt()),
            "spanledger.job.next.run.timestamp.seconds", status -> seconds(status.nextRunAt()));

    private final MeterRegistry registry;
    private final Supplier<List<JobStatus>> statuses;
    private final Set<String> registered = new HashSet<>();

    JobGauges(MeterRegistry registry, Supplier<List<JobStatus>> statuses) {
        this.registry = registry;
        this.statuses = statuses;
    }

    /** The jobs of other processes become known as those processes start. */
    void registerNewJobs() {
        for (JobStatus job : statuses.get()) {
            if (registered.add(job.name())) {
                GAUGES.forEach((metric, value) -> Gauge.builder(metric, () -> read(job.name(), value))
                        .tag("name", job.name())
                        .register(registry));
            }
        }
    }

    /** How much of a shared job this process has done. */
    void registerShare(JobWorker worker) {
        FunctionCounter.builder("spanledger.job.items", worker, JobWorker::items)
                .tag("name", worker.definition().name())
                .register(registry);
    }

    private double read(String name, ToDoubleFunction<JobStatus> value) {
        return statuses.get().stream()
                .filter(status -> status.name().equals(name))
                .mapToDouble(value)
                .findFirst()
                .orElse(Double.NaN);
    }

    private static double seconds(@Nullable Instant time) {
        return time == null ? 0 : (double) time.getEpochSecond();
    }
}
