package io.spanledger.deploy;

import static io.spanledger.deploy.Manifests.container;
import static io.spanledger.deploy.Manifests.name;
import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.ContainerPort;
import io.fabric8.kubernetes.api.model.KubernetesResource;
import io.fabric8.kubernetes.api.model.LabelSelector;
import io.fabric8.kubernetes.api.model.Namespace;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.autoscaling.v2.HorizontalPodAutoscaler;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class KubernetesTest extends Checks {
    @Test
    void everyFileIsListedAndEveryFieldKnown() throws Exception {
        Manifests manifests = new Manifests(sources);
        assertThat(Sources.ROOT.resolve(Manifests.FOLDER).toFile().list())
                .filteredOn(file -> !file.matches("kustomization.yaml|secret.*"))
                .containsExactlyInAnyOrderElementsOf(manifests.kustomization.resources());
        List<String> unknown = new ArrayList<>();
        findUnknown("resources", manifests.resources, unknown);
        findUnknown("secret", manifests.secret, unknown);
        assertThat(unknown).isEmpty();
    }

    @Test
    void eachPodGetsWhatItsServiceReadsAndNoSecretHasADefault() {
        Manifests manifests = new Manifests(sources);
        assertThat(manifests.secret.getStringData().values()).containsOnly("");
        assertThat(manifests.secret.getMetadata().getNamespace())
                .isEqualTo(manifests.kustomization.namespace())
                .isEqualTo(name(manifests.all(Namespace.class).get(0)));
        Map<String, String> services =
                Map.of("receiver", "ingest", "consumer", "ingest", "query", "query", "retention", "retention");
        assertThat(manifests.all(Deployment.class)).hasSize(services.size());
        services.forEach((role, service) -> {
            Deployment deployment = manifests.named(Deployment.class, role);
            assertThat(container(deployment).getImage()).isEqualTo(Services.image(service));
            Map<String, String> variables = manifests.environment(deployment);
            Services.assertFit(service, variables.keySet());
            assertThat(variables)
                    .containsEntry("SPANLEDGER_HOST", "0.0.0.0")
                    .containsAllEntriesOf(manifests.secret.getStringData());
        });
    }

    @Test
    void podsAreConfinedAndBounded() {
        for (Deployment deployment : new Manifests(sources).all(Deployment.class)) {
            PodSpec pod = deployment.getSpec().getTemplate().getSpec();
            assertThat(pod.getEnableServiceLinks()).as("enableServiceLinks").isFalse();
            assertThat(pod.getAutomountServiceAccountToken()).isFalse();
            assertThat(pod.getSecurityContext().getRunAsNonRoot()).isTrue();
            assertThat(pod.getSecurityContext().getSeccompProfile().getType()).isEqualTo("RuntimeDefault");
            assertThat(sources.text("deploy/Dockerfile"))
                    .contains("USER " + pod.getSecurityContext().getRunAsUser() + ":");
            Container container = container(deployment);
            assertThat(container.getSecurityContext().getReadOnlyRootFilesystem())
                    .isTrue();
            assertThat(container.getSecurityContext().getAllowPrivilegeEscalation())
                    .isFalse();
            assertThat(container.getSecurityContext().getCapabilities().getDrop())
                    .containsExactly("ALL");
            assertThat(container.getVolumeMounts())
                    .extracting(mount -> mount.getName() + " " + mount.getMountPath())
                    .containsExactly(pod.getVolumes().get(0).getName() + " /tmp");
            // The heap is sized from the one, and the autoscaler works from the other.
            assertThat(container.getResources().getLimits()).containsKey("memory");
            assertThat(container.getResources().getRequests()).containsKeys("cpu", "memory");
        }
    }

    @Test
    void selectorsAndProbesFindTheirOwnPods() {
        Manifests manifests = new Manifests(sources);
        for (Deployment deployment : manifests.all(Deployment.class)) {
            List<LabelSelector> selectors =
                    new ArrayList<>(List.of(deployment.getSpec().getSelector()));
            deployment
                    .getSpec()
                    .getTemplate()
                    .getSpec()
                    .getTopologySpreadConstraints()
                    .forEach(spread -> selectors.add(spread.getLabelSelector()));
            selectors.forEach(
                    selector -> assertThat(manifests.selected(selector)).containsExactly(name(deployment)));

            Container container = container(deployment);
            for (ContainerPort port : container.getPorts()) {
                assertThat(port.getContainerPort()).isEqualTo(Services.usual("spanledger." + port.getName() + "-port"));
            }
            assertThat(container.getPorts()).extracting(ContainerPort::getName).contains("http");
            assertThat(Stream.of(
                            container.getStartupProbe(), container.getLivenessProbe(), container.getReadinessProbe()))
                    .extracting(probe -> probe.getHttpGet().getPort().getStrVal())
                    .containsOnly("http");
        }
        for (PodDisruptionBudget budget : manifests.all(PodDisruptionBudget.class)) {
            assertThat(manifests.selected(budget.getSpec().getSelector())).containsExactly(name(budget));
        }
    }

    @Test
    void autoscalingStaysWithinThePartitionsAndTheConnectionsThatTheManualAsksFor() {
        Manifests manifests = new Manifests(sources);
        for (HorizontalPodAutoscaler scaler : manifests.all(HorizontalPodAutoscaler.class)) {
            assertThat(scaler.getSpec().getScaleTargetRef().getName()).isEqualTo(name(scaler));
            assertThat(scaler.getSpec().getMinReplicas())
                    .isBetween(2, scaler.getSpec().getMaxReplicas());
            // Every apply would set it back.
            assertThat(manifests.named(Deployment.class, name(scaler)).getSpec().getReplicas())
                    .isNull();
            manifests.named(PodDisruptionBudget.class, name(scaler));
        }

        Deployment consumer = manifests.named(Deployment.class, "consumer");
        Map<String, String> settings = manifests.environment(consumer);
        assertThat(most(manifests, consumer) * Integer.parseInt(settings.get("SPANLEDGER_INGEST_WRITERS")))
                .as("writers against partitions")
                .isLessThanOrEqualTo(Integer.parseInt(settings.get("SPANLEDGER_INGEST_PARTITIONS")));

        int connections = 0;
        for (Deployment deployment : manifests.all(Deployment.class)) {
            int surge = deployment
                    .getSpec()
                    .getStrategy()
                    .getRollingUpdate()
                    .getMaxSurge()
                    .getIntVal();
            connections += (most(manifests, deployment) + surge) * connections(manifests.environment(deployment));
        }
        assertThat(sources.text("docs/deployment.md").contains(connections + " connections"))
                .as("the manual asks for %d connections", connections)
                .isTrue();
    }

    private static int most(Manifests manifests, Deployment deployment) {
        Integer fixed = deployment.getSpec().getReplicas();
        return fixed != null
                ? fixed
                : manifests
                        .named(HorizontalPodAutoscaler.class, name(deployment))
                        .getSpec()
                        .getMaxReplicas();
    }

    private static int connections(Map<String, String> variables) {
        return Stream.of("quarkus.datasource.jdbc.max-size", "quarkus.datasource.reactive.max-size")
                .mapToInt(pool -> {
                    String own = variables.get(Services.variable(pool));
                    return own != null ? Integer.parseInt(own) : Services.usual(pool);
                })
                .sum();
    }

    /** The model keeps what it does not know, or finds of the wrong type, among its additional properties. */
    private static void findUnknown(String path, Object value, List<String> unknown) throws IllegalAccessException {
        if (value instanceof Iterable<?> items) {
            for (Object item : items) {
                findUnknown(path, item, unknown);
            }
        } else if (value instanceof Map<?, ?> map) {
            findUnknown(path, map.values(), unknown);
        } else if (value instanceof KubernetesResource) {
            for (Field field : value.getClass().getDeclaredFields()) {
                field.setAccessible(true);
                if (field.getName().equals("additionalProperties")) {
                    ((Map<?, ?>) field.get(value)).keySet().forEach(key -> unknown.add(path + "." + key));
                } else if (!Modifier.isStatic(field.getModifiers())) {
                    findUnknown(path + "." + field.getName(), field.get(value), unknown);
                }
            }
        }
    }
}
