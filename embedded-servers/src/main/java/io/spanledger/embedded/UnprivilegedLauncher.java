package io.spanledger.embedded;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A way for root to run PostgreSQL, which refuses to run as root. Plain {@code su} will not do: the data folder is
 * usually under a home that no other user may enter.
 *
 * @param prefix stands before the command
 * @param owner the user id that must own PostgreSQL's files
 */
record UnprivilegedLauncher(List<String> prefix, int owner) {
    private static final int NOBODY = 65_534;
    private static final List<UnprivilegedLauncher> CANDIDATES = List.of(
            // In a user namespace without a mapping, root and its files both appear as nobody's.
            new UnprivilegedLauncher(List.of("unshare", "--user"), 0),
            // Containers forbid user namespaces, but let root hand on the right to pass through its folders.
            new UnprivilegedLauncher(
                    List.of(
                            "setpriv",
                            "--reuid=" + NOBODY,
                            "--regid=" + NOBODY,
                            "--clear-groups",
                            "--securebits=+no_setuid_fixup",
                            "--inh-caps=+dac_override",
                            "--ambient-caps=+dac_override"),
                    NOBODY),
            new UnprivilegedLauncher(
                    List.of("setpriv", "--reuid=" + NOBODY, "--regid=" + NOBODY, "--clear-groups"), NOBODY));

    /** The first way in which the program can be reached. Any other user needs none. */
    static UnprivilegedLauncher find(Path program) throws IOException, InterruptedException {
        int user = ownUserId();
        if (user != 0) {
            // PostgreSQL also needs its user to have a name, which one in a container may lack.
            UnprivilegedLauncher asNobody =
                    new UnprivilegedLauncher(CANDIDATES.get(0).prefix(), user);
            return System.getProperty("user.name").equals("?") && asNobody.canExecute(program)
                    ? asNobody
                    : new UnprivilegedLauncher(List.of(), user);
        }
        for (UnprivilegedLauncher candidate : CANDIDATES) {
            if (candidate.canExecute(program)) {
                return candidate;
            }
        }
        throw new EmbeddedServerException(
                "PostgreSQL refuses to run as root, and this system offers no way around that; run Spanledger as another user, or set SPANLEDGER_DB_URL.");
    }

    List<String> command(Object... words) {
        return Stream.concat(prefix.stream(), Arrays.stream(words).map(Object::toString))
                .toList();
    }

    void own(Path root) throws IOException {
        if (!prefix.isEmpty() && !Files.getAttribute(root, "unix:uid").equals(owner)) {
            try (Stream<Path> files = Files.walk(root)) {
                // The root comes last, so that an interrupted change is taken up again.
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.setAttribute(file, "unix:uid", owner, LinkOption.NOFOLLOW_LINKS);
                }
            }
        }
    }

    private static int ownUserId() throws IOException {
        Path probe = Files.createTempFile("spanledger", null);
        try {
            return (Integer) Files.getAttribute(probe, "unix:uid");
        } finally {
            Files.delete(probe);
        }
    }

    private boolean canExecute(Path program) throws InterruptedException {
        try {
            return new ProcessBuilder(command("test", "-x", program))
                            .redirectError(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException notInstalled) {
            return false;
        }
    }
}
