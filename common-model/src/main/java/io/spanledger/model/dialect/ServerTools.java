package io.spanledger.model.dialect;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.otlp.Attributes;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Counts the uses of the tools that a provider runs and charges for, where only the model's output shows them. */
final class ServerTools {
    private static final String ANTHROPIC_ID = "srvtoolu_";
    private static final String OPENAI_ID = "ws_";
    private static final int MAX_DEPTH = 12;

    private final Set<String> searches = new HashSet<>();
    private final Set<String> free = new HashSet<>();
    private final String idPrefix;
    private boolean usedAdvisor;

    private ServerTools(String idPrefix) {
        this.idPrefix = idPrefix;
    }

    /** The tools in the first of these attributes that shows any, in whatever shape the SDK gave the blocks. */
    static ServerTools inOutput(Attributes sent, List<String> keys, String model) {
        boolean claude = model.contains("claude");
        ServerTools tools = new ServerTools(claude ? ANTHROPIC_ID : OPENAI_ID);
        for (String key : keys) {
            if (sent.mentions(key, tools.idPrefix) || (claude && sent.text(key) == null)) {
                tools.collect(sent.json(key), 0);
                if (!tools.searches.isEmpty() || tools.usedAdvisor) {
                    break;
                }
            }
        }
        return tools;
    }

    /** Before version 3, Gemini charges once for all queries of a prompt. */
    static BigDecimal groundedSearches(JsonNode reply, String model) {
        JsonNode candidate = reply.path("candidates").path(0);
        long queries = Stream.of(
                        candidate.path("groundingMetadata").path("webSearchQueries"),
                        candidate.path("grounding_metadata").path("web_search_queries"),
                        reply.path("grounding_metadata").path("web_search_queries"))
                .flatMap(JsonNode::valueStream)
                .filter(query -> !query.asText().isEmpty())
                .distinct()
                .count();
        boolean perPrompt = model.contains("gemini-1") || model.contains("gemini-2");
        return BigDecimal.valueOf(perPrompt ? Math.min(queries, 1) : queries);
    }

    /** Those that failed are free, and so is the reading of a page. */
    BigDecimal searches() {
        return BigDecimal.valueOf(
                searches.stream().filter(id -> !free.contains(id)).count());
    }

    boolean usedAdvisor() {
        return usedAdvisor;
    }

    private static boolean readsPage(JsonNode use) {
        return use.findValuesAsText("type").stream().anyMatch(type -> type.endsWith("_page"));
    }

    private void collect(JsonNode node, int depth) {
        String id = node.path(node.has("tool_use_id") ? "tool_use_id" : "id").asText();
        if (!id.startsWith(idPrefix)) {
            if (depth < MAX_DEPTH) {
                node.forEach(child -> collect(child, depth + 1));
            }
            return;
        }
        String name = node.path("name").asText();
        if (node.findValue("error_code") != null || readsPage(node)) {
            free.add(id);
        } else if (name.equals("web_search") || node.path("type").asText().equals("web_search_call")) {
            searches.add(id);
        }
        usedAdvisor |= name.equals("advisor");
    }
}
