package io.spanledger.runtime.job;

/**
 * What a job is called, and when and where it runs.
 *
 * @param name the name in the status and the metrics, such as {@code text-index}
 * @param concurrency how many runs the job may have at once in a process
 */
public record JobDefinition(String name, Schedule schedule, Scope scope, int concurrency, boolean enabled) {
    /** Where a job runs. */
    public enum Scope {
        CLUSTER,
        PROCESS,
        SHARED
    }

    public JobDefinition {
        if (concurrency < 1 || (scope == Scope.CLUSTER && concurrency > 1)) {
            throw new IllegalArgumentException("The job " + name + " cannot have " + concurrency + " runs at once");
        }
    }

    /** The job runs in one process at a time, and only while the database is up. */
    public static JobDefinition onceInCluster(String name, Schedule schedule) {
        return new JobDefinition(name, schedule, Scope.CLUSTER, 1, true);
    }

    /** The job runs in every process that has it, also while the database is down. */
    public static JobDefinition inEachProcess(String name, Schedule schedule) {
        return new JobDefinition(name, schedule, Scope.PROCESS, 1, true);
    }

    /** The job runs in every process that has it, and those divide its work. {@code JobLocks.memberCount} counts them. */
    public static JobDefinition sharedByProcesses(String name, Schedule schedule) {
        return new JobDefinition(name, schedule, Scope.SHARED, 1, true);
    }

    /** Only for a job that runs in each process. */
    public JobDefinition withConcurrency(int runs) {
        return new JobDefinition(name, schedule, scope, runs, enabled);
    }

    /** Leaves the job out of a process whose settings turn its role off. */
    public JobDefinition enabledIf(boolean hasRole) {
        return new JobDefinition(name, schedule, scope, concurrency, hasRole);
    }
}
