package io.spanledger.runtime.job;

import io.spanledger.model.text.Texts;
import java.sql.SQLException;
import org.jboss.logging.Logger;

/** Work that is tried again and again. The log says when it starts to fail and when it works again, and no more. */
public final class BackgroundTask {
    private static final Logger LOG = Logger.getLogger(BackgroundTask.class);

    private static volatile boolean silent;

    private final String name;
    private volatile boolean failing;

    public BackgroundTask(String name) {
        this.name = name;
    }

    /** One round. */
    public interface Work {
        void run() throws SQLException;
    }

    /** The process is stopping, and what is cut short by that is taken up again at the next start. */
    public static void silence() {
        silent = true;
    }

    public void attempt(Work work) {
        try {
            work.run();
            if (failing) {
                LOG.infof("%s works again", name);
            }
            failing = false;
        } catch (SQLException | RuntimeException | OutOfMemoryError e) {
            // Further lines may quote a row, which is users' text.
            if (!failing && !silent) {
                LOG.warnf(
                        "%s failed, and keeps trying: %s",
                        name, Texts.clip(e.toString().lines().findFirst().orElse(""), 120));
            }
            failing = true;
        }
    }
}
