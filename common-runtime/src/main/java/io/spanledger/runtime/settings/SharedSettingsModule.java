package io.spanledger.runtime.settings;

import io.smallrye.config.WithDefault;
import java.io.File;
import java.util.ArrayList;
import java.util.List;

/** The settings that every service reads. */
public final class SharedSettingsModule implements SettingsModule {
    private static final String CERTIFICATE = "SPANLEDGER_TLS_CERTIFICATE";
    private static final String KEY = "SPANLEDGER_TLS_KEY";
    private static final String EMBEDDINGS_URL = "SPANLEDGER_EMBEDDINGS_URL";
    private static final String EMBEDDINGS_MODEL = "SPANLEDGER_EMBEDDINGS_MODEL";
    private static final String CLIENT_ID = "SPANLEDGER_OIDC_CLIENT_ID";

    /** The settings of ingest that the probes and the query service read too. */
    public interface Receiving {
        String MAX_BACKLOG_BYTES = "4294967296";

        @Setting("Whether this process takes OTLP and appends it to Kafka")
        @WithDefault("true")
        boolean receive();

        @Setting("The most unwritten data that may wait in Kafka. Above it, OTLP returns 503 and senders retry")
        @WithDefault(MAX_BACKLOG_BYTES)
        long maxBacklogBytes();
    }

    /** The setting of queries that every pool reads. */
    public interface QueryTime {
        @Setting(
                value =
                        "The time limit for the queries of one request, and for a client that pauses while it reads a trace",
                max = 86_400)
        @WithDefault("30")
        int timeoutSeconds();
    }

    @Override
    public List<Group> groups() {
        return List.of(
                Group.of(ServerSettings.class),
                Group.of(SignOnSettings.class),
                Group.of(WebhookSettings.class),
                Group.of(PriceSettings.class),
                Group.of(DiskSettings.class),
                Group.of(EmbeddingSettings.class),
                new Group("spanledger.ingest", Receiving.class),
                new Group("spanledger.query", QueryTime.class));
    }

    @Override
    public void checkCombinations(Settings settings) {
        needs(settings, CERTIFICATE, KEY, settings.has(KEY));
        needs(settings, KEY, CERTIFICATE, settings.has(CERTIFICATE));
        if (settings.has(KEY)
                && !PemFiles.belongTogether(
                        PemFiles.certificates(CERTIFICATE, settings.value(CERTIFICATE))
                                .get(0),
                        PemFiles.privateKey(KEY, settings.value(KEY)))) {
            throw new InvalidSetting(KEY + " is not the key of the first certificate in " + CERTIFICATE + ".");
        }
        needs(
                settings,
                "SPANLEDGER_JWT_AUDIENCE",
                "SPANLEDGER_JWT_SECRET or SPANLEDGER_OIDC_URL",
                settings.has("SPANLEDGER_JWT_SECRET") || settings.has("SPANLEDGER_OIDC_URL"));
        needs(settings, CLIENT_ID, "SPANLEDGER_OIDC_URL", settings.has("SPANLEDGER_OIDC_URL"));
        for (String name : List.of("CLIENT_SECRET", "RULES", "GROUPS_CLAIM", "SCOPES", "SESSION_SECONDS")) {
            needs(settings, "SPANLEDGER_OIDC_" + name, CLIENT_ID, settings.has(CLIENT_ID));
        }
        if (settings.given("SPANLEDGER_DISK_FOLDER")
                .filter(folder -> !new File(folder).isDirectory())
                .isPresent()) {
            throw new InvalidSetting("SPANLEDGER_DISK_FOLDER must name a folder that exists.");
        }
        needs(settings, EMBEDDINGS_URL, EMBEDDINGS_MODEL, settings.has(EMBEDDINGS_MODEL));
        needs(settings, EMBEDDINGS_MODEL, EMBEDDINGS_URL, settings.has(EMBEDDINGS_URL));
        needs(settings, "SPANLEDGER_EMBEDDINGS_KEY", EMBEDDINGS_URL, settings.has(EMBEDDINGS_URL));
        needs(settings, "SPANLEDGER_DB_READ_URL", "SPANLEDGER_DB_URL", settings.has("SPANLEDGER_DB_URL"));
    }

    @Override
    public List<Port> ports(Settings settings) {
        return List.of(Port.of(settings, "SPANLEDGER_HTTP_PORT"));
    }

    @Override
    public List<Finding> checkServers(Settings settings) {
        List<Finding> findings = new ArrayList<>();
        if (settings.has("SPANLEDGER_KAFKA")) {
            findings.addAll(new KafkaCheck(settings).run());
        }
        return findings;
    }

    private static void needs(Settings settings, String variable, String other, boolean isThere) {
        if (settings.has(variable) && !isThere) {
            throw new InvalidSetting(variable + " is set, and needs " + other + " too.");
        }
    }
}
