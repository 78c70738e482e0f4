package io.spanledger.benchmarks.server;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A server under test, with a temporary data folder and a free loopback port. */
public abstract sealed class Server implements AutoCloseable permits Spanledger, SideSeat {
    /** The first start may have to build the product. */
    private static final Duration MAX_START = Duration.ofMinutes(15);

    private static final Duration MAX_STOP = Duration.ofSeconds(60);

    final Path data = Files.createTempDirectory("spanledger-benchmark-");
    final int port = freePort();
    final String key;

    private final Client client;
    private final Path log;
    private volatile @Nullable Process process;

    /** @param key empty for a server that takes none */
    Server(Path log, String key) throws IOException {
        this.key = key;
        client = new Client(URI.create("http://127.0.0.1:" + port), key);
        this.log = log;
        Runtime.getRuntime().addShutdownHook(new Thread(this::closeOnExit));
    }

    public abstract String name();

    /** Returns the id of the new project. */
    public abstract String createProject(String name) throws IOException, InterruptedException;

    /** Tables and indexes, without the write-ahead log. */
    public abstract long databaseBytes() throws IOException, InterruptedException;

    /** Waits until the work that trails a load is done. */
    public abstract void settle() throws IOException, InterruptedException;

    abstract ProcessBuilder command();

    public Client client() {
        return client;
    }

    /** Starts the server, and returns how long it took to become healthy. */
    public Duration start() throws IOException, InterruptedException {
        long begun = System.nanoTime();
        Process started = launch();
        Poll.until(name() + " is healthy", Duration.ofMillis(50), MAX_START, () -> {
            if (!started.isAlive()) {
                throw new IOException(name() + " ended with status " + started.exitValue() + " while starting.");
            }
            return client.isHealthy();
        });
        return Duration.ofNanos(System.nanoTime() - begun);
    }

    /** Starts the server, and does not wait for it. */
    public Process launch() throws IOException {
        Process started = command()
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                .start();
        process = started;
        return started;
    }

    /** Sends SIGKILL to the server and to all that it has started. */
    public synchronized void kill() {
        List<ProcessHandle> all = processes();
        all.forEach(ProcessHandle::destroyForcibly);
        stop();
    }

    /** Sends SIGTERM, and kills whatever has not ended in time. */
    public synchronized void stop() {
        Process running = process;
        if (running == null) {
            return;
        }
        List<ProcessHandle> all = processes();
        running.destroy();
        running.onExit()
                .completeOnTimeout(running, MAX_STOP.toSeconds(), TimeUnit.SECONDS)
                .join();
        all.forEach(ProcessHandle::destroyForcibly);
        running.onExit().join();
        process = null;
    }

    @Override
    public void close() throws IOException {
        discardData();
    }

    /** Stops the server and removes its data. */
    public synchronized void discardData() throws IOException {
        stop();
        if (Files.exists(data)) {
            try (Stream<Path> files = Files.walk(data)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    /** The main process first, and then all that it has started. */
    List<ProcessHandle> processes() {
        Process running = process;
        return running == null
                ? List.of()
                : Stream.concat(Stream.of(running.toHandle()), running.descendants())
                        .toList();
    }

    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    /** An interrupted benchmark leaves neither a server nor its data behind. */
    private void closeOnExit() {
        try {
            close();
        } catch (IOException e) {
            System.err.println("The temporary data in " + data + " cannot be removed: " + e);
        }
    }
}
