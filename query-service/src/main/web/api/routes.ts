/** Derives what each route takes and returns from the generated types. */
import type { components, paths } from "./schema";

export type Schemas = components["schemas"];

export type Method = "get" | "post" | "patch" | "delete";

/** The paths under `/api/v1` that have this method, without that prefix. */
export type Path<M extends Method> = {
  [Full in keyof paths]: Full extends `/api/v1${infer P}`
    ? paths[Full][M] extends { responses: object }
      ? P
      : never
    : never;
}[keyof paths];

type Operation<M extends Method, P extends string> = paths[`/api/v1${P}` & keyof paths][M];

/** The server also takes a number as text, as an address or a form has it. That keeps its decimals exact. */
export type WithNumbersAsText<T> = unknown extends T
  ? T
  : T extends number
    ? T | string
    : { [K in keyof T]: WithNumbersAsText<T[K]> };

/** An optional parameter may be null, and is then not sent. */
type Values<T> = [T] extends [never]
  ? unknown
  : { [K in keyof T]: WithNumbersAsText<T[K]> | (undefined extends T[K] ? null : never) };

/** The parameters of the path and of the query string, in one object. */
export type ParamsOf<M extends Method, P extends string> =
  Operation<M, P> extends { parameters: { path?: infer InPath; query?: infer InQuery } }
    ? Values<NonNullable<InPath>> & Values<NonNullable<InQuery>> & object
    : never;

/** A body that may be any JSON object is a file. */
export type BodyOf<M extends Method, P extends string> =
  Operation<M, P> extends { requestBody?: never }
    ? never
    : Operation<M, P> extends { requestBody?: { content: { "application/json": infer Body } } }
      ? [string, Record<string, never>] extends [keyof Body, Required<Body>]
        ? Blob
        : WithNumbersAsText<Body>
      : never;

type JsonOf<Response> = Response extends { content: { "application/json": infer Body } } ? Body : null;

export type ResponseOf<M extends Method, P extends string> =
  Operation<M, P> extends { responses: infer ByStatus }
    ? JsonOf<ByStatus[keyof ByStatus & (200 | 201 | 202 | 204)]>
    : never;
