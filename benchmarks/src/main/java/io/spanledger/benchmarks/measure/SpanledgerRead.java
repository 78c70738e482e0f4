package io.spanledger.benchmarks.measure;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.benchmarks.server.Client;
import io.spanledger.benchmarks.workload.AgentWorkload;
import io.spanledger.benchmarks.workload.SentTrace;
import io.spanledger.benchmarks.workload.TextGenerator;
import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;

/** The reads that only Spanledger answers. */
public enum SpanledgerRead implements Read {
    NATIVE_LIST("native trace list"),
    DEAREST("dearest traces"),
    OBSERVATIONS("Langfuse observations"),
    COST_SUMMARY("cost summary"),
    COMMON_WORD("search, common word"),
    UNCOMMON_WORD("search, word of 1% of traces"),
    RARE_WORD("search, word of one trace"),
    ABSENT_WORD("search, absent word");

    private final String label;

    SpanledgerRead(String label) {
        this.label = label;
    }

    @Override
    public String label() {
        return label;
    }

    @Override
    public Question about(Project project, SentTrace trace) {
        Client client = project.server().client();
        Instant from = Project.freshBound();
        String list = "/traces?project_id=" + project.id() + "&limit=" + PAGE + "&from=" + from;
        Predicate<JsonNode> newest = found -> Read.isNewest(found.path("data"), project.traces(), any -> true);
        Predicate<JsonNode> full = found -> found.path("data").size() == PAGE;
        return switch (this) {
            case NATIVE_LIST -> new Question(() -> client.get(list), newest);
            case DEAREST -> new Question(() -> client.get(list + "&sort_by=cost"), full);
            case OBSERVATIONS ->
                new Question(
                        () -> client.observations(project.id(), "fields=core,basic,usage&fromStartTime=" + from), full);
            case COST_SUMMARY ->
                new Question(
                        () -> client.get("/costs/summary?project_id=" + project.id() + "&from=" + from + "&to=now"),
                        found -> !found.at("/meta/cached").asBoolean()
                                && found.at("/data/trend").findValues("requests").stream()
                                                .mapToInt(JsonNode::asInt)
                                                .sum()
                                        == AgentWorkload.CALLS_PER_TRACE
                                                * project.traces().size());
            case COMMON_WORD ->
                new Question(() -> client.get(list + "&search=" + TextGenerator.commonestWord()), newest);
            case UNCOMMON_WORD ->
                new Question(
                        () -> client.get(list + "&search=" + TextGenerator.rarestWord()),
                        found -> !found.path("data").isEmpty());
            case RARE_WORD ->
                new Question(
                        () -> client.get(list + "&search=" + trace.uniqueWord()),
                        found -> found.path("data").findValuesAsText("trace_id").equals(List.of(trace.id())));
            case ABSENT_WORD ->
                new Question(
                        () -> client.get(list + "&search=absent" + trace.id()),
                        found -> found.path("data").isArray()
                                && found.path("data").isEmpty());
        };
    }
}
