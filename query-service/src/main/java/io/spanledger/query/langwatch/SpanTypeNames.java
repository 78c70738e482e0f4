package io.spanledger.query.langwatch;

import java.util.Map;

/** The types of span for which LangWatch has another word. */
final class SpanTypeNames {
    private static final Map<String, String> OWN_BY_LANGWATCH =
            Map.of("llm", "generation", "rag", "retriever", "evaluation", "evaluator");

    private SpanTypeNames() {}

    /** LangWatch has both chains and workflows, and both are stored as chains. */
    static String fromLangWatch(String type) {
        return type.equals("workflow") ? "chain" : OWN_BY_LANGWATCH.getOrDefault(type, type);
    }

    static String toLangWatch(String type) {
        return OWN_BY_LANGWATCH.entrySet().stream()
                .filter(names -> names.getValue().equals(type))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(type);
    }
}
