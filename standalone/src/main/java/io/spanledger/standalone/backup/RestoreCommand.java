package io.spanledger.standalone.backup;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.spanledger.standalone.command.CommandException;
import io.spanledger.standalone.command.Environment;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.concurrent.Callable;
import java.util.zip.ZipException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** With another {@code SPANLEDGER_DB_URL} than at the backup, it is also the way from one database to another. */
@Command(name = "restore", description = "Fills an empty database from a backup. Spanledger must not be running on it.")
public final class RestoreCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "What 'backup' wrote.")
    Path file = Path.of("");

    @Override
    public Integer call() throws IOException, SQLException, InterruptedException {
        if (!Files.isReadable(file) || Files.isDirectory(file)) {
            throw new CommandException("There is no readable file " + file + ".");
        }
        // Flyway would log each of its steps.
        java.util.logging.Logger.getLogger("").setLevel(java.util.logging.Level.OFF);
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file), 1 << 16)) {
            Restore restore = new Restore(in);
            System.out.println("Restored "
                    + BackupCommand.count(ConfiguredDatabase.write(Environment.ofProcess(), restore::into)) + ".");
            return 0;
        } catch (ZipException | EOFException | JsonProcessingException e) {
            throw damaged(e instanceof ZipException ? String.valueOf(e.getMessage()) : "it is cut short or altered", e);
        } catch (SQLException e) {
            // Damage reaches the database before the checksum at the end of its table is read.
            if (String.valueOf(e.getSQLState()).matches("2[23].*")) {
                throw damaged("the database refuses one of its rows", e);
            }
            throw e;
        }
    }

    private CommandException damaged(String why, Exception cause) {
        return new CommandException(file + " is not a whole backup, and nothing was restored: " + why + ".", cause);
    }
}
