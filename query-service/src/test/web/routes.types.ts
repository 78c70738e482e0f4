/** Compiled but never run: each marked line must be a type error, or the calls of the UI would be unchecked. */
import { send } from "../../main/web/api/client";
import { useQuery } from "../../main/web/api/useQuery";

export function useWrongCalls(): void {
  // @ts-expect-error There is no such route.
  useQuery("/nothing", {});
  // @ts-expect-error There is no such parameter.
  useQuery("/traces", { colour: "red" });
  // @ts-expect-error The id of the path is missing.
  useQuery("/projects/{id}", {});
  // @ts-expect-error A project has no such member.
  useQuery("/projects/{id}", { id: "a" }).result?.data.colour;
  // @ts-expect-error The route has no such method.
  send("patch", "/keys", {}, {});
  // @ts-expect-error There is no such role.
  send("post", "/keys", {}, { role: "owner" });
  // @ts-expect-error The body is missing.
  send("post", "/keys", {});
}
