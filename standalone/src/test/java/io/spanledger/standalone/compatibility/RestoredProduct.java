package io.spanledger.standalone.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.standalone.rig.Client;
import io.spanledger.standalone.rig.Launched;
import io.spanledger.standalone.rig.Product;
import io.spanledger.store.testing.ScratchDatabase;
import io.spanledger.store.testing.TestServers;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Optional;

/** The product on a release's backup. {@code -Dcheckout=FOLDER} runs the product of another checkout. */
final class RestoredProduct implements AutoCloseable {
    private final Product product;
    private ScratchDatabase database;

    RestoredProduct(Path folder) throws IOException {
        product = new Product(folder, Path.of(System.getProperty("checkout", Launched.ROOT.toString())));
        // The recordings depend on these settings.
        product.settings.put("SPANLEDGER_CORS_ORIGINS", "https://app.example");
        product.settings.put("SPANLEDGER_INGEST_MAX_REQUEST_BYTES", Integer.toString(1 << 20));
        product.settings.put("SPANLEDGER_INGEST_MAX_SPANS_IN_TRACE", "4");
    }

    Client start(Release release) throws IOException, InterruptedException, SQLException {
        Optional<String> server = TestServers.configured();
        if (server.isPresent()) {
            database = new ScratchDatabase(server.get());
            product.settings.put("SPANLEDGER_DB_URL", database.url());
        }
        Launched restore = product.run("restore", release.backup());
        assertThat(restore.exitStatus()).as(restore::output).isZero();
        return product.start();
    }

    @Override
    public void close() throws SQLException {
        product.close();
        if (database != null) {
            database.close();
        }
    }
}
