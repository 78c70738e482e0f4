package io.spanledger.standalone;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.standalone.rig.Product;
import io.spanledger.standalone.rig.SharedProduct;
import io.spanledger.standalone.rig.Shop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** OpenAPI Generator makes a Java client of the served document, which compiles and reads real responses. */
@ExtendWith(SharedProduct.class)
class GeneratedClientIT {
    private static final String PROGRAM = """
            import java.util.List;
            import org.openapitools.client.ApiClient;
            import org.openapitools.client.api.MetricsApi;
            import org.openapitools.client.api.TracesApi;

            class Main {
                public static void main(String[] arguments) throws Exception {
                    ApiClient client = new ApiClient();
                    client.updateBaseUri(arguments[0]);
                    client.setRequestInterceptor(request -> request.header("Authorization", "Bearer " + arguments[1]));

                    new TracesApi(client)
                            .listTraces(TracesApi.APIListTracesRequest.newBuilder()
                                    .projectId(arguments[2])
                                    .include(List.of("children", "contents", "feedback"))
                                    .build())
                            .getData()
                            .forEach(trace -> System.out.println(trace.getTraceId() + " " + trace.getSpans().size()));
                    System.out.println(new MetricsApi(client)
                            .getCostSummary(MetricsApi.APIGetCostSummaryRequest.newBuilder()
                                    .projectId(arguments[2])
                                    .from("2026-03-01")
                                    .to("2026-03-02")
                                    .build())
                            .getData()
                            .getTotalCost()
                            .getAmount());
                }
            }
            """;

    @TempDir
    Path folder;

    @Test
    void listsTracesAndReadsACostSummary(Product product) throws IOException, InterruptedException {
        Shop shop = new Shop(product);
        String origin = "http://127.0.0.1:" + shop.client.port();
        String classes = folder.resolve("classes").toString();
        String libraries = System.getProperty("java.class.path");

        run(
                "java",
                "-jar",
                "target/openapi-generator-cli.jar",
                "generate",
                "--input-spec=" + origin + "/q/openapi",
                "--output=" + folder,
                "--generator-name=java",
                "--library=native",
                "--additional-properties=useSingleRequestParameter=true,useJakartaEe=true,openApiNullable=false");
        Files.writeString(folder.resolve("src/main/java/Main.java"), PROGRAM);
        try (Stream<Path> files = Files.walk(folder.resolve("src/main/java"))) {
            Files.write(
                    folder.resolve("sources"),
                    files.map(file -> '"' + file.toString() + '"')
                            .filter(file -> file.endsWith(".java\""))
                            .toList());
        }
        run("javac", "-proc:none", "-nowarn", "-d", classes, "-cp", libraries, "@" + folder.resolve("sources"));
        String output = run("java", "-cp", classes + ":" + libraries, "Main", origin, Product.KEY, shop.project);

        assertThat(output.lines())
                .containsExactly(shop.ping.id() + " 1", shop.refund.id() + " 2", shop.weather.id() + " 4", "0.7065");
    }

    private static String run(String tool, String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(arguments));
        command.add(0, Path.of(System.getProperty("java.home"), "bin", tool).toString());
        command.add(1, (tool.equals("java") ? "" : "-J") + "-XX:TieredStopAtLevel=1");
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
