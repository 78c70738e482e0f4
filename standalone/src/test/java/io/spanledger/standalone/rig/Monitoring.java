package io.spanledger.standalone.rig;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.spanledger.model.text.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The queries of the alert rules and the dashboard, held against what the processes serve. */
public final class Monitoring {
    /** What Prometheus adds, by the scrape configuration. */
    private static final Set<String> ADDED = Set.of("up", "job", "instance", "role");

    private static final Pattern GROUPING = Pattern.compile("\\bby \\(([^)]*)\\)");
    /** Any name that is not a function's, with its matchers. */
    private static final Pattern SELECTOR = Pattern.compile("\\b([a-z]\\w*+)(?!\\s*\\()(\\{[^}]*})?");

    private static final Pattern LABEL = Pattern.compile("(\\w+)(?:=|!=|=~|!~)\"");

    private Monitoring() {}

    public static List<String> queries() throws IOException {
        List<JsonNode> found = new ArrayList<>(
                new YAMLMapper().readTree(read("prometheus/alerts.yml")).findValues("expr"));
        found.addAll(Json.parseOrMissing(read("grafana/dashboard.json")).findValues("expr"));
        return found.stream().map(JsonNode::asText).toList();
    }

    public static String path() throws IOException {
        return new YAMLMapper()
                .readTree(read("prometheus/kubernetes.yml"))
                .requiredAt("/scrape_configs/0/metrics_path")
                .asText();
    }

    /** The metrics of the query that no line of the scrape has, with the labels that it selects and groups by. */
    public static List<String> missing(String query, List<String> scrape) {
        List<String> grouped = GROUPING.matcher(query)
                .results()
                .flatMap(by -> Pattern.compile(", *").splitAsStream(by.group(1)))
                .toList();
        String bare =
                GROUPING.matcher(query).replaceAll("").replaceAll("\\[[^]]*]|, \"\\w*\"|\\b(or|and|unless)\\b", "");
        return SELECTOR.matcher(bare)
                .results()
                .filter(selector -> !ADDED.contains(selector.group(1)))
                .filter(selector -> scrape.stream().noneMatch(line -> serves(line, selector, grouped)))
                .map(MatchResult::group)
                .toList();
    }

    private static boolean serves(String line, MatchResult selector, List<String> grouped) {
        List<String> labels = new ArrayList<>(grouped);
        LABEL.matcher(selector.group()).results().forEach(label -> labels.add(label.group(1)));
        labels.removeAll(ADDED);
        return line.matches(selector.group(1) + "[{ ].*")
                && !line.endsWith("NaN")
                && labels.stream().allMatch(label -> line.matches(".*[{,]" + label + "=.*"));
    }

    private static String read(String file) throws IOException {
        return Files.readString(Launched.ROOT.resolve("deploy/" + file));
    }
}
