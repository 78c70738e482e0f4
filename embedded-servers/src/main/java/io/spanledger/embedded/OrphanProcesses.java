package io.spanledger.embedded;

import java.time.Duration;
import java.util.List;

/**
 * Ends the servers that outlived an earlier start. They are known by their program, which lies in the data folder, and
 * not by a recorded process id, which may be another program's by now.
 */
public final class OrphanProcesses {
    private static final Duration EXIT_TIMEOUT = Duration.ofSeconds(15);

    private OrphanProcesses() {}

    public static void end(DataFolder data) throws InterruptedException {
        List<ProcessHandle> found = ProcessHandle.allProcesses()
                .filter(process -> runsFrom(data, process))
                .toList();
        found.forEach(ProcessHandle::destroy);
        if (!awaitEnd(data, found)) {
            found.forEach(ProcessHandle::destroyForcibly);
            if (!awaitEnd(data, found)) {
                throw new EmbeddedServerException("A server of an earlier start still runs from " + data.programs()
                        + ", and this user cannot stop it.");
            }
        }
    }

    private static boolean awaitEnd(DataFolder data, List<ProcessHandle> processes) throws InterruptedException {
        // Not isAlive(), which stays true for a zombie in a container that reaps none.
        return Poller.until(EXIT_TIMEOUT, () -> processes.stream().noneMatch(process -> runsFrom(data, process)));
    }

    private static boolean runsFrom(DataFolder data, ProcessHandle process) {
        return process.info()
                .command()
                .filter(program -> program.startsWith(data.programs() + "/"))
                .isPresent();
    }
}
