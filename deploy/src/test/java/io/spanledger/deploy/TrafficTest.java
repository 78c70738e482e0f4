package io.spanledger.deploy;

import static java.util.Comparator.comparing;
import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.ContainerPort;
import io.fabric8.kubernetes.api.model.LabelSelector;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.ServicePort;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.networking.v1.HTTPIngressPath;
import io.fabric8.kubernetes.api.model.networking.v1.Ingress;
import io.fabric8.kubernetes.api.model.networking.v1.IngressRule;
import io.fabric8.kubernetes.api.model.networking.v1.IngressServiceBackend;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicyPort;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicySpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Follows a request from the Ingress through its Service to a pod, and through the network policies. */
class TrafficTest extends Checks {
    private static final List<String> ROLES = List.of("receiver", "consumer", "query", "retention");

    @Test
    void everyRouteReachesThePodsThatAnswerIt() {
        Manifests manifests = new Manifests(sources);
        assertThat(Services.otlpRoutes())
                .hasSize(4)
                .allSatisfy(route ->
                        assertThat(reached(manifests, "http", route)).as(route).isEqualTo("receiver:4318"));
        assertThat(Services.queryRoutes())
                .hasSizeGreaterThan(60)
                .allSatisfy(route ->
                        assertThat(reached(manifests, "http", route)).as(route).isEqualTo("query:4318"));
        assertThat(reached(manifests, "http", "/q/metrics")).as("/q/metrics").isEqualTo("nothing");
        assertThat(reached(manifests, "grpc", "/opentelemetry.proto.collector.trace.v1.TraceService/Export"))
                .isEqualTo("receiver:4317");
    }

    @Test
    void thePoliciesLetThroughWhatIsNeededAndNoMore() {
        Manifests manifests = new Manifests(sources);
        assertThat(open(manifests, "spanledger-ingress"))
                .containsExactlyInAnyOrder("receiver:4317", "receiver:4318", "query:4318");
        assertThat(open(manifests, "spanledger-sender")).containsExactlyInAnyOrder("receiver:4317", "receiver:4318");
        assertThat(open(manifests, "spanledger-monitoring"))
                .containsExactlyInAnyOrder("receiver:4318", "consumer:4318", "query:4318", "retention:4318");
        assertThat(open(manifests, "any-other")).isEmpty();
        Map.of(
                        53,
                        ROLES,
                        5432,
                        ROLES,
                        9092,
                        ROLES,
                        6379,
                        List.of("query"),
                        443,
                        List.of("receiver", "query", "retention"),
                        80,
                        List.<String>of())
                .forEach((port, roles) -> assertThat(ROLES)
                        .filteredOn(role -> policies(manifests, role, "Egress").stream()
                                .flatMap(policy -> policy.getEgress().stream())
                                .anyMatch(rule -> covers(rule.getPorts(), port)))
                        .as("who may call port %d", port)
                        .isEqualTo(roles));
    }

    /** The longest path wins. */
    private static String reached(Manifests manifests, String ingress, String route) {
        var spec = manifests.named(Ingress.class, ingress).getSpec();
        assertThat(spec.getDefaultBackend()).isNull();
        assertThat(spec.getRules())
                .extracting(IngressRule::getHost)
                .isEqualTo(spec.getTls().get(0).getHosts());
        return spec.getRules().get(0).getHttp().getPaths().stream()
                .filter(path -> matches(path, route))
                .max(comparing(path -> path.getPath().length()))
                .map(path -> behind(manifests, path.getBackend().getService()))
                .orElse("nothing");
    }

    private static boolean matches(HTTPIngressPath path, String route) {
        assertThat(path.getPathType()).isIn("Exact", "Prefix");
        return path.getPathType().equals("Exact")
                ? route.equals(path.getPath())
                : (route + "/").startsWith(path.getPath().replaceFirst("/?$", "/"));
    }

    private static String behind(Manifests manifests, IngressServiceBackend backend) {
        var service = manifests.named(Service.class, backend.getName()).getSpec();
        List<String> roles = manifests.selected(new LabelSelector(List.of(), service.getSelector()));
        assertThat(roles).as("pods of the Service %s", backend.getName()).hasSize(1);
        ServicePort port = service.getPorts().stream()
                .filter(offered -> offered.getName().equals(backend.getPort().getName()))
                .findFirst()
                .orElseThrow(() -> new AssertionError(backend.getName() + " has no such port"));
        return Manifests.container(manifests.named(Deployment.class, roles.get(0))).getPorts().stream()
                .filter(own -> own.getName().equals(port.getTargetPort().getStrVal()))
                .map(ContainerPort::getContainerPort)
                .map(number -> roles.get(0) + ":" + number)
                .findFirst()
                .orElse("a closed port");
    }

    /** What a namespace with that label can reach. */
    private static List<String> open(Manifests manifests, String label) {
        List<String> open = new ArrayList<>();
        for (String role : ROLES) {
            Stream.of(4317, 4318)
                    .filter(port -> policies(manifests, role, "Ingress").stream()
                            .flatMap(policy -> policy.getIngress().stream())
                            .filter(rule -> covers(rule.getPorts(), port))
                            .anyMatch(rule -> rule.getFrom().isEmpty()
                                    || rule.getFrom().stream()
                                            .anyMatch(peer -> Map.of(label, "true")
                                                    .entrySet()
                                                    .containsAll(peer.getNamespaceSelector()
                                                            .getMatchLabels()
                                                            .entrySet()))))
                    .forEach(port -> open.add(role + ":" + port));
        }
        return open;
    }

    private static List<NetworkPolicySpec> policies(Manifests manifests, String role, String direction) {
        List<NetworkPolicySpec> policies = manifests.all(NetworkPolicy.class).stream()
                .map(NetworkPolicy::getSpec)
                .filter(policy -> policy.getPolicyTypes().contains(direction)
                        && manifests.selected(policy.getPodSelector()).contains(role))
                .toList();
        assertThat(policies)
                .as("without a policy, the %s of %s is open", direction, role)
                .isNotEmpty();
        return policies;
    }

    private static boolean covers(List<NetworkPolicyPort> ports, int number) {
        return ports.isEmpty()
                || ports.stream().anyMatch(port -> {
                    int first = port.getPort().getIntVal();
                    return first <= number && number <= (port.getEndPort() == null ? first : port.getEndPort());
                });
    }
}
