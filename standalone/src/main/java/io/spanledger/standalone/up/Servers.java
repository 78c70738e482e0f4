package io.spanledger.standalone.up;

import io.spanledger.standalone.Environment;
import io.spanledger.standalone.embedded.DataFolder;
import io.spanledger.standalone.embedded.EmbeddedKafka;
import io.spanledger.standalone.embedded.EmbeddedPostgres;
import io.spanledger.standalone.embedded.EmbeddedRedis;
import io.spanledger.standalone.embedded.Leftovers;
import io.spanledger.standalone.embedded.Ports;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jboss.logging.Logger;

/** Kafka, PostgreSQL and Redis: each embedded, unless its variable names an outside one. */
final class Servers implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Servers.class);

    private final Environment environment;
    private final DataFolder data;
    private final String adminKey;
    private final List<AutoCloseable> running = new CopyOnWriteArrayList<>();

    Servers(Environment environment, DataFolder data, String adminKey) {
        this.environment = environment;
        this.data = data;
        this.adminKey = adminKey;
    }

    /** Starts them side by side, and returns the settings by which the services find them. */
    Map<String, String> start() throws InterruptedException {
        Leftovers.end(data);
        Ports.reserve(environment.httpPort());
        Ports.reserve(environment.grpcPort());
        environment.kafkaPort().ifPresent(Ports::reserve);
        List<Callable<Map<String, String>>> starts = List.of(this::kafka, this::postgres, this::redis);
        ExecutorService threads = Executors.newFixedThreadPool(starts.size());
        try {
            Map<String, String> settings = new HashMap<>();
            for (Future<Map<String, String>> started : threads.invokeAll(starts)) {
                settings.putAll(started.get());
            }
            return settings;
        } catch (ExecutionException e) {
            throw new IllegalStateException(e);
        } finally {
            threads.shutdown();
        }
    }

    private Map<String, String> kafka() throws Exception {
        Optional<String> outside = environment.get("SPANLEDGER_KAFKA");
        if (outside.isPresent()) {
            return Map.of("spanledger.kafka", outside.get());
        }
        int port = environment.kafkaPort().orElse(Ports.free());
        Map<String, String> settings = new HashMap<>();
        settings.put(
                "spanledger.kafka",
                keep(new EmbeddedKafka(data, port, adminKey)).address());
        EmbeddedKafka.clientSettings(adminKey).forEach((key, value) -> settings.put("kafka." + key, value));
        return settings;
    }

    private Map<String, String> postgres() throws IOException, InterruptedException {
        Optional<String> outside = environment.get("SPANLEDGER_DB_URL");
        return Map.of(
                "spanledger.db-url",
                outside.isPresent()
                        ? outside.get()
                        : keep(new EmbeddedPostgres(data)).url());
    }

    private Map<String, String> redis() throws IOException, InterruptedException {
        Optional<String> outside = environment.get("SPANLEDGER_REDIS_URL");
        return Map.of(
                "spanledger.redis-url",
                outside.isPresent()
                        ? outside.get()
                        : keep(new EmbeddedRedis(data)).url());
    }

    private <S extends AutoCloseable> S keep(S server) {
        running.add(server);
        return server;
    }

    @Override
    public void close() {
        for (AutoCloseable server : running) {
            try {
                server.close();
            } catch (Exception e) {
                LOG.warnf("%s did not stop cleanly: %s", server.getClass().getSimpleName(), e);
            }
        }
    }
}
