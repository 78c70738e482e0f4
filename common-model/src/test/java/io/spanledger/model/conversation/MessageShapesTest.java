package io.spanledger.model.conversation;

import static io.spanledger.model.dialect.TestSpan.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.spanledger.model.dialect.TestSpan;
import io.spanledger.model.text.Json;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MessageShapesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                // OpenAI chat
                "{'messages':[{'role':'developer','content':'be brief'},{'role':'user','content':'hi'},{'role':'assistant','content':null,'reasoning_content':'hm','tool_calls':[{'id':'1','function':{'name':'f','arguments':'{\\'a\\':1}'}}]},{'role':'tool','tool_call_id':'1','content':'42'}]}",
                // OpenAI Responses
                "{'instructions':'be brief','input':[{'role':'user','content':[{'type':'input_text','text':'hi'}]},{'type':'reasoning','summary':[{'text':'hm'}]},{'type':'function_call','call_id':'1','name':'f','arguments':'{\\'a\\':1}'},{'type':'function_call_output','call_id':'1','output':'42'}]}",
                // Anthropic
                "{'system':[{'type':'text','text':'be brief'}],'messages':[{'role':'user','content':'hi'},{'role':'assistant','content':[{'type':'thinking','thinking':'hm'},{'type':'tool_use','id':'1','name':'f','input':{'a':1}}]},{'role':'user','content':[{'type':'tool_result','tool_use_id':'1','content':[{'type':'text','text':'42'}]}]}]}",
                // Gemini
                "{'config':{'system_instruction':{'parts':[{'text':'be brief'}]}},'contents':[{'role':'user','parts':[{'text':'hi','inline_data':null}]},{'role':'model','parts':[{'text':'hm','thought':true},{'functionCall':{'name':'f','args':{'a':1}}}]},{'role':'user','parts':[{'functionResponse':{'name':'f','response':42}}]}]}",
                // Bedrock
                "{'system':[{'text':'be brief'},{'cachePoint':{'type':'default'}}],'messages':[{'role':'user','content':[{'text':'hi'}]},{'role':'assistant','content':[{'reasoningContent':{'reasoningText':{'text':'hm'}}},{'toolUse':{'toolUseId':'1','name':'f','input':{'a':1}}}]},{'role':'user','content':[{'toolResult':{'toolUseId':'1','content':[{'json':42}]}}]}]}",
                // OpenTelemetry
                "[{'role':'system','parts':[{'type':'text','content':'be brief'}]},{'role':'user','parts':[{'type':'text','content':'hi'}]},{'role':'assistant','parts':[{'type':'reasoning','content':'hm'},{'type':'tool_call','id':'1','name':'f','arguments':{'a':1}}]},{'role':'tool','parts':[{'type':'tool_call_response','id':'1','response':'42'}]}]",
                // Vercel
                "{'system':'be brief','messages':[{'role':'user','content':'hi'},{'role':'assistant','content':[{'type':'reasoning','text':'hm'},{'type':'tool-call','toolCallId':'1','toolName':'f','input':{'a':1}}]},{'role':'tool','content':[{'type':'tool-result','toolCallId':'1','output':{'type':'json','value':42}}]}]}",
                // LangChain
                "{'messages':[[{'lc':1,'id':['x','SystemMessage'],'kwargs':{'content':'be brief'}},{'type':'human','content':'hi'},{'type':'ai','data':{'content':'','additional_kwargs':{'reasoning_content':'hm'},'tool_calls':[{'id':'1','name':'f','args':{'a':1}}]}},{'type':'tool','tool_call_id':'1','content':'42'}]]}"
            })
    void oneRequestReadsAlikeInEveryShape(String request) {
        assertThat(TestTurns.lines(input(json(request))))
                .containsExactly("system:be brief", "user:hi", "assistant:(hm)+f{'a':1}", "tool:42");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'type':'image_url','image_url':{'url':'data:image/png;base64,QUJD'}}",
                "{'type':'input_image','image_url':'data:image/png;base64,QUJD'}",
                "{'type':'image','source':{'type':'base64','media_type':'image/png','data':'QUJD'}}",
                "{'inlineData':{'mimeType':'image/png','data':'QUJD'}}",
                "{'image':{'format':'png','source':{'bytes':'QUJD'}}}",
                "{'type':'blob','modality':'image','mime_type':'image/png','content':'QUJD'}",
                "{'type':'file','mediaType':'image/png','data':'QUJD'}",
                "{'message_content':{'type':'image','image':{'image':{'url':'data:image/png;base64,QUJD'}}}}"
            })
    void anImageReadsAlikeInEveryShape(String part) {
        Message message = input(json("[{'role':'user','content':[{'type':'text','text':'see'}," + part + "]}]"))
                .get(0);

        assertThat(Json.text(ChatMessage.of(message).content()))
                .isEqualTo(
                        json(
                                "[{'type':'text','text':'see'},{'type':'image_url','image_url':{'url':'data:image/png;base64,QUJD'},'media_type':'image/png'}]"));
    }

    @Test
    void flattenedMessagesGoByTheirNumbers() {
        TestSpan span = TestSpan.chat(
                "m",
                "gen_ai.prompt.10.role",
                "user",
                "gen_ai.prompt.10.content",
                "last",
                "gen_ai.prompt.2.role",
                "user",
                "gen_ai.prompt.2.content",
                "first");

        assertThat(TestTurns.lines(Exchange.of(span.sent(), List.of()).input()))
                .containsExactly("user:first", "user:last");
    }

    @Test
    void whatIsBrokenOrUnknownIsKeptAsText() {
        assertThat(TestTurns.lines(input("[{\"role\":\"user\",\"content\":\"cut o")))
                .containsExactly("user:[{\"role\":\"user\",\"content\":\"cut o");
        assertThat(Json.text(ChatMessage.of(input(json("[{'role':'wizard','content':[{'type':'spell','n':1e999999}]}]"))
                        .get(0))))
                .contains("wizard", "spell");
    }

    @Test
    void readsPythonsTextOfADictAndAScript() {
        assertThat(TestTurns.lines(input("[{'role': 'user', 'content': \"it's None\", 'name': None}]")))
                .containsExactly("user:it's None");
        assertThat(TestTurns.lines(input("system: be brief\nuser: two\nlines")))
                .containsExactly("system:be brief", "user:two\nlines");
    }

    @Test
    void aStructuredAnswerStaysWhole() {
        String answer = json("{'role':'admin','answer':'2','text':'why'}");
        TestSpan span = TestSpan.span("ai.operationId", "ai.generateObject.doGenerate", "ai.response.object", answer);

        assertThat(Exchange.of(span.sent(), List.of()).output().get(0).text()).isEqualTo(answer);
    }

    @Test
    void anyJsonIsReadWithoutFailing() {
        Random random = new Random(1);
        int withMessages = 0;
        for (int i = 0; i < 3_000; i++) {
            String value = randomJson(random, 0).toString();
            for (String operation : List.of("chat", "execute_tool", "invoke_agent")) {
                TestSpan span = TestSpan.span(
                                "gen_ai.operation.name",
                                operation,
                                "gen_ai.input.messages",
                                value,
                                "gen_ai.output.messages",
                                value,
                                "gen_ai.system_instructions",
                                value)
                        .event("gen_ai.choice", 1, "message", value);
                withMessages += TestTurns.session(List.of(span)).isEmpty() ? 0 : 1;
            }
        }
        assertThat(withMessages).isGreaterThan(6_000);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'role':'assistant','content':null,'audio':{'id':'a','data':'QUJD','transcript':'At nine.'}}",
                "{'choices':[{'message':{'role':'assistant','audio':{'data':'QUJD','transcript':'At nine.'}}}]}",
                "{'role':'assistant','content':'At nine.','audio':{'data':'QUJD','transcript':'At nine.'}}",
                "{'role':'assistant','content':'','additional_kwargs':{'audio':{'data':'QUJD','transcript':'At nine.'}}}",
                "{'generations':[[{'text':'','message':{'id':['x','AIMessage'],'kwargs':{'content':'','additional_kwargs':{'audio':{'data':'QUJD','transcript':'At nine.'}}}}}]]}",
                "{'type':'ai','content':[{'type':'audio','base64':'QUJD','extras':{'transcript':'At nine.'}}]}",
                "{'role':'assistant','content':[{'type':'output_audio','audio':'QUJD','transcript':'At nine.'}]}"
            })
    void aSpokenAnswerReadsAlikeInEveryShape(String answer) {
        assertThat(TestTurns.lines(input(json(answer))))
                .containsExactly("assistant:At nine.+<audio data:application/octet-stream;base64,QUJD>");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'role':'assistant','audio':{'id':'a','transcript':'At nine.'}}",
                "{'role':'assistant','content':[{'type':'audio','transcript':'At nine.'}]}",
                "{'role':'assistant','content':'At nine.','audio':{'id':'a'}}",
                "{'role':'assistant','content':'At nine.','audio':7}"
            })
    void aSpokenAnswerWithoutItsSoundIsText(String answer) {
        assertThat(TestTurns.lines(input(json(answer)))).containsExactly("assistant:At nine.");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "assistant:At nine.",
                "{'role':'assistant','audio':{'id':'a'}}",
                "{'role':'assistant','audio':{'id':'a','data':'QUJD','transcript':'At nine.'}}"
            })
    void aSpokenAnswerThatIsResentIsShownOnce(String resent) {
        String answer = "{'role':'assistant','audio':{'id':'a','data':'QUJD','transcript':'At nine.'}}";

        assertThat(TestTurns.session(
                        List.of(TestTurns.call(1, answer, "user:When?")),
                        List.of(TestTurns.call(2, "Pier two.", "user:When?", resent, "user:Where?"))))
                .containsExactly(
                        "user:When?",
                        "assistant:At nine.+<audio data:application/octet-stream;base64,QUJD>",
                        "user:Where?",
                        "assistant:Pier two.");
    }

    private static JsonNode randomJson(Random random, int depth) {
        String[] words =
                "role content parts type text tool_calls function name id kwargs message messages choices user assistant tool tool_result tool_use image source data value system args"
                        .split(" ", -1);
        int kind = random.nextInt(depth > 4 ? 3 : 8);
        if (kind < 3) {
            return kind == 0 && random.nextBoolean()
                    ? NullNode.getInstance()
                    : TextNode.valueOf(words[random.nextInt(words.length)]);
        }
        ArrayNode array = Json.array();
        ObjectNode object = Json.object();
        for (int i = random.nextInt(4); i > 0; i--) {
            JsonNode member = randomJson(random, depth + 1);
            array.add(member);
            object.set(words[random.nextInt(words.length)], member);
        }
        return kind < 5 ? array : object;
    }

    private static List<Message> input(String value) {
        return Exchange.of(TestSpan.chat("m", "gen_ai.input.messages", value).sent(), List.of())
                .input();
    }
}
