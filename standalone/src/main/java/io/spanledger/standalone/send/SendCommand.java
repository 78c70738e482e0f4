package io.spanledger.standalone.send;

import io.spanledger.model.wire.MalformedRequest;
import io.spanledger.standalone.client.ServerOptions;
import io.spanledger.standalone.client.SignalCounts;
import io.spanledger.standalone.client.Upload;
import io.spanledger.store.project.Project;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.apache.commons.io.input.BoundedInputStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Imports files. One that cannot be read does not keep the others from being sent. */
@Command(name = "send", description = "Imports OTLP files: protobuf, JSON or JSON Lines, compressed or not.")
public final class SendCommand implements Callable<Integer> {
    private static final Duration PROGRESS_INTERVAL = Duration.ofSeconds(2);

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "A file, or - for standard input.")
    List<Path> files = List.of();

    @Option(
            names = "--project",
            paramLabel = "ID",
            description = "Where the traces go; 'default' unless given. It is created if need be.")
    String project = Project.DEFAULT_ID;

    @Mixin
    final ServerOptions server = new ServerOptions();

    private long lastProgress = System.nanoTime();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Upload upload = new Upload(server.connect(), project);
        boolean allRead = true;
        for (Path file : files) {
            SignalCounts before = upload.accepted();
            Optional<String> problem = send(file, upload);
            upload.flush();
            SignalCounts sent = upload.accepted().minus(before);
            if (problem.isEmpty()) {
                System.out.println(file + ": " + sent);
            } else {
                allRead = false;
                System.err.println(file + ": " + problem.get()
                        + (sent.isEmpty() ? "" : " Sent before that: " + sent + ". What is sent again counts once."));
            }
        }
        return upload.finish() && allRead ? 0 : 1;
    }

    private Optional<String> send(Path file, Upload upload) {
        if (Files.isDirectory(file)) {
            return Optional.of("This is a folder. Name the files in it.");
        }
        try (InputStream raw = file.toString().equals("-") ? System.in : Files.newInputStream(file);
                BoundedInputStream in =
                        BoundedInputStream.builder().setInputStream(raw).get()) {
            long size = Files.isRegularFile(file) ? Files.size(file) : 0;
            OtlpFile otlp = new OtlpFile((signal, request) -> {
                upload.add(signal, request);
                progress(file, size == 0 ? "" : in.getCount() * 100 / size + "%, ", upload);
            });
            otlp.read(in);
            return Optional.empty();
        } catch (MalformedRequest e) {
            return Optional.of(String.valueOf(e.getMessage()));
        } catch (NoSuchFileException e) {
            return Optional.of("There is no such file.");
        } catch (AccessDeniedException e) {
            return Optional.of("This user may not read it.");
        } catch (EOFException e) {
            return Optional.of("The compressed file is truncated.");
        } catch (IOException e) {
            return Optional.of("The file cannot be read: " + e.getMessage() + ".");
        }
    }

    private void progress(Path file, String share, Upload upload) {
        if (System.nanoTime() - lastProgress > PROGRESS_INTERVAL.toNanos()) {
            lastProgress = System.nanoTime();
            System.err.println(file + ": " + share + upload.accepted() + " so far");
        }
    }
}
