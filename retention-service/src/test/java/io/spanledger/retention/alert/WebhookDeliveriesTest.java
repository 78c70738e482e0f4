package io.spanledger.retention.alert;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.spanledger.retention.JobTestBase;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.testing.TestTrace;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class WebhookDeliveriesTest extends JobTestBase {
    private static final String DELIVERIES =
            "SELECT concat_ws(' ', name, webhook_status, webhook_attempts) FROM alerts WHERE :project ORDER BY 1";

    private final WebhookDeliveries job =
            new WebhookDeliveries(db.database(), new WebhookSender(db.vertx().getDelegate(), () -> true));
    private final List<String> received = new CopyOnWriteArrayList<>();
    private HttpServer receiver;

    /** The receiver responds with the status that the path names. */
    @BeforeEach
    void startReceiver() throws IOException {
        receiver = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        receiver.createContext("/", exchange -> {
            String status = exchange.getRequestURI().getPath().substring(1);
            received.add(status);
            exchange.sendResponseHeaders(Integer.parseInt(status), -1);
            exchange.close();
        });
        receiver.start();
    }

    @AfterEach
    void stopReceiver() {
        receiver.stop(0);
    }

    @Test
    void retriesWhatIsRefusedOrCannotBeSentAndDeliversTheRestOnce() throws Exception {
        String url = "http://127.0.0.1:" + receiver.getAddress().getPort() + "/";
        TestRules.anyCall(db, project, "accepted", url + 200);
        TestRules.anyCall(db, project, "refused", url + 500);
        TestRules.anyCall(db, project, "unsendable", "not a URL");
        db.write(project, new TestTrace(Instant.now().minusSeconds(120)).chat(1, 0, 1, 1));
        run(new AlertEvaluator(db.database()));
        // After this many attempts the next one is hours away, so none falls due during the test.
        db.execute(Sql.of("UPDATE alerts SET webhook_attempts = 8"));

        run(job);
        run(job);
        assertThat(db.column(DELIVERIES, project))
                .containsExactly("accepted delivered 9", "refused pending 9", "unsendable pending 9");

        db.execute(Sql.of("UPDATE alerts SET webhook_due = now()"));
        run(job);
        assertThat(db.column(DELIVERIES, project))
                .containsExactly("accepted delivered 9", "refused failed 10", "unsendable failed 10");
        assertThat(received).containsExactlyInAnyOrder("200", "500", "500");
    }
}
