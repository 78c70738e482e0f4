import { type ComponentChildren, Fragment } from "preact";
import { useMemo } from "preact/hooks";
import type { Message } from "../api/traces";
import { ShowMoreList } from "../components/ShowMoreList";
import { ChatMessage } from "./ChatMessage";

interface Props {
  messages: Message[];
  /** Draws what stands before the first message of each trace. */
  divider?(traceId: string): ComponentChildren;
}

export function Chat({ messages, divider }: Props) {
  const tools = useMemo(
    () => new Map(messages.flatMap((message) => message.tool_calls ?? []).map((call) => [call.id, call.function.name])),
    [messages],
  );
  return (
    <ShowMoreList items={messages}>
      {(shown) => (
        <ol class="chat">
          {shown.map((message, index) => (
            <Fragment key={index}>
              {divider && message.trace_id && message.trace_id !== shown[index - 1]?.trace_id && (
                <li class="divider">{divider(message.trace_id)}</li>
              )}
              <ChatMessage message={message} toolName={message.tool_call_id && tools.get(message.tool_call_id)} />
            </Fragment>
          ))}
        </ol>
      )}
    </ShowMoreList>
  );
}
