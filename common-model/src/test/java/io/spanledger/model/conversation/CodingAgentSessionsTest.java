package io.spanledger.model.conversation;

import static io.spanledger.model.conversation.TestTurns.session;
import static io.spanledger.model.dialect.TestSpan.json;
import static io.spanledger.model.dialect.TestSpan.span;
import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.dialect.TestExport;
import io.spanledger.model.dialect.TestSpan;
import org.junit.jupiter.api.Test;

class CodingAgentSessionsTest {
    @Test
    void claudeCodeShowsNeitherPlaceholdersNorBackgroundAnswers() {
        TestExport export = new TestExport()
                .logs(
                        event(1, "claude_code.user_prompt", "prompt", "<REDACTED>"),
                        event(2, "claude_code.assistant_response", "response", "A title", "query_source", "title"),
                        event(3, "claude_code.assistant_response", "response", "Sunny", "query_source", "sdk"));

        assertThat(session(export)).containsExactly("assistant:Sunny");
    }

    @Test
    void aToolCallOfCodexShowsOnceWithLogsAndTracesAndAlsoWithTracesAlone() {
        TestExport export = new TestExport()
                .trace(span("tool_name", "exec", "call_id", "c1", "codex.tool.phase", "dispatch")
                        .scope("codex_exec"));
        assertThat(session(export)).singleElement().asString().startsWith("assistant:exec");

        export.logs(
                event(1, "codex.user_prompt", "prompt", "Weather?"),
                event(2, "codex.tool_result", "tool_name", "exec", "call_id", "c1")
                        .with("arguments", json("{'cmd':'ls'}"), "output", "weather.txt"),
                event(3, "codex.agent_response", "agent.type", "main", "response", "Sunny"));

        assertThat(session(export))
                .containsExactly("user:Weather?", "assistant:exec{'cmd':'ls'}", "tool:weather.txt", "assistant:Sunny");
    }

    private static TestSpan event(int second, String name, Object... attributes) {
        return span("event.name", name, "session.id", "s1", "conversation.id", "s1")
                .with(attributes)
                .during(0, 1000L * second);
    }
}
