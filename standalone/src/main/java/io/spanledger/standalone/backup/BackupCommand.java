package io.spanledger.standalone.backup;

import io.spanledger.standalone.command.CommandException;
import io.spanledger.standalone.command.Environment;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The file gets its name only when it is whole and on disk, and only its owner can read it. */
@Command(name = "backup", description = "Writes the whole database to a file, whether or not Spanledger is running.")
public final class BackupCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "A new file, such as spanledger.zip.")
    Path file = Path.of("");

    @Override
    public Integer call() throws IOException, SQLException, InterruptedException {
        Path folder = file.toAbsolutePath().getParent();
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new CommandException(file + " already exists. Choose another file name.");
        }
        if (folder == null || !Files.isDirectory(folder)) {
            throw new CommandException("There is no folder " + folder + ".");
        }
        Path draft = Files.createTempFile(folder, ".spanledger-", ".draft");
        draft.toFile().deleteOnExit();
        Map<String, Long> rows = ConfiguredDatabase.read(
                Environment.ofProcess(),
                database -> Backup.write(database, new BufferedOutputStream(Files.newOutputStream(draft), 1 << 16)));
        try (FileChannel written = FileChannel.open(draft, StandardOpenOption.WRITE)) {
            written.force(true);
        }
        Files.move(draft, file);
        System.out.println("Backed up " + count(rows) + " to " + file + ".");
        return 0;
    }

    static String count(Map<String, Long> rows) {
        return String.format(
                Locale.ROOT,
                "%,d traces, %,d spans and %,d calls",
                rows.get("traces"),
                rows.get("spans"),
                rows.get("calls"));
    }
}
