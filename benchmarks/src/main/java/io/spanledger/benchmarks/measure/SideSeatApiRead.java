package io.spanledger.benchmarks.measure;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.benchmarks.workload.AgentWorkload;
import io.spanledger.benchmarks.workload.SentTrace;
import io.spanledger.benchmarks.workload.Totals;
import java.net.URLEncoder;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The reads of the SideSeat API, which both servers answer. */
public enum SideSeatApiRead implements Read {
    TRACE_LIST("trace list"),
    BY_USER("by user"),
    COST_FILTER("cost filter"),
    ONE_TRACE("one trace"),
    SESSIONS("sessions"),
    CONVERSATION("conversation");

    /** About half of the traces cost more. */
    private static final double MIN_COST = 0.01;

    private static final String MIN_COST_QUERY = URLEncoder.encode(
            "[{\"type\":\"number\",\"column\":\"total_cost\",\"operator\":\">\",\"value\":" + MIN_COST + "}]", UTF_8);

    private final String label;

    SideSeatApiRead(String label) {
        this.label = label;
    }

    @Override
    public String label() {
        return label;
    }

    @Override
    public Question about(Project project, SentTrace trace) {
        String page = "?limit=" + PAGE + "&from_timestamp=" + Project.freshBound();
        List<SentTrace> sent = project.traces();
        return switch (this) {
            case TRACE_LIST ->
                new Question(
                        () -> project.otel("/traces" + page),
                        list -> Read.isNewest(list.path("data"), sent, any -> true)
                                && list.at("/meta/total_items").asInt() == sent.size());
            case BY_USER ->
                new Question(
                        () -> project.otel("/traces" + page + "&user_id=" + trace.userId()),
                        list -> Read.isNewest(
                                list.path("data"), sent, other -> other.userId().equals(trace.userId())));
            // Each server has prices of its own, so the rows are held to the filter and not to the workload.
            case COST_FILTER ->
                new Question(
                        () -> project.otel("/traces" + page + "&filters=" + MIN_COST_QUERY),
                        list -> isFullPage(list, row -> row.path("total_cost").asDouble() > MIN_COST));
            case ONE_TRACE ->
                new Question(
                        () -> project.otel("/traces/" + trace.id()),
                        found -> trace.totals()
                                .equals(new Totals(
                                        1,
                                        found.path("spans").size(),
                                        found.path("input_tokens").asLong(),
                                        found.path("output_tokens").asLong())));
            case SESSIONS ->
                new Question(
                        () -> project.otel("/sessions" + page),
                        list -> isFullPage(
                                list, row -> row.path("trace_count").asInt() == AgentWorkload.TRACES_PER_SESSION));
            case CONVERSATION ->
                new Question(
                        () -> project.otel("/traces/" + trace.id() + "/messages"),
                        // A message's content is its text, or a block with one.
                        found -> Stream.of("content", "text")
                                .flatMap(member -> found.path("messages").findValuesAsText(member).stream())
                                .anyMatch(text -> text.hashCode() == trace.answerHash()));
        };
    }

    private static boolean isFullPage(JsonNode list, Predicate<JsonNode> test) {
        return list.path("data").size() == PAGE
                && list.path("data").valueStream().allMatch(test);
    }
}
