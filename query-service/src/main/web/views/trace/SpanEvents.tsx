import type { SpanContents } from "../../api/traces";
import { AttributeList } from "../../components/AttributeList";
import { EmptyState } from "../../components/EmptyState";
import { ShowMoreList } from "../../components/ShowMoreList";
import { Time } from "../../components/Time";

export function SpanEvents({ contents: { events } }: { contents: SpanContents }) {
  if (!events?.length) return <EmptyState title="No events" />;
  return (
    <ShowMoreList items={events}>
      {(shown) =>
        shown.map((event, index) => (
          <div class="entry" key={index}>
            <div class="row spread">
              <b class="cut">{event.name}</b>
              <small class="muted">
                <Time at={event.timestamp} />
              </small>
            </div>
            <AttributeList attributes={event.attributes} />
          </div>
        ))
      }
    </ShowMoreList>
  );
}
