package io.spanledger.standalone.services;

import io.spanledger.standalone.rig.Client;
import io.spanledger.standalone.rig.Cluster;
import io.spanledger.standalone.rig.Workload;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The services as the Kubernetes manifests run them, started together on the empty servers of a cluster. */
final class Pods {
    private static final String HOST = "SPANLEDGER_HOST";

    final Cluster cluster;

    private final Map<String, List<Cluster.Member>> roles = new HashMap<>();

    Pods(Cluster cluster) throws IOException {
        this.cluster = cluster;
        // What takes load stays on loopback. The retention service listens as a pod does.
        deploy("receiver", Map.of(HOST, "127.0.0.1", "SPANLEDGER_INGEST_MAX_BACKLOG_BYTES", "20000000"));
        deploy("consumer", Map.of(HOST, "127.0.0.1"));
        deploy("query", Map.of(HOST, "127.0.0.1", "SPANLEDGER_DB_READ_URL", cluster.settings.get("SPANLEDGER_DB_URL")));
        deploy("retention", Map.of());
        awaitHealthy();
    }

    Set<String> roles() {
        return roles.keySet();
    }

    List<Cluster.Member> of(String role) {
        return roles.get(role);
    }

    Stream<Cluster.Member> all() {
        return roles.values().stream().flatMap(List::stream);
    }

    void awaitHealthy() {
        all().forEach(Cluster.Member::awaitHealthy);
    }

    /** Without a key. */
    static Client.Reply open(Cluster.Member member, String path) {
        return member.client.withKey(null).call("GET", path, HttpRequest.BodyPublishers.noBody());
    }

    private void deploy(String role, Map<String, String> own) throws IOException {
        roles.put(role, cluster.deploy(new Workload(role), own));
    }
}
