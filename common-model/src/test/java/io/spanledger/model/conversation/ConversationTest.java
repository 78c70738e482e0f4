package io.spanledger.model.conversation;

import static io.spanledger.model.conversation.TestTurns.call;
import static io.spanledger.model.conversation.TestTurns.session;
import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.dialect.TestSpan;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConversationTest {
    private static final String ASK =
            "{'role':'assistant','tool_calls':[{'id':'c','function':{'name':'f','arguments':'{}'}}]}";

    @Test
    void aUserWhoSaysYesTwiceIsShownTwice() {
        List<String> twice = List.of("system:s", "user:yes", "assistant:ok", "user:yes", "assistant:ok");
        TestSpan first = call(1, "ok", "system:s", "user:yes");
        TestSpan withHistory = call(2, "ok", "system:s", "user:yes", "assistant:ok", "user:yes");

        assertThat(session(List.of(first, withHistory))).isEqualTo(twice);
        assertThat(session(List.of(first), List.of(withHistory))).isEqualTo(twice);
        assertThat(session(List.of(first), List.of(call(2, "ok", "system:s", "assistant:ok", "user:yes"))))
                .isEqualTo(twice);
        assertThat(session(List.of(first), List.of(call(2, "ok", "system:s", "user:yes"))))
                .isEqualTo(twice);
        assertThat(session(List.of(withHistory))).isEqualTo(twice);
    }

    @Test
    void aRetryDoesNotRepeatTheQuestion() {
        TestSpan failure = TestSpan.chat("m", "gen_ai.input.messages", TestTurns.messages("user:q"))
                .id(9)
                .during(0, 10)
                .failed("429");

        assertThat(session(List.of(failure, call(1, "a", "user:q")))).containsExactly("user:q", "assistant:a");
        assertThat(session(List.of(failure), List.of(call(1, "a", "user:q")))).containsExactly("user:q", "assistant:a");
    }

    @Test
    void whatAWrapperRestatesIsNotShownAgain() {
        TestSpan agent = agent("q", "a").id(9).during(0, 1000);

        assertThat(session(List.of(
                        agent,
                        call(1, "a", "user:earlier", "assistant:before", "user:q")
                                .under(9))))
                .containsExactly("user:earlier", "assistant:before", "user:q", "assistant:a");
    }

    @Test
    void aWrapperSpeaksWhereTheCallsAreSilent() {
        assertThat(session(List.of(
                        agent("q", "a").id(9).during(0, 1000),
                        TestSpan.chat("m").tokens(1, 1).under(9).during(1, 5),
                        tool(2, "7").under(9))))
                .containsExactly("user:q", "assistant:f{}", "tool:7", "assistant:a");
    }

    @Test
    void callsThatShareAnIdEachKeepTheirResult() {
        List<TestSpan> spans = List.of(
                call(1, ASK, "user:q"),
                tool(2, "first"),
                call(3, ASK, "user:q", ASK, result("first")),
                call(5, "done", "user:q", ASK, result("first"), ASK, result("second")));

        assertThat(session(spans))
                .containsExactly(
                        "user:q", "assistant:f{}", "tool:first", "assistant:f{}", "tool:second", "assistant:done");
    }

    @Test
    void aSubAgentSpeaksBetweenTheCallAndItsResult() {
        List<TestSpan> spans = List.of(
                call(1, ASK, "user:q"),
                tool(2, "inner answer").during(200, 400),
                call(3, "inner answer", "user:inner question").under(2),
                call(5, "a", "user:q", ASK, result("inner answer")));

        assertThat(session(spans))
                .containsExactly(
                        "user:q",
                        "assistant:f{}",
                        "user:inner question",
                        "assistant:inner answer",
                        "tool:inner answer",
                        "assistant:a");
    }

    @Test
    void onlyWhatWasAppendedToAResentReplyIsNew() {
        String reply = "Thought: I should look this up before I say anything about it.";

        assertThat(session(List.of(
                        call(1, reply, "user:q"),
                        call(2, "a", "user:q", "assistant:" + reply + " Observation: it rains today"))))
                .containsExactly(
                        "user:q", "assistant:" + reply, "assistant:Observation: it rains today", "assistant:a");
    }

    @Test
    void spansThatAreEachOthersParentsAreShown() {
        assertThat(session(List.of(
                        call(1, "a", "user:q").under(2), call(2, "b", "user:r").under(1))))
                .hasSize(4);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10})
    void aSessionReadsAsItWasHoweverMuchHistoryIsResent(int seed) {
        Random random = new Random(seed);
        int window = 2 * random.nextInt(8);
        List<String> said = new ArrayList<>();
        @SuppressWarnings("unchecked")
        List<TestSpan>[] traces = new List[12];
        for (int i = 0; i < traces.length; i++) {
            said.add("user:" + List.of("yes", "no").get(random.nextInt(2)));
            String reply = List.of("ok", "sure").get(random.nextInt(2));
            traces[i] = List.of(call(
                    i + 1,
                    reply,
                    said.subList(Math.max(0, said.size() - 1 - window), said.size())
                            .toArray(String[]::new)));
            said.add("assistant:" + reply);
        }

        assertThat(session(traces)).isEqualTo(said);
    }

    private static TestSpan agent(String input, String output) {
        return TestSpan.span("openinference.span.kind", "AGENT", "input.value", input, "output.value", output);
    }

    private static TestSpan tool(int id, String result) {
        return TestSpan.span(
                        "gen_ai.operation.name",
                        "execute_tool",
                        "gen_ai.tool.name",
                        "f",
                        "gen_ai.tool.call.result",
                        result)
                .id(id)
                .during(100L * id, 100L * id + 50);
    }

    private static String result(String text) {
        return "{'role':'tool','tool_call_id':'c','content':'" + text + "'}";
    }
}
