import type { Attributes } from "../api/traces";
import { Code } from "./Code";
import { ShowMoreList } from "./ShowMoreList";

export function AttributeList({ attributes }: { attributes: Attributes | null }) {
  return (
    <ShowMoreList items={Object.entries(attributes ?? {}).filter(([, value]) => value !== undefined)}>
      {(shown) => (
        <dl class="attributes">
          {shown.map(([name, value]) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd>
                <Code value={value} />
              </dd>
            </div>
          ))}
        </dl>
      )}
    </ShowMoreList>
  );
}
