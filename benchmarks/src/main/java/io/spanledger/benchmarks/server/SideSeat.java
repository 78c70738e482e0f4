package io.spanledger.benchmarks.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The peer: SideSeat on loopback, offline, and otherwise with its default settings. */
public final class SideSeat extends Server {
    private static final String VERSION = "1.0.13";
    private static final List<String> OFFLINE = List.of(
            "--host=127.0.0.1",
            "--no-auth",
            "--no-update-check",
            "--pricing-sync-hours=0",
            "--credentials-scan-env=false",
            "--secrets-backend=file",
            "--otel-grpc=false",
            "--rate-limit-enabled=false");

    private final Path program;

    /** Without a program, npm installs one into the temporary folder. */
    public SideSeat(@Nullable Path program, Path log) throws IOException, InterruptedException {
        super(log, "");
        this.program = program == null ? install(data.resolve("npm"), log) : program.toAbsolutePath();
    }

    @Override
    public String name() {
        return "SideSeat";
    }

    /** As the running server states it. */
    public String version() throws IOException, InterruptedException {
        return client().get("/health").path("version").asText();
    }

    @Override
    public String createProject(String name) throws IOException, InterruptedException {
        return client().post("/projects", Map.of("name", name, "organization_id", "default"))
                .path("id")
                .asText();
    }

    @Override
    public long databaseBytes() throws IOException {
        return Files.size(data.resolve("store/duckdb/sideseat.duckdb"));
    }

    @Override
    public void settle() throws IOException, InterruptedException {
        ProcessorTime.awaitQuiet(this);
    }

    @Override
    ProcessBuilder command() {
        ProcessBuilder command = new ProcessBuilder(program.toString(), "--port=" + port).directory(data.toFile());
        command.command().addAll(OFFLINE);
        command.environment().keySet().removeIf(name -> name.startsWith("SIDESEAT_"));
        command.environment().put("HOME", data.toString());
        command.environment().put("SIDESEAT_DATA_DIR", data.resolve("store").toString());
        return command;
    }

    private static Path install(Path folder, Path log) throws IOException, InterruptedException {
        String name = "@sideseat/platform-" + (System.getProperty("os.name").startsWith("Mac") ? "darwin" : "linux")
                + (System.getProperty("os.arch").equals("aarch64") ? "-arm64" : "-x64");
        Process npm = new ProcessBuilder(
                        "npm",
                        "install",
                        "--ignore-scripts",
                        "--no-audit",
                        "--no-fund",
                        "--no-update-notifier",
                        "--prefix=" + folder,
                        name + "@" + VERSION)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                .start();
        if (npm.waitFor() != 0) {
            throw new IOException(
                    "npm could not install " + name + "; see the log, or name a program with --sideseat.");
        }
        return folder.resolve("node_modules").resolve(name).resolve("sideseat");
    }
}
