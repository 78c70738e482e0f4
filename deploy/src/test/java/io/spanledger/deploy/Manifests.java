package io.spanledger.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.EnvFromSource;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.LabelSelector;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The resources of {@code deploy/kubernetes}, and what a cluster would make of them. */
final class Manifests {
    static final String FOLDER = "deploy/kubernetes/";

    private static final KubernetesSerialization MODEL = new KubernetesSerialization();

    /** Only what this class understands, so that a patch cannot change the result unseen. */
    record Kustomization(
            String apiVersion,
            String kind,
            String namespace,
            List<String> resources,
            List<Generator> configMapGenerator) {}

    record Generator(String name, List<String> literals) {}

    final Kustomization kustomization;
    final List<HasMetadata> resources;
    final Secret secret;

    Manifests(Sources sources) {
        kustomization = sources.yaml(FOLDER + "kustomization.yaml", Kustomization.class);
        resources = kustomization.resources().stream()
                .flatMap(file -> read(sources, file))
                .toList();
        secret = (Secret) read(sources, "secret.example.yaml").findFirst().orElseThrow();
    }

    <T> List<T> all(Class<T> kind) {
        List<T> found =
                resources.stream().filter(kind::isInstance).map(kind::cast).toList();
        assertThat(found).as(kind.getSimpleName()).isNotEmpty();
        return found;
    }

    <T extends HasMetadata> T named(Class<T> kind, String name) {
        return all(kind).stream()
                .filter(resource -> name(resource).equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("There is no " + kind.getSimpleName() + " " + name));
    }

    /** The Deployments whose pods it selects. */
    List<String> selected(LabelSelector selector) {
        assertThat(selector.getMatchExpressions())
                .allMatch(term -> term.getOperator().equals("In"));
        return all(Deployment.class).stream()
                .filter(deployment -> {
                    Map<String, String> labels =
                            deployment.getSpec().getTemplate().getMetadata().getLabels();
                    return labels.entrySet()
                                    .containsAll(selector.getMatchLabels().entrySet())
                            && selector.getMatchExpressions().stream()
                                    .allMatch(term -> term.getValues().contains(labels.get(term.getKey())));
                })
                .map(Manifests::name)
                .toList();
    }

    Map<String, String> environment(Deployment deployment) {
        Map<String, String> variables = new HashMap<>();
        for (EnvFromSource source : container(deployment).getEnvFrom()) {
            if (source.getSecretRef() != null) {
                assertThat(source.getSecretRef().getName()).as("a Secret").isEqualTo(name(secret));
                variables.putAll(secret.getStringData());
                continue;
            }
            String map = source.getConfigMapRef().getName();
            kustomization.configMapGenerator().stream()
                    .filter(generator -> generator.name().equals(map))
                    .findFirst()
                    .orElseThrow(() -> new AssertionError("There is no ConfigMap " + map))
                    .literals()
                    .forEach(literal -> variables.put(literal.split("=", 2)[0], literal.split("=", 2)[1]));
        }
        container(deployment).getEnv().forEach(variable -> variables.put(variable.getName(), variable.getValue()));
        return variables;
    }

    static Container container(Deployment deployment) {
        List<Container> containers =
                deployment.getSpec().getTemplate().getSpec().getContainers();
        assertThat(containers).hasSize(1);
        return containers.get(0);
    }

    static String name(HasMetadata resource) {
        return resource.getMetadata().getName();
    }

    private static Stream<HasMetadata> read(Sources sources, String file) {
        return sources.documents(FOLDER + file).stream().map(document -> MODEL.unmarshal(document.toString()));
    }
}
