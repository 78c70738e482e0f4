package io.spanledger.deploy;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import java.util.List;
import java.util.Map;

/** The fields of the Compose format that the project uses. Reading fails on any other. */
@JsonIgnoreProperties({"x-hardened", "x-settings", "x-service"})
record Compose(Map<String, Service> services, Map<String, Network> networks, Map<String, Volume> volumes) {
    static final String FILE = "docker-compose.yml";

    @JsonNaming(SnakeCaseStrategy.class)
    record Service(
            String image,
            Build build,
            String restart,
            String user,
            boolean readOnly,
            List<String> capDrop,
            List<String> securityOpt,
            List<String> command,
            Map<String, String> environment,
            List<String> ports,
            List<String> networks,
            List<String> volumes,
            List<String> tmpfs,
            String memLimit,
            String shmSize,
            String stopGracePeriod,
            Map<String, Dependency> dependsOn,
            Healthcheck healthcheck) {}

    record Build(String context, String dockerfile, String target) {}

    record Dependency(String condition) {}

    @JsonNaming(SnakeCaseStrategy.class)
    record Healthcheck(List<String> test, String interval, String timeout, int retries, String startPeriod) {}

    record Network(boolean internal) {}

    record Volume() {}
}
