package io.spanledger.model.conversation;

import static io.spanledger.model.dialect.TestSpan.chat;
import static io.spanledger.model.dialect.TestSpan.json;
import static io.spanledger.model.dialect.TestSpan.span;
import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.dialect.TestSpan;
import java.util.List;
import org.junit.jupiter.api.Test;

class DroppedToolCallsTest {
    private static final String QUESTION = "{'role':'user','parts':[{'type':'text','content':'How many?'}]}";
    private static final String EMPTY_REPLY = "{'role':'assistant','parts':[{'type':'text','content':''}]}";

    @Test
    void theStepBesideACallHasTheToolCallsThatOpenLlmetryDrops() {
        String asking =
                "{'lc':1,'type':'constructor','id':['langchain_core','messages','AIMessage'],'kwargs':{'content':'',"
                        + "'tool_calls':[{'name':'stock','args':{'sku':'a'},'type':'tool_call','id':'call_1'}]}}";
        String result = "{'lc':1,'type':'constructor','id':['langchain_core','messages','ToolMessage'],"
                + "'kwargs':{'content':'4','tool_call_id':'call_1','name':'stock'}}";
        List<TestSpan> trace = List.of(
                span(),
                span("traceloop.span.kind", "workflow", "traceloop.entity.output", json(asking))
                        .id(2)
                        .under(1)
                        .during(5, 101),
                call(3, QUESTION, EMPTY_REPLY).during(10, 100),
                span("gen_ai.operation.name", "execute_tool", "traceloop.entity.name", "DynamicStructuredTool")
                        .with("traceloop.entity.output", json(result))
                        .id(4)
                        .under(1)
                        .during(110, 120),
                call(
                                5,
                                QUESTION + "," + EMPTY_REPLY
                                        + ",{'role':'tool','parts':[{'type':'text','content':'4'}]}",
                                "{'role':'assistant','parts':[{'type':'text','content':'Four.'}]}")
                        .during(130, 200));

        assertThat(TestTurns.session(trace))
                .containsExactly("user:How many?", "assistant:stock{'sku':'a'}", "tool:4", "assistant:Four.");
    }

    private static TestSpan call(long id, String input, String output) {
        return chat(
                        "gpt-5",
                        "gen_ai.input.messages",
                        json("[" + input + "]"),
                        "gen_ai.output.messages",
                        json("[" + output + "]"))
                .tokens(10, 1)
                .id(id)
                .under(1);
    }
}
