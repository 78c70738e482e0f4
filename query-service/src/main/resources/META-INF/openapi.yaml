# Generated from the routes and their records. To change it, change those.
# Run `npm run generate` in query-service.
openapi: "3.1.0"
info:
  title: "Spanledger"
  version: "1.0"
  description: "Four APIs over one store of LLM telemetry. Ids are lower-case hex, times are UTC, and money is US dollars. Later releases may add members to any response."
  license:
    name: "Apache-2.0"
    identifier: "Apache-2.0"
security:
- key: []
tags:
- name: "Access"
- name: "Alerts"
- name: "Export"
- name: "Invoices"
- name: "LangWatch"
- name: "Langfuse"
- name: "MCP"
- name: "Media"
- name: "Metrics"
- name: "OTLP"
- name: "Operation"
- name: "Prices"
- name: "Privacy"
- name: "Projects"
- name: "SideSeat"
- name: "Spans"
- name: "Traces"
paths:
  /api/annotations/trace/{trace}:
    get:
      operationId: "listLangWatchAnnotations"
      summary: "List a trace's annotations"
      tags:
      - "LangWatch"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "X-Project-Id"
        in: "header"
        description: "The project. By default, the key's only project, or else 'default'."
        schema:
          type: "string"
      - name: "trace"
        in: "path"
        required: true
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LangWatchAnnotationListResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlainError"
    post:
      operationId: "createLangWatchAnnotation"
      summary: "Annotate a trace"
      tags:
      - "LangWatch"
      description: "Needs the permission write:feedback."
      x-permissions:
      - "write:feedback"
      parameters:
      - name: "X-Project-Id"
        in: "header"
        description: "The project. By default, the key's only project, or else 'default'."
        schema:
          type: "string"
      - name: "trace"
        in: "path"
        required: true
        schema:
          type: "string"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/LangWatchAnnotationValuesPatch"
            example:
              comment: "Too curt."
              isThumbsUp: false
              expectedOutput: "A greeting first."
              scores:
                quality:
                  value: "2"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LangWatchAnnotationResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlainError"
  /api/annotations/{id}:
    delete:
      operationId: "deleteLangWatchAnnotation"
      summary: "Delete an annotation"
      tags:
      - "LangWatch"
      description: "Needs the permission write:feedback."
      x-permissions:
      - "write:feedback"
      parameters:
      - name: "X-Project-Id"
        in: "header"
        description: "The project. By default, the key's only project, or else 'default'."
        schema:
          type: "string"
      - name: "id"
        in: "path"
        required: true
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LangWatchDeletion"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlainError"
    get:
      operationId: "getLangWatchAnnotation"
      summary: "Get an annotation"
      tags:
      - "LangWatch"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "X-Project-Id"
        in: "header"
        description: "The project. By default, the key's only project, or else 'default'."
        schema:
          type: "string"
      - name: "id"
        in: "path"
        required: true
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LangWatchAnnotationResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlainError"
    patch:
      operationId: "updateLangWatchAnnotation"
      summary: "Change an annotation"
      tags:
      - "LangWatch"
      description: "Needs the permission write:feedback."
      x-permissions:
      - "write:feedback"
      parameters:
      - name: "X-Project-Id"
        in: "header"
        description: "The project. By default, the key's only project, or else 'default'."
        schema:
          type: "string"
      - name: "id"
        in: "path"
        required: true
        schema:
          type: "string"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/LangWatchAnnotationValuesPatch"
            example:
              isThumbsUp: true
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LangWatchAnnotationResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlainError"
  /api/collector:
    post:
      operationId: "collectLangWatchTrace"
      summary: "Send the spans and evaluations of a trace"
      tags:
      - "LangWatch"
      description: "Needs the permission write:otlp."
      x-permissions:
      - "write:otlp"
      parameters:
      - name: "X-Project-Id"
        in: "header"
        description: "The project. By default, the key's only project, or else 'default'."
        schema:
          type: "string"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/CollectLangWatchTrace"
            example:
              trace_id: "trace-1"
              metadata:
                user_id: "ann"
              spans:
              - type: "llm"
                span_id: "span-1"
                model: "gpt-4o"
                metrics:
                  prompt_tokens: 100
                  completion_tokens: 20
                timestamps:
                  started_at: 1772366400000
                  finished_at: 1772366401000
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LangWatchCollected"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlainError"
  /api/events/track:
    post:
      operationId: "trackLangWatchEvent"
      summary: "Record an event"
      tags:
      - "LangWatch"
      description: "Needs the permission write:feedback."
      x-permissions:
      - "write:feedback"
      parameters:
      - name: "X-Project-Id"
        in: "header"
        description: "The project. By default, the key's only project, or else 'default'."
        schema:
          type: "string"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/TrackLangWatchEvent"
            example:
              trace_id: "4bf92f3577b34da6a3ce929d0e0e4736"
              event_type: "thumbs_up_down"
              metrics:
                vote: 1
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LangWatchTrackedEvent"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlainError"
  /api/otel/v1/{signal}:
    post:
      operationId: "exportOtlpAsLangWatch"
      summary: "Export traces, logs or metrics, as LangWatch's SDKs do"
      tags:
      - "OTLP"
      description: "The response has the encoding of the request. Needs the permission write:otlp."
      x-permissions:
      - "write:otlp"
      parameters:
      - name: "signal"
        in: "path"
        required: true
        schema:
          type: "string"
          enum:
          - "traces"
          - "logs"
          - "metrics"
      - name: "X-Project-Id"
        in: "header"
        description: "By default, the project named default."
        schema:
          type: "string"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/OtlpExportInput"
            example:
              resourceSpans: []
          application/x-protobuf:
            schema:
              type: "string"
              format: "binary"
      responses:
        "200":
          description: "The data is stored."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OtlpResult"
            application/x-protobuf:
              schema:
                type: "string"
                format: "binary"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OtlpError"
            application/x-protobuf:
              schema:
                type: "string"
                format: "binary"
  /api/public/health:
    get:
      operationId: "getLangfuseHealth"
      summary: "Check that a span can be sent and read"
      tags:
      - "Langfuse"
      description: "Needs no key."
      security: []
      responses:
        "200":
          description: "All parts are up."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LangfuseHealth"
        "503":
          description: "A part is down."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LangfuseHealth"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlainError"
  /api/public/ingestion:
    post:
      operationId: "ingestLangfuseEvents"
      summary: "Send a batch of events about traces, observations and scores"
      tags:
      - "Langfuse"
      description: "Needs the permission write:evaluations or write:otlp."
      x-permissions:
      - "write:evaluations"
      - "write:otlp"
      parameters:
      - name: "X-Project-Id"
        in: "header"
        description: "The project. By default, the key's only project, or else 'default'."
        schema:
          type: "string"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/IngestLangfuseEvents"
            example:
              batch:
              - id: "event-1"
                type: "score-create"
                body:
                  traceId: "4bf92f3577b34da6a3ce929d0e0e4736"
                  name: "relevance"
                  value: 0.9
      responses:
        "207":
          description: "Success."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LangfuseIngestionResult"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlainError"
  /api/public/media:
    post:
      operationId: "announceLangfuseMedia"
      summary: "Get a URL to upload a file to"
      tags:
      - "Langfuse"
      description: "Needs the permission write:otlp."
      x-permissions:
      - "write:otlp"
      parameters:
      - name: "X-Project-Id"
        in: "header"
        description: "The project. By default, the key's only project, or else 'default'."
        schema:
          type: "string"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/AnnounceMedia"
            example:
              traceId: "4bf92f3577b34da6a3ce929d0e0e4736"
              field: "input"
              contentType: "text/plain"
              contentLength: 5
              sha256Hash: "LPJNul+wow4m6DsqxbninhsWHlwfp0JecwQzYpOLmCQ="
      responses:
        "201":
          description: "Created."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LangfuseMediaUpload"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlainError"
  /api/public/media/{id}:
    get:
      operationId: "getLangfuseMedia"
      summary: "Get a URL to download an uploaded file from"
      tags:
      - "Langfuse"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "X-Project-Id"
        in: "header"
        description: "The project. By default, the key's only project, or else 'default'."
        schema:
          type: "string"
      - name: "id"
        in: "path"
        required: true
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LangfuseMedia"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlainError"
    patch:
      operationId: "reportLangfuseMediaUpload"
      summary: "Report how an upload went"
      tags:
      - "Langfuse"
      description: "Needs the permission write:otlp."
      x-permissions:
      - "write:otlp"
      parameters:
      - name: "X-Project-Id"
        in: "header"
        description: "The project. By default, the key's only project, or else 'default'."
        schema:
          type: "string"
      - name: "id"
        in: "path"
        required: true
        schema:
          type: "string"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ReportMediaUpload"
            example:
              uploadHttpStatus: 503
      responses:
        "204":
          description: "No Content."
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlainError"
  /api/public/metrics:
    get:
      operationId: "queryLangfuseMetricsV1"
      summary: "Aggregate traces, observations or scores, into up to 10,000 rows by default"
      tags:
      - "Langfuse"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "X-Project-Id"
        in: "header"
        description: "The project. By default, the key's only project, or else 'default'."
        schema:
          type: "string"
      - name: "query"
        in: "query"
        description: "A JSON object with view, metrics, fromTimestamp and toTimestamp, and any of dimensions, filters, timeDimension, orderBy and config."
        required: true
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LangfuseMetrics"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlainError"
  /api/public/metrics/daily:
    get:
      operationId: "getLangfuseDailyMetrics"
      summary: "Get the usage and cost of each day, by model"
      tags:
      - "Langfuse"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "X-Project-Id"
        in: "header"
        description: "The project. By default, the key's only project, or else 'default'."
        schema:
          type: "string"
      - name: "fromTimestamp"
        in: "query"
        description: "The start of the time range, included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "toTimestamp"
        in: "query"
        description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "traceName"
        in: "query"
        schema:
          type: "string"
      - name: "userId"
        in: "query"
        schema:
          type: "string"
      - name: "tags"
        in: "query"
        description: "Only traces with all of these tags."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "environment"
        in: "query"
        description: "Only what is of any of these environments."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "page"
        in: "query"
        description: "The number of the page."
        schema:
          type: "integer"
          format: "int64"
          default: 1
          minimum: 1
      - name: "limit"
        in: "query"
        description: "How many rows a page has: 50 by default. The server's settings give the most."
        schema:
          type: "integer"
          format: "int64"
          minimum: 1
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LangfuseDailyMetrics"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlainError"
  /api/public/observations:
    get:
      operationId: "listLangfuseObservationsV1"
      summary: "List whole observations, in numbered pages"
      tags:
      - "Langfuse"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "X-Project-Id"
        in: "header"
        description: "The project. By default, the key's only project, or else 'default'."
        schema:
          type: "string"
      - name: "fromStartTime"
        in: "query"
        description: "The start of the time range, included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "toStartTime"
        in: "query"
        description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "traceId"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "parentObservationId"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "name"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "type"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
          enum:
          - "GENERATION"
          - "EMBEDDING"
          - "AGENT"
          - "TOOL"
          - "CHAIN"
          - "RETRIEVER"
          - "GUARDRAIL"
          - "EVALUATOR"
          - "EVENT"
          - "SPAN"
      - name: "level"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
          enum:
          - "DEBUG"
          - "DEFAULT"
          - "WARNING"
          - "ERROR"
      - name: "version"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "isRootObservation"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "boolean"
      - name: "userId"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "sessionId"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "environment"
        in: "query"
        description: "Only rows with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "topLevelOnly"
        in: "query"
        description: "Only observations without a parent."
        schema:
          type: "boolean"
          default: false
      - name: "highlightedOnly"
        in: "query"
        description: "Only observations that their sender highlighted."
        schema:
          type: "boolean"
          default: false
      - name: "filter"
        in: "query"
        description: "Conditions, all of which must hold. For one field, they win over a plain parameter. It is written as JSON."
        schema:
          type: "string"
          contentMediaType: "application/json"
          contentSchema:
            type: "array"
            items:
              $ref: "#/components/schemas/LangfuseConditionInput"
      - name: "rawFilters"
        in: "query"
        description: "A condition, a list of them, or a tree of and, or and not. For one field, filter and a plain parameter win over it. It is written as JSON."
        schema:
          type: "string"
          contentMediaType: "application/json"
          contentSchema:
            $ref: "#/components/schemas/LangfuseFilterNodeInput"
      - name: "page"
        in: "query"
        description: "The number of the page."
        schema:
          type: "integer"
          format: "int64"
          default: 1
          minimum: 1
      - name: "limit"
        in: "query"
        description: "How many rows a page has: 50 by default. The server's settings give the most."
        schema:
          type: "integer"
          format: "int64"
          minimum: 1
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LangfuseObservationV1NumberedPage"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlainError"
  /api/public/observations/{id}:
    get:
      operationId: "getLangfuseObservation"
      summary: "Get an observation"
      tags:
      - "Langfuse"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "X-Project-Id"
        in: "header"
        description: "The project. By default, the key's only project, or else 'default'."
        schema:
          type: "string"
      - name: "id"
        in: "path"
        required: true
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LangfuseObservationV1"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlainError"
  /api/public/otel/v1/{signal}:
    post:
      operationId: "exportOtlpAsLangfuse"
      summary: "Export traces, logs or metrics, as Langfuse's SDKs do"
      tags:
      - "OTLP"
      description: "The response has the encoding of the request. Needs the permission write:otlp."
      x-permissions:
      - "write:otlp"
      parameters:
      - name: "signal"
        in: "path"
        required: true
        schema:
          type: "string"
          enum:
          - "traces"
          - "logs"
          - "metrics"
      - name: "X-Project-Id"
        in: "header"
        description: "By default, the project named default."
        schema:
          type: "string"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/OtlpExportInput"
            example:
              resourceSpans: []
          application/x-protobuf:
            schema:
              type: "string"
              format: "binary"
      responses:
        "200":
          description: "The data is stored."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OtlpResult"
            application/x-protobuf:
              schema:
                type: "string"
                format: "binary"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OtlpError"
            application/x-protobuf:
              schema:
                type: "string"
                format: "binary"
  /api/public/projects:
    get:
      operationId: "getLangfuseProjects"
      summary: "Get the project of the key"
      tags:
      - "Langfuse"
      description: "Needs any key."
      x-permissions: []
      parameters:
      - name: "X-Project-Id"
        in: "header"
        description: "The project. By default, the key's only project, or else 'default'."
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LangfuseProjects"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlainError"
  /api/public/scores:
    get:
      operationId: "listLangfuseScoresV1"
      summary: "List the scores of traces, in numbered pages"
      tags:
      - "Langfuse"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "X-Project-Id"
        in: "header"
        description: "The project. By default, the key's only project, or else 'default'."
        schema:
          type: "string"
      - name: "fields"
        in: "query"
        description: "Groups of fields. The group score is always there. By default, both are."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            enum:
            - "score"
            - "trace"
      - name: "fromTimestamp"
        in: "query"
        description: "The start of the time range, included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "toTimestamp"
        in: "query"
        description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "name"
        in: "query"
        schema:
          type: "string"
      - name: "traceId"
        in: "query"
        schema:
          type: "string"
      - name: "sessionId"
        in: "query"
        schema:
          type: "string"
      - name: "observationId"
        in: "query"
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "scoreIds"
        in: "query"
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "environment"
        in: "query"
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "source"
        in: "query"
        description: "API, ANNOTATION or EVAL."
        schema:
          type: "string"
      - name: "dataType"
        in: "query"
        schema:
          type: "string"
          enum:
          - "NUMERIC"
          - "BOOLEAN"
          - "CATEGORICAL"
          - "TEXT"
          - "CORRECTION"
      - name: "configId"
        in: "query"
        schema:
          type: "string"
      - name: "queueId"
        in: "query"
        schema:
          type: "string"
      - name: "datasetRunId"
        in: "query"
        description: "It is refused, since Spanledger has no datasets."
        schema:
          type: "string"
      - name: "userId"
        in: "query"
        description: "The user of the trace."
        schema:
          type: "string"
      - name: "traceTags"
        in: "query"
        description: "Only scores of traces with all of these tags."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "operator"
        in: "query"
        description: "How the value is compared: =, !=, <, <=, > or >=. By default, =."
        schema:
          type: "string"
      - name: "value"
        in: "query"
        schema:
          type: "number"
      - name: "filter"
        in: "query"
        description: "Conditions, all of which must hold. For one column, they win over a plain parameter. It is written as JSON."
        schema:
          type: "string"
          contentMediaType: "application/json"
          contentSchema:
            type: "array"
            items:
              $ref: "#/components/schemas/LangfuseConditionInput"
      - name: "page"
        in: "query"
        description: "The number of the page."
        schema:
          type: "integer"
          format: "int64"
          default: 1
          minimum: 1
      - name: "limit"
        in: "query"
        description: "How many rows a page has: 50 by default. The server's settings give the most."
        schema:
          type: "integer"
          format: "int64"
          minimum: 1
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LangfuseScoreV2NumberedPage"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlainError"
    post:
      operationId: "createLangfuseScores"
      summary: "Write a score, or an array of up to 100"
      tags:
      - "Langfuse"
      description: "Needs the permission write:evaluations."
      x-permissions:
      - "write:evaluations"
      parameters:
      - name: "X-Project-Id"
        in: "header"
        description: "The project. By default, the key's only project, or else 'default'."
        schema:
          type: "string"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              anyOf:
              - $ref: "#/components/schemas/NewLangfuseScoreInput"
              - type: "array"
                items:
                  $ref: "#/components/schemas/NewLangfuseScoreInput"
            example:
              traceId: "4bf92f3577b34da6a3ce929d0e0e4736"
              name: "relevance"
              value: 0.9
      responses:
        "200":
          description: "The score was stored."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LangfuseScoreResult"
        "202":
          description: "All scores of the array were stored."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LangfuseScoreResult"
        "207":
          description: "Some scores of the array were rejected, and the others were stored."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LangfuseScoreResult"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlainError"
  /api/public/scores/{id}:
    delete:
      operationId: "deleteLangfuseScore"
      summary: "Delete a score"
      tags:
      - "Langfuse"
      description: "Needs the permission write:evaluations."
      x-permissions:
      - "write:evaluations"
      parameters:
      - name: "X-Project-Id"
        in: "header"
        description: "The project. By default, the key's only project, or else 'default'."
        schema:
          type: "string"
      - name: "id"
        in: "path"
        required: true
        schema:
          type: "string"
      responses:
        "204":
          description: "No Content."
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlainError"
    get:
      operationId: "getLangfuseScoreV1"
      summary: "Get a score of a trace"
      tags:
      - "Langfuse"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "X-Project-Id"
        in: "header"
        description: "The project. By default, the key's only project, or else 'default'."
        schema:
          type: "string"
      - name: "id"
        in: "path"
        required: true
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LangfuseScoreV2"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlainError"
  /api/public/sessions:
    get:
      operationId: "listLangfuseSessions"
      summary: "List sessions"
      tags:
      - "Langfuse"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "X-Project-Id"
        in: "header"
        description: "The project. By default, the key's only project, or else 'default'."
        schema:
          type: "string"
      - name: "fromTimestamp"
        in: "query"
        description: "The start of the time range, included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "toTimestamp"
        in: "query"
        description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "environment"
        in: "query"
        description: "Only sessions of any of these environments."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "page"
        in: "query"
        description: "The number of the page."
        schema:
          type: "integer"
          format: "int64"
          default: 1
          minimum: 1
      - name: "limit"
        in: "query"
        description: "How many rows a page has: 50 by default. The server's settings give the most."
        schema:
          type: "integer"
          format: "int64"
          minimum: 1
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LangfuseSessionNumberedPage"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlainError"
  /api/public/sessions/{session}:
    get:
      operationId: "getLangfuseSession"
      summary: "Get a session, with its traces"
      tags:
      - "Langfuse"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "X-Project-Id"
        in: "header"
        description: "The project. By default, the key's only project, or else 'default'."
        schema:
          type: "string"
      - name: "session"
        in: "path"
        required: true
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LangfuseSession"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlainError"
  /api/public/traces:
    delete:
      operationId: "deleteLangfuseTraces"
      summary: "Delete up to 1,000 traces"
      tags:
      - "Langfuse"
      description: "Needs the permission delete:traces."
      x-permissions:
      - "delete:traces"
      parameters:
      - name: "X-Project-Id"
        in: "header"
        description: "The project. By default, the key's only project, or else 'default'."
        schema:
          type: "string"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/DeleteLangfuseTraces"
            example:
              traceIds:
              - "4bf92f3577b34da6a3ce929d0e0e4736"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LangfuseTraceDeletion"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlainError"
    get:
      operationId: "listLangfuseTraces"
      summary: "List traces"
      tags:
      - "Langfuse"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "X-Project-Id"
        in: "header"
        description: "The project. By default, the key's only project, or else 'default'."
        schema:
          type: "string"
      - name: "fields"
        in: "query"
        description: "Groups of fields. The group core is always there. By default, all are."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            enum:
            - "core"
            - "io"
            - "scores"
            - "observations"
            - "metrics"
      - name: "fromTimestamp"
        in: "query"
        description: "The start of the time range, included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "toTimestamp"
        in: "query"
        description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "name"
        in: "query"
        schema:
          type: "string"
      - name: "userId"
        in: "query"
        schema:
          type: "string"
      - name: "sessionId"
        in: "query"
        schema:
          type: "string"
      - name: "version"
        in: "query"
        schema:
          type: "string"
      - name: "release"
        in: "query"
        schema:
          type: "string"
      - name: "tags"
        in: "query"
        description: "Only traces with all of these tags."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "environment"
        in: "query"
        description: "Only traces of any of these environments."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "filter"
        in: "query"
        description: "Conditions, all of which must hold. For one column, they win over a plain parameter. It is written as JSON."
        schema:
          type: "string"
          contentMediaType: "application/json"
          contentSchema:
            type: "array"
            items:
              $ref: "#/components/schemas/LangfuseConditionInput"
      - name: "orderBy"
        in: "query"
        description: "A column, a dot, and asc or desc. By default, timestamp.desc."
        schema:
          type: "string"
      - name: "page"
        in: "query"
        description: "The number of the page."
        schema:
          type: "integer"
          format: "int64"
          default: 1
          minimum: 1
      - name: "limit"
        in: "query"
        description: "How many rows a page has: 50 by default. The server's settings give the most."
        schema:
          type: "integer"
          format: "int64"
          minimum: 1
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LangfuseListedTraceNumberedPage"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlainError"
  /api/public/traces/{trace}:
    delete:
      operationId: "deleteLangfuseTrace"
      summary: "Delete a trace"
      tags:
      - "Langfuse"
      description: "Needs the permission delete:traces."
      x-permissions:
      - "delete:traces"
      parameters:
      - name: "X-Project-Id"
        in: "header"
        description: "The project. By default, the key's only project, or else 'default'."
        schema:
          type: "string"
      - name: "trace"
        in: "path"
        required: true
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LangfuseTraceDeletion"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlainError"
    get:
      operationId: "getLangfuseTrace"
      summary: "Get a trace, with its observations and scores"
      tags:
      - "Langfuse"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "X-Project-Id"
        in: "header"
        description: "The project. By default, the key's only project, or else 'default'."
        schema:
          type: "string"
      - name: "trace"
        in: "path"
        required: true
        schema:
          type: "string"
      - name: "fields"
        in: "query"
        description: "Groups of fields. The group core is always there. By default, all are."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            enum:
            - "core"
            - "io"
            - "scores"
            - "observations"
            - "metrics"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LangfuseTraceDetail"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlainError"
  /api/public/v2/metrics:
    get:
      operationId: "queryLangfuseMetricsV2"
      summary: "Aggregate traces, observations or scores, into up to 100 rows by default"
      tags:
      - "Langfuse"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "X-Project-Id"
        in: "header"
        description: "The project. By default, the key's only project, or else 'default'."
        schema:
          type: "string"
      - name: "query"
        in: "query"
        description: "A JSON object with view, metrics, fromTimestamp and toTimestamp, and any of dimensions, filters, timeDimension, orderBy and config."
        required: true
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LangfuseMetrics"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlainError"
  /api/public/v2/observations:
    get:
      operationId: "listLangfuseObservations"
      summary: "List or aggregate observations"
      tags:
      - "Langfuse"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "X-Project-Id"
        in: "header"
        description: "The project. By default, the key's only project, or else 'default'."
        schema:
          type: "string"
      - name: "fromStartTime"
        in: "query"
        description: "The start of the time range, included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "toStartTime"
        in: "query"
        description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "traceId"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "parentObservationId"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "name"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "type"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
          enum:
          - "GENERATION"
          - "EMBEDDING"
          - "AGENT"
          - "TOOL"
          - "CHAIN"
          - "RETRIEVER"
          - "GUARDRAIL"
          - "EVALUATOR"
          - "EVENT"
          - "SPAN"
      - name: "level"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
          enum:
          - "DEBUG"
          - "DEFAULT"
          - "WARNING"
          - "ERROR"
      - name: "version"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "isRootObservation"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "boolean"
      - name: "userId"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "sessionId"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "environment"
        in: "query"
        description: "Only rows with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "topLevelOnly"
        in: "query"
        description: "Only observations without a parent."
        schema:
          type: "boolean"
          default: false
      - name: "highlightedOnly"
        in: "query"
        description: "Only observations that their sender highlighted."
        schema:
          type: "boolean"
          default: false
      - name: "filter"
        in: "query"
        description: "Conditions, all of which must hold. For one field, they win over a plain parameter. It is written as JSON."
        schema:
          type: "string"
          contentMediaType: "application/json"
          contentSchema:
            type: "array"
            items:
              $ref: "#/components/schemas/LangfuseConditionInput"
      - name: "rawFilters"
        in: "query"
        description: "A condition, a list of them, or a tree of and, or and not. For one field, filter and a plain parameter win over it. It is written as JSON."
        schema:
          type: "string"
          contentMediaType: "application/json"
          contentSchema:
            $ref: "#/components/schemas/LangfuseFilterNodeInput"
      - name: "fields"
        in: "query"
        description: "Fields or groups of fields. The group core is always there. By default, the group basic is too."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "expandMetadata"
        in: "query"
        description: "The keys of metadata whose values are not cut at 200 characters."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "parseIoAsJson"
        in: "query"
        description: "Whether an input or output that is JSON comes as JSON, and not as a string."
        schema:
          type: "boolean"
      - name: "rollups"
        in: "query"
        description: "Aggregates to add to each row. They cover the time range, and no other filter. It is written as JSON."
        schema:
          type: "string"
          contentMediaType: "application/json"
          contentSchema:
            type: "array"
            items:
              $ref: "#/components/schemas/LangfuseRollupInput"
      - name: "measures"
        in: "query"
        description: "With these, the response has one row for each group, the largest first. It is written as JSON."
        schema:
          type: "string"
          contentMediaType: "application/json"
          contentSchema:
            type: "array"
            items:
              $ref: "#/components/schemas/LangfuseMeasureInput"
            maxItems: 64
      - name: "dimensions"
        in: "query"
        description: "The fields by which the measures are grouped."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
          maxItems: 8
      - name: "limit"
        in: "query"
        description: "How many rows a page has. The server's settings give the most, which is 1000 by default."
        schema:
          type: "integer"
          format: "int64"
          minimum: 1
      - name: "cursor"
        in: "query"
        description: "The cursor of the page before."
        schema:
          type: "string"
      - name: "withCursor"
        in: "query"
        description: "The same as cursor, which wins."
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LangfuseObservationPage"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlainError"
    post:
      operationId: "searchLangfuseObservations"
      summary: "List or aggregate observations, with the parameters in the body"
      tags:
      - "Langfuse"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "X-Project-Id"
        in: "header"
        description: "The project. By default, the key's only project, or else 'default'."
        schema:
          type: "string"
      requestBody:
        description: "Its members may also be sent in the query string."
        required: false
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/SearchLangfuseObservations"
            example:
              fields:
              - "name"
              - "totalCost"
              limit: 10
              rollups:
              - measures:
                - measure: "totalCost"
                  aggregation: "sum"
                dimensions:
                - "traceId"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LangfuseObservationPage"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlainError"
  /api/public/v2/scores:
    get:
      operationId: "listLangfuseScoresV2"
      summary: "List scores, in numbered pages"
      tags:
      - "Langfuse"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "X-Project-Id"
        in: "header"
        description: "The project. By default, the key's only project, or else 'default'."
        schema:
          type: "string"
      - name: "fields"
        in: "query"
        description: "Groups of fields. The group score is always there. By default, both are."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            enum:
            - "score"
            - "trace"
      - name: "fromTimestamp"
        in: "query"
        description: "The start of the time range, included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "toTimestamp"
        in: "query"
        description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "name"
        in: "query"
        schema:
          type: "string"
      - name: "traceId"
        in: "query"
        schema:
          type: "string"
      - name: "sessionId"
        in: "query"
        schema:
          type: "string"
      - name: "observationId"
        in: "query"
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "scoreIds"
        in: "query"
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "environment"
        in: "query"
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "source"
        in: "query"
        description: "API, ANNOTATION or EVAL."
        schema:
          type: "string"
      - name: "dataType"
        in: "query"
        schema:
          type: "string"
          enum:
          - "NUMERIC"
          - "BOOLEAN"
          - "CATEGORICAL"
          - "TEXT"
          - "CORRECTION"
      - name: "configId"
        in: "query"
        schema:
          type: "string"
      - name: "queueId"
        in: "query"
        schema:
          type: "string"
      - name: "datasetRunId"
        in: "query"
        description: "It is refused, since Spanledger has no datasets."
        schema:
          type: "string"
      - name: "userId"
        in: "query"
        description: "The user of the trace."
        schema:
          type: "string"
      - name: "traceTags"
        in: "query"
        description: "Only scores of traces with all of these tags."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "operator"
        in: "query"
        description: "How the value is compared: =, !=, <, <=, > or >=. By default, =."
        schema:
          type: "string"
      - name: "value"
        in: "query"
        schema:
          type: "number"
      - name: "filter"
        in: "query"
        description: "Conditions, all of which must hold. For one column, they win over a plain parameter. It is written as JSON."
        schema:
          type: "string"
          contentMediaType: "application/json"
          contentSchema:
            type: "array"
            items:
              $ref: "#/components/schemas/LangfuseConditionInput"
      - name: "page"
        in: "query"
        description: "The number of the page."
        schema:
          type: "integer"
          format: "int64"
          default: 1
          minimum: 1
      - name: "limit"
        in: "query"
        description: "How many rows a page has: 50 by default. The server's settings give the most."
        schema:
          type: "integer"
          format: "int64"
          minimum: 1
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LangfuseScoreV2NumberedPage"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlainError"
  /api/public/v2/scores/{id}:
    get:
      operationId: "getLangfuseScoreV2"
      summary: "Get a score"
      tags:
      - "Langfuse"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "X-Project-Id"
        in: "header"
        description: "The project. By default, the key's only project, or else 'default'."
        schema:
          type: "string"
      - name: "id"
        in: "path"
        required: true
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LangfuseScoreV2"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlainError"
  /api/public/v3/scores:
    get:
      operationId: "listLangfuseScores"
      summary: "List scores"
      tags:
      - "Langfuse"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "X-Project-Id"
        in: "header"
        description: "The project. By default, the key's only project, or else 'default'."
        schema:
          type: "string"
      - name: "fields"
        in: "query"
        description: "Groups of fields. The group core is always there. By default, all are."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            enum:
            - "core"
            - "details"
            - "subject"
            - "annotation"
      - name: "fromTimestamp"
        in: "query"
        description: "The start of the time range, included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "toTimestamp"
        in: "query"
        description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "id"
        in: "query"
        description: "Only rows with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "traceId"
        in: "query"
        description: "Only rows with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "observationId"
        in: "query"
        description: "Only rows with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "sessionId"
        in: "query"
        description: "Only rows with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "name"
        in: "query"
        description: "Only rows with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "dataType"
        in: "query"
        description: "Only rows with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            enum:
            - "NUMERIC"
            - "BOOLEAN"
            - "CATEGORICAL"
            - "TEXT"
            - "CORRECTION"
      - name: "source"
        in: "query"
        description: "Only rows with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            enum:
            - "API"
            - "ANNOTATION"
            - "EVAL"
      - name: "environment"
        in: "query"
        description: "Only rows with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "configId"
        in: "query"
        description: "Only rows with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "queueId"
        in: "query"
        description: "Only rows with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "authorUserId"
        in: "query"
        description: "Only rows with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "experimentId"
        in: "query"
        description: "Only rows with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "value"
        in: "query"
        description: "Only scores with any of these values. It needs exactly one dataType."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "valueMin"
        in: "query"
        description: "Only scores with this value or more."
        schema:
          type: "number"
      - name: "valueMax"
        in: "query"
        description: "Only scores with this value or less."
        schema:
          type: "number"
      - name: "limit"
        in: "query"
        description: "How many rows a page has. The server's settings give the most, which is 1000 by default."
        schema:
          type: "integer"
          format: "int64"
          minimum: 1
      - name: "cursor"
        in: "query"
        description: "The cursor of the page before."
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LangfuseScorePage"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlainError"
  /api/trace/{trace}:
    get:
      operationId: "getLangWatchTrace"
      summary: "Get a trace, with its spans and evaluations"
      tags:
      - "LangWatch"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "X-Project-Id"
        in: "header"
        description: "The project. By default, the key's only project, or else 'default'."
        schema:
          type: "string"
      - name: "trace"
        in: "path"
        required: true
        schema:
          type: "string"
      - name: "includeSpans"
        in: "query"
        schema:
          type: "boolean"
          default: true
      - name: "format"
        in: "query"
        description: "LangWatch's text digest is not offered."
        schema:
          type: "string"
          enum:
          - "json"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LangWatchTrace"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlainError"
  /api/traces/search:
    post:
      operationId: "searchLangWatchTraces"
      summary: "Search traces, or pull those that changed"
      tags:
      - "LangWatch"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "X-Project-Id"
        in: "header"
        description: "The project. By default, the key's only project, or else 'default'."
        schema:
          type: "string"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/SearchLangWatchTraces"
            example:
              startDate: 0
              endDate: 4102444800000
              dateField: "updated"
              pageSize: 10
              select:
              - "trace_id"
              - "updated_at"
              - "metrics.total_cost"
              - "annotations.is_thumbs_up"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LangWatchSearchResult"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlainError"
  /api/traces/{trace}:
    get:
      operationId: "getLangWatchTraceByNewerPath"
      summary: "Get a trace, by LangWatch's newer path"
      tags:
      - "LangWatch"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "X-Project-Id"
        in: "header"
        description: "The project. By default, the key's only project, or else 'default'."
        schema:
          type: "string"
      - name: "trace"
        in: "path"
        required: true
        schema:
          type: "string"
      - name: "includeSpans"
        in: "query"
        schema:
          type: "boolean"
          default: true
      - name: "format"
        in: "query"
        description: "LangWatch's text digest is not offered."
        schema:
          type: "string"
          enum:
          - "json"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LangWatchTrace"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlainError"
  /api/v1/alerts:
    get:
      operationId: "listAlerts"
      summary: "List the alerts that were raised"
      tags:
      - "Alerts"
      description: "Needs the permission read:costs."
      x-permissions:
      - "read:costs"
      parameters:
      - name: "project_id"
        in: "query"
        schema:
          type: "string"
      - name: "budget_id"
        in: "query"
        description: "Expects 32 hex digits."
        schema:
          type: "string"
      - name: "monitor_id"
        in: "query"
        description: "Expects 32 hex digits."
        schema:
          type: "string"
      - name: "from"
        in: "query"
        description: "The start of the time range, included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "to"
        in: "query"
        description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "limit"
        in: "query"
        description: "How many rows a page has. The server's settings give the most, which is 1000 by default."
        schema:
          type: "integer"
          format: "int64"
          minimum: 1
      - name: "cursor"
        in: "query"
        description: "The cursor of the page before."
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/AlertPageResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/alerts/active:
    get:
      operationId: "listActiveAlerts"
      summary: "List the monitors that fire, and the budgets that have reached a threshold"
      tags:
      - "Alerts"
      description: "It is cheap enough to poll. A successful request writes no audit entry. Needs the permission read:costs."
      x-permissions:
      - "read:costs"
      parameters:
      - name: "project_id"
        in: "query"
        description: "Only the rules of this project, and those for all projects."
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ActiveAlertPageResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/attributes:
    get:
      operationId: "listAttributes"
      summary: "List the attributes of spans, with their types and common values"
      tags:
      - "Spans"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "project_id"
        in: "query"
        schema:
          type: "string"
      - name: "search"
        in: "query"
        description: "Only the fields whose names contain this, in any case."
        schema:
          type: "string"
      - name: "limit"
        in: "query"
        description: "How many keys a page has. By default, the most that a page may have."
        schema:
          type: "integer"
          format: "int64"
          minimum: 1
      - name: "cursor"
        in: "query"
        description: "The cursor of the page before."
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/AttributeKeyPageResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/audit:
    get:
      operationId: "listAuditEntries"
      summary: "List the audit log"
      tags:
      - "Access"
      description: "Needs the permission read:audit."
      x-permissions:
      - "read:audit"
      parameters:
      - name: "project_id"
        in: "query"
        description: "Only entries about this project, or about a key that reaches it."
        schema:
          type: "string"
      - name: "user_id"
        in: "query"
        schema:
          type: "string"
      - name: "org_id"
        in: "query"
        schema:
          type: "string"
      - name: "resource_type"
        in: "query"
        schema:
          type: "string"
      - name: "resource_id"
        in: "query"
        schema:
          type: "string"
      - name: "request_id"
        in: "query"
        schema:
          type: "string"
      - name: "ip_address"
        in: "query"
        schema:
          type: "string"
      - name: "success"
        in: "query"
        schema:
          type: "boolean"
      - name: "search"
        in: "query"
        description: "Part of the name or id of the object or of the caller, in any case."
        schema:
          type: "string"
          maxLength: 256
      - name: "changes_only"
        in: "query"
        description: "Leaves out the actions read and search."
        schema:
          type: "boolean"
          default: false
      - name: "action"
        in: "query"
        description: "Only entries with any of these."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            enum:
            - "create"
            - "read"
            - "update"
            - "delete"
            - "export"
            - "search"
      - name: "from"
        in: "query"
        description: "The start of the time range, included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "to"
        in: "query"
        description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "limit"
        in: "query"
        description: "How many rows a page has. The server's settings give the most, which is 1000 by default."
        schema:
          type: "integer"
          format: "int64"
          minimum: 1
      - name: "cursor"
        in: "query"
        description: "The cursor of the page before."
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/AuditEntryPageResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/budgets:
    get:
      operationId: "listBudgets"
      summary: "List budgets"
      tags:
      - "Alerts"
      description: "Needs the permission read:costs."
      x-permissions:
      - "read:costs"
      parameters:
      - name: "project_id"
        in: "query"
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/BudgetPageResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
    post:
      operationId: "createBudget"
      summary: "Create a budget"
      tags:
      - "Alerts"
      description: "Needs the permission manage:budgets."
      x-permissions:
      - "manage:budgets"
      parameters:
      - name: "project_id"
        in: "query"
        description: "It cannot be changed. By default, all projects, or the caller's one project."
        schema:
          type: "string"
      requestBody:
        description: "Its members may also be sent in the query string."
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/CreateBudget"
            example:
              project_id: "default"
              name: "Support"
              amount: 500
              period: "monthly"
              thresholds:
              - 0.8
              - 1
              scope:
                team: "support"
      responses:
        "201":
          description: "Created."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/BudgetDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/budgets/{id}:
    delete:
      operationId: "deleteBudget"
      summary: "Delete a budget"
      tags:
      - "Alerts"
      description: "Needs the permission manage:budgets."
      x-permissions:
      - "manage:budgets"
      parameters:
      - name: "id"
        in: "path"
        required: true
        schema:
          type: "string"
      responses:
        "204":
          description: "No Content."
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
    get:
      operationId: "getBudget"
      summary: "Get a budget"
      tags:
      - "Alerts"
      description: "Needs the permission read:costs."
      x-permissions:
      - "read:costs"
      parameters:
      - name: "id"
        in: "path"
        required: true
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/BudgetDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
    patch:
      operationId: "updateBudget"
      summary: "Change a budget"
      tags:
      - "Alerts"
      description: "A member that is left out stays as it is. One that is null goes back to its default. Needs the permission manage:budgets."
      x-permissions:
      - "manage:budgets"
      parameters:
      - name: "id"
        in: "path"
        required: true
        schema:
          type: "string"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/BudgetDefinitionPatch"
            example:
              name: "Another name"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/BudgetDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/budgets/{id}/test:
    post:
      operationId: "testBudget"
      summary: "Send a test alert to a budget's webhook"
      tags:
      - "Alerts"
      description: "The response is a 200 with the outcome, whether or not the receiver accepted it. Needs the permission manage:budgets."
      x-permissions:
      - "manage:budgets"
      parameters:
      - name: "id"
        in: "path"
        required: true
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TestDeliveryDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/calls:
    get:
      operationId: "listCalls"
      summary: "List the model calls that the totals are made of"
      tags:
      - "Metrics"
      description: "Needs the permission read:costs."
      x-permissions:
      - "read:costs"
      parameters:
      - name: "project_id"
        in: "query"
        description: "One project; all if left out."
        schema:
          type: "string"
      - name: "from"
        in: "query"
        description: "The start of the time range, included. ISO 8601, a date, epoch milliseconds or now-1h. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "to"
        in: "query"
        description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "timezone"
        in: "query"
        description: "An IANA time zone, such as Europe/Berlin. Buckets follow its clock, and so do dates and times without an offset. Expects an IANA time zone, such as UTC, Europe/Berlin or America/New_York."
        schema:
          type: "string"
          default: "UTC"
      - name: "provider"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "model"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "environment"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "status"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            enum:
            - "success"
            - "error"
      - name: "error_type"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "operation"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "version"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "user"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "team"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "department"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "session"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "tag"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "service"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "agent"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "trace_name"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "prompt"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "prompt_version"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "service_tier"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "user_id"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "session_id"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "tags"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "missing"
        in: "query"
        description: "Only calls that have no value in these dimensions, such as user or one of the project's own."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            description: "Expects one of project, provider, model, environment, status, error_type, operation, version, user, team, department, session, tag, service, agent, trace_name, prompt, prompt_version, service_tier, or one of the project's own dimensions."
      - name: "sort_by"
        in: "query"
        schema:
          type: "string"
          enum:
          - "start_time"
          - "cost"
          default: "start_time"
      - name: "sort_order"
        in: "query"
        schema:
          type: "string"
          enum:
          - "desc"
          - "asc"
          default: "desc"
      - name: "limit"
        in: "query"
        description: "How many rows a page has. The server's settings give the most, which is 1000 by default."
        schema:
          type: "integer"
          format: "int64"
          minimum: 1
      - name: "cursor"
        in: "query"
        description: "The cursor of the page before."
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/CallPageResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/costs/attribution:
    get:
      operationId: "getCostAttribution"
      summary: "Get the largest shares of the cost, and the most expensive traces"
      tags:
      - "Metrics"
      description: "Needs the permission read:costs."
      x-permissions:
      - "read:costs"
      parameters:
      - name: "attribute_by"
        in: "query"
        description: "The dimension whose values share the cost. Expects one of project, provider, model, environment, status, error_type, operation, version, user, team, department, session, tag, service, agent, trace_name, prompt, prompt_version, service_tier, or one of the project's own dimensions."
        required: true
        schema:
          type: "string"
      - name: "project_id"
        in: "query"
        description: "One project; all if left out."
        schema:
          type: "string"
      - name: "from"
        in: "query"
        description: "The start of the time range, included. ISO 8601, a date, epoch milliseconds or now-1h. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "to"
        in: "query"
        description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "timezone"
        in: "query"
        description: "An IANA time zone, such as Europe/Berlin. Buckets follow its clock, and so do dates and times without an offset. Expects an IANA time zone, such as UTC, Europe/Berlin or America/New_York."
        schema:
          type: "string"
          default: "UTC"
      - name: "provider"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "model"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "environment"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "status"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            enum:
            - "success"
            - "error"
      - name: "error_type"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "operation"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "version"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "user"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "team"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "department"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "session"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "tag"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "service"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "agent"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "trace_name"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "prompt"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "prompt_version"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "service_tier"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "user_id"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "session_id"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "tags"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "missing"
        in: "query"
        description: "Only calls that have no value in these dimensions, such as user or one of the project's own."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            description: "Expects one of project, provider, model, environment, status, error_type, operation, version, user, team, department, session, tag, service, agent, trace_name, prompt, prompt_version, service_tier, or one of the project's own dimensions."
      - name: "limit"
        in: "query"
        description: "How many shares. The server's settings give the most, which is 1000 by default."
        schema:
          type: "integer"
          format: "int64"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/CostAttributionReportResponse"
        "304":
          description: "Not Modified."
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/costs/change:
    get:
      operationId: "getCostChange"
      summary: "Explain how the cost differs from that of the period before"
      tags:
      - "Metrics"
      description: "With group_by, the drivers are the values of those dimensions alone. Needs the permission read:costs."
      x-permissions:
      - "read:costs"
      parameters:
      - name: "project_id"
        in: "query"
        description: "One project; all if left out."
        schema:
          type: "string"
      - name: "from"
        in: "query"
        description: "The start of the time range, included. ISO 8601, a date, epoch milliseconds or now-1h. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "to"
        in: "query"
        description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "timezone"
        in: "query"
        description: "An IANA time zone, such as Europe/Berlin. Buckets follow its clock, and so do dates and times without an offset. Expects an IANA time zone, such as UTC, Europe/Berlin or America/New_York."
        schema:
          type: "string"
          default: "UTC"
      - name: "provider"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "model"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "environment"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "status"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            enum:
            - "success"
            - "error"
      - name: "error_type"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "operation"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "version"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "user"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "team"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "department"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "session"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "tag"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "service"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "agent"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "trace_name"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "prompt"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "prompt_version"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "service_tier"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "user_id"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "session_id"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "tags"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "missing"
        in: "query"
        description: "Only calls that have no value in these dimensions, such as user or one of the project's own."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            description: "Expects one of project, provider, model, environment, status, error_type, operation, version, user, team, department, session, tag, service, agent, trace_name, prompt, prompt_version, service_tier, or one of the project's own dimensions."
      - name: "group_by"
        in: "query"
        description: "Dimensions, such as model or user, with commas between."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
          maxItems: 6
      - name: "limit"
        in: "query"
        description: "How many drivers."
        schema:
          type: "integer"
          format: "int64"
          default: 20
          minimum: 1
          maximum: 1000
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/CostChangeReportResponse"
        "304":
          description: "Not Modified."
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/costs/forecast:
    get:
      operationId: "getCostForecast"
      summary: "Forecast what will be spent"
      tags:
      - "Metrics"
      description: "Needs the permission read:costs."
      x-permissions:
      - "read:costs"
      parameters:
      - name: "project_id"
        in: "query"
        description: "One project; all if left out."
        schema:
          type: "string"
      - name: "provider"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "model"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "environment"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "status"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            enum:
            - "success"
            - "error"
      - name: "error_type"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "operation"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "version"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "user"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "team"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "department"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "session"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "tag"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "service"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "agent"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "trace_name"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "prompt"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "prompt_version"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "service_tier"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "user_id"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "session_id"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "tags"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "missing"
        in: "query"
        description: "Only calls that have no value in these dimensions, such as user or one of the project's own."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            description: "Expects one of project, provider, model, environment, status, error_type, operation, version, user, team, department, session, tag, service, agent, trace_name, prompt, prompt_version, service_tier, or one of the project's own dimensions."
      - name: "horizon_days"
        in: "query"
        description: "How many days the forecast covers."
        schema:
          type: "integer"
          format: "int64"
          default: 30
          minimum: 1
          maximum: 366
      - name: "as_of"
        in: "query"
        description: "The first day of the forecast. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
          default: "now"
      - name: "timezone"
        in: "query"
        description: "An IANA time zone, such as Europe/Berlin. Buckets follow its clock, and so do dates and times without an offset. Expects an IANA time zone, such as UTC, Europe/Berlin or America/New_York."
        schema:
          type: "string"
          default: "UTC"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/CostForecastDataResponse"
        "304":
          description: "Not Modified."
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/costs/quality:
    get:
      operationId: "getCostQuality"
      summary: "List the reasons why calls are unpriced or estimated, each with its remedy"
      tags:
      - "Metrics"
      description: "Needs the permission read:costs."
      x-permissions:
      - "read:costs"
      parameters:
      - name: "project_id"
        in: "query"
        description: "One project; all if left out."
        schema:
          type: "string"
      - name: "from"
        in: "query"
        description: "The start of the time range, included. ISO 8601, a date, epoch milliseconds or now-1h. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "to"
        in: "query"
        description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "timezone"
        in: "query"
        description: "An IANA time zone, such as Europe/Berlin. Buckets follow its clock, and so do dates and times without an offset. Expects an IANA time zone, such as UTC, Europe/Berlin or America/New_York."
        schema:
          type: "string"
          default: "UTC"
      - name: "provider"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "model"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "environment"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "status"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            enum:
            - "success"
            - "error"
      - name: "error_type"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "operation"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "version"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "user"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "team"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "department"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "session"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "tag"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "service"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "agent"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "trace_name"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "prompt"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "prompt_version"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "service_tier"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "user_id"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "session_id"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "tags"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "missing"
        in: "query"
        description: "Only calls that have no value in these dimensions, such as user or one of the project's own."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            description: "Expects one of project, provider, model, environment, status, error_type, operation, version, user, team, department, session, tag, service, agent, trace_name, prompt, prompt_version, service_tier, or one of the project's own dimensions."
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/CostQualityReportResponse"
        "304":
          description: "Not Modified."
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/costs/reconciliation:
    get:
      operationId: "getReconciliation"
      summary: "Compare what providers billed with what was recorded, by UTC day and model"
      tags:
      - "Invoices"
      description: "Needs the permission read:costs."
      x-permissions:
      - "read:costs"
      parameters:
      - name: "provider"
        in: "query"
        description: "One provider; all if left out."
        schema:
          type: "string"
          enum:
          - "openai"
          - "anthropic"
          - "openrouter"
          - "bedrock"
          - "azure"
          - "google"
      - name: "project_id"
        in: "query"
        description: "One project, with the reports that were imported for it; all if left out."
        schema:
          type: "string"
      - name: "from"
        in: "query"
        description: "The start of the time range, included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "to"
        in: "query"
        description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "timezone"
        in: "query"
        description: "Providers report by UTC day, so the days stay those of UTC. With another zone, a warning says so. Expects an IANA time zone, such as UTC, Europe/Berlin or America/New_York."
        schema:
          type: "string"
          default: "UTC"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ReconciliationDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/costs/savings:
    get:
      operationId: "getCostSavings"
      summary: "Find what could have been saved"
      tags:
      - "Metrics"
      description: "Needs the permission read:costs."
      x-permissions:
      - "read:costs"
      parameters:
      - name: "project_id"
        in: "query"
        description: "One project; all if left out."
        schema:
          type: "string"
      - name: "from"
        in: "query"
        description: "The start of the time range, included. ISO 8601, a date, epoch milliseconds or now-1h. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "to"
        in: "query"
        description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "timezone"
        in: "query"
        description: "An IANA time zone, such as Europe/Berlin. Buckets follow its clock, and so do dates and times without an offset. Expects an IANA time zone, such as UTC, Europe/Berlin or America/New_York."
        schema:
          type: "string"
          default: "UTC"
      - name: "provider"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "model"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "environment"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "status"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            enum:
            - "success"
            - "error"
      - name: "error_type"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "operation"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "version"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "user"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "team"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "department"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "session"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "tag"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "service"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "agent"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "trace_name"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "prompt"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "prompt_version"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "service_tier"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "user_id"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "session_id"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "tags"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "missing"
        in: "query"
        description: "Only calls that have no value in these dimensions, such as user or one of the project's own."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            description: "Expects one of project, provider, model, environment, status, error_type, operation, version, user, team, department, session, tag, service, agent, trace_name, prompt, prompt_version, service_tier, or one of the project's own dimensions."
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/CostSavingsReportResponse"
        "304":
          description: "Not Modified."
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/costs/summary:
    get:
      operationId: "getCostSummary"
      summary: "Get what was spent, with its trend"
      tags:
      - "Metrics"
      description: "Needs the permission read:costs."
      x-permissions:
      - "read:costs"
      parameters:
      - name: "project_id"
        in: "query"
        description: "One project; all if left out."
        schema:
          type: "string"
      - name: "from"
        in: "query"
        description: "The start of the time range, included. ISO 8601, a date, epoch milliseconds or now-1h. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "to"
        in: "query"
        description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "timezone"
        in: "query"
        description: "An IANA time zone, such as Europe/Berlin. Buckets follow its clock, and so do dates and times without an offset. Expects an IANA time zone, such as UTC, Europe/Berlin or America/New_York."
        schema:
          type: "string"
          default: "UTC"
      - name: "provider"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "model"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "environment"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "status"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            enum:
            - "success"
            - "error"
      - name: "error_type"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "operation"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "version"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "user"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "team"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "department"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "session"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "tag"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "service"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "agent"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "trace_name"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "prompt"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "prompt_version"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "service_tier"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "user_id"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "session_id"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "tags"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "missing"
        in: "query"
        description: "Only calls that have no value in these dimensions, such as user or one of the project's own."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            description: "Expects one of project, provider, model, environment, status, error_type, operation, version, user, team, department, session, tag, service, agent, trace_name, prompt, prompt_version, service_tier, or one of the project's own dimensions."
      - name: "compare_previous"
        in: "query"
        description: "Adds a comparison with the range of the same length that ends where this one starts."
        schema:
          type: "boolean"
          default: false
      - name: "group_by"
        in: "query"
        description: "Dimensions, such as model or user, with commas between."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
          maxItems: 6
      - name: "period"
        in: "query"
        description: "The buckets of the trend. If left out, they suit the time range."
        schema:
          type: "string"
          enum:
          - "hourly"
          - "daily"
          - "weekly"
          - "monthly"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/CostSummaryResponse"
        "304":
          description: "Not Modified."
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/costs/what-if:
    get:
      operationId: "getWhatIfCost"
      summary: "Price the same tokens on another model"
      tags:
      - "Metrics"
      description: "The filter model names the calls to price. Without it, all calls are priced. Needs the permission read:costs."
      x-permissions:
      - "read:costs"
      parameters:
      - name: "project_id"
        in: "query"
        description: "One project; all if left out."
        schema:
          type: "string"
      - name: "from"
        in: "query"
        description: "The start of the time range, included. ISO 8601, a date, epoch milliseconds or now-1h. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "to"
        in: "query"
        description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "timezone"
        in: "query"
        description: "An IANA time zone, such as Europe/Berlin. Buckets follow its clock, and so do dates and times without an offset. Expects an IANA time zone, such as UTC, Europe/Berlin or America/New_York."
        schema:
          type: "string"
          default: "UTC"
      - name: "provider"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "model"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "environment"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "status"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            enum:
            - "success"
            - "error"
      - name: "error_type"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "operation"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "version"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "user"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "team"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "department"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "session"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "tag"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "service"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "agent"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "trace_name"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "prompt"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "prompt_version"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "service_tier"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "user_id"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "session_id"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "tags"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "missing"
        in: "query"
        description: "Only calls that have no value in these dimensions, such as user or one of the project's own."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            description: "Expects one of project, provider, model, environment, status, error_type, operation, version, user, team, department, session, tag, service, agent, trace_name, prompt, prompt_version, service_tier, or one of the project's own dimensions."
      - name: "as_model"
        in: "query"
        description: "The model at whose price the calls are priced."
        required: true
        schema:
          type: "string"
      - name: "as_provider"
        in: "query"
        description: "Who would serve it. By default, the model's maker."
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/WhatIfCostReportResponse"
        "304":
          description: "Not Modified."
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/dead-letters:
    get:
      operationId: "listDeadLetters"
      summary: "List what could not be stored, and why"
      tags:
      - "Operation"
      description: "Needs the permission manage:server."
      x-permissions:
      - "manage:server"
      parameters:
      - name: "cursor"
        in: "query"
        description: "The cursor of the page before."
        schema:
          type: "integer"
          format: "int64"
          default: 0
          minimum: 0
      - name: "limit"
        in: "query"
        description: "How many rows a page has."
        schema:
          type: "integer"
          format: "int64"
          minimum: 1
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/DeadLetterPageResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/dead-letters/replay:
    post:
      operationId: "replayDeadLetters"
      summary: "Write up to 10,000 dead letters again"
      tags:
      - "Operation"
      description: "Needs the permission manage:server."
      x-permissions:
      - "manage:server"
      parameters:
      - name: "before"
        in: "query"
        description: "Only the dead letters below this offset. To go on with a replay, pass the one that it returned."
        schema:
          type: "integer"
          format: "int64"
          minimum: 0
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/DeadLetterReplayDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/discounts:
    get:
      operationId: "listDiscounts"
      summary: "List discounts"
      tags:
      - "Prices"
      description: "Needs the permission read:prices or read:costs."
      x-permissions:
      - "read:prices"
      - "read:costs"
      parameters:
      - name: "project_id"
        in: "query"
        description: "Only the discounts that hold in this project."
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/DiscountPageResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
    post:
      operationId: "addDiscount"
      summary: "Add a discount on list prices"
      tags:
      - "Prices"
      description: "Needs the permission manage:prices."
      x-permissions:
      - "manage:prices"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/AddDiscount"
            example:
              percent: 15
              provider: "mistral"
              valid_from: "2026-01-01"
      responses:
        "201":
          description: "Created."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/DiscountDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/discounts/{id}:
    delete:
      operationId: "deleteDiscount"
      summary: "Remove a discount"
      tags:
      - "Prices"
      description: "Needs the permission manage:prices."
      x-permissions:
      - "manage:prices"
      parameters:
      - name: "id"
        in: "path"
        required: true
        schema:
          type: "string"
      responses:
        "204":
          description: "No Content."
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/erasures:
    get:
      operationId: "listErasures"
      summary: "List the erasures of users of the last 30 days"
      tags:
      - "Privacy"
      description: "Needs the permission delete:traces."
      x-permissions:
      - "delete:traces"
      parameters:
      - name: "project_id"
        in: "query"
        schema:
          type: "string"
      - name: "from"
        in: "query"
        description: "The start of the time range, included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "to"
        in: "query"
        description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "limit"
        in: "query"
        description: "How many rows a page has. The server's settings give the most, which is 1000 by default."
        schema:
          type: "integer"
          format: "int64"
          minimum: 1
      - name: "cursor"
        in: "query"
        description: "The cursor of the page before."
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/UserErasurePageResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/erasures/{id}:
    get:
      operationId: "getErasure"
      summary: "Get the progress of a user's erasure"
      tags:
      - "Privacy"
      description: "Needs the permission delete:traces."
      x-permissions:
      - "delete:traces"
      parameters:
      - name: "id"
        in: "path"
        required: true
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/UserErasureDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/errors:
    get:
      operationId: "listErrors"
      summary: "List errors, grouped by type and message"
      tags:
      - "Traces"
      description: "An error counts once, at the span where it began. The parameter error_group of the trace list takes a group's id. Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "project_id"
        in: "query"
        description: "One project; all if left out."
        schema:
          type: "string"
      - name: "from"
        in: "query"
        description: "The start of the time range, included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "to"
        in: "query"
        description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "provider"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "model"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "environment"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "status"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            enum:
            - "success"
            - "error"
      - name: "error_type"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "operation"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "version"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "user"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "team"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "department"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "session"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "tag"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "service"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "agent"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "trace_name"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "prompt"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "prompt_version"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "service_tier"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "user_id"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "session_id"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "tags"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "limit"
        in: "query"
        description: "How many rows."
        schema:
          type: "integer"
          format: "int64"
          default: 100
          minimum: 1
          maximum: 1000
      - name: "offset"
        in: "query"
        description: "How many rows to skip."
        schema:
          type: "integer"
          format: "int64"
          default: 0
          minimum: 0
      - name: "sort_by"
        in: "query"
        description: "The highest or the latest comes first."
        schema:
          type: "string"
          enum:
          - "count"
          - "users_affected"
          - "first_seen"
          - "last_seen"
          default: "count"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ErrorGroupListDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/export/calls:
    post:
      operationId: "startCallExport"
      summary: "Start an export of the ledger's calls"
      tags:
      - "Export"
      description: "Needs the permission read:costs."
      x-permissions:
      - "read:costs"
      parameters:
      - name: "project_id"
        in: "query"
        description: "One project; all if left out."
        schema:
          type: "string"
      requestBody:
        description: "Its members may also be sent in the query string."
        required: false
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ExportCalls"
            example:
              from: "2026-03-01"
              to: "2026-04-01"
              timezone: "Europe/Berlin"
              format: "focus"
      responses:
        "202":
          description: "Accepted."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ExportJobDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/export/jobs:
    get:
      operationId: "listExports"
      summary: "List export jobs"
      tags:
      - "Export"
      description: "Needs the permission export:traces or read:costs."
      x-permissions:
      - "export:traces"
      - "read:costs"
      parameters:
      - name: "project_id"
        in: "query"
        schema:
          type: "string"
      - name: "from"
        in: "query"
        description: "The start of the time range, included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "to"
        in: "query"
        description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "limit"
        in: "query"
        description: "How many rows a page has. The server's settings give the most, which is 1000 by default."
        schema:
          type: "integer"
          format: "int64"
          minimum: 1
      - name: "cursor"
        in: "query"
        description: "The cursor of the page before."
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ExportJobPageResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/export/jobs/{id}:
    delete:
      operationId: "cancelExport"
      summary: "Cancel an export, or remove its file"
      tags:
      - "Export"
      description: "Needs the permission export:traces or read:costs."
      x-permissions:
      - "export:traces"
      - "read:costs"
      parameters:
      - name: "id"
        in: "path"
        required: true
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ExportJobDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
    get:
      operationId: "getExport"
      summary: "Get the progress of an export"
      tags:
      - "Export"
      description: "Needs the permission export:traces or read:costs."
      x-permissions:
      - "export:traces"
      - "read:costs"
      parameters:
      - name: "id"
        in: "path"
        required: true
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ExportJobDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/export/jobs/{id}/download:
    get:
      operationId: "downloadExport"
      summary: "Download the file of an export"
      tags:
      - "Export"
      description: "Needs the permission export:traces or read:costs."
      x-permissions:
      - "export:traces"
      - "read:costs"
      parameters:
      - name: "id"
        in: "path"
        required: true
        schema:
          type: "string"
      responses:
        "200":
          description: "The file."
          content:
            application/octet-stream:
              schema:
                type: "string"
                format: "binary"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/export/traces:
    post:
      operationId: "startExport"
      summary: "Start an export of traces"
      tags:
      - "Export"
      description: "Needs the permission export:traces."
      x-permissions:
      - "export:traces"
      parameters:
      - name: "project_id"
        in: "query"
        schema:
          type: "string"
      requestBody:
        description: "Its members may also be sent in the query string."
        required: false
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ExportTraces"
            example:
              filters:
                from: "now-7d"
                status: "success"
              format: "csv"
              compression: "gzip"
              fields:
              - "trace_id"
              - "start_time"
              - "model"
              - "cost.amount"
      responses:
        "202":
          description: "Accepted."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ExportJobDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/health:
    get:
      operationId: "getHealth"
      summary: "Check that a span can be sent and read"
      tags:
      - "Operation"
      description: "Needs no key."
      security: []
      responses:
        "200":
          description: "All parts are up."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/HealthResponse"
        "503":
          description: "A part is down."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/HealthResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/ingestion:
    get:
      operationId: "getIngestion"
      summary: "Get what was accepted and rejected in the last 24 hours, and why"
      tags:
      - "Operation"
      description: "A successful request writes no audit entry. Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "project_id"
        in: "query"
        description: "One project; all if left out."
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/IngestionDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/invoices:
    get:
      operationId: "listInvoices"
      summary: "List the imported reports"
      tags:
      - "Invoices"
      description: "Needs the permission read:costs."
      x-permissions:
      - "read:costs"
      parameters:
      - name: "project_id"
        in: "query"
        description: "Only the imports for this project."
        schema:
          type: "string"
      - name: "limit"
        in: "query"
        description: "How many rows a page has. By default, as many as the server allows."
        schema:
          type: "integer"
          format: "int64"
          minimum: 1
      - name: "cursor"
        in: "query"
        description: "The cursor of the page before."
        schema:
          type: "integer"
          format: "int64"
          default: 0
          minimum: 0
          maximum: 1000000000
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/InvoicePageResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/invoices/import:
    post:
      operationId: "importInvoice"
      summary: "Import a provider's cost or usage report"
      tags:
      - "Invoices"
      description: "Needs the permission manage:prices."
      x-permissions:
      - "manage:prices"
      parameters:
      - name: "project_id"
        in: "query"
        description: "The project whose calls the report bills. By default, all projects of the server."
        schema:
          type: "string"
      - name: "name"
        in: "query"
        description: "What the list of imports calls it, such as the file's name."
        schema:
          type: "string"
          maxLength: 200
      - name: "date_order"
        in: "query"
        description: "For a CSV file whose dates, such as 03/04/2026, can be read in both orders."
        schema:
          type: "string"
          enum:
          - "day_first"
          - "month_first"
      - name: "decimal_mark"
        in: "query"
        description: "For a CSV file whose numbers, such as 1.234, can be read with both marks."
        schema:
          type: "string"
          enum:
          - "point"
          - "comma"
      - name: "kind"
        in: "query"
        description: "For a report that has only empty days, and so does not show its kind."
        schema:
          type: "string"
          enum:
          - "cost"
          - "usage"
          - "embeddings_usage"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: "object"
              additionalProperties: true
              description: "The file as it is, which need not be a JSON object."
            example:
              data:
              - start_time: 1772323200
                end_time: 1772409600
                results:
                - amount:
                    value: 1.25
                    currency: "usd"
                  line_item: "gpt-4o-2024-08-06, input"
              has_more: false
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/InvoiceImportDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/invoices/{id}:
    delete:
      operationId: "deleteInvoice"
      summary: "Remove an imported report"
      tags:
      - "Invoices"
      description: "Needs the permission manage:prices."
      x-permissions:
      - "manage:prices"
      parameters:
      - name: "id"
        in: "path"
        required: true
        schema:
          type: "string"
      responses:
        "204":
          description: "No Content."
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/keys:
    get:
      operationId: "listKeys"
      summary: "List keys"
      tags:
      - "Access"
      description: "Needs the permission manage:keys."
      x-permissions:
      - "manage:keys"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/KeyPageResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
    post:
      operationId: "createKey"
      summary: "Create a key"
      tags:
      - "Access"
      description: "Needs the permission manage:keys."
      x-permissions:
      - "manage:keys"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/CreateKey"
            example:
              name: "Support bot"
              role: "ingest"
              projects:
              - "default"
      responses:
        "201":
          description: "Created."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NewKeyDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/keys/{id}:
    delete:
      operationId: "revokeKey"
      summary: "Revoke a key"
      tags:
      - "Access"
      description: "Needs the permission manage:keys."
      x-permissions:
      - "manage:keys"
      parameters:
      - name: "id"
        in: "path"
        required: true
        schema:
          type: "string"
      responses:
        "204":
          description: "No Content."
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/logs:
    get:
      operationId: "listLogs"
      summary: "List log records"
      tags:
      - "Traces"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "project_id"
        in: "query"
        schema:
          type: "string"
      - name: "from"
        in: "query"
        description: "The start of the time range, included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "to"
        in: "query"
        description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "trace_id"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "span_id"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "severity"
        in: "query"
        description: "The least severity. Expects a number from 1 to 24, or one of TRACE, DEBUG, INFO, WARN, ERROR, FATAL."
        schema:
          type: "string"
      - name: "search"
        in: "query"
        description: "Words and quoted phrases, all of which must be in the record."
        schema:
          type: "string"
      - name: "sort_order"
        in: "query"
        schema:
          type: "string"
          enum:
          - "desc"
          - "asc"
          default: "desc"
      - name: "limit"
        in: "query"
        description: "How many rows a page has. The server's settings give the most, which is 1000 by default."
        schema:
          type: "integer"
          format: "int64"
          minimum: 1
      - name: "cursor"
        in: "query"
        description: "The cursor of the page before."
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LogPageResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/me:
    get:
      operationId: "getCaller"
      summary: "Show who is calling, and what they may do"
      tags:
      - "Access"
      description: "Needs any key."
      x-permissions: []
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/CallerDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/media/{id}:
    get:
      operationId: "getMedia"
      summary: "Get an uploaded file's type, size and URL"
      tags:
      - "Media"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "project_id"
        in: "query"
        description: "The project. By default, the key's only project, or else 'default'."
        schema:
          type: "string"
      - name: "id"
        in: "path"
        required: true
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/MediaDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/metrics:
    get:
      operationId: "getSeries"
      summary: "Get time series of metrics"
      tags:
      - "Metrics"
      description: "Needs the permission read:metrics or read:usage."
      x-permissions:
      - "read:metrics"
      - "read:usage"
      parameters:
      - name: "metrics"
        in: "query"
        description: "Metrics of the ledger, scores.NAME, or names of OTLP metrics, with commas between."
        required: true
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
          minItems: 1
          maxItems: 20
      - name: "project_id"
        in: "query"
        description: "One project; all if left out."
        schema:
          type: "string"
      - name: "from"
        in: "query"
        description: "The start of the time range, included. ISO 8601, a date, epoch milliseconds or now-1h. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "to"
        in: "query"
        description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "timezone"
        in: "query"
        description: "An IANA time zone, such as Europe/Berlin. Buckets follow its clock, and so do dates and times without an offset. Expects an IANA time zone, such as UTC, Europe/Berlin or America/New_York."
        schema:
          type: "string"
          default: "UTC"
      - name: "provider"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "model"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "environment"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "status"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            enum:
            - "success"
            - "error"
      - name: "error_type"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "operation"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "version"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "user"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "team"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "department"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "session"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "tag"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "service"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "agent"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "trace_name"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "prompt"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "prompt_version"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "service_tier"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "user_id"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "session_id"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "tags"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "missing"
        in: "query"
        description: "Only calls that have no value in these dimensions, such as user or one of the project's own."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            description: "Expects one of project, provider, model, environment, status, error_type, operation, version, user, team, department, session, tag, service, agent, trace_name, prompt, prompt_version, service_tier, or one of the project's own dimensions."
      - name: "interval"
        in: "query"
        description: "The width of a bucket, such as 1m, 5m, 1h, 1d, 1w or 1mo. Expects minutes, hours, days or weeks, such as 1m, 5m, 1h, 1d or 1w; or 1mo."
        schema:
          type: "string"
      - name: "aggregation"
        in: "query"
        description: "For all of the metrics. One that does not have it keeps its own."
        schema:
          type: "string"
          enum:
          - "sum"
          - "avg"
          - "count"
          - "min"
          - "max"
          - "p50"
          - "p75"
          - "p90"
          - "p95"
          - "p99"
      - name: "group_by"
        in: "query"
        description: "Dimensions, such as model or user, with commas between."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
          maxItems: 6
      - name: "fill_gaps"
        in: "query"
        description: "Whether buckets without a value are listed. If left out, they are when fill_value is given."
        schema:
          type: "boolean"
      - name: "fill_value"
        in: "query"
        description: "A number, previous, interpolate or null. The default is 0."
        schema:
          type: "string"
          pattern: "^(?:previous|interpolate|null|-?\\d{1,18}(\\.\\d{1,12})?)$"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SeriesResponse"
        "304":
          description: "Not Modified."
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/metrics/query:
    post:
      operationId: "queryMetrics"
      summary: "Query metrics by group, bounded and sorted"
      tags:
      - "Metrics"
      description: "Needs the permission read:metrics or read:usage."
      x-permissions:
      - "read:metrics"
      - "read:usage"
      parameters:
      - name: "project_id"
        in: "query"
        description: "One project; all if left out."
        schema:
          type: "string"
      requestBody:
        description: "Its members may also be sent in the query string."
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/QueryMetrics"
            example:
              time_range:
                from: "now-7d"
              metrics:
              - name: "cost_usd"
                alias: "cost"
              filters:
                status: "success"
              group_by:
              - "model"
              having:
              - metric: "cost"
                operator: "gt"
                value: 1
              order_by:
              - metric: "cost"
              limit: 10
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/MetricQueryResultReportResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/metrics/summary:
    get:
      operationId: "getMetricsSummary"
      summary: "Get the totals of a time range: requests, cost, tokens, latency, errors and quality"
      tags:
      - "Metrics"
      description: "Needs the permission read:metrics or read:usage."
      x-permissions:
      - "read:metrics"
      - "read:usage"
      parameters:
      - name: "project_id"
        in: "query"
        description: "One project; all if left out."
        schema:
          type: "string"
      - name: "from"
        in: "query"
        description: "The start of the time range, included. ISO 8601, a date, epoch milliseconds or now-1h. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "to"
        in: "query"
        description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "timezone"
        in: "query"
        description: "An IANA time zone, such as Europe/Berlin. Buckets follow its clock, and so do dates and times without an offset. Expects an IANA time zone, such as UTC, Europe/Berlin or America/New_York."
        schema:
          type: "string"
          default: "UTC"
      - name: "provider"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "model"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "environment"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "status"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            enum:
            - "success"
            - "error"
      - name: "error_type"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "operation"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "version"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "user"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "team"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "department"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "session"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "tag"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "service"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "agent"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "trace_name"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "prompt"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "prompt_version"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "service_tier"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "user_id"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "session_id"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "tags"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "missing"
        in: "query"
        description: "Only calls that have no value in these dimensions, such as user or one of the project's own."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            description: "Expects one of project, provider, model, environment, status, error_type, operation, version, user, team, department, session, tag, service, agent, trace_name, prompt, prompt_version, service_tier, or one of the project's own dimensions."
      - name: "compare_previous"
        in: "query"
        description: "Adds a comparison with the range of the same length that ends where this one starts."
        schema:
          type: "boolean"
          default: false
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/MetricsSummaryResponse"
        "304":
          description: "Not Modified."
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/models/compare:
    get:
      operationId: "compareModels"
      summary: "Compare the cost, latency, errors and quality of models"
      tags:
      - "Metrics"
      description: "Needs the permission read:metrics or read:costs."
      x-permissions:
      - "read:metrics"
      - "read:costs"
      parameters:
      - name: "project_id"
        in: "query"
        description: "One project; all if left out."
        schema:
          type: "string"
      - name: "from"
        in: "query"
        description: "The start of the time range, included. ISO 8601, a date, epoch milliseconds or now-1h. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "to"
        in: "query"
        description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "timezone"
        in: "query"
        description: "An IANA time zone, such as Europe/Berlin. Buckets follow its clock, and so do dates and times without an offset. Expects an IANA time zone, such as UTC, Europe/Berlin or America/New_York."
        schema:
          type: "string"
          default: "UTC"
      - name: "provider"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "model"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "environment"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "status"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            enum:
            - "success"
            - "error"
      - name: "error_type"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "operation"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "version"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "user"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "team"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "department"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "session"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "tag"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "service"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "agent"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "trace_name"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "prompt"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "prompt_version"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "service_tier"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "user_id"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "session_id"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "tags"
        in: "query"
        description: "Only calls with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "missing"
        in: "query"
        description: "Only calls that have no value in these dimensions, such as user or one of the project's own."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            description: "Expects one of project, provider, model, environment, status, error_type, operation, version, user, team, department, session, tag, service, agent, trace_name, prompt, prompt_version, service_tier, or one of the project's own dimensions."
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ModelFiguresListReportResponse"
        "304":
          description: "Not Modified."
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/monitors:
    get:
      operationId: "listMonitors"
      summary: "List monitors"
      tags:
      - "Alerts"
      description: "Needs the permission read:costs."
      x-permissions:
      - "read:costs"
      parameters:
      - name: "project_id"
        in: "query"
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/MonitorPageResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
    post:
      operationId: "createMonitor"
      summary: "Create a monitor"
      tags:
      - "Alerts"
      description: "Needs the permission manage:budgets, or the role developer."
      x-permissions:
      - "manage:budgets"
      parameters:
      - name: "project_id"
        in: "query"
        description: "It cannot be changed. By default, all projects, or the caller's one project."
        schema:
          type: "string"
      requestBody:
        description: "Its members may also be sent in the query string."
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/CreateMonitor"
            example:
              project_id: "default"
              metric: "latency"
              aggregation: "p95"
              window: "5m"
              operator: "gt"
              value: 8000
      responses:
        "201":
          description: "Created."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/MonitorDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/monitors/{id}:
    delete:
      operationId: "deleteMonitor"
      summary: "Delete a monitor"
      tags:
      - "Alerts"
      description: "Needs the permission manage:budgets, or the role developer."
      x-permissions:
      - "manage:budgets"
      parameters:
      - name: "id"
        in: "path"
        required: true
        schema:
          type: "string"
      responses:
        "204":
          description: "No Content."
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
    get:
      operationId: "getMonitor"
      summary: "Get a monitor"
      tags:
      - "Alerts"
      description: "Needs the permission read:costs."
      x-permissions:
      - "read:costs"
      parameters:
      - name: "id"
        in: "path"
        required: true
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/MonitorDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
    patch:
      operationId: "updateMonitor"
      summary: "Change a monitor"
      tags:
      - "Alerts"
      description: "A member that is left out stays as it is. One that is null goes back to its default. Needs the permission manage:budgets, or the role developer."
      x-permissions:
      - "manage:budgets"
      parameters:
      - name: "id"
        in: "path"
        required: true
        schema:
          type: "string"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/MonitorDefinitionPatch"
            example:
              name: "Another name"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/MonitorDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/monitors/{id}/test:
    post:
      operationId: "testMonitor"
      summary: "Send a test alert to a monitor's webhook"
      tags:
      - "Alerts"
      description: "The response is a 200 with the outcome, whether or not the receiver accepted it. Needs the permission manage:budgets, or the role developer."
      x-permissions:
      - "manage:budgets"
      parameters:
      - name: "id"
        in: "path"
        required: true
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TestDeliveryDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/prices:
    get:
      operationId: "listPrices"
      summary: "List prices"
      tags:
      - "Prices"
      description: "Needs the permission read:prices."
      x-permissions:
      - "read:prices"
      parameters:
      - name: "project_id"
        in: "query"
        description: "Only the prices that hold in this project."
        schema:
          type: "string"
      - name: "model"
        in: "query"
        schema:
          type: "string"
      - name: "source"
        in: "query"
        schema:
          type: "string"
          enum:
          - "custom"
          - "builtin"
          default: "custom"
      - name: "limit"
        in: "query"
        description: "How many rows a page has. By default, as many as the server allows."
        schema:
          type: "integer"
          format: "int64"
          minimum: 1
      - name: "cursor"
        in: "query"
        description: "The cursor of the page before."
        schema:
          type: "integer"
          format: "int64"
          default: 0
          minimum: 0
          maximum: 1000000000
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PricePageResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
    post:
      operationId: "setPrice"
      summary: "Set a price"
      tags:
      - "Prices"
      description: "Needs the permission manage:prices."
      x-permissions:
      - "manage:prices"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NewPriceInput"
            example:
              model: "our-llama"
              per_million:
                input: 0.2
                output: 0.6
              tiers:
              - above_input_tokens: 100000
                per_million:
                  input: 0.4
      responses:
        "201":
          description: "Created."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PriceDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/prices/builtin:
    get:
      operationId: "findBuiltinPrice"
      summary: "Find the built-in price of a model's name"
      tags:
      - "Prices"
      description: "Needs the permission read:prices."
      x-permissions:
      - "read:prices"
      parameters:
      - name: "model"
        in: "query"
        description: "A name as calls send it, such as gpt-4o-2024-08-06."
        required: true
        schema:
          type: "string"
          maxLength: 512
      - name: "provider"
        in: "query"
        schema:
          type: "string"
          maxLength: 512
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/BuiltinMatchDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/prices/freshness:
    get:
      operationId: "getPriceFreshness"
      summary: "Get the age of the newest price list"
      tags:
      - "Prices"
      description: "Needs the permission read:prices."
      x-permissions:
      - "read:prices"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PriceFreshnessDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/prices/import:
    delete:
      operationId: "deleteImportedPrices"
      summary: "Remove the imported prices"
      tags:
      - "Prices"
      description: "Needs the permission manage:prices."
      x-permissions:
      - "manage:prices"
      parameters:
      - name: "project_id"
        in: "query"
        description: "One project. By default, all projects of the server."
        schema:
          type: "string"
      - name: "format"
        in: "query"
        description: "Only the list of this format. By default, all lists."
        schema:
          type: "string"
          enum:
          - "genai-prices"
          - "litellm"
          - "url"
      responses:
        "204":
          description: "No Content."
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
    get:
      operationId: "listImportedPrices"
      summary: "List the imported price lists"
      tags:
      - "Prices"
      description: "Needs the permission read:prices."
      x-permissions:
      - "read:prices"
      parameters:
      - name: "project_id"
        in: "query"
        description: "Only the lists that hold in this project."
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ImportedPriceListPageResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
    post:
      operationId: "importPrices"
      summary: "Import a genai-prices or LiteLLM file"
      tags:
      - "Prices"
      description: "Needs the permission manage:prices."
      x-permissions:
      - "manage:prices"
      parameters:
      - name: "project_id"
        in: "query"
        description: "One project. By default, all projects of the server."
        schema:
          type: "string"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: "object"
              additionalProperties: true
              description: "The file as it is, which need not be a JSON object."
            example:
              our-llama:
                litellm_provider: "openai"
                input_cost_per_token: 2E-7
                output_cost_per_token: 6E-7
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PriceImportDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/prices/reprice:
    get:
      operationId: "listRepricings"
      summary: "List the latest re-pricings"
      tags:
      - "Prices"
      description: "Needs the permission manage:prices."
      x-permissions:
      - "manage:prices"
      parameters:
      - name: "project_id"
        in: "query"
        description: "Only those that concern this project."
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/RepricingPageResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
    post:
      operationId: "startRepricing"
      summary: "Price stored calls again"
      tags:
      - "Prices"
      description: "Needs the permission manage:prices."
      x-permissions:
      - "manage:prices"
      parameters:
      - name: "project_id"
        in: "query"
        description: "One project. By default, all projects of the server."
        schema:
          type: "string"
      requestBody:
        description: "Its members may also be sent in the query string."
        required: false
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/StartRepricing"
            example:
              project_id: "default"
              from: "now-30d"
      responses:
        "202":
          description: "Accepted."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/RepricingDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/prices/reprice/{id}:
    get:
      operationId: "getRepricing"
      summary: "Get the progress of a re-pricing"
      tags:
      - "Prices"
      description: "Needs the permission manage:prices."
      x-permissions:
      - "manage:prices"
      parameters:
      - name: "id"
        in: "path"
        required: true
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/RepricingDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/prices/units:
    get:
      operationId: "listPriceUnits"
      summary: "List the units and modifiers that a price can have"
      tags:
      - "Prices"
      description: "Needs the permission read:prices."
      x-permissions:
      - "read:prices"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PriceUnitsDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/prices/unpriced:
    get:
      operationId: "listUnpricedModels"
      summary: "List the models that were called without a price"
      tags:
      - "Prices"
      description: "Needs the permission read:prices."
      x-permissions:
      - "read:prices"
      parameters:
      - name: "project_id"
        in: "query"
        schema:
          type: "string"
      - name: "from"
        in: "query"
        description: "The start of the time range, included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "to"
        in: "query"
        description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/UnpricedModelListDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/prices/{id}:
    delete:
      operationId: "deletePrice"
      summary: "Remove a price"
      tags:
      - "Prices"
      description: "Needs the permission manage:prices."
      x-permissions:
      - "manage:prices"
      parameters:
      - name: "id"
        in: "path"
        required: true
        schema:
          type: "string"
      responses:
        "204":
          description: "No Content."
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/project/{project}/otel/sessions:
    delete:
      operationId: "deleteSideSeatSessions"
      summary: "Delete sessions"
      tags:
      - "SideSeat"
      description: "Needs the permission delete:traces."
      x-permissions:
      - "delete:traces"
      parameters:
      - name: "project"
        in: "path"
        required: true
        schema:
          type: "string"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/DeleteSideSeatSessions"
            example:
              session_ids:
              - "session-1"
      responses:
        "204":
          description: "No Content."
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SideSeatError"
    get:
      operationId: "listSideSeatSessions"
      summary: "List sessions"
      tags:
      - "SideSeat"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "project"
        in: "path"
        required: true
        schema:
          type: "string"
      - name: "page"
        in: "query"
        description: "The number of the page."
        schema:
          type: "integer"
          format: "int64"
          default: 1
          minimum: 1
      - name: "limit"
        in: "query"
        description: "How many rows a page has. The server's settings give the most, which is 1000 by default."
        schema:
          type: "integer"
          format: "int64"
          minimum: 1
      - name: "from_timestamp"
        in: "query"
        description: "The start of the time range, included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "to_timestamp"
        in: "query"
        description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "orderBy"
        in: "query"
        description: "A field, a colon, and asc or desc. By default, the newest rows come first."
        schema:
          type: "string"
      - name: "order_by"
        in: "query"
        description: "The same as orderBy, and wins over it."
        schema:
          type: "string"
      - name: "filters"
        in: "query"
        description: "Conditions, all of which must hold. It is written as JSON."
        schema:
          type: "string"
          contentMediaType: "application/json"
          contentSchema:
            type: "array"
            items:
              $ref: "#/components/schemas/SideSeatFilterInput"
      - name: "user_id"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "environment"
        in: "query"
        description: "Only rows with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SideSeatSessionPage"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SideSeatError"
  /api/v1/project/{project}/otel/sessions/{session}:
    get:
      operationId: "getSideSeatSession"
      summary: "Get a session, with its traces"
      tags:
      - "SideSeat"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "project"
        in: "path"
        required: true
        schema:
          type: "string"
      - name: "session"
        in: "path"
        required: true
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SideSeatSessionDetail"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SideSeatError"
  /api/v1/project/{project}/otel/sessions/{session}/messages:
    get:
      operationId: "getSideSeatSessionMessages"
      summary: "Get a session's conversation"
      tags:
      - "SideSeat"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "project"
        in: "path"
        required: true
        schema:
          type: "string"
      - name: "session"
        in: "path"
        required: true
        schema:
          type: "string"
      - name: "from_timestamp"
        in: "query"
        description: "The start of the time range, included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "to_timestamp"
        in: "query"
        description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "role"
        in: "query"
        description: "Only messages in any of these roles."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            enum:
            - "system"
            - "user"
            - "assistant"
            - "tool"
      - name: "include_tool_messages"
        in: "query"
        description: "Whether to keep tool calls and their results."
        schema:
          type: "boolean"
          default: true
      - name: "offset"
        in: "query"
        description: "How many messages to skip."
        schema:
          type: "integer"
          format: "int64"
          default: 0
          minimum: 0
      - name: "limit"
        in: "query"
        description: "The most messages to return. Without it, all are returned."
        schema:
          type: "integer"
          format: "int64"
          minimum: 1
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SideSeatConversation"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SideSeatError"
  /api/v1/project/{project}/otel/spans:
    get:
      operationId: "listSideSeatSpans"
      summary: "List spans"
      tags:
      - "SideSeat"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "project"
        in: "path"
        required: true
        schema:
          type: "string"
      - name: "page"
        in: "query"
        description: "The number of the page."
        schema:
          type: "integer"
          format: "int64"
          default: 1
          minimum: 1
      - name: "limit"
        in: "query"
        description: "How many rows a page has. The server's settings give the most, which is 1000 by default."
        schema:
          type: "integer"
          format: "int64"
          minimum: 1
      - name: "from_timestamp"
        in: "query"
        description: "The start of the time range, included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "to_timestamp"
        in: "query"
        description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "orderBy"
        in: "query"
        description: "A field, a colon, and asc or desc. By default, the newest rows come first."
        schema:
          type: "string"
      - name: "order_by"
        in: "query"
        description: "The same as orderBy, and wins over it."
        schema:
          type: "string"
      - name: "filters"
        in: "query"
        description: "Conditions, all of which must hold. It is written as JSON."
        schema:
          type: "string"
          contentMediaType: "application/json"
          contentSchema:
            type: "array"
            items:
              $ref: "#/components/schemas/SideSeatFilterInput"
      - name: "trace_id"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "observation_type"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
          enum:
          - "generation"
          - "embedding"
          - "agent"
          - "tool"
          - "chain"
          - "retriever"
          - "guardrail"
          - "evaluator"
          - "event"
          - "span"
      - name: "gen_ai_request_model"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "framework"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "span_category"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
          enum:
          - "LLM"
          - "Tool"
          - "Agent"
          - "Chain"
          - "Retriever"
          - "Embedding"
          - "DB"
          - "Storage"
          - "HTTP"
          - "Messaging"
          - "Other"
      - name: "status_code"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
          enum:
          - "OK"
          - "ERROR"
          - "UNSET"
      - name: "user_id"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "session_id"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "environment"
        in: "query"
        description: "Only rows with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SideSeatSpanPage"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SideSeatError"
  /api/v1/project/{project}/otel/spans/{trace}/{span}:
    get:
      operationId: "getSideSeatSpan"
      summary: "Get a span"
      tags:
      - "SideSeat"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "project"
        in: "path"
        required: true
        schema:
          type: "string"
      - name: "trace"
        in: "path"
        required: true
        schema:
          type: "string"
      - name: "span"
        in: "path"
        required: true
        schema:
          type: "string"
      - name: "includeMessages"
        in: "query"
        description: "Whether to add the span's input and output, as messages."
        schema:
          type: "boolean"
          default: false
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SideSeatSpanDetail"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SideSeatError"
  /api/v1/project/{project}/otel/spans/{trace}/{span}/messages:
    get:
      operationId: "getSideSeatSpanMessages"
      summary: "Get a span's messages"
      tags:
      - "SideSeat"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "project"
        in: "path"
        required: true
        schema:
          type: "string"
      - name: "trace"
        in: "path"
        required: true
        schema:
          type: "string"
      - name: "span"
        in: "path"
        required: true
        schema:
          type: "string"
      - name: "from_timestamp"
        in: "query"
        description: "The start of the time range, included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "to_timestamp"
        in: "query"
        description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "role"
        in: "query"
        description: "Only messages in any of these roles."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            enum:
            - "system"
            - "user"
            - "assistant"
            - "tool"
      - name: "include_tool_messages"
        in: "query"
        description: "Whether to keep tool calls and their results."
        schema:
          type: "boolean"
          default: true
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SideSeatConversation"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SideSeatError"
  /api/v1/project/{project}/otel/sse:
    get:
      operationId: "streamSpans"
      summary: "Follow spans as server-sent events"
      tags:
      - "SideSeat"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "project"
        in: "path"
        required: true
        schema:
          type: "string"
      - name: "project_id"
        in: "query"
        description: "It is checked against your projects. The path names the stream's project."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "span_id"
        in: "query"
        description: "Only rows with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "session_id"
        in: "query"
        description: "Only rows with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "user_id"
        in: "query"
        description: "Only rows with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "trace_id"
        in: "query"
        description: "Only rows with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "observation_type"
        in: "query"
        description: "Only rows with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            enum:
            - "generation"
            - "embedding"
            - "agent"
            - "tool"
            - "chain"
            - "retriever"
            - "guardrail"
            - "evaluator"
            - "event"
            - "span"
      - name: "gen_ai_request_model"
        in: "query"
        description: "Only rows with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "framework"
        in: "query"
        description: "Only rows with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "span_category"
        in: "query"
        description: "Only rows with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            enum:
            - "LLM"
            - "Tool"
            - "Agent"
            - "Chain"
            - "Retriever"
            - "Embedding"
            - "DB"
            - "Storage"
            - "HTTP"
            - "Messaging"
            - "Other"
      - name: "status_code"
        in: "query"
        description: "Only rows with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            enum:
            - "OK"
            - "ERROR"
            - "UNSET"
      - name: "environment"
        in: "query"
        description: "Only rows with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      responses:
        "200":
          description: "An event named span for each span that is stored, with this data. An event named error, with a code and a message, ends the stream."
          content:
            text/event-stream:
              schema:
                $ref: "#/components/schemas/StoredSpanEvent"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SideSeatError"
  /api/v1/project/{project}/otel/traces:
    delete:
      operationId: "deleteSideSeatTraces"
      summary: "Delete traces"
      tags:
      - "SideSeat"
      description: "Needs the permission delete:traces."
      x-permissions:
      - "delete:traces"
      parameters:
      - name: "project"
        in: "path"
        required: true
        schema:
          type: "string"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/DeleteSideSeatTraces"
            example:
              trace_ids:
              - "4bf92f3577b34da6a3ce929d0e0e4736"
      responses:
        "204":
          description: "No Content."
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SideSeatError"
    get:
      operationId: "listSideSeatTraces"
      summary: "List traces"
      tags:
      - "SideSeat"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "project"
        in: "path"
        required: true
        schema:
          type: "string"
      - name: "page"
        in: "query"
        description: "The number of the page."
        schema:
          type: "integer"
          format: "int64"
          default: 1
          minimum: 1
      - name: "limit"
        in: "query"
        description: "How many rows a page has. The server's settings give the most, which is 1000 by default."
        schema:
          type: "integer"
          format: "int64"
          minimum: 1
      - name: "from_timestamp"
        in: "query"
        description: "The start of the time range, included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "to_timestamp"
        in: "query"
        description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "orderBy"
        in: "query"
        description: "A field, a colon, and asc or desc. By default, the newest rows come first."
        schema:
          type: "string"
      - name: "order_by"
        in: "query"
        description: "The same as orderBy, and wins over it."
        schema:
          type: "string"
      - name: "filters"
        in: "query"
        description: "Conditions, all of which must hold. It is written as JSON."
        schema:
          type: "string"
          contentMediaType: "application/json"
          contentSchema:
            type: "array"
            items:
              $ref: "#/components/schemas/SideSeatFilterInput"
      - name: "session_id"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "user_id"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "environment"
        in: "query"
        description: "Only rows with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SideSeatTracePage"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SideSeatError"
  /api/v1/project/{project}/otel/traces/filter-options:
    get:
      operationId: "getSideSeatFilterOptions"
      summary: "List the most common values of trace fields"
      tags:
      - "SideSeat"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "project"
        in: "path"
        required: true
        schema:
          type: "string"
      - name: "columns"
        in: "query"
        description: "Fields of a trace, with commas between."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
          default:
          - "trace_name"
          - "session_id"
          - "user_id"
          - "environment"
          - "tags"
      - name: "from_timestamp"
        in: "query"
        description: "The start of the time range, included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "to_timestamp"
        in: "query"
        description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SideSeatFilterOptions"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SideSeatError"
  /api/v1/project/{project}/otel/traces/{trace}:
    get:
      operationId: "getSideSeatTrace"
      summary: "Get a trace, with its spans"
      tags:
      - "SideSeat"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "project"
        in: "path"
        required: true
        schema:
          type: "string"
      - name: "trace"
        in: "path"
        required: true
        schema:
          type: "string"
      - name: "includeMessages"
        in: "query"
        description: "Whether each span comes with its messages and all that was sent with it."
        schema:
          type: "boolean"
          default: false
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SideSeatTraceDetail"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SideSeatError"
  /api/v1/project/{project}/otel/traces/{trace}/messages:
    get:
      operationId: "getSideSeatTraceMessages"
      summary: "Get a trace's conversation"
      tags:
      - "SideSeat"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "project"
        in: "path"
        required: true
        schema:
          type: "string"
      - name: "trace"
        in: "path"
        required: true
        schema:
          type: "string"
      - name: "from_timestamp"
        in: "query"
        description: "The start of the time range, included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "to_timestamp"
        in: "query"
        description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "role"
        in: "query"
        description: "Only messages in any of these roles."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            enum:
            - "system"
            - "user"
            - "assistant"
            - "tool"
      - name: "include_tool_messages"
        in: "query"
        description: "Whether to keep tool calls and their results."
        schema:
          type: "boolean"
          default: true
      - name: "offset"
        in: "query"
        description: "How many messages to skip."
        schema:
          type: "integer"
          format: "int64"
          default: 0
          minimum: 0
      - name: "limit"
        in: "query"
        description: "The most messages to return. Without it, all are returned."
        schema:
          type: "integer"
          format: "int64"
          minimum: 1
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SideSeatConversation"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SideSeatError"
  /api/v1/projects:
    get:
      operationId: "listProjects"
      summary: "List projects"
      tags:
      - "Projects"
      description: "Needs the permission read:traces or read:metrics or read:costs or read:usage or manage:projects."
      x-permissions:
      - "read:traces"
      - "read:metrics"
      - "read:costs"
      - "read:usage"
      - "manage:projects"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ProjectPageResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
    post:
      operationId: "createProject"
      summary: "Create a project"
      tags:
      - "Projects"
      description: "Needs the permission manage:server."
      x-permissions:
      - "manage:server"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/CreateProject"
            example:
              id: "shop"
              name: "Shop"
              retention_days: 30
              redact_pii: true
      responses:
        "201":
          description: "Created."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ProjectDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/projects/{id}:
    delete:
      operationId: "deleteProject"
      summary: "Delete a project and all of its data"
      tags:
      - "Projects"
      description: "Needs the permission manage:projects."
      x-permissions:
      - "manage:projects"
      parameters:
      - name: "id"
        in: "path"
        required: true
        schema:
          type: "string"
      responses:
        "204":
          description: "No Content."
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
    get:
      operationId: "getProject"
      summary: "Get a project"
      tags:
      - "Projects"
      description: "Needs the permission read:traces or read:metrics or read:costs or read:usage or manage:projects."
      x-permissions:
      - "read:traces"
      - "read:metrics"
      - "read:costs"
      - "read:usage"
      - "manage:projects"
      parameters:
      - name: "id"
        in: "path"
        required: true
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ProjectDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
    patch:
      operationId: "updateProject"
      summary: "Change a project"
      tags:
      - "Projects"
      description: "Needs the permission manage:projects."
      x-permissions:
      - "manage:projects"
      parameters:
      - name: "id"
        in: "path"
        required: true
        schema:
          type: "string"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/UpdateProject"
            example:
              retention_days: 90
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ProjectDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/retention/run:
    post:
      operationId: "startRetentionRun"
      summary: "Run retention now"
      tags:
      - "Operation"
      description: "Needs the permission manage:server."
      x-permissions:
      - "manage:server"
      responses:
        "202":
          description: "Accepted."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/RetentionRunDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/retention/run/{id}:
    get:
      operationId: "getRetentionRun"
      summary: "Get the progress of a retention run"
      tags:
      - "Operation"
      description: "Needs the permission manage:server."
      x-permissions:
      - "manage:server"
      parameters:
      - name: "id"
        in: "path"
        required: true
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/RetentionRunDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/sessions/turns:
    get:
      operationId: "listSessionTurns"
      summary: "List the turns of a session"
      tags:
      - "Traces"
      description: "Each trace of the session is a turn, with the messages that are new in it. Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "project_id"
        in: "query"
        required: true
        schema:
          type: "string"
      - name: "session_id"
        in: "query"
        required: true
        schema:
          type: "string"
      - name: "sort_order"
        in: "query"
        description: "By the start of each turn."
        schema:
          type: "string"
          enum:
          - "desc"
          - "asc"
          default: "asc"
      - name: "limit"
        in: "query"
        description: "How many turns a page has."
        schema:
          type: "integer"
          format: "int64"
          default: "20"
          minimum: 1
      - name: "cursor"
        in: "query"
        description: "The cursor of the page before."
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SessionTurnPageResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/sign-in-sessions:
    get:
      operationId: "listSignInSessions"
      summary: "List who is signed in by single sign-on"
      tags:
      - "Access"
      description: "Needs the permission manage:keys."
      x-permissions:
      - "manage:keys"
      parameters:
      - name: "user_id"
        in: "query"
        description: "Only those of the person with this id."
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SignInSessionPageResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/sign-in-sessions/{id}:
    delete:
      operationId: "endSignInSession"
      summary: "End a sign-in session"
      tags:
      - "Access"
      description: "Needs the permission manage:keys."
      x-permissions:
      - "manage:keys"
      parameters:
      - name: "id"
        in: "path"
        required: true
        schema:
          type: "string"
      responses:
        "204":
          description: "No Content."
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/spans:
    get:
      operationId: "listSpans"
      summary: "List spans"
      tags:
      - "Spans"
      description: "It also takes the parameters attributes.KEY and resource.KEY, each also with min_ or max_ in front. Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "project_id"
        in: "query"
        schema:
          type: "string"
      - name: "from"
        in: "query"
        description: "The start of the time range, included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "to"
        in: "query"
        description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "span_id"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "trace_id"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "parent_span_id"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "name"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "type"
        in: "query"
        description: "Only rows with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            enum:
            - "generation"
            - "embedding"
            - "agent"
            - "tool"
            - "chain"
            - "retriever"
            - "guardrail"
            - "evaluator"
            - "event"
            - "span"
      - name: "min_duration"
        in: "query"
        description: "Only rows with this value or more."
        schema:
          type: "number"
      - name: "max_duration"
        in: "query"
        description: "Only rows with this value or less."
        schema:
          type: "number"
      - name: "status"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
          enum:
          - "success"
          - "error"
      - name: "provider"
        in: "query"
        description: "Only rows with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "model"
        in: "query"
        description: "Only rows with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "min_cost"
        in: "query"
        description: "Only rows with this value or more."
        schema:
          type: "number"
      - name: "max_cost"
        in: "query"
        description: "Only rows with this value or less."
        schema:
          type: "number"
      - name: "finish_reason"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "operation_type"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "tags"
        in: "query"
        description: "Only rows with all of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "min_tokens"
        in: "query"
        description: "Only rows with this value or more."
        schema:
          type: "integer"
          format: "int64"
      - name: "max_tokens"
        in: "query"
        description: "Only rows with this value or less."
        schema:
          type: "integer"
          format: "int64"
      - name: "kind"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
          enum:
          - "unspecified"
          - "internal"
          - "server"
          - "client"
          - "producer"
          - "consumer"
      - name: "status_code"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
          enum:
          - "unset"
          - "ok"
          - "error"
      - name: "user_id"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "session_id"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "environment"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "trace_name"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "search"
        in: "query"
        description: "Words and quoted phrases, all of which must be in the span."
        schema:
          type: "string"
      - name: "filters"
        in: "query"
        description: "Further conditions, as the JSON that the search for spans takes."
        schema:
          type: "string"
      - name: "sort_by"
        in: "query"
        description: "Any field that is not a list, attributes.KEY or resource.KEY."
        schema:
          type: "string"
          default: "start_time"
      - name: "sort_order"
        in: "query"
        schema:
          type: "string"
          enum:
          - "desc"
          - "asc"
          default: "desc"
      - name: "fields"
        in: "query"
        description: "Fields, groups of fields such as cost, attributes.KEY, resource.KEY, or all attributes or resource. By default, the fields of a span without its contents, and the attributes that the request filters or sorts by."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "include"
        in: "query"
        description: "With contents, each span comes with its messages and all that was sent."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            enum:
            - "contents"
      - name: "limit"
        in: "query"
        description: "How many rows a page has. The server's settings give the most, which is 1000 by default."
        schema:
          type: "integer"
          format: "int64"
          minimum: 1
      - name: "cursor"
        in: "query"
        description: "The cursor of the page before."
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/FoundSpanPageResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/spans/search:
    post:
      operationId: "searchSpans"
      summary: "Search spans"
      tags:
      - "Spans"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "project_id"
        in: "query"
        schema:
          type: "string"
      requestBody:
        description: "Its members may also be sent in the query string."
        required: false
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/SearchSpans"
            example:
              filters:
              - field: "resource.service.name"
                operator: "exists"
                value: true
              - field: "duration_ms"
                operator: "gte"
                value: 100
              time_range:
                from: "now-7d"
              sort:
              - field: "duration_ms"
                order: "desc"
              pagination:
                limit: 10
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/FoundSpanPageResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/status:
    get:
      operationId: "getStatus"
      summary: "Get the server's versions, lag, size and background jobs"
      tags:
      - "Operation"
      description: "Needs the permission read:metrics."
      x-permissions:
      - "read:metrics"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ServerStatusDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/stream:
    get:
      operationId: "openStream"
      summary: "Follow traces and alerts over a WebSocket"
      tags:
      - "Export"
      description: "Needs any key."
      x-permissions: []
      parameters:
      - name: "token"
        in: "query"
        description: "A key or token, for a client that can set no header. It may also be sent in a message."
        schema:
          type: "string"
      responses:
        "101":
          description: "The WebSocket is open. The schema is that of the server's messages, and x-client-messages has the client's."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SocketMessage"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
      x-client-messages:
      - $ref: "#/components/schemas/ClientMessage"
      - $ref: "#/components/schemas/Subscribe"
      - $ref: "#/components/schemas/Unsubscribe"
  /api/v1/suggestions:
    get:
      operationId: "listSuggestions"
      summary: "List values in use that contain a text"
      tags:
      - "Traces"
      description: "Those that equal it or start with it come first. A caller who may not read traces gets the values of the ledger. Needs the permission read:traces or read:costs."
      x-permissions:
      - "read:traces"
      - "read:costs"
      parameters:
      - name: "project_id"
        in: "query"
        schema:
          type: "string"
      - name: "q"
        in: "query"
        description: "Only values that contain this, in any case."
        schema:
          type: "string"
          maxLength: 512
      - name: "field"
        in: "query"
        description: "A filter parameter of the trace list, such as user_id, model or tool, or one of the project's own dimensions. Without it, up to five values come from each of user_id, session_id, name, error_type, tool, model and tags."
        schema:
          type: "string"
      - name: "from"
        in: "query"
        description: "The start of the time range, included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "to"
        in: "query"
        description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "limit"
        in: "query"
        description: "The most values in all."
        schema:
          type: "integer"
          format: "int64"
          default: 20
          minimum: 1
          maximum: 1000
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SuggestionListDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/tools:
    get:
      operationId: "listTools"
      summary: "List tools, with their calls, errors and latency"
      tags:
      - "Traces"
      description: "The parameters tool and failed_tool of the trace list lead to the calls. Needs the permission read:traces or read:metrics."
      x-permissions:
      - "read:traces"
      - "read:metrics"
      parameters:
      - name: "project_id"
        in: "query"
        description: "One project; all if left out."
        schema:
          type: "string"
      - name: "from"
        in: "query"
        description: "The start of the time range, included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "to"
        in: "query"
        description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "provider"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "model"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "environment"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "status"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            enum:
            - "success"
            - "error"
      - name: "error_type"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "operation"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "version"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "user"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "team"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "department"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "session"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "tag"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "service"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "agent"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "trace_name"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "prompt"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "prompt_version"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "service_tier"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "user_id"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "session_id"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "tags"
        in: "query"
        description: "Only traces with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "limit"
        in: "query"
        description: "How many rows."
        schema:
          type: "integer"
          format: "int64"
          default: 100
          minimum: 1
          maximum: 1000
      - name: "offset"
        in: "query"
        description: "How many rows to skip."
        schema:
          type: "integer"
          format: "int64"
          default: 0
          minimum: 0
      - name: "tool"
        in: "query"
        description: "Only the tools of these names."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ToolFiguresListDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/traces:
    get:
      operationId: "listTraces"
      summary: "List traces"
      tags:
      - "Traces"
      description: "It also takes the parameters scores.NAME, attributes.KEY and resource.KEY, each also with min_ or max_ in front. Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "project_id"
        in: "query"
        schema:
          type: "string"
      - name: "from"
        in: "query"
        description: "The start of the time range, included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "to"
        in: "query"
        description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "trace_id"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "name"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "trace_name"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "status"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
          enum:
          - "success"
          - "error"
          - "pending"
      - name: "min_duration"
        in: "query"
        description: "Only rows with this value or more."
        schema:
          type: "number"
      - name: "max_duration"
        in: "query"
        description: "Only rows with this value or less."
        schema:
          type: "number"
      - name: "min_tokens"
        in: "query"
        description: "Only rows with this value or more."
        schema:
          type: "integer"
          format: "int64"
      - name: "max_tokens"
        in: "query"
        description: "Only rows with this value or less."
        schema:
          type: "integer"
          format: "int64"
      - name: "min_cost"
        in: "query"
        description: "Only rows with this value or more."
        schema:
          type: "number"
      - name: "max_cost"
        in: "query"
        description: "Only rows with this value or less."
        schema:
          type: "number"
      - name: "session_id"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "tags"
        in: "query"
        description: "Only rows with all of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "error_type"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "client_trace_id"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "operation_type"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "provider"
        in: "query"
        description: "Only rows with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "model"
        in: "query"
        description: "Only rows with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "finish_reason"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "user_id"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "environment"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "version"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "team"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "department"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "service"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "agent"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "prompt"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "prompt_version"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "service_tier"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "signals"
        in: "query"
        description: "Only rows with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            enum:
            - "loop"
            - "truncated"
            - "tool_error"
      - name: "tool"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "failed_tool"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "error_group"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "any_span"
        in: "query"
        description: "Only traces in which one span meets this filter. It is JSON, as in the search for spans."
        schema:
          type: "string"
      - name: "missing"
        in: "query"
        description: "Only traces that have no value in these dimensions, such as user or one of the project's own."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            description: "Expects one of project, provider, model, environment, status, error_type, operation, version, user, team, department, session, tag, service, agent, trace_name, prompt, prompt_version, service_tier, or one of the project's own dimensions."
      - name: "search"
        in: "query"
        description: "Words and quoted phrases, all of which must be in the trace."
        schema:
          type: "string"
      - name: "search_mode"
        in: "query"
        description: "keyword, the default, finds the traces that have the words. all also finds those whose id, user, session, name, error type, model, tag, tool or span id is the text, and looks only where the caller may. semantic ranks traces by how close the user's message is in meaning, and needs the project setting semantic_search."
        schema:
          type: "string"
          enum:
          - "keyword"
          - "semantic"
          - "all"
      - name: "alert_id"
        in: "query"
        description: "Only the traces behind this alert. Expects 32 hex digits."
        schema:
          type: "string"
      - name: "sort_by"
        in: "query"
        description: "Any field that is not a list, or scores.NAME. A semantic search is sorted by similarity."
        schema:
          type: "string"
          default: "start_time"
      - name: "sort_order"
        in: "query"
        schema:
          type: "string"
          enum:
          - "desc"
          - "asc"
          default: "desc"
      - name: "fields"
        in: "query"
        description: "Fields, groups of fields such as cost, metadata.attributes.KEY or scores.NAME. By default, all fields."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "include"
        in: "query"
        description: "What to add: the spans (children), the spans with all that was sent (contents), evaluations, feedback or scores."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            enum:
            - "children"
            - "contents"
            - "evaluations"
            - "feedback"
            - "scores"
      - name: "limit"
        in: "query"
        description: "How many rows a page has. The server's settings give the most, which is 1000 by default."
        schema:
          type: "integer"
          format: "int64"
          minimum: 1
      - name: "cursor"
        in: "query"
        description: "The cursor of the page before."
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TracePageResponse"
        "304":
          description: "Not Modified."
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/traces/search:
    post:
      operationId: "searchTraces"
      summary: "Search traces"
      tags:
      - "Traces"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "project_id"
        in: "query"
        schema:
          type: "string"
      requestBody:
        description: "Its members may also be sent in the query string."
        required: false
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/SearchTraces"
            example:
              filters:
                and:
                - field: "cost.amount"
                  operator: "gte"
                  value: 0.001
                - not:
                    field: "status"
                    operator: "eq"
                    value: "error"
              search:
                query: "order"
                operator: "and"
              time_range:
                from: "now-7d"
              sort:
              - field: "cost.amount"
                order: "desc"
              pagination:
                limit: 10
              include:
              - "evaluations"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TracePageResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/traces/totals:
    get:
      operationId: "getTraceTotals"
      summary: "Count the traces of a list, and sum their tokens and cost"
      tags:
      - "Traces"
      description: "It takes the filters of the list of traces, except a semantic search. Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "project_id"
        in: "query"
        schema:
          type: "string"
      - name: "from"
        in: "query"
        description: "The start of the time range, included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "to"
        in: "query"
        description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "trace_id"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "name"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "trace_name"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "status"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
          enum:
          - "success"
          - "error"
          - "pending"
      - name: "min_duration"
        in: "query"
        description: "Only rows with this value or more."
        schema:
          type: "number"
      - name: "max_duration"
        in: "query"
        description: "Only rows with this value or less."
        schema:
          type: "number"
      - name: "min_tokens"
        in: "query"
        description: "Only rows with this value or more."
        schema:
          type: "integer"
          format: "int64"
      - name: "max_tokens"
        in: "query"
        description: "Only rows with this value or less."
        schema:
          type: "integer"
          format: "int64"
      - name: "min_cost"
        in: "query"
        description: "Only rows with this value or more."
        schema:
          type: "number"
      - name: "max_cost"
        in: "query"
        description: "Only rows with this value or less."
        schema:
          type: "number"
      - name: "session_id"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "tags"
        in: "query"
        description: "Only rows with all of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "error_type"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "client_trace_id"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "operation_type"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "provider"
        in: "query"
        description: "Only rows with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "model"
        in: "query"
        description: "Only rows with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "finish_reason"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "user_id"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "environment"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "version"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "team"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "department"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "service"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "agent"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "prompt"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "prompt_version"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "service_tier"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "signals"
        in: "query"
        description: "Only rows with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            enum:
            - "loop"
            - "truncated"
            - "tool_error"
      - name: "tool"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "failed_tool"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "error_group"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "any_span"
        in: "query"
        description: "Only traces in which one span meets this filter. It is JSON, as in the search for spans."
        schema:
          type: "string"
      - name: "missing"
        in: "query"
        description: "Only traces that have no value in these dimensions, such as user or one of the project's own."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            description: "Expects one of project, provider, model, environment, status, error_type, operation, version, user, team, department, session, tag, service, agent, trace_name, prompt, prompt_version, service_tier, or one of the project's own dimensions."
      - name: "search"
        in: "query"
        description: "Words and quoted phrases, all of which must be in the trace."
        schema:
          type: "string"
      - name: "search_mode"
        in: "query"
        description: "keyword, the default, finds the traces that have the words. all also finds those whose id, user, session, name, error type, model, tag, tool or span id is the text, and looks only where the caller may. semantic ranks traces by how close the user's message is in meaning, and needs the project setting semantic_search."
        schema:
          type: "string"
          enum:
          - "keyword"
          - "semantic"
          - "all"
      - name: "alert_id"
        in: "query"
        description: "Only the traces behind this alert. Expects 32 hex digits."
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TraceListTotalsDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/traces/{id}:
    get:
      operationId: "getTrace"
      summary: "Get a trace, with its spans and feedback"
      tags:
      - "Traces"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "id"
        in: "path"
        required: true
        schema:
          type: "string"
      - name: "project_id"
        in: "query"
        schema:
          type: "string"
      - name: "fields"
        in: "query"
        description: "Fields, groups of fields such as cost, metadata.attributes.KEY or scores.NAME. By default, all fields."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "include"
        in: "query"
        description: "What to add: the spans (children), the spans with all that was sent (contents), evaluations, feedback or scores."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            enum:
            - "children"
            - "contents"
            - "evaluations"
            - "feedback"
            - "scores"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TraceDetailDataResponse"
        "304":
          description: "Not Modified."
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/traces/{id}/evaluations:
    post:
      operationId: "addEvaluation"
      summary: "Add an evaluation"
      tags:
      - "Traces"
      description: "Needs the permission write:evaluations."
      x-permissions:
      - "write:evaluations"
      parameters:
      - name: "id"
        in: "path"
        required: true
        schema:
          type: "string"
      - name: "project_id"
        in: "query"
        description: "By default, the project that has the trace, or else the one that its spans would go to."
        schema:
          type: "string"
      - name: "X-Project-Id"
        in: "header"
        schema:
          type: "string"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/AddEvaluation"
            example:
              evaluator_name: "relevance"
              score: 0.9
              passed: true
              label: "good"
              details: "On topic."
      responses:
        "201":
          description: "Created."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/EvaluationInProjectDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/traces/{id}/feedback:
    post:
      operationId: "addFeedback"
      summary: "Add a user's rating"
      tags:
      - "Traces"
      description: "Needs the permission write:feedback."
      x-permissions:
      - "write:feedback"
      parameters:
      - name: "id"
        in: "path"
        required: true
        schema:
          type: "string"
      - name: "project_id"
        in: "query"
        description: "By default, the project that has the trace, or else the one that its spans would go to."
        schema:
          type: "string"
      - name: "X-Project-Id"
        in: "header"
        schema:
          type: "string"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/AddFeedback"
            example:
              rating: 5
              comment: "Just what I needed."
              user_id: "user-1"
      responses:
        "201":
          description: "Created."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/UserAnnotationInProjectDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/traces/{id}/feedback/{feedback_id}:
    delete:
      operationId: "deleteFeedback"
      summary: "Remove feedback"
      tags:
      - "Traces"
      description: "A signed-in person may change their own, and a key what no signed-in person wrote. The permission delete:traces removes any. Needs the permission write:feedback or delete:traces."
      x-permissions:
      - "write:feedback"
      - "delete:traces"
      parameters:
      - name: "id"
        in: "path"
        required: true
        schema:
          type: "string"
      - name: "project_id"
        in: "query"
        description: "By default, the project that has the trace, or else the one that its spans would go to."
        schema:
          type: "string"
      - name: "X-Project-Id"
        in: "header"
        schema:
          type: "string"
      - name: "feedback_id"
        in: "path"
        required: true
        schema:
          type: "string"
      responses:
        "204":
          description: "No Content."
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
    patch:
      operationId: "updateFeedback"
      summary: "Change a rating or its comment"
      tags:
      - "Traces"
      description: "A member that is left out stays as it is, and one that is null is cleared. A signed-in person may change their own, and a key what no signed-in person wrote. Needs the permission write:feedback."
      x-permissions:
      - "write:feedback"
      parameters:
      - name: "id"
        in: "path"
        required: true
        schema:
          type: "string"
      - name: "project_id"
        in: "query"
        description: "By default, the project that has the trace, or else the one that its spans would go to."
        schema:
          type: "string"
      - name: "X-Project-Id"
        in: "header"
        schema:
          type: "string"
      - name: "feedback_id"
        in: "path"
        required: true
        schema:
          type: "string"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/FeedbackContentPatch"
            example:
              rating: 4
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/UserAnnotationInProjectDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/traces/{id}/similar:
    get:
      operationId: "listSimilarTraces"
      summary: "List the traces whose user message is closest in meaning to this one's"
      tags:
      - "Traces"
      description: "They are of the same project, which needs the setting semantic_search. Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "id"
        in: "path"
        required: true
        schema:
          type: "string"
      - name: "project_id"
        in: "query"
        schema:
          type: "string"
      - name: "from"
        in: "query"
        description: "The start of the time range, included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "to"
        in: "query"
        description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        schema:
          type: "string"
      - name: "trace_id"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "name"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "trace_name"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "status"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
          enum:
          - "success"
          - "error"
          - "pending"
      - name: "min_duration"
        in: "query"
        description: "Only rows with this value or more."
        schema:
          type: "number"
      - name: "max_duration"
        in: "query"
        description: "Only rows with this value or less."
        schema:
          type: "number"
      - name: "min_tokens"
        in: "query"
        description: "Only rows with this value or more."
        schema:
          type: "integer"
          format: "int64"
      - name: "max_tokens"
        in: "query"
        description: "Only rows with this value or less."
        schema:
          type: "integer"
          format: "int64"
      - name: "min_cost"
        in: "query"
        description: "Only rows with this value or more."
        schema:
          type: "number"
      - name: "max_cost"
        in: "query"
        description: "Only rows with this value or less."
        schema:
          type: "number"
      - name: "session_id"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "tags"
        in: "query"
        description: "Only rows with all of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "error_type"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "client_trace_id"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "operation_type"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "provider"
        in: "query"
        description: "Only rows with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "model"
        in: "query"
        description: "Only rows with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "finish_reason"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "user_id"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "environment"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "version"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "team"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "department"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "service"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "agent"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "prompt"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "prompt_version"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "service_tier"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "signals"
        in: "query"
        description: "Only rows with any of these values."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            enum:
            - "loop"
            - "truncated"
            - "tool_error"
      - name: "tool"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "failed_tool"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "error_group"
        in: "query"
        description: "Only rows with this value."
        schema:
          type: "string"
      - name: "any_span"
        in: "query"
        description: "Only traces in which one span meets this filter. It is JSON, as in the search for spans."
        schema:
          type: "string"
      - name: "missing"
        in: "query"
        description: "Only traces that have no value in these dimensions, such as user or one of the project's own."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            description: "Expects one of project, provider, model, environment, status, error_type, operation, version, user, team, department, session, tag, service, agent, trace_name, prompt, prompt_version, service_tier, or one of the project's own dimensions."
      - name: "search"
        in: "query"
        description: "Words and quoted phrases, all of which must be in the trace."
        schema:
          type: "string"
      - name: "search_mode"
        in: "query"
        description: "keyword, the default, finds the traces that have the words. all also finds those whose id, user, session, name, error type, model, tag, tool or span id is the text, and looks only where the caller may. semantic ranks traces by how close the user's message is in meaning, and needs the project setting semantic_search."
        schema:
          type: "string"
          enum:
          - "keyword"
          - "semantic"
          - "all"
      - name: "alert_id"
        in: "query"
        description: "Only the traces behind this alert. Expects 32 hex digits."
        schema:
          type: "string"
      - name: "fields"
        in: "query"
        description: "Fields, groups of fields such as cost, metadata.attributes.KEY or scores.NAME. By default, all fields."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
      - name: "include"
        in: "query"
        description: "What to add: the spans (children), the spans with all that was sent (contents), evaluations, feedback or scores."
        explode: false
        schema:
          type: "array"
          items:
            type: "string"
            enum:
            - "children"
            - "contents"
            - "evaluations"
            - "feedback"
            - "scores"
      - name: "limit"
        in: "query"
        description: "How many rows a page has. The server's settings give the most, which is 1000 by default."
        schema:
          type: "integer"
          format: "int64"
          minimum: 1
      - name: "cursor"
        in: "query"
        description: "The cursor of the page before."
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TracePageResponse"
        "304":
          description: "Not Modified."
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/traces/{id}/tree:
    get:
      operationId: "getTraceTree"
      summary: "Get every span of a trace, without contents"
      tags:
      - "Traces"
      description: "Needs the permission read:traces."
      x-permissions:
      - "read:traces"
      parameters:
      - name: "id"
        in: "path"
        required: true
        schema:
          type: "string"
      - name: "project_id"
        in: "query"
        schema:
          type: "string"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TraceTreeDataResponse"
        "304":
          description: "Not Modified."
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /api/v1/users/{id}:
    delete:
      operationId: "eraseUser"
      summary: "Erase a user from a project, and keep the amounts"
      tags:
      - "Privacy"
      description: "Needs the permission delete:traces."
      x-permissions:
      - "delete:traces"
      parameters:
      - name: "id"
        in: "path"
        description: "The user's id, percent-encoded."
        required: true
        schema:
          type: "string"
      - name: "project_id"
        in: "query"
        description: "By default the key's only project, or else the project default."
        schema:
          type: "string"
      responses:
        "202":
          description: "Accepted."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/UserErasureDataResponse"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NativeError"
  /mcp:
    post:
      operationId: "sendMcpMessage"
      summary: "Send a message to the MCP server"
      tags:
      - "MCP"
      description: "The body and the response are JSON-RPC. The method tools/list describes the tools. Needs the permission read:traces or read:metrics or read:costs or read:usage."
      x-permissions:
      - "read:traces"
      - "read:metrics"
      - "read:costs"
      - "read:usage"
      parameters:
      - name: "MCP-Protocol-Version"
        in: "header"
        schema:
          type: "string"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/JsonRpcMessageInput"
            example:
              jsonrpc: "2.0"
              id: 1
              method: "tools/list"
      responses:
        "200":
          description: "OK."
          content:
            application/json:
              schema: {}
        "202":
          description: "The message was a notification, which has no answer."
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/JsonRpcError"
  /otel/{project}/v1/{signal}:
    post:
      operationId: "exportOtlpToProject"
      summary: "Export traces, logs or metrics to a project"
      tags:
      - "OTLP"
      description: "The response has the encoding of the request. Needs the permission write:otlp."
      x-permissions:
      - "write:otlp"
      parameters:
      - name: "project"
        in: "path"
        required: true
        schema:
          type: "string"
      - name: "signal"
        in: "path"
        required: true
        schema:
          type: "string"
          enum:
          - "traces"
          - "logs"
          - "metrics"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/OtlpExportInput"
            example:
              resourceSpans: []
          application/x-protobuf:
            schema:
              type: "string"
              format: "binary"
      responses:
        "200":
          description: "The data is stored."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OtlpResult"
            application/x-protobuf:
              schema:
                type: "string"
                format: "binary"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OtlpError"
            application/x-protobuf:
              schema:
                type: "string"
                format: "binary"
  /v1/{signal}:
    post:
      operationId: "exportOtlp"
      summary: "Export traces, logs or metrics"
      tags:
      - "OTLP"
      description: "The response has the encoding of the request. Needs the permission write:otlp."
      x-permissions:
      - "write:otlp"
      parameters:
      - name: "signal"
        in: "path"
        required: true
        schema:
          type: "string"
          enum:
          - "traces"
          - "logs"
          - "metrics"
      - name: "X-Project-Id"
        in: "header"
        description: "By default, the project named default."
        schema:
          type: "string"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/OtlpExportInput"
            example:
              resourceSpans: []
          application/x-protobuf:
            schema:
              type: "string"
              format: "binary"
      responses:
        "200":
          description: "The data is stored."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OtlpResult"
            application/x-protobuf:
              schema:
                type: "string"
                format: "binary"
        default:
          description: "An error."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OtlpError"
            application/x-protobuf:
              schema:
                type: "string"
                format: "binary"
components:
  securitySchemes:
    key:
      type: "http"
      scheme: "bearer"
      description: "A key or a token. It may also be sent as the password of Basic, or as X-Auth-Token."
  schemas:
    AcceptedTelemetry:
      type: "object"
      properties:
        project_id:
          type: "string"
        service:
          type:
          - "string"
          - "null"
          description: "The resource's service.name."
        sdk:
          type:
          - "string"
          - "null"
          description: "The name, language and version in the resource's telemetry.sdk attributes."
        signal:
          type:
          - "string"
          - "null"
          description: "traces, logs or metrics."
        count:
          type: "integer"
          format: "int64"
          description: "Spans, log records or data points. One that was sent twice counts twice."
        last_seen:
          type: "string"
          format: "date-time"
      required:
      - "project_id"
      - "service"
      - "sdk"
      - "signal"
      - "count"
      - "last_seen"
    Acknowledgement:
      type: "object"
      properties:
        type:
          type: "string"
          enum:
          - "authenticated"
          - "pong"
      required:
      - "type"
    ActiveAlert:
      type: "object"
      properties:
        kind:
          type: "string"
          enum:
          - "budget"
          - "monitor"
        rule_id:
          type: "string"
        project_id:
          type:
          - "string"
          - "null"
          description: "Null if the rule is about all projects."
        name:
          type: "string"
        message:
          type: "string"
          description: "How it stands now, without the rule's name."
        since:
          type: "string"
          format: "date-time"
        severity:
          type: "string"
          enum:
          - "warning"
          - "critical"
        subjects:
          type:
          - "integer"
          - "null"
          format: "int32"
          description: "For a budget that each value of a dimension has: how many values the message is about."
        traces_url:
          type:
          - "string"
          - "null"
        webhook_status:
          type:
          - "string"
          - "null"
          description: "pending, delivered or failed. Null without a webhook."
        webhook_attempts:
          type: "integer"
          format: "int32"
        webhook_error:
          type:
          - "string"
          - "null"
      required:
      - "kind"
      - "rule_id"
      - "project_id"
      - "name"
      - "message"
      - "since"
      - "severity"
      - "subjects"
      - "traces_url"
      - "webhook_status"
      - "webhook_attempts"
      - "webhook_error"
    ActiveAlertPageResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          type: "array"
          items:
            $ref: "#/components/schemas/ActiveAlert"
        pagination:
          $ref: "#/components/schemas/Pagination"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "pagination"
      - "meta"
    AddDiscount:
      type: "object"
      properties:
        percent:
          type: "number"
          minimum: 0
          maximum: 100
          description: "How much is taken off: 15 is 15%. With 0, it makes an exception to a wider discount."
        provider:
          type:
          - "string"
          - "null"
          minLength: 1
          maxLength: 512
          description: "Who bills the calls. By default, anyone."
        model:
          type:
          - "string"
          - "null"
          minLength: 1
          maxLength: 512
          description: "A name without a date includes the model's dated versions. By default, all models."
        project_id:
          type:
          - "string"
          - "null"
          description: "One project. By default, all projects of the server."
        valid_from:
          anyOf:
          - type: "string"
          - type: "integer"
            format: "int64"
          - type: "null"
          description: "The first moment at which it holds. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        valid_to:
          anyOf:
          - type: "string"
          - type: "integer"
            format: "int64"
          - type: "null"
          description: "The first moment at which it no longer holds. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
      required:
      - "percent"
    AddEvaluation:
      type: "object"
      properties:
        project_id:
          type:
          - "string"
          - "null"
          description: "By default, the project that has the trace, or else the one that its spans would go to."
        evaluator_name:
          type: "string"
          minLength: 1
        score:
          type:
          - "number"
          - "null"
        passed:
          type:
          - "boolean"
          - "null"
        label:
          type:
          - "string"
          - "null"
        details:
          description: "A text, or any JSON, which is kept as its text."
        span_id:
          type:
          - "string"
          - "null"
          description: "The span that it is about. By default, the whole trace. Expects 16 hex digits."
      required:
      - "evaluator_name"
    AddFeedback:
      type: "object"
      properties:
        project_id:
          type:
          - "string"
          - "null"
          description: "By default, the project that has the trace, or else the one that its spans would go to."
        rating:
          type:
          - "number"
          - "null"
          description: "A rating or a comment is required."
        comment:
          type:
          - "string"
          - "null"
        user_id:
          type:
          - "string"
          - "null"
          description: "Who gave it. For a person who came by single sign-on, it is always their own id."
    Alert:
      type: "object"
      properties:
        id:
          type: "string"
        kind:
          type: "string"
        state:
          type: "string"
          enum:
          - "firing"
          - "resolved"
          - "test"
        project_id:
          type:
          - "string"
          - "null"
        budget_id:
          type:
          - "string"
          - "null"
        monitor_id:
          type:
          - "string"
          - "null"
        name:
          type: "string"
        metric:
          type: "string"
        threshold:
          type: "number"
        subject:
          type:
          - "string"
          - "null"
        value:
          type:
          - "number"
          - "null"
        message:
          type: "string"
        driver:
          anyOf:
          - $ref: "#/components/schemas/AlertDriver"
          - type: "null"
        traces_url:
          type:
          - "string"
          - "null"
        traces_api_url:
          type:
          - "string"
          - "null"
        period_start:
          type: "string"
          format: "date-time"
        triggered_at:
          type: "string"
          format: "date-time"
        active:
          type: "boolean"
          description: "Whether what it announced still holds."
        webhook_status:
          type:
          - "string"
          - "null"
          description: "pending, delivered or failed. Null without a webhook."
        webhook_attempts:
          type: "integer"
          format: "int32"
        webhook_error:
          type:
          - "string"
          - "null"
        webhook_next_attempt_at:
          type:
          - "string"
          - "null"
          format: "date-time"
          description: "Null unless the delivery is pending."
      required:
      - "id"
      - "kind"
      - "state"
      - "project_id"
      - "budget_id"
      - "monitor_id"
      - "name"
      - "metric"
      - "threshold"
      - "subject"
      - "value"
      - "message"
      - "driver"
      - "traces_url"
      - "traces_api_url"
      - "period_start"
      - "triggered_at"
      - "active"
      - "webhook_status"
      - "webhook_attempts"
      - "webhook_error"
      - "webhook_next_attempt_at"
    AlertDriver:
      type: "object"
      properties:
        dimension:
          type: "string"
        value:
          type: "string"
        cost:
          type: "number"
        usual_cost:
          type: "number"
      required:
      - "dimension"
      - "value"
      - "cost"
      - "usual_cost"
    AlertFiltersInput:
      type: "object"
      properties:
        project_id:
          type: "array"
          items:
            type: "string"
        monitor_id:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only alerts with any of these values."
        kind:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only alerts with any of these values."
        budget_id:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only alerts with any of these values."
        subject:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only alerts with any of these values."
    AlertPageResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          type: "array"
          items:
            $ref: "#/components/schemas/Alert"
        pagination:
          $ref: "#/components/schemas/Pagination"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "pagination"
      - "meta"
    AnnounceMedia:
      type: "object"
      properties:
        traceId:
          type: "string"
          minLength: 1
          description: "The trace that uses the file. It may be sent later."
        field:
          type: "string"
          enum:
          - "input"
          - "output"
          - "metadata"
        contentType:
          type: "string"
          pattern: "^(?:[\\w.+-]{1,32}/[\\w.+-]{1,96}(?:; ?[\\w-]{1,16}=[\\w.,+\"-]{1,32}){0,4})$"
        contentLength:
          type: "integer"
          format: "int64"
          minimum: 1
          description: "In bytes."
        sha256Hash:
          type: "string"
          pattern: "^(?:[A-Za-z0-9+/]{43}=)$"
      required:
      - "traceId"
      - "field"
      - "contentType"
      - "contentLength"
      - "sha256Hash"
    AttributeKey:
      type: "object"
      properties:
        field:
          type: "string"
          description: "Its name in a filter, such as attributes.url.path or resource.service.name."
        key:
          type: "string"
          description: "As it was sent."
        source:
          type: "string"
          description: "What the field's name has before the key, such as attributes or resource."
        types:
          type: "array"
          items:
            type: "string"
          description: "Of string, number, boolean, array, object and bytes. Empty if the values are hidden from the caller."
        values:
          type: "array"
          items: {}
          description: "Up to 10 values of recent spans, the most common first. Inputs, outputs and long texts are left out."
      required:
      - "field"
      - "key"
      - "source"
      - "types"
      - "values"
    AttributeKeyPageResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          type: "array"
          items:
            $ref: "#/components/schemas/AttributeKey"
        pagination:
          $ref: "#/components/schemas/Pagination"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "pagination"
      - "meta"
    AttributedCost:
      type: "object"
      properties:
        dimension:
          type:
          - "string"
          - "null"
          description: "The dimension's value."
        unattributed:
          type: "boolean"
        cost:
          type: "number"
        list_cost:
          type: "number"
          description: "What the calls would have cost without discounts."
        percentage:
          type:
          - "number"
          - "null"
        requests:
          type: "integer"
          format: "int64"
        tokens:
          type: "integer"
          format: "int64"
        unpriced_calls:
          type: "integer"
          format: "int64"
        estimated_calls:
          type: "integer"
          format: "int64"
        avg_cost_per_request:
          type:
          - "number"
          - "null"
          description: "The average cost of the calls that have a price. Null if none has."
      required:
      - "dimension"
      - "unattributed"
      - "cost"
      - "list_cost"
      - "percentage"
      - "requests"
      - "tokens"
      - "unpriced_calls"
      - "estimated_calls"
      - "avg_cost_per_request"
    AudioPart:
      type: "object"
      properties:
        type:
          type: "string"
        audio_data:
          type: "string"
        media_type:
          type:
          - "string"
          - "null"
      required:
      - "type"
      - "audio_data"
      - "media_type"
    AuditEntry:
      type: "object"
      properties:
        id:
          type: "string"
        timestamp:
          type: "string"
          format: "date-time"
        user_id:
          type:
          - "string"
          - "null"
          description: "The id of the key, the subject of the token, or the id of the person."
        user_name:
          type: "string"
          description: "Only for a person who came by single sign-on."
        caller_name:
          type:
          - "string"
          - "null"
          description: "The name of the key or the person at that time."
        org_id:
          type:
          - "string"
          - "null"
        action:
          type: "string"
          enum:
          - "create"
          - "read"
          - "update"
          - "delete"
          - "export"
          - "search"
        resource_type:
          type:
          - "string"
          - "null"
        resource_id:
          type:
          - "string"
          - "null"
        resource_name:
          type:
          - "string"
          - "null"
          description: "For a change of a key, project, budget, monitor, price, discount or invoice: its name at that time."
        project_id:
          type:
          - "string"
          - "null"
        success:
          type: "boolean"
        ip_address:
          type:
          - "string"
          - "null"
        user_agent:
          type:
          - "string"
          - "null"
        request_id:
          type: "string"
        metadata:
          $ref: "#/components/schemas/AuditMetadata"
      required:
      - "id"
      - "timestamp"
      - "user_id"
      - "caller_name"
      - "org_id"
      - "action"
      - "resource_type"
      - "resource_id"
      - "resource_name"
      - "project_id"
      - "success"
      - "ip_address"
      - "user_agent"
      - "request_id"
      - "metadata"
    AuditEntryPageResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          type: "array"
          items:
            $ref: "#/components/schemas/AuditEntry"
        pagination:
          $ref: "#/components/schemas/Pagination"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "pagination"
      - "meta"
    AuditMetadata:
      type: "object"
      properties:
        method:
          type:
          - "string"
          - "null"
        subresource:
          type: "string"
          description: "The part of the object that the request was for: feedback, evaluations, test or download."
        status_code:
          type: "integer"
          format: "int32"
        duration_ms:
          type: "integer"
          format: "int64"
          description: "A WebSocket's sign-in has none."
        reason:
          type: "string"
          description: "Why a single sign-on failed."
        changes:
          type: "array"
          items:
            $ref: "#/components/schemas/FieldChange"
          description: "What the request created, changed or deleted. Amounts are left out if costs are hidden from the caller."
        projects:
          type: "array"
          items:
            type: "string"
          description: "For a key that was created or revoked: the ids of its projects, or * for all."
      required:
      - "method"
      - "status_code"
    BackfillProgress:
      type: "object"
      properties:
        traces_done:
          type: "integer"
          format: "int64"
        traces_total:
          type:
          - "integer"
          - "null"
          format: "int64"
      required:
      - "traces_done"
      - "traces_total"
    BackgroundJob:
      type: "object"
      properties:
        name:
          type: "string"
        failed:
          type: "boolean"
          description: "Whether the last attempt failed."
        last_success_at:
          type:
          - "string"
          - "null"
          format: "date-time"
        last_failure_at:
          type:
          - "string"
          - "null"
          format: "date-time"
          description: "It stays after the job has recovered."
        last_error:
          type:
          - "string"
          - "null"
          description: "Null unless the job is failing."
        next_run_at:
          type: "string"
          format: "date-time"
          description: "In the past while the job runs, or if no process runs it."
      required:
      - "name"
      - "failed"
      - "last_success_at"
      - "last_failure_at"
      - "last_error"
      - "next_run_at"
    BillingModifier:
      type: "object"
      properties:
        name:
          type: "string"
        label:
          type: "string"
        values:
          type: "array"
          items:
            type: "string"
          description: "Those that built-in prices have rules for. A price may name others."
      required:
      - "name"
      - "label"
      - "values"
    BillingUnit:
      type: "object"
      properties:
        name:
          type: "string"
        label:
          type: "string"
        per:
          type: "integer"
          format: "int64"
          description: "The quantity for which price lists quote a rate. A rate in per_unit is for one."
        token:
          type: "boolean"
          description: "Whether its rate is in per_million, and not in per_unit."
        part_of:
          type:
          - "string"
          - "null"
          description: "The token type whose rate it pays if it has none."
      required:
      - "name"
      - "label"
      - "per"
      - "token"
      - "part_of"
    Budget:
      type: "object"
      properties:
        id:
          type: "string"
        project_id:
          type:
          - "string"
          - "null"
          description: "Null if it is about all projects."
        name:
          type: "string"
        scope:
          type: "object"
          additionalProperties:
            $ref: "#/components/schemas/ScopeValue"
        webhook_url:
          type:
          - "string"
          - "null"
          description: "Null for a caller who may not manage it, since whoever has the URL can post to it."
        webhook_secret:
          type: "string"
          description: "Signs the webhook's requests. It is shown only when the rule is created, or its webhook is changed."
        created_at:
          type: "string"
          format: "date-time"
        updated_at:
          type: "string"
          format: "date-time"
        amount:
          type: "number"
        period:
          type: "string"
          enum:
          - "daily"
          - "weekly"
          - "monthly"
        per:
          type:
          - "string"
          - "null"
          description: "The dimension each of whose values has the amount."
        thresholds:
          type: "array"
          items:
            type: "number"
        timezone:
          type: "string"
          description: "The zone of its periods: its own, or else that of its project."
        period_start:
          type: "string"
          format: "date-time"
        period_end:
          type: "string"
          format: "date-time"
        spent:
          type: "number"
        projected:
          type: "number"
          description: "What the period will cost at the pace so far."
        unpriced_calls:
          type: "integer"
          format: "int64"
        estimated_calls:
          type: "integer"
          format: "int64"
        users:
          type: "array"
          items:
            $ref: "#/components/schemas/UserSpend"
          description: "The 50 users who spent the most, if each user has the amount."
        holders:
          type: "array"
          items:
            $ref: "#/components/schemas/HolderSpend"
          description: "The 50 values of the dimension in per that spent the most."
        holders_over:
          type:
          - "integer"
          - "null"
          format: "int32"
          description: "How many values of the dimension in per have reached the amount. Null without per."
        warnings:
          type: "array"
          items:
            type: "string"
          description: "Says so if no recent call has a value of its scope."
      required:
      - "id"
      - "project_id"
      - "name"
      - "scope"
      - "webhook_url"
      - "created_at"
      - "updated_at"
      - "amount"
      - "period"
      - "per"
      - "thresholds"
      - "timezone"
      - "period_start"
      - "period_end"
      - "spent"
      - "projected"
      - "unpriced_calls"
      - "estimated_calls"
      - "holders_over"
      - "warnings"
    BudgetDataResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          $ref: "#/components/schemas/Budget"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "meta"
    BudgetDefinitionPatch:
      type: "object"
      properties:
        project_id:
          type:
          - "string"
          - "null"
          description: "It cannot be changed. By default, all projects, or the caller's one project."
        name:
          type:
          - "string"
          - "null"
          maxLength: 200
        scope:
          $ref: "#/components/schemas/RuleScopeInput"
          description: "Which calls or traces it is about. By default, all."
        webhook_url:
          type:
          - "string"
          - "null"
          description: "Where its alerts are posted."
        amount:
          type: "number"
          minimum: 1E-12
          description: "US dollars for each period."
        period:
          type: "string"
          enum:
          - "daily"
          - "weekly"
          - "monthly"
        thresholds:
          type: "array"
          items:
            type: "number"
            minimum: 1E-12
            maximum: 10
          maxItems: 10
          description: "The shares of the amount at which an alert is raised. By default, 0.8 and 1."
        per:
          type:
          - "string"
          - "null"
          description: "A dimension, such as user or team. Each of its values has the amount. Expects one of project, provider, model, environment, status, error_type, operation, version, user, team, department, session, tag, service, agent, trace_name, prompt, prompt_version, service_tier, or one of the project's own dimensions."
        timezone:
          type:
          - "string"
          - "null"
          description: "The IANA time zone of its periods. By default that of its project, or UTC in a budget for all projects. Expects an IANA time zone, such as UTC, Europe/Berlin or America/New_York."
    BudgetPageResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          type: "array"
          items:
            $ref: "#/components/schemas/Budget"
        pagination:
          $ref: "#/components/schemas/Pagination"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "pagination"
      - "meta"
    BuiltinMatch:
      type: "object"
      properties:
        price:
          anyOf:
          - $ref: "#/components/schemas/Price"
          - type: "null"
          description: "The price in force now. Null if the table has none."
      required:
      - "price"
    BuiltinMatchDataResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          $ref: "#/components/schemas/BuiltinMatch"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "meta"
    Call:
      type: "object"
      properties:
        project_id:
          type: "string"
        call_id:
          type: "string"
        start_time:
          type: "string"
          format: "date-time"
        status:
          type: "string"
          enum:
          - "success"
          - "error"
        provider:
          type:
          - "string"
          - "null"
        model:
          type:
          - "string"
          - "null"
        environment:
          type:
          - "string"
          - "null"
        error_type:
          type:
          - "string"
          - "null"
        operation:
          type:
          - "string"
          - "null"
        version:
          type:
          - "string"
          - "null"
        user_id:
          type:
          - "string"
          - "null"
        team:
          type:
          - "string"
          - "null"
        department:
          type:
          - "string"
          - "null"
        session_id:
          type:
          - "string"
          - "null"
        tags:
          type: "array"
          items:
            type: "string"
        service:
          type:
          - "string"
          - "null"
        agent:
          type:
          - "string"
          - "null"
        trace_name:
          type:
          - "string"
          - "null"
        prompt:
          type:
          - "string"
          - "null"
        prompt_version:
          type:
          - "string"
          - "null"
        service_tier:
          type: "string"
        dimensions:
          type: "object"
          additionalProperties:
            type: "string"
        cost:
          type:
          - "number"
          - "null"
        list_cost:
          type:
          - "number"
          - "null"
        currency:
          type: "string"
        input_tokens:
          type: "integer"
          format: "int64"
        output_tokens:
          type: "integer"
          format: "int64"
        cache_read_tokens:
          type: "integer"
          format: "int64"
        cache_write_tokens:
          type: "integer"
          format: "int64"
        reasoning_tokens:
          type: "integer"
          format: "int64"
        input_cost:
          type:
          - "number"
          - "null"
        output_cost:
          type:
          - "number"
          - "null"
        cache_read_cost:
          type:
          - "number"
          - "null"
        cache_write_cost:
          type:
          - "number"
          - "null"
        reasoning_cost:
          type:
          - "number"
          - "null"
        price_source:
          type:
          - "string"
          - "null"
        price_name:
          type:
          - "string"
          - "null"
        estimated:
          type:
          - "boolean"
          - "null"
        doubt:
          type:
          - "string"
          - "null"
        request_model:
          type:
          - "string"
          - "null"
        duration_ms:
          type: "number"
        trace_id:
          type:
          - "string"
          - "null"
        span_id:
          type:
          - "string"
          - "null"
      required:
      - "project_id"
      - "call_id"
      - "start_time"
      - "status"
      - "provider"
      - "model"
      - "environment"
      - "error_type"
      - "operation"
      - "version"
      - "user_id"
      - "team"
      - "department"
      - "session_id"
      - "tags"
      - "service"
      - "agent"
      - "trace_name"
      - "prompt"
      - "prompt_version"
      - "service_tier"
      - "dimensions"
      - "cost"
      - "list_cost"
      - "currency"
      - "input_tokens"
      - "output_tokens"
      - "cache_read_tokens"
      - "cache_write_tokens"
      - "reasoning_tokens"
      - "input_cost"
      - "output_cost"
      - "cache_read_cost"
      - "cache_write_cost"
      - "reasoning_cost"
      - "price_source"
      - "price_name"
      - "estimated"
      - "doubt"
      - "request_model"
      - "duration_ms"
      - "trace_id"
      - "span_id"
    CallPageResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          type: "array"
          items:
            $ref: "#/components/schemas/Call"
        pagination:
          $ref: "#/components/schemas/Pagination"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "pagination"
      - "meta"
    CallSelectionInput:
      type: "object"
      properties:
        project_id:
          type:
          - "string"
          - "null"
          description: "One project; all if left out."
        from:
          anyOf:
          - type: "string"
          - type: "integer"
            format: "int64"
          - type: "null"
          description: "The start of the time range, included. ISO 8601, a date, epoch milliseconds or now-1h. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        to:
          anyOf:
          - type: "string"
          - type: "integer"
            format: "int64"
          - type: "null"
          description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        timezone:
          type: "string"
          description: "An IANA time zone, such as Europe/Berlin. Buckets follow its clock, and so do dates and times without an offset. Expects an IANA time zone, such as UTC, Europe/Berlin or America/New_York."
          default: "UTC"
        provider:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        model:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        environment:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        status:
          anyOf:
          - type: "array"
            items:
              type: "string"
              enum:
              - "success"
              - "error"
          - type: "string"
            enum:
            - "success"
            - "error"
          description: "Only calls with any of these values."
        error_type:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        operation:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        version:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        user:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        team:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        department:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        session:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        tag:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        service:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        agent:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        trace_name:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        prompt:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        prompt_version:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        service_tier:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        user_id:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        session_id:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        tags:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        missing:
          type: "array"
          items:
            type: "string"
            description: "Expects one of project, provider, model, environment, status, error_type, operation, version, user, team, department, session, tag, service, agent, trace_name, prompt, prompt_version, service_tier, or one of the project's own dimensions."
          description: "Only calls that have no value in these dimensions, such as user or one of the project's own."
      additionalProperties:
        description: "A filter on one of the project's own dimensions."
    Caller:
      type: "object"
      properties:
        id:
          type: "string"
        name:
          type: "string"
        expires_at:
          type:
          - "string"
          - "null"
          format: "date-time"
        role:
          type: "string"
          enum:
          - "admin"
          - "developer"
          - "viewer"
          - "billing"
          - "ingest"
        permissions:
          type: "array"
          items:
            type: "string"
            enum:
            - "read:traces"
            - "read:metrics"
            - "read:costs"
            - "read:usage"
            - "read:prices"
            - "read:audit"
            - "write:feedback"
            - "write:evaluations"
            - "write:otlp"
            - "export:traces"
            - "delete:traces"
            - "manage:projects"
            - "manage:prices"
            - "manage:budgets"
            - "manage:keys"
            - "manage:server"
        manages_monitors:
          type: "boolean"
          description: "Whether it may create, change, test and delete monitors."
        projects:
          type: "array"
          items:
            type: "string"
          description: "The ids of its projects, or * for all."
        hide:
          type: "array"
          items:
            type: "string"
            enum:
            - "input"
            - "output"
            - "cost"
        tier:
          type: "string"
          enum:
          - "basic"
          - "standard"
          - "premium"
          - "enterprise"
        sign_in:
          $ref: "#/components/schemas/CallerSignIn"
          description: "Only for a person who came by single sign-on."
      required:
      - "id"
      - "name"
      - "expires_at"
      - "role"
      - "permissions"
      - "manages_monitors"
      - "projects"
      - "hide"
      - "tier"
    CallerDataResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          $ref: "#/components/schemas/Caller"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "meta"
    CallerSignIn:
      type: "object"
      properties:
        session_id:
          type: "string"
        roles:
          type: "array"
          items:
            $ref: "#/components/schemas/ProjectRole"
          description: "The person's role in each project. The other members describe the one that this request had."
      required:
      - "session_id"
      - "roles"
    CauseTotal:
      type: "object"
      properties:
        cause:
          type: "string"
          enum:
          - "matched"
          - "untraced_usage"
          - "price_difference"
          - "not_billed"
          - "other_charge"
          - "unexplained"
        rows:
          type: "integer"
          format: "int32"
        difference:
          type: "number"
      required:
      - "cause"
      - "rows"
      - "difference"
    ChatContent:
      anyOf:
      - type: "array"
        items:
          $ref: "#/components/schemas/ChatPart"
      - type: "string"
    ChatMessage:
      type: "object"
      properties:
        role:
          type: "string"
          enum:
          - "system"
          - "user"
          - "assistant"
          - "tool"
        content:
          anyOf:
          - type: "array"
            items:
              $ref: "#/components/schemas/ChatPart"
          - type: "string"
          - type: "null"
        reasoning:
          type: "string"
        name:
          type: "string"
        tool_calls:
          type: "array"
          items:
            $ref: "#/components/schemas/ToolCall"
        tool_call_id:
          type: "string"
        finish_reason:
          type: "string"
        is_error:
          type: "boolean"
      required:
      - "role"
      - "content"
    ChatPart:
      anyOf:
      - $ref: "#/components/schemas/AudioPart"
      - $ref: "#/components/schemas/FilePart"
      - $ref: "#/components/schemas/ImagePart"
      - $ref: "#/components/schemas/TextPart"
    ClientMessage:
      type: "object"
      properties:
        action:
          type: "string"
          enum:
          - "authenticate"
          - "auth"
          - "subscribe"
          - "unsubscribe"
          - "ping"
          default: "authenticate"
        token:
          type:
          - "string"
          - "null"
    CollectLangWatchTrace:
      type: "object"
      properties:
        trace_id:
          type:
          - "string"
          - "null"
          description: "Any string. By default, that of the first span."
        spans:
          description: "A list of spans, as LangWatch defines them. One with a known id replaces it."
        evaluations:
          description: "A list of evaluations, as LangWatch defines them."
        metadata:
          description: "An object with user_id, thread_id, customer_id, labels and your own keys. It may come without spans."
        expected_output:
          type:
          - "string"
          - "null"
        user_id:
          type:
          - "string"
          - "null"
          description: "The same as in metadata, which wins. So are the next three."
        thread_id:
          type:
          - "string"
          - "null"
        customer_id:
          type:
          - "string"
          - "null"
        labels: {}
    CostAttribution:
      type: "object"
      properties:
        total_cost:
          type: "number"
        list_cost:
          type: "number"
          description: "What the calls would have cost without discounts."
        request_count:
          type: "integer"
          format: "int64"
        unpriced_calls:
          type: "integer"
          format: "int64"
        estimated_calls:
          type: "integer"
          format: "int64"
        unattributed_cost:
          type: "number"
          description: "The cost of the calls that have no value in the dimension."
        has_more:
          type: "boolean"
          description: "Whether the limit left shares out."
        attribution:
          type: "array"
          items:
            $ref: "#/components/schemas/AttributedCost"
          description: "The largest shares first."
        top_expensive_traces:
          type: "array"
          items:
            $ref: "#/components/schemas/ExpensiveTrace"
          description: "The ten most expensive of the retained traces."
      required:
      - "total_cost"
      - "list_cost"
      - "request_count"
      - "unpriced_calls"
      - "estimated_calls"
      - "unattributed_cost"
      - "has_more"
      - "attribution"
      - "top_expensive_traces"
    CostAttributionReportResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          $ref: "#/components/schemas/CostAttribution"
        meta:
          $ref: "#/components/schemas/ReportMeta"
      required:
      - "status"
      - "data"
      - "meta"
    CostBreakdown:
      type: "object"
      properties:
        amount:
          type: "number"
        list_cost:
          type: "number"
          description: "What the calls would have cost without discounts."
        currency:
          type: "string"
        prompt_cost:
          type: "number"
        completion_cost:
          type: "number"
        cache_savings:
          type: "number"
          description: "What the cached tokens would have cost as plain input, less what they did cost."
        per_request:
          type:
          - "number"
          - "null"
          description: "The average cost of the calls that have a price. Null if none has."
        by_provider:
          type: "array"
          items:
            $ref: "#/components/schemas/CostShare"
        by_model:
          type: "array"
          items:
            $ref: "#/components/schemas/CostShare"
      required:
      - "amount"
      - "list_cost"
      - "currency"
      - "prompt_cost"
      - "completion_cost"
      - "cache_savings"
      - "per_request"
      - "by_provider"
      - "by_model"
      additionalProperties:
        type: "array"
        items:
          $ref: "#/components/schemas/CostShare"
      description: "Each further dimension of group_by adds a list of the same kind, such as by_team."
    CostChange:
      type: "object"
      properties:
        current:
          $ref: "#/components/schemas/PeriodCost"
        previous:
          $ref: "#/components/schemas/PeriodCost"
          description: "The period of the same length that ends where the current one starts."
        difference:
          type: "number"
          description: "The current cost less the previous one."
        percentage:
          type:
          - "number"
          - "null"
          description: "Of the previous cost. Null if that is 0."
        effects:
          $ref: "#/components/schemas/CostEffects"
          description: "They add up to the difference exactly."
        drivers:
          type: "array"
          items:
            $ref: "#/components/schemas/CostDriver"
          description: "The largest difference first. Those of different dimensions overlap."
        dimensions:
          type: "array"
          items:
            type: "string"
          description: "The dimensions that were compared. Name any other in group_by."
        warnings:
          type: "array"
          items:
            type: "string"
          description: "Why the comparison may mislead."
      required:
      - "current"
      - "previous"
      - "difference"
      - "percentage"
      - "effects"
      - "drivers"
      - "dimensions"
      - "warnings"
    CostChangeReportResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          $ref: "#/components/schemas/CostChange"
        meta:
          $ref: "#/components/schemas/ReportMeta"
      required:
      - "status"
      - "data"
      - "meta"
    CostDriver:
      type: "object"
      properties:
        dimension:
          type: "string"
        value:
          type:
          - "string"
          - "null"
          description: "Null for the calls that have none, which are listed only with group_by."
        difference:
          type: "number"
        cost:
          type: "number"
        previous_cost:
          type: "number"
        requests:
          type: "integer"
          format: "int64"
        previous_requests:
          type: "integer"
          format: "int64"
      required:
      - "dimension"
      - "value"
      - "difference"
      - "cost"
      - "previous_cost"
      - "requests"
      - "previous_requests"
    CostEffects:
      type: "object"
      properties:
        volume:
          type: "number"
        tokens_per_call:
          type: "number"
        model_mix:
          type: "number"
        caching:
          type: "number"
        price:
          type: "number"
      required:
      - "volume"
      - "tokens_per_call"
      - "model_mix"
      - "caching"
      - "price"
    CostFigures:
      type: "object"
      properties:
        amount:
          type: "number"
        list_cost:
          type: "number"
          description: "What the calls would have cost without discounts."
        currency:
          type: "string"
        prompt_cost:
          type: "number"
        completion_cost:
          type: "number"
        cache_savings:
          type: "number"
          description: "What the cached tokens would have cost as plain input, less what they did cost."
        per_request:
          type:
          - "number"
          - "null"
          description: "The average cost of the calls that have a price. Null if none has."
      required:
      - "amount"
      - "list_cost"
      - "currency"
      - "prompt_cost"
      - "completion_cost"
      - "cache_savings"
      - "per_request"
    CostForecast:
      type: "object"
      properties:
        as_of:
          type: "string"
          format: "date"
        horizon_days:
          type: "integer"
          format: "int32"
        currency:
          type: "string"
        history_days:
          type: "integer"
          format: "int32"
          description: "How many days it is based on."
        unpriced_calls:
          type: "integer"
          format: "int64"
          description: "Calls of those days that have no price."
        estimated_calls:
          type: "integer"
          format: "int64"
          description: "Calls of those days whose cost is an estimate."
        total:
          type:
          - "number"
          - "null"
        low:
          type:
          - "number"
          - "null"
        high:
          type:
          - "number"
          - "null"
        method:
          type: "string"
        backtest_error:
          type:
          - "number"
          - "null"
          description: "How far such forecasts were off within the history, as a share of what was spent."
        message:
          type: "string"
          description: "Why there is no estimate."
        daily:
          type: "array"
          items:
            $ref: "#/components/schemas/DailyEstimate"
      required:
      - "as_of"
      - "horizon_days"
      - "currency"
      - "history_days"
      - "unpriced_calls"
      - "estimated_calls"
      - "total"
      - "low"
      - "high"
      - "method"
      - "backtest_error"
      - "daily"
    CostForecastDataResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          $ref: "#/components/schemas/CostForecast"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "meta"
    CostIssue:
      type: "object"
      properties:
        reason:
          type: "string"
          enum:
          - "no_price"
          - "no_counts"
          - "no_cache_counts"
          - "no_reasoning_count"
          - "estimated_counts"
          - "sum_of_calls"
          - "no_modifier_rate"
          - "no_unit_rate"
        unpriced:
          type: "boolean"
          description: "Whether the totals leave these calls out. Otherwise they include an estimate."
        calls:
          type: "integer"
          format: "int64"
        amount:
          type: "number"
          description: "What the totals include for these calls."
        framework:
          type:
          - "string"
          - "null"
        model:
          type:
          - "string"
          - "null"
        provider:
          type:
          - "string"
          - "null"
        example:
          $ref: "#/components/schemas/ExampleCall"
        advice:
          type: "string"
          description: "The setting or the price that ends the doubt."
      required:
      - "reason"
      - "unpriced"
      - "calls"
      - "amount"
      - "framework"
      - "model"
      - "provider"
      - "example"
      - "advice"
    CostItem:
      type: "object"
      properties:
        unit:
          type: "string"
        label:
          type: "string"
          description: "The unit's name for people."
        model:
          type:
          - "string"
          - "null"
          description: "The model that it is for, which need not be that of the call."
        quantity:
          type: "number"
        rate:
          type: "number"
          description: "US dollars for one. For a cost that the application sent, it may be an average."
        amount:
          type: "number"
        quoted_rate:
          type: "number"
          description: "The rate as price lists state it: US dollars for a quantity of quoted_per."
        quoted_per:
          type: "integer"
          format: "int64"
      required:
      - "unit"
      - "label"
      - "model"
      - "quantity"
      - "rate"
      - "amount"
      - "quoted_rate"
      - "quoted_per"
    CostQuality:
      type: "object"
      properties:
        request_count:
          type: "integer"
          format: "int64"
        total_cost:
          type: "number"
        unpriced_calls:
          type: "integer"
          format: "int64"
        estimated_calls:
          type: "integer"
          format: "int64"
        has_more:
          type: "boolean"
          description: "Whether there are more issues than are listed."
        issues:
          type: "array"
          items:
            $ref: "#/components/schemas/CostIssue"
          description: "Those with the most calls first. A call is in at most one."
      required:
      - "request_count"
      - "total_cost"
      - "unpriced_calls"
      - "estimated_calls"
      - "has_more"
      - "issues"
    CostQualityReportResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          $ref: "#/components/schemas/CostQuality"
        meta:
          $ref: "#/components/schemas/ReportMeta"
      required:
      - "status"
      - "data"
      - "meta"
    CostSavings:
      type: "object"
      properties:
        total_cost:
          type: "number"
        unpriced_calls:
          type: "integer"
          format: "int64"
        estimated_calls:
          type: "integer"
          format: "int64"
        total_savings:
          type: "number"
          description: "The sum of the opportunities. No dollar is in two of them."
        opportunities:
          type: "array"
          items:
            $ref: "#/components/schemas/Opportunity"
          description: "One for each kind that was found, the largest first."
        coverage:
          $ref: "#/components/schemas/ScanCoverage"
        calls_without_contents:
          type: "integer"
          format: "int64"
          description: "Examined calls whose prompt was not sent, has expired or was deleted. They cannot show a prefix or a repeat."
        calls_without_cache_counts:
          type: "integer"
          format: "int64"
          description: "Examined calls that do not show whether they were cached. No saving from caching is claimed for them."
      required:
      - "total_cost"
      - "unpriced_calls"
      - "estimated_calls"
      - "total_savings"
      - "opportunities"
      - "coverage"
      - "calls_without_contents"
      - "calls_without_cache_counts"
    CostSavingsReportResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          $ref: "#/components/schemas/CostSavings"
        meta:
          $ref: "#/components/schemas/ReportMeta"
      required:
      - "status"
      - "data"
      - "meta"
    CostShare:
      type: "object"
      additionalProperties:
        type:
        - "string"
        - "null"
      properties:
        amount:
          type: "number"
        list_cost:
          type: "number"
          description: "What the calls would have cost without discounts."
        percentage:
          type:
          - "number"
          - "null"
        requests:
          type: "integer"
          format: "int64"
        unpriced_calls:
          type: "integer"
          format: "int64"
        estimated_calls:
          type: "integer"
          format: "int64"
      required:
      - "amount"
      - "list_cost"
      - "percentage"
      - "requests"
      - "unpriced_calls"
      - "estimated_calls"
      description: "The dimension's value is in a member with the dimension's name, such as model."
    CostSummary:
      type: "object"
      properties:
        request_count:
          type: "integer"
          format: "int64"
        list_cost:
          type:
          - "number"
          - "null"
          description: "What the calls would have cost without discounts."
        unpriced_calls:
          type:
          - "integer"
          - "null"
          format: "int64"
          description: "Calls without a price, which the cost leaves out."
        estimated_calls:
          type:
          - "integer"
          - "null"
          format: "int64"
          description: "Calls whose cost may not be what the provider bills. GET /costs/quality says why."
        tokens:
          $ref: "#/components/schemas/TokenTotals"
        latency:
          $ref: "#/components/schemas/LatencyFigures"
        total_cost:
          anyOf:
          - $ref: "#/components/schemas/CostBreakdown"
          - type: "null"
          description: "Null if the cost is hidden from the caller."
        errors:
          $ref: "#/components/schemas/ErrorBreakdown"
        quality:
          $ref: "#/components/schemas/Quality"
        trend_interval:
          type: "string"
        trend:
          type: "array"
          items:
            $ref: "#/components/schemas/TrendPoint"
      required:
      - "request_count"
      - "list_cost"
      - "unpriced_calls"
      - "estimated_calls"
      - "tokens"
      - "latency"
      - "total_cost"
      - "errors"
      - "quality"
      - "trend_interval"
      - "trend"
    CostSummaryResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          $ref: "#/components/schemas/CostSummary"
        comparison:
          $ref: "#/components/schemas/PeriodComparison"
          description: "Present with compare_previous."
        meta:
          $ref: "#/components/schemas/ReportMeta"
      required:
      - "status"
      - "data"
      - "meta"
    CreateBudget:
      type: "object"
      properties:
        project_id:
          type:
          - "string"
          - "null"
          description: "It cannot be changed. By default, all projects, or the caller's one project."
        name:
          type:
          - "string"
          - "null"
          maxLength: 200
        scope:
          $ref: "#/components/schemas/RuleScopeInput"
          description: "Which calls or traces it is about. By default, all."
        webhook_url:
          type:
          - "string"
          - "null"
          description: "Where its alerts are posted."
        amount:
          type: "number"
          minimum: 1E-12
          description: "US dollars for each period."
        period:
          type: "string"
          enum:
          - "daily"
          - "weekly"
          - "monthly"
          default: "monthly"
        thresholds:
          type: "array"
          items:
            type: "number"
            minimum: 1E-12
            maximum: 10
          maxItems: 10
          description: "The shares of the amount at which an alert is raised. By default, 0.8 and 1."
        per:
          type:
          - "string"
          - "null"
          description: "A dimension, such as user or team. Each of its values has the amount. Expects one of project, provider, model, environment, status, error_type, operation, version, user, team, department, session, tag, service, agent, trace_name, prompt, prompt_version, service_tier, or one of the project's own dimensions."
        timezone:
          type:
          - "string"
          - "null"
          description: "The IANA time zone of its periods. By default that of its project, or UTC in a budget for all projects. Expects an IANA time zone, such as UTC, Europe/Berlin or America/New_York."
      required:
      - "amount"
    CreateKey:
      type: "object"
      properties:
        name:
          type:
          - "string"
          - "null"
          maxLength: 200
          description: "By default, the role's name."
        role:
          type: "string"
          enum:
          - "admin"
          - "developer"
          - "viewer"
          - "billing"
          - "ingest"
        projects:
          type:
          - "array"
          - "null"
          items:
            type: "string"
          minItems: 1
          description: "The ids of its projects, or * for all."
        permissions:
          type:
          - "array"
          - "null"
          items:
            type: "string"
          description: "Narrows the role to these permissions. A pattern such as read:* stands for several."
        hide:
          type:
          - "array"
          - "null"
          items:
            type: "string"
            enum:
            - "input"
            - "output"
            - "cost"
          description: "What it must not see."
        tier:
          type:
          - "string"
          - "null"
          enum:
          - "basic"
          - "standard"
          - "premium"
          - "enterprise"
          - null
          description: "How many requests it may make. By default, standard at most."
        environment:
          type: "string"
          enum:
          - "live"
          - "test"
          default: "live"
          description: "It shows in the key's prefix, and changes nothing else."
        expires_at:
          anyOf:
          - type: "string"
          - type: "integer"
            format: "int64"
          - type: "null"
          description: "Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
      required:
      - "role"
      description: "A new key inherits any setting that you omit from the key that creates it, and cannot have more access than that key."
    CreateMonitor:
      type: "object"
      properties:
        project_id:
          type:
          - "string"
          - "null"
          description: "It cannot be changed. By default, all projects, or the caller's one project."
        name:
          type:
          - "string"
          - "null"
          maxLength: 200
        scope:
          $ref: "#/components/schemas/RuleScopeInput"
          description: "Which calls or traces it is about. By default, all."
        webhook_url:
          type:
          - "string"
          - "null"
          description: "Where its alerts are posted."
        metric:
          type:
          - "string"
          - "null"
          description: "Required, except for an anomaly, which is about cost_usd. Expects one of request_count, token_usage, prompt_tokens, completion_tokens, cache_read_tokens, cache_write_tokens, reasoning_tokens, cost_usd, latency, time_to_first_token, tokens_per_second, error_rate, success_rate, tool_error_rate, trace_error_rate, trace_duration, scores.NAME."
        aggregation:
          type:
          - "string"
          - "null"
          enum:
          - "sum"
          - "avg"
          - "count"
          - "min"
          - "max"
          - "p50"
          - "p75"
          - "p90"
          - "p95"
          - "p99"
          - null
          description: "By default, the metric's usual one, also in a patch that changes the metric."
        window:
          type:
          - "string"
          - "null"
          description: "How far back it looks: 1m to 31d, and 5m by default. For an anomaly up to 7d, and 1h by default. Expects minutes, hours, days or weeks, such as 1m, 5m, 1h, 1d or 1w; or 1mo."
        operator:
          type: "string"
          enum:
          - "gt"
          - "gte"
          - "lt"
          - "lte"
          - "eq"
          - "ne"
          - ">"
          - ">="
          - "<"
          - "<="
          - "="
          - "!="
          - "anomaly"
          default: "gt"
        value:
          type:
          - "number"
          - "null"
          description: "The number that the metric is compared with. For an anomaly it is optional: how many times the usual spend is too much, 3 by default."
        minimum:
          type:
          - "number"
          - "null"
          minimum: 0
          description: "Only for an anomaly: spend must also be more than this many dollars above the usual, 1 by default."
        notify_recovery:
          type: "boolean"
          default: false
          description: "Whether to also raise an alert when the condition no longer holds."
    CreateProject:
      type: "object"
      properties:
        id:
          type: "string"
          pattern: "^(?:[A-Za-z0-9][A-Za-z0-9_.-]{0,63})$"
          description: "Names the project in URLs, such as my-app."
        name:
          type:
          - "string"
          - "null"
          minLength: 1
          maxLength: 200
        timezone:
          type:
          - "string"
          - "null"
          description: "The IANA time zone of the project's budgets and of the web UI. A new project has UTC. Expects an IANA time zone, such as UTC, Europe/Berlin or America/New_York."
        retention_days:
          type:
          - "integer"
          - "null"
          format: "int64"
          minimum: 1
          maximum: 36500
          description: "How long traces are kept. A new project keeps them for 30 days."
        redact_pii:
          anyOf:
          - type: "boolean"
          - type: "string"
          - type: "null"
          description: "Expects true, false, \"input\" or \"output\"."
        semantic_search:
          type:
          - "boolean"
          - "null"
          description: "Whether its traces can be searched by meaning. Turning it on indexes the stored traces too, and turning it off removes the index. A new project has it off."
        dimensions:
          type:
          - "array"
          - "null"
          items:
            $ref: "#/components/schemas/OwnDimensionInput"
          description: "The project's own dimensions of costs, up to 10. The list replaces the one before."
      required:
      - "id"
    DailyEstimate:
      type: "object"
      properties:
        date:
          type: "string"
          format: "date"
        amount:
          type: "number"
        low:
          type: "number"
        high:
          type: "number"
      required:
      - "date"
      - "amount"
      - "low"
      - "high"
    DeadLetter:
      type: "object"
      properties:
        offset:
          type: "integer"
          format: "int64"
        timestamp:
          type: "string"
          format: "date-time"
        project_id:
          type:
          - "string"
          - "null"
        signal:
          type:
          - "string"
          - "null"
        bytes:
          type: "integer"
          format: "int32"
        reason:
          type:
          - "string"
          - "null"
      required:
      - "offset"
      - "timestamp"
      - "project_id"
      - "signal"
      - "bytes"
      - "reason"
    DeadLetterPageResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          type: "array"
          items:
            $ref: "#/components/schemas/DeadLetter"
        pagination:
          $ref: "#/components/schemas/Pagination"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "pagination"
      - "meta"
    DeadLetterReplay:
      type: "object"
      properties:
        replayed:
          type: "integer"
          format: "int32"
        has_more:
          type: "boolean"
        before:
          type: "integer"
          format: "int64"
          description: "Pass it to the next replay, which then leaves out what has failed again."
      required:
      - "replayed"
      - "has_more"
      - "before"
    DeadLetterReplayDataResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          $ref: "#/components/schemas/DeadLetterReplay"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "meta"
    DeleteLangfuseTraces:
      type: "object"
      properties:
        traceIds:
          type: "array"
          items:
            type: "string"
          minItems: 1
          maxItems: 1000
      required:
      - "traceIds"
    DeleteSideSeatSessions:
      type: "object"
      properties:
        session_ids:
          type: "array"
          items:
            type: "string"
          minItems: 1
      required:
      - "session_ids"
    DeleteSideSeatTraces:
      type: "object"
      properties:
        trace_ids:
          type: "array"
          items:
            type: "string"
            description: "Expects 32 hex digits."
          minItems: 1
      required:
      - "trace_ids"
    Difference:
      type: "object"
      properties:
        absolute:
          type:
          - "number"
          - "null"
        percentage:
          type:
          - "number"
          - "null"
      required:
      - "absolute"
      - "percentage"
    Discount:
      type: "object"
      properties:
        id:
          type: "string"
        percent:
          type: "number"
        provider:
          type:
          - "string"
          - "null"
        model:
          type:
          - "string"
          - "null"
        project_id:
          type:
          - "string"
          - "null"
        valid_from:
          type:
          - "string"
          - "null"
          format: "date-time"
        valid_to:
          type:
          - "string"
          - "null"
          format: "date-time"
        created_at:
          type: "string"
          format: "date-time"
        warnings:
          type: "array"
          items:
            type: "string"
          description: "Why it may apply to no call."
      required:
      - "id"
      - "percent"
      - "provider"
      - "model"
      - "project_id"
      - "valid_from"
      - "valid_to"
      - "created_at"
      - "warnings"
    DiscountDataResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          $ref: "#/components/schemas/Discount"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "meta"
    DiscountPageResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          type: "array"
          items:
            $ref: "#/components/schemas/Discount"
        pagination:
          $ref: "#/components/schemas/Pagination"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "pagination"
      - "meta"
    DiskStatus:
      type: "object"
      properties:
        state:
          type: "string"
          enum:
          - "ok"
          - "low"
          - "full"
          - "database_full"
        free_bytes:
          type:
          - "integer"
          - "null"
          format: "int64"
        total_bytes:
          type:
          - "integer"
          - "null"
          format: "int64"
        min_free_bytes:
          type:
          - "integer"
          - "null"
          format: "int64"
          description: "OTLP is refused when less than this would be free once the backlog is written."
        reusable_bytes:
          type:
          - "integer"
          - "null"
          format: "int64"
          description: "What deletions have freed within the embedded database. It is measured only while the disk is low."
      required:
      - "state"
      - "free_bytes"
      - "total_bytes"
      - "min_free_bytes"
      - "reusable_bytes"
      description: "The figures are null if this process watches no disk."
    ErrorBreakdown:
      type: "object"
      properties:
        count:
          type: "integer"
          format: "int64"
        rate:
          type: "number"
          description: "In percent of the calls."
        by_type:
          type: "array"
          items:
            $ref: "#/components/schemas/ErrorCount"
      required:
      - "count"
      - "rate"
      - "by_type"
    ErrorCount:
      type: "object"
      properties:
        type:
          type:
          - "string"
          - "null"
        count:
          type: "integer"
          format: "int64"
      required:
      - "type"
      - "count"
    ErrorDetail:
      type: "object"
      properties:
        code:
          type: "string"
          enum:
          - "INVALID_PARAMETER"
          - "INVALID_BODY"
          - "INVALID_PRICE"
          - "UNAUTHORIZED"
          - "FORBIDDEN"
          - "NOT_FOUND"
          - "TRACE_NOT_FOUND"
          - "PROJECT_NOT_FOUND"
          - "METHOD_NOT_ALLOWED"
          - "NOT_ACCEPTABLE"
          - "CONFLICT"
          - "GONE"
          - "PAYLOAD_TOO_LARGE"
          - "QUERY_TIMEOUT"
          - "RATE_LIMIT_EXCEEDED"
          - "INTERNAL_ERROR"
          - "NOT_IMPLEMENTED"
          - "SERVICE_UNAVAILABLE"
        message:
          type: "string"
        details:
          type: "string"
          description: "What is allowed, or what to do."
        field:
          type:
          - "string"
          - "null"
          description: "The parameter at fault."
      required:
      - "code"
      - "message"
      - "details"
      - "field"
    ErrorExample:
      type: "object"
      properties:
        project_id:
          type: "string"
        trace_id:
          type: "string"
        span_id:
          type: "string"
        time:
          type: "string"
          format: "date-time"
      required:
      - "project_id"
      - "trace_id"
      - "span_id"
      - "time"
    ErrorFigures:
      type: "object"
      properties:
        count:
          type: "integer"
          format: "int64"
        rate:
          type: "number"
          description: "In percent of the calls."
      required:
      - "count"
      - "rate"
    ErrorGroup:
      type: "object"
      properties:
        id:
          type: "string"
        type:
          type:
          - "string"
          - "null"
        message:
          type:
          - "string"
          - "null"
        example_message:
          type:
          - "string"
          - "null"
        span_name:
          type:
          - "string"
          - "null"
        count:
          type: "integer"
          format: "int64"
        traces_affected:
          type: "integer"
          format: "int64"
        users_affected:
          type: "integer"
          format: "int64"
        first_seen:
          type: "string"
          format: "date-time"
        last_seen:
          type: "string"
          format: "date-time"
        example_traces:
          type: "array"
          items:
            $ref: "#/components/schemas/ErrorExample"
      required:
      - "id"
      - "type"
      - "message"
      - "example_message"
      - "span_name"
      - "count"
      - "traces_affected"
      - "users_affected"
      - "first_seen"
      - "last_seen"
      - "example_traces"
    ErrorGroupListDataResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          type: "array"
          items:
            $ref: "#/components/schemas/ErrorGroup"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "meta"
    ErrorMessage:
      type: "object"
      properties:
        type:
          type: "string"
          enum:
          - "error"
        code:
          type: "string"
        message:
          type: "string"
      required:
      - "type"
      - "code"
      - "message"
    ErrorMeta:
      type: "object"
      properties:
        timestamp:
          type: "string"
          format: "date-time"
        request_id:
          type: "string"
      required:
      - "timestamp"
      - "request_id"
    Evaluation:
      type: "object"
      properties:
        id:
          type: "string"
        span_id:
          type:
          - "string"
          - "null"
        timestamp:
          type: "string"
          format: "date-time"
        evaluator_name:
          type:
          - "string"
          - "null"
        score:
          type:
          - "number"
          - "null"
        passed:
          type:
          - "boolean"
          - "null"
        label:
          type:
          - "string"
          - "null"
        details:
          type:
          - "string"
          - "null"
        author:
          $ref: "#/components/schemas/FeedbackAuthor"
      required:
      - "id"
      - "span_id"
      - "timestamp"
      - "evaluator_name"
      - "score"
      - "passed"
      - "label"
      - "details"
    EvaluationInProject:
      type: "object"
      properties:
        id:
          type: "string"
        span_id:
          type:
          - "string"
          - "null"
        timestamp:
          type: "string"
          format: "date-time"
        evaluator_name:
          type:
          - "string"
          - "null"
        score:
          type:
          - "number"
          - "null"
        passed:
          type:
          - "boolean"
          - "null"
        label:
          type:
          - "string"
          - "null"
        details:
          type:
          - "string"
          - "null"
        author:
          $ref: "#/components/schemas/FeedbackAuthor"
        project_id:
          type: "string"
      required:
      - "id"
      - "span_id"
      - "timestamp"
      - "evaluator_name"
      - "score"
      - "passed"
      - "label"
      - "details"
      - "project_id"
    EvaluationInProjectDataResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          $ref: "#/components/schemas/EvaluationInProject"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "meta"
    EventMessage:
      type: "object"
      properties:
        type:
          type: "string"
          enum:
          - "trace_created"
          - "trace_updated"
          - "alert_triggered"
          - "alert_resolved"
          - "cost_alert"
          - "metric_threshold_exceeded"
          - "span"
        channel:
          type: "string"
          enum:
          - "traces"
          - "alerts"
          - "spans"
        subscription_id:
          type: "string"
        data:
          anyOf:
          - $ref: "#/components/schemas/TraceEvent"
          - type: "object"
            additionalProperties: true
          description: "A trace, or an alert as GET /alerts lists it."
      required:
      - "type"
      - "channel"
      - "subscription_id"
      - "data"
    ExampleCall:
      type: "object"
      properties:
        project_id:
          type: "string"
        trace_id:
          type:
          - "string"
          - "null"
        span_id:
          type:
          - "string"
          - "null"
        timestamp:
          type: "string"
          format: "date-time"
      required:
      - "project_id"
      - "trace_id"
      - "span_id"
      - "timestamp"
      description: "The latest of the calls. Its ids are null if its trace was deleted."
    ExpensiveTrace:
      type: "object"
      properties:
        trace_id:
          type: "string"
        project_id:
          type: "string"
        name:
          type:
          - "string"
          - "null"
          description: "Null for a caller who may not read traces."
        cost:
          type: "number"
        timestamp:
          type: "string"
          format: "date-time"
        user:
          type:
          - "string"
          - "null"
        model:
          type:
          - "string"
          - "null"
      required:
      - "trace_id"
      - "project_id"
      - "name"
      - "cost"
      - "timestamp"
      - "user"
      - "model"
    ExportCalls:
      type: "object"
      properties:
        project_id:
          type:
          - "string"
          - "null"
          description: "One project; all if left out."
        from:
          anyOf:
          - type: "string"
          - type: "integer"
            format: "int64"
          - type: "null"
          description: "The start of the time range, included. ISO 8601, a date, epoch milliseconds or now-1h. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        to:
          anyOf:
          - type: "string"
          - type: "integer"
            format: "int64"
          - type: "null"
          description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        timezone:
          type: "string"
          description: "An IANA time zone, such as Europe/Berlin. Buckets follow its clock, and so do dates and times without an offset. Expects an IANA time zone, such as UTC, Europe/Berlin or America/New_York."
          default: "UTC"
        provider:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        model:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        environment:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        status:
          anyOf:
          - type: "array"
            items:
              type: "string"
              enum:
              - "success"
              - "error"
          - type: "string"
            enum:
            - "success"
            - "error"
          description: "Only calls with any of these values."
        error_type:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        operation:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        version:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        user:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        team:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        department:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        session:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        tag:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        service:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        agent:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        trace_name:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        prompt:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        prompt_version:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        service_tier:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        user_id:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        session_id:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        tags:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        missing:
          type: "array"
          items:
            type: "string"
            description: "Expects one of project, provider, model, environment, status, error_type, operation, version, user, team, department, session, tag, service, agent, trace_name, prompt, prompt_version, service_tier, or one of the project's own dimensions."
          description: "Only calls that have no value in these dimensions, such as user or one of the project's own."
        filters:
          $ref: "#/components/schemas/CallSelectionInput"
        sort_by:
          type:
          - "string"
          - "null"
          enum:
          - "start_time"
          - "cost"
          - null
          description: "By default, start_time."
        sort_order:
          type:
          - "string"
          - "null"
          enum:
          - "desc"
          - "asc"
          - null
          description: "By default desc, as in the list of calls. Without sort_by too, the oldest call comes first."
        format:
          type: "string"
          default: "json"
          description: "The file's format, such as json, jsonl, csv, parquet or focus."
        compression:
          type: "string"
          enum:
          - "none"
          - "gzip"
          - "zip"
          default: "none"
        limit:
          type:
          - "integer"
          - "null"
          format: "int64"
          minimum: 1
          description: "The most calls to export. Without it, an export of more than the server allows fails."
      additionalProperties:
        description: "A filter on one of the project's own dimensions."
      description: "The parameters of the cost summary select the calls. Give them directly, or in filters as for an export of traces."
    ExportJob:
      type: "object"
      properties:
        id:
          type: "string"
        job_id:
          type: "string"
          description: "The same as id."
        kind:
          type: "string"
          enum:
          - "traces"
          - "calls"
        status:
          type: "string"
          enum:
          - "processing"
          - "completed"
          - "failed"
          - "cancelled"
          - "expired"
        progress:
          type: "number"
          description: "From 0 to 1."
        record_count:
          type: "integer"
          format: "int64"
        truncated:
          type: "boolean"
          description: "Whether the request's limit left rows out."
        warnings:
          type: "array"
          items:
            type: "string"
          description: "Why the file may have less than was asked for."
        error:
          type:
          - "string"
          - "null"
        file_name:
          type: "string"
        file_size_bytes:
          type:
          - "integer"
          - "null"
          format: "int64"
        created_at:
          type: "string"
          format: "date-time"
        finished_at:
          type:
          - "string"
          - "null"
          format: "date-time"
        expires_at:
          type:
          - "string"
          - "null"
          format: "date-time"
        estimated_completion:
          type:
          - "string"
          - "null"
          format: "date-time"
        download_url:
          type:
          - "string"
          - "null"
          description: "Null until the file is complete."
      required:
      - "id"
      - "job_id"
      - "kind"
      - "status"
      - "progress"
      - "record_count"
      - "truncated"
      - "warnings"
      - "error"
      - "file_name"
      - "file_size_bytes"
      - "created_at"
      - "finished_at"
      - "expires_at"
      - "estimated_completion"
      - "download_url"
    ExportJobDataResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          $ref: "#/components/schemas/ExportJob"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "meta"
    ExportJobPageResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          type: "array"
          items:
            $ref: "#/components/schemas/ExportJob"
        pagination:
          $ref: "#/components/schemas/Pagination"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "pagination"
      - "meta"
    ExportTraces:
      type: "object"
      properties:
        project_id:
          type:
          - "string"
          - "null"
        filters:
          anyOf:
          - $ref: "#/components/schemas/FilterNodeInput"
          - type: "array"
            items:
              $ref: "#/components/schemas/FilterNodeInput"
          - $ref: "#/components/schemas/TraceListFilterInput"
          description: "The filters of a search, or the parameters of the trace list."
        time_range:
          $ref: "#/components/schemas/TimeRangeInput"
        search:
          anyOf:
          - $ref: "#/components/schemas/TextQueryInput"
          - type: "string"
        sort:
          anyOf:
          - type: "array"
            items:
              $ref: "#/components/schemas/SortKeyInput"
            maxItems: 8
          - $ref: "#/components/schemas/SortKeyInput"
        fields:
          type: "array"
          items:
            type: "string"
          description: "Fields, groups of fields such as cost, metadata.attributes.KEY or scores.NAME. By default, all fields."
        include:
          type: "array"
          items:
            type: "string"
            enum:
            - "children"
            - "contents"
            - "evaluations"
            - "feedback"
            - "scores"
          description: "What to add: the spans (children), the spans with all that was sent (contents), evaluations, feedback or scores."
        format:
          type: "string"
          default: "json"
          description: "The file's format, such as json, jsonl, csv or parquet."
        compression:
          type: "string"
          enum:
          - "none"
          - "gzip"
          - "zip"
          default: "none"
        limit:
          type:
          - "integer"
          - "null"
          format: "int64"
          minimum: 1
          description: "The most traces to export. Without it, an export of more than the server allows fails."
      description: "The filters are a tree as in the search, or an object with the parameters of the trace list."
    Feedback:
      anyOf:
      - $ref: "#/components/schemas/UserAnnotation"
      - $ref: "#/components/schemas/UserEvent"
    FeedbackAuthor:
      type: "object"
      properties:
        id:
          type: "string"
        name:
          type: "string"
      required:
      - "id"
      - "name"
    FeedbackContentPatch:
      type: "object"
      properties:
        rating:
          type:
          - "number"
          - "null"
        comment:
          type:
          - "string"
          - "null"
    FieldAtFault:
      type: "object"
      properties:
        field:
          type:
          - "string"
          - "null"
      required:
      - "field"
    FieldChange:
      type: "object"
      properties:
        field:
          type: "string"
          description: "The member's name. That of a nested one has dots, as in per_million.input."
        from:
          type:
          - "string"
          - "null"
          description: "Null if it had no value."
        to:
          type:
          - "string"
          - "null"
          description: "Null if it has no value any more."
      required:
      - "field"
      - "from"
      - "to"
    FilePart:
      type: "object"
      properties:
        type:
          type: "string"
        url:
          type:
          - "string"
          - "null"
        media_type:
          type:
          - "string"
          - "null"
      required:
      - "type"
      - "url"
      - "media_type"
    FilterNodeInput:
      type: "object"
      properties:
        field:
          type: "string"
          minLength: 1
          description: "A field of a trace or a span, such as cost.amount, attributes.KEY, resource.KEY, metadata.attributes.KEY or scores.NAME."
        operator:
          type:
          - "string"
          - "null"
          description: "One of eq, ne, gt, gte, lt, lte, in, nin, contains, startsWith, endsWith, regex, exists and between."
        value: {}
        and:
          type: "array"
          items:
            $ref: "#/components/schemas/FilterNodeInput"
        or:
          type: "array"
          items:
            $ref: "#/components/schemas/FilterNodeInput"
        not:
          anyOf:
          - $ref: "#/components/schemas/FilterNodeInput"
          - type: "null"
        any_span:
          anyOf:
          - $ref: "#/components/schemas/FilterNodeInput"
          - type: "null"
          description: "In a search of traces: one span meets the whole of this filter."
    FoundSpan:
      type: "object"
      properties:
        project_id:
          type: "string"
        trace_id:
          type: "string"
        span_id:
          type: "string"
        parent_span_id:
          type:
          - "string"
          - "null"
        name:
          type: "string"
        type:
          type: "string"
          enum:
          - "generation"
          - "embedding"
          - "agent"
          - "tool"
          - "chain"
          - "retriever"
          - "guardrail"
          - "evaluator"
          - "event"
          - "span"
        start_time:
          type: "string"
          format: "date-time"
        end_time:
          type: "string"
          format: "date-time"
        duration_ms:
          type: "number"
        status:
          type: "string"
          enum:
          - "success"
          - "error"
        output:
          anyOf:
          - type: "object"
            properties:
              error:
                type:
                - "object"
                - "null"
                properties:
                  message:
                    type:
                    - "string"
                    - "null"
                  code:
                    type:
                    - "string"
                    - "null"
              finish_reason:
                type:
                - "string"
                - "null"
          - $ref: "#/components/schemas/SpanOutput"
        provider:
          type:
          - "string"
          - "null"
        model:
          type:
          - "string"
          - "null"
        request_model:
          type:
          - "string"
          - "null"
        counted:
          type: "boolean"
        latency:
          anyOf:
          - type: "object"
            properties:
              first_token_ms:
                type:
                - "number"
                - "null"
          - $ref: "#/components/schemas/SpanLatency"
        framework:
          type:
          - "string"
          - "null"
        redacted:
          type: "boolean"
        metadata:
          anyOf:
          - type: "object"
            properties:
              attributes:
                type: "object"
                additionalProperties: true
              agent_name:
                type:
                - "string"
                - "null"
              prompt_name:
                type:
                - "string"
                - "null"
              prompt_version:
                type:
                - "string"
                - "null"
              tags:
                type: "array"
                items:
                  type: "string"
          - type: "object"
            properties:
              attributes:
                type: "object"
                additionalProperties: true
              agent_name:
                type:
                - "string"
                - "null"
              prompt_name:
                type:
                - "string"
                - "null"
              prompt_version:
                type:
                - "string"
                - "null"
              tags:
                type: "array"
                items:
                  type: "string"
            required:
            - "attributes"
            - "agent_name"
            - "prompt_name"
            - "prompt_version"
            - "tags"
        cost:
          anyOf:
          - type:
            - "object"
            - "null"
            properties:
              breakdown:
                type:
                - "object"
                - "null"
                properties:
                  prompt_cost:
                    type:
                    - "number"
                    - "null"
                  completion_cost:
                    type:
                    - "number"
                    - "null"
                  cache_read_cost:
                    type:
                    - "number"
                    - "null"
                  cache_write_cost:
                    type:
                    - "number"
                    - "null"
                  reasoning_cost:
                    type:
                    - "number"
                    - "null"
              amount:
                type:
                - "number"
                - "null"
              currency:
                type:
                - "string"
                - "null"
              list_cost:
                type:
                - "number"
                - "null"
              source:
                type:
                - "string"
                - "null"
              price:
                type:
                - "string"
                - "null"
              estimated:
                type:
                - "boolean"
                - "null"
              doubt:
                type:
                - "string"
                - "null"
              modifiers:
                type:
                - "object"
                - "null"
                additionalProperties:
                  type: "string"
              rate_conditions:
                type:
                - "object"
                - "null"
                additionalProperties:
                  type: "string"
              long_context_above:
                type:
                - "integer"
                - "null"
                format: "int64"
              per_million:
                type:
                - "object"
                - "null"
                additionalProperties:
                  type: "number"
              other_tokens:
                type:
                - "object"
                - "null"
                additionalProperties:
                  type: "integer"
                  format: "int64"
          - anyOf:
            - $ref: "#/components/schemas/SpanCost"
            - type: "null"
            description: "Null unless the span is a counted call."
        client_span_id:
          type:
          - "string"
          - "null"
        operation_type:
          type:
          - "string"
          - "null"
        usage:
          anyOf:
          - type: "object"
            properties:
              prompt_tokens:
                type: "integer"
                format: "int64"
              completion_tokens:
                type: "integer"
                format: "int64"
              total_tokens:
                type: "integer"
                format: "int64"
              cache_read_tokens:
                type: "integer"
                format: "int64"
              cache_write_tokens:
                type: "integer"
                format: "int64"
              reasoning_tokens:
                type: "integer"
                format: "int64"
          - type: "object"
            properties:
              prompt_tokens:
                type: "integer"
                format: "int64"
              completion_tokens:
                type: "integer"
                format: "int64"
              total_tokens:
                type: "integer"
                format: "int64"
              cache_read_tokens:
                type: "integer"
                format: "int64"
              cache_write_tokens:
                type: "integer"
                format: "int64"
              reasoning_tokens:
                type: "integer"
                format: "int64"
            required:
            - "prompt_tokens"
            - "completion_tokens"
            - "total_tokens"
            - "cache_read_tokens"
            - "cache_write_tokens"
            - "reasoning_tokens"
        attributes:
          anyOf:
          - type: "object"
            additionalProperties: true
            description: "Those that were asked for. One that the span lacks is null."
          - type: "object"
            additionalProperties: true
        resource:
          anyOf:
          - type: "object"
            additionalProperties: true
            description: "The same of the span's resource."
          - type: "object"
            additionalProperties: true
        input:
          anyOf:
          - $ref: "#/components/schemas/SpanInput"
          - type: "null"
          description: "Null if the input is hidden from the caller."
        kind:
          type: "string"
        status_code:
          type: "string"
        status_message:
          type: "string"
        trace_state:
          type: "string"
        flags:
          type: "integer"
          format: "int64"
        dropped_attributes_count:
          type: "integer"
          format: "int64"
        events:
          type: "array"
          items:
            $ref: "#/components/schemas/SpanEvent"
        dropped_events_count:
          type: "integer"
          format: "int64"
        links:
          type: "array"
          items:
            $ref: "#/components/schemas/SpanLink"
        dropped_links_count:
          type: "integer"
          format: "int64"
        resource_schema_url:
          type: "string"
        scope:
          $ref: "#/components/schemas/SentScope"
      required:
      - "project_id"
      - "trace_id"
    FoundSpanPageResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          type: "array"
          items:
            $ref: "#/components/schemas/FoundSpan"
        pagination:
          $ref: "#/components/schemas/Pagination"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "pagination"
      - "meta"
    FunctionCall:
      type: "object"
      properties:
        name:
          type:
          - "string"
          - "null"
        arguments:
          type:
          - "string"
          - "null"
        arguments_hidden:
          type: "boolean"
      required:
      - "name"
      - "arguments"
    GroupValues:
      type: "object"
      properties:
        dimensions:
          type: "object"
          additionalProperties:
            type:
            - "string"
            - "null"
        timestamps:
          type: "array"
          items:
            type: "integer"
            format: "int64"
          description: "The start of each bucket, in epoch milliseconds."
        values:
          type: "array"
          items:
            type:
            - "number"
            - "null"
      required:
      - "dimensions"
      - "timestamps"
      - "values"
    HealthReport:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "healthy"
          - "unhealthy"
        database:
          type: "string"
          enum:
          - "up"
          - "down"
        kafka:
          type: "string"
          enum:
          - "up"
          - "down"
        consumer:
          type: "string"
          enum:
          - "up"
          - "down"
      required:
      - "status"
      - "database"
      - "kafka"
      - "consumer"
    HealthResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
          - "error"
        data:
          $ref: "#/components/schemas/HealthReport"
      required:
      - "status"
      - "data"
    Heartbeat:
      type: "object"
      properties:
        type:
          type: "string"
          enum:
          - "heartbeat"
        timestamp:
          type: "string"
          format: "date-time"
      required:
      - "type"
      - "timestamp"
    HolderSpend:
      type: "object"
      properties:
        value:
          type: "string"
        spent:
          type: "number"
        projected:
          type: "number"
      required:
      - "value"
      - "spent"
      - "projected"
    ImagePart:
      type: "object"
      properties:
        type:
          type: "string"
        image_url:
          $ref: "#/components/schemas/ImageUrl"
        media_type:
          type:
          - "string"
          - "null"
      required:
      - "type"
      - "image_url"
      - "media_type"
    ImageUrl:
      type: "object"
      properties:
        url:
          type:
          - "string"
          - "null"
      required:
      - "url"
    ImportedPriceList:
      type: "object"
      properties:
        format:
          type: "string"
          description: "genai-prices, litellm, or url for the list that the server fetches."
        project_id:
          type:
          - "string"
          - "null"
          description: "Null if it holds for all projects."
        prices:
          type: "integer"
          format: "int64"
          description: "How many prices it has."
        imported_at:
          type: "string"
          format: "date-time"
      required:
      - "format"
      - "project_id"
      - "prices"
      - "imported_at"
    ImportedPriceListPageResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          type: "array"
          items:
            $ref: "#/components/schemas/ImportedPriceList"
        pagination:
          $ref: "#/components/schemas/Pagination"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "pagination"
      - "meta"
    IngestLangfuseEvents:
      type: "object"
      properties:
        batch:
          type: "array"
          items:
            $ref: "#/components/schemas/LangfuseEventInput"
          description: "The events. It is required."
        metadata:
          description: "What the SDK says of itself, such as sdk_name and sdk_version."
    Ingestion:
      type: "object"
      properties:
        since:
          type: "string"
          format: "date-time"
          description: "The start of the counts: the full hour before 24 hours ago."
        accepted:
          type: "array"
          items:
            $ref: "#/components/schemas/AcceptedTelemetry"
        rejected:
          type: "array"
          items:
            $ref: "#/components/schemas/RejectedTelemetry"
        truncated:
          type: "boolean"
          description: "True if a list has more rows than the 1,000 that are given."
      required:
      - "since"
      - "accepted"
      - "rejected"
      - "truncated"
    IngestionDataResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          $ref: "#/components/schemas/Ingestion"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "meta"
    Invoice:
      type: "object"
      properties:
        id:
          type: "string"
        project_id:
          type:
          - "string"
          - "null"
          description: "Null for all projects."
        provider:
          type: "string"
          description: "A FOCUS file may have several, with commas between them."
        kind:
          type: "string"
          enum:
          - "cost"
          - "usage"
          - "embeddings_usage"
        format:
          type: "string"
        name:
          type:
          - "string"
          - "null"
        fetched:
          type: "boolean"
          description: "Whether the daily fetch imported it."
        first_day:
          type: "string"
          format: "date"
        last_day:
          type: "string"
          format: "date"
          description: "It is included."
        days:
          type: "integer"
          format: "int32"
          description: "How many days it covers, in whole or in part."
        amount:
          type:
          - "number"
          - "null"
          description: "Null for a usage report."
        imported_at:
          type: "string"
          format: "date-time"
      required:
      - "id"
      - "project_id"
      - "provider"
      - "kind"
      - "format"
      - "name"
      - "fetched"
      - "first_day"
      - "last_day"
      - "days"
      - "amount"
      - "imported_at"
      description: "An imported report, without the days that later imports have replaced."
    InvoiceImport:
      type: "object"
      properties:
        id:
          type: "string"
        project_id:
          type:
          - "string"
          - "null"
          description: "Null for all projects."
        provider:
          type: "string"
          description: "A FOCUS file may have several, with commas between them."
        kind:
          type: "string"
          enum:
          - "cost"
          - "usage"
          - "embeddings_usage"
        format:
          type: "string"
        name:
          type:
          - "string"
          - "null"
        fetched:
          type: "boolean"
          description: "Whether the daily fetch imported it."
        first_day:
          type: "string"
          format: "date"
        last_day:
          type: "string"
          format: "date"
          description: "It is included."
        days:
          type: "integer"
          format: "int32"
          description: "How many days it covers, in whole or in part."
        amount:
          type:
          - "number"
          - "null"
          description: "Null for a usage report."
        imported_at:
          type: "string"
          format: "date-time"
        replaced_days:
          type: "integer"
          format: "int32"
          description: "How many days of earlier imports it replaced."
        replaced_invoices:
          type: "array"
          items:
            type: "string"
          description: "The ids of those imports."
        warnings:
          type: "array"
          items:
            type: "string"
      required:
      - "id"
      - "project_id"
      - "provider"
      - "kind"
      - "format"
      - "name"
      - "fetched"
      - "first_day"
      - "last_day"
      - "days"
      - "amount"
      - "imported_at"
      - "replaced_days"
      - "replaced_invoices"
      - "warnings"
    InvoiceImportDataResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          $ref: "#/components/schemas/InvoiceImport"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "meta"
    InvoicePageResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          type: "array"
          items:
            $ref: "#/components/schemas/Invoice"
        pagination:
          $ref: "#/components/schemas/Pagination"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "pagination"
      - "meta"
    JsonRpcError:
      type: "object"
      properties:
        jsonrpc:
          type: "string"
        error:
          $ref: "#/components/schemas/JsonRpcErrorDetail"
      required:
      - "jsonrpc"
      - "error"
    JsonRpcErrorDetail:
      type: "object"
      properties:
        code:
          type: "integer"
          format: "int32"
        message:
          type: "string"
      required:
      - "code"
      - "message"
    JsonRpcMessageInput:
      type: "object"
      properties:
        jsonrpc:
          type: "string"
        id: {}
        method:
          type: "string"
        params: {}
      required:
      - "jsonrpc"
      - "method"
      description: "A request of JSON-RPC, or a notification if it has no id."
    Key:
      type: "object"
      properties:
        id:
          type: "string"
        name:
          type: "string"
        expires_at:
          type:
          - "string"
          - "null"
          format: "date-time"
        role:
          type: "string"
          enum:
          - "admin"
          - "developer"
          - "viewer"
          - "billing"
          - "ingest"
        permissions:
          type: "array"
          items:
            type: "string"
            enum:
            - "read:traces"
            - "read:metrics"
            - "read:costs"
            - "read:usage"
            - "read:prices"
            - "read:audit"
            - "write:feedback"
            - "write:evaluations"
            - "write:otlp"
            - "export:traces"
            - "delete:traces"
            - "manage:projects"
            - "manage:prices"
            - "manage:budgets"
            - "manage:keys"
            - "manage:server"
        manages_monitors:
          type: "boolean"
          description: "Whether it may create, change, test and delete monitors."
        projects:
          type: "array"
          items:
            type: "string"
          description: "The ids of its projects, or * for all."
        hide:
          type: "array"
          items:
            type: "string"
            enum:
            - "input"
            - "output"
            - "cost"
        tier:
          type: "string"
          enum:
          - "basic"
          - "standard"
          - "premium"
          - "enterprise"
        sign_in:
          $ref: "#/components/schemas/CallerSignIn"
          description: "Only for a person who came by single sign-on."
        prefix:
          type: "string"
        created_by:
          type: "string"
        created_at:
          type: "string"
          format: "date-time"
        last_used_at:
          type:
          - "string"
          - "null"
          format: "date-time"
      required:
      - "id"
      - "name"
      - "expires_at"
      - "role"
      - "permissions"
      - "manages_monitors"
      - "projects"
      - "hide"
      - "tier"
      - "prefix"
      - "created_by"
      - "created_at"
      - "last_used_at"
    KeyPageResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          type: "array"
          items:
            $ref: "#/components/schemas/Key"
        pagination:
          $ref: "#/components/schemas/Pagination"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "pagination"
      - "meta"
    LangWatchAnnotation:
      type: "object"
      properties:
        id:
          type: "string"
        projectId:
          type: "string"
        traceId:
          type: "string"
        comment:
          type:
          - "string"
          - "null"
        isThumbsUp:
          type:
          - "boolean"
          - "null"
        expectedOutput:
          type:
          - "string"
          - "null"
        userId:
          type:
          - "string"
          - "null"
        createdAt:
          type: "string"
          format: "date-time"
        updatedAt:
          type: "string"
          format: "date-time"
        scores:
          type: "object"
          additionalProperties: true
      required:
      - "id"
      - "projectId"
      - "traceId"
      - "comment"
      - "isThumbsUp"
      - "expectedOutput"
      - "userId"
      - "createdAt"
      - "updatedAt"
      - "scores"
    LangWatchAnnotationListResponse:
      type: "object"
      properties:
        data:
          type: "array"
          items:
            $ref: "#/components/schemas/LangWatchAnnotation"
      required:
      - "data"
    LangWatchAnnotationResponse:
      type: "object"
      properties:
        data:
          $ref: "#/components/schemas/LangWatchAnnotation"
      required:
      - "data"
    LangWatchAnnotationValuesPatch:
      type: "object"
      properties:
        comment:
          type:
          - "string"
          - "null"
        isThumbsUp:
          type:
          - "boolean"
          - "null"
        expectedOutput:
          type:
          - "string"
          - "null"
        scores:
          type:
          - "object"
          - "null"
          additionalProperties: true
          description: "Any JSON under the name of each score."
        email:
          type:
          - "string"
          - "null"
          description: "Who wrote it. It comes back as userId."
    LangWatchCollected:
      type: "object"
      properties:
        message:
          type: "string"
        partialSuccess:
          $ref: "#/components/schemas/LangWatchPartialSuccess"
      required:
      - "message"
      - "partialSuccess"
    LangWatchColumn:
      type: "object"
      properties:
        path:
          type: "string"
        type:
          type: "string"
          enum:
          - "string"
          - "number"
          - "boolean"
          - "json"
        collection:
          type: "boolean"
          description: "Whether the path leads into a list, such as the evaluations."
      required:
      - "path"
      - "type"
      - "collection"
    LangWatchDeletedId:
      type: "object"
      properties:
        id:
          type: "string"
      required:
      - "id"
    LangWatchDeletion:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        message:
          type: "string"
        data:
          $ref: "#/components/schemas/LangWatchDeletedId"
      required:
      - "status"
      - "message"
      - "data"
    LangWatchError:
      type: "object"
      properties:
        has_error:
          type: "boolean"
        message:
          type: "string"
        stacktrace:
          type: "array"
          items:
            type: "string"
          description: "Always empty."
      required:
      - "has_error"
      - "message"
      - "stacktrace"
    LangWatchEvaluation:
      type: "object"
      properties:
        evaluation_id:
          type: "string"
        name:
          type:
          - "string"
          - "null"
        score:
          type:
          - "number"
          - "null"
        passed:
          type:
          - "boolean"
          - "null"
        label:
          type:
          - "string"
          - "null"
        details:
          type:
          - "string"
          - "null"
        status:
          type: "string"
        evaluator_id:
          type:
          - "string"
          - "null"
        type:
          type: "string"
        is_guardrail:
          type: "boolean"
      required:
      - "evaluation_id"
      - "name"
      - "score"
      - "passed"
      - "label"
      - "details"
      - "status"
      - "evaluator_id"
      - "type"
      - "is_guardrail"
    LangWatchPagination:
      type: "object"
      properties:
        totalHits:
          type: "integer"
          format: "int64"
        scrollId:
          type: "string"
          description: "Pass it on to get the next page. The last page has none."
        updatedThrough:
          type: "integer"
          format: "int64"
          description: "With the dateField updated, the startDate of the next pull."
      required:
      - "totalHits"
    LangWatchPartialSuccess:
      type: "object"
      properties:
        rejectedSpans:
          type: "integer"
          format: "int32"
        rejectedEvaluations:
          type: "integer"
          format: "int32"
        errorMessage:
          type: "string"
          description: "What was left out, and why. Empty if nothing was."
      required:
      - "rejectedSpans"
      - "rejectedEvaluations"
      - "errorMessage"
    LangWatchSearchResult:
      type: "object"
      properties:
        traces:
          type: "array"
          items:
            $ref: "#/components/schemas/LangWatchTraceView"
        pagination:
          $ref: "#/components/schemas/LangWatchPagination"
        schema:
          $ref: "#/components/schemas/LangWatchSelectSchema"
          description: "Only with select."
      required:
      - "traces"
      - "pagination"
    LangWatchSelectSchema:
      type: "object"
      properties:
        from:
          type: "string"
          enum:
          - "traces"
        columns:
          type: "array"
          items:
            $ref: "#/components/schemas/LangWatchColumn"
      required:
      - "from"
      - "columns"
    LangWatchSpan:
      type: "object"
      properties:
        span_id:
          type: "string"
        parent_id:
          type:
          - "string"
          - "null"
        trace_id:
          type: "string"
        type:
          type: "string"
        name:
          type: "string"
        model:
          type:
          - "string"
          - "null"
        vendor:
          type:
          - "string"
          - "null"
        metrics:
          $ref: "#/components/schemas/LangWatchSpanMetrics"
        timestamps:
          $ref: "#/components/schemas/LangWatchSpanTimestamps"
        input:
          anyOf:
          - $ref: "#/components/schemas/LangWatchSpanContent"
          - type: "null"
        output:
          anyOf:
          - $ref: "#/components/schemas/LangWatchSpanContent"
          - type: "null"
        params: {}
        error:
          anyOf:
          - $ref: "#/components/schemas/LangWatchError"
          - type: "null"
      required:
      - "span_id"
      - "parent_id"
      - "trace_id"
      - "type"
      - "name"
      - "model"
      - "vendor"
      - "metrics"
      - "timestamps"
      - "input"
      - "output"
      - "params"
      - "error"
    LangWatchSpanContent:
      type: "object"
      properties:
        type:
          anyOf:
          - type: "string"
            enum:
            - "chat_messages"
          - type: "string"
            enum:
            - "text"
        value:
          anyOf:
          - type: "array"
            items:
              $ref: "#/components/schemas/ChatMessage"
          - type: "string"
      required:
      - "type"
      - "value"
    LangWatchSpanMetrics:
      type: "object"
      properties:
        prompt_tokens:
          type: "integer"
          format: "int64"
        completion_tokens:
          type: "integer"
          format: "int64"
        cost:
          type:
          - "number"
          - "null"
      required:
      - "prompt_tokens"
      - "completion_tokens"
      - "cost"
    LangWatchSpanTimestamps:
      type: "object"
      properties:
        started_at:
          type: "integer"
          format: "int64"
        first_token_at:
          type:
          - "integer"
          - "null"
          format: "int64"
        finished_at:
          type: "integer"
          format: "int64"
      required:
      - "started_at"
      - "first_token_at"
      - "finished_at"
    LangWatchTrace:
      type: "object"
      properties:
        trace_id:
          type: "string"
        project_id:
          type: "string"
        name:
          type: "string"
        metadata:
          type: "object"
          additionalProperties: true
          description: "The custom keys, with user_id, thread_id, labels and environment."
        timestamps:
          $ref: "#/components/schemas/LangWatchTraceTimestamps"
        input:
          $ref: "#/components/schemas/LangWatchTraceText"
        output:
          $ref: "#/components/schemas/LangWatchTraceText"
        metrics:
          $ref: "#/components/schemas/LangWatchTraceMetrics"
        error:
          anyOf:
          - $ref: "#/components/schemas/LangWatchError"
          - type: "null"
        evaluations:
          type: "array"
          items:
            $ref: "#/components/schemas/LangWatchEvaluation"
        spans:
          type: "array"
          items:
            $ref: "#/components/schemas/LangWatchSpan"
          description: "In a search, only with includeSpans."
      required:
      - "trace_id"
      - "project_id"
      - "name"
      - "metadata"
      - "timestamps"
      - "input"
      - "output"
      - "metrics"
      - "error"
      - "evaluations"
    LangWatchTraceMetrics:
      type: "object"
      properties:
        total_time_ms:
          type: "number"
        total_cost:
          type:
          - "number"
          - "null"
        prompt_tokens:
          type: "integer"
          format: "int64"
        completion_tokens:
          type: "integer"
          format: "int64"
        cache_read_input_tokens:
          type: "integer"
          format: "int64"
        cache_creation_input_tokens:
          type: "integer"
          format: "int64"
        reasoning_tokens:
          type: "integer"
          format: "int64"
        tokens_estimated:
          type:
          - "boolean"
          - "null"
        unpriced_calls:
          type:
          - "integer"
          - "null"
          format: "int64"
        estimated_calls:
          type:
          - "integer"
          - "null"
          format: "int64"
        first_token_ms:
          type:
          - "number"
          - "null"
      required:
      - "total_time_ms"
      - "total_cost"
      - "prompt_tokens"
      - "completion_tokens"
      - "cache_read_input_tokens"
      - "cache_creation_input_tokens"
      - "reasoning_tokens"
      - "tokens_estimated"
      - "unpriced_calls"
      - "estimated_calls"
      - "first_token_ms"
    LangWatchTraceText:
      type: "object"
      properties:
        value:
          type:
          - "string"
          - "null"
      required:
      - "value"
    LangWatchTraceTimestamps:
      type: "object"
      properties:
        started_at:
          type: "integer"
          format: "int64"
        inserted_at:
          type: "integer"
          format: "int64"
        updated_at:
          type: "integer"
          format: "int64"
      required:
      - "started_at"
      - "inserted_at"
      - "updated_at"
    LangWatchTraceView:
      type: "object"
      properties:
        project_id:
          type: "string"
        trace_id:
          type: "string"
        metrics:
          anyOf:
          - type: "object"
            properties:
              total_time_ms:
                type: "number"
              total_cost:
                type:
                - "number"
                - "null"
              prompt_tokens:
                type: "integer"
                format: "int64"
              completion_tokens:
                type: "integer"
                format: "int64"
              cache_read_input_tokens:
                type: "integer"
                format: "int64"
              cache_creation_input_tokens:
                type: "integer"
                format: "int64"
              reasoning_tokens:
                type: "integer"
                format: "int64"
              tokens_estimated:
                type:
                - "boolean"
                - "null"
              unpriced_calls:
                type:
                - "integer"
                - "null"
                format: "int64"
              estimated_calls:
                type:
                - "integer"
                - "null"
                format: "int64"
              first_token_ms:
                type:
                - "number"
                - "null"
          - $ref: "#/components/schemas/LangWatchTraceMetrics"
        input:
          anyOf:
          - type:
            - "string"
            - "null"
          - $ref: "#/components/schemas/LangWatchTraceText"
        output:
          anyOf:
          - type:
            - "string"
            - "null"
          - $ref: "#/components/schemas/LangWatchTraceText"
        started_at:
          type: "integer"
          format: "int64"
        inserted_at:
          type: "integer"
          format: "int64"
        updated_at:
          type: "integer"
          format: "int64"
        metadata:
          anyOf:
          - type: "object"
            additionalProperties: true
          - type: "object"
            additionalProperties: true
            description: "The custom keys, with user_id, thread_id, labels and environment."
        evaluations:
          anyOf:
          - type: "array"
            items:
              type: "object"
              additionalProperties: true
          - type: "array"
            items:
              $ref: "#/components/schemas/LangWatchEvaluation"
        events:
          type: "array"
          items:
            type: "object"
            additionalProperties: true
        annotations:
          type: "array"
          items:
            type: "object"
            additionalProperties: true
        spans:
          anyOf:
          - type: "array"
            items:
              $ref: "#/components/schemas/LangWatchSpan"
            description: "Only with includeSpans."
          - type: "array"
            items:
              $ref: "#/components/schemas/LangWatchSpan"
            description: "In a search, only with includeSpans."
        name:
          type: "string"
        timestamps:
          $ref: "#/components/schemas/LangWatchTraceTimestamps"
        error:
          anyOf:
          - $ref: "#/components/schemas/LangWatchError"
          - type: "null"
    LangWatchTrackedEvent:
      type: "object"
      properties:
        message:
          type: "string"
        event_id:
          type: "string"
      required:
      - "message"
      - "event_id"
    LangfuseAcceptedEvent:
      type: "object"
      properties:
        id:
          type: "string"
        status:
          type: "integer"
          format: "int32"
          description: "Always 201."
      required:
      - "id"
      - "status"
    LangfuseConditionInput:
      type: "object"
      properties:
        type:
          type:
          - "string"
          - "null"
          description: "Limits the operators, as in Langfuse: string, number, datetime, stringOptions and so on."
        column:
          type:
          - "string"
          - "null"
          description: "The name of a field. Either this or field is required."
        field:
          type:
          - "string"
          - "null"
          description: "The same as column."
        key:
          type:
          - "string"
          - "null"
          description: "A key of the column, if that is an object such as metadata."
        operator:
          type:
          - "string"
          - "null"
          description: "Such as =, >=, contains, matches, any of or is null. Either this or op is required."
        op:
          type:
          - "string"
          - "null"
          description: "The same as operator."
        value: {}
    LangfuseDailyMetrics:
      type: "object"
      properties:
        data:
          type: "array"
          items:
            $ref: "#/components/schemas/LangfuseDay"
        meta:
          $ref: "#/components/schemas/LangfusePageMeta"
        warnings:
          type: "array"
          items:
            type: "string"
          description: "Why costs may be missing."
      required:
      - "data"
      - "meta"
      - "warnings"
    LangfuseDay:
      type: "object"
      properties:
        date:
          type: "string"
          format: "date"
        countTraces:
          type: "integer"
          format: "int64"
        countObservations:
          type: "integer"
          format: "int64"
        totalCost:
          type: "number"
        usage:
          type: "array"
          items:
            $ref: "#/components/schemas/LangfuseModelUsage"
      required:
      - "date"
      - "countTraces"
      - "countObservations"
      - "totalCost"
      - "usage"
    LangfuseEventInput:
      type: "object"
      properties:
        id:
          type:
          - "string"
          - "null"
          description: "Names the event in the response, and a score that has no id of its own."
        type:
          type: "string"
          minLength: 1
          description: "trace-create, score-create, sdk-log, or the type of an observation with -create or -update, such as generation-update."
        timestamp:
          anyOf:
          - type: "string"
          - type: "integer"
            format: "int64"
          - type: "null"
          description: "It orders the events of one trace, observation or score. By default, now. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        body:
          $ref: "#/components/schemas/NewLangfuseScoreInput"
          description: "A score as here, or a trace or an observation as Langfuse defines it."
      required:
      - "type"
    LangfuseFilterNodeInput:
      type: "object"
      properties:
        type:
          type:
          - "string"
          - "null"
          description: "Limits the operators, as in Langfuse: string, number, datetime, stringOptions and so on."
        column:
          type:
          - "string"
          - "null"
          description: "The name of a field. Either this or field is required."
        field:
          type:
          - "string"
          - "null"
          description: "The same as column."
        key:
          type:
          - "string"
          - "null"
          description: "A key of the column, if that is an object such as metadata."
        operator:
          type:
          - "string"
          - "null"
          description: "Such as =, >=, contains, matches, any of or is null. Either this or op is required."
        op:
          type:
          - "string"
          - "null"
          description: "The same as operator."
        value: {}
        and:
          type: "array"
          items:
            $ref: "#/components/schemas/LangfuseFilterNodeInput"
        or:
          type: "array"
          items:
            $ref: "#/components/schemas/LangfuseFilterNodeInput"
        not:
          anyOf:
          - $ref: "#/components/schemas/LangfuseFilterNodeInput"
          - type: "null"
    LangfuseHealth:
      type: "object"
      properties:
        status:
          type: "string"
          description: "OK, or what is wrong."
        version:
          type: "string"
          description: "Spanledger's version."
      required:
      - "status"
      - "version"
    LangfuseIngestionResult:
      type: "object"
      properties:
        successes:
          type: "array"
          items:
            $ref: "#/components/schemas/LangfuseAcceptedEvent"
        errors:
          type: "array"
          items:
            $ref: "#/components/schemas/LangfuseRejectedEvent"
      required:
      - "successes"
      - "errors"
    LangfuseListedTrace:
      type: "object"
      properties:
        id:
          type: "string"
        projectId:
          type: "string"
        timestamp:
          type: "string"
          format: "date-time"
        name:
          type: "string"
        userId:
          type:
          - "string"
          - "null"
        sessionId:
          type:
          - "string"
          - "null"
        release:
          type:
          - "string"
          - "null"
        version:
          type:
          - "string"
          - "null"
        environment:
          type: "string"
        tags:
          type: "array"
          items:
            type: "string"
        input: {}
        output: {}
        metadata: {}
        public:
          type: "boolean"
          description: "Always false."
        bookmarked:
          type: "boolean"
          description: "Always false."
        createdAt:
          type: "string"
          format: "date-time"
        updatedAt:
          type: "string"
          format: "date-time"
        htmlPath:
          type: "string"
          description: "Leads to the trace in the web UI."
        latency:
          type: "number"
          description: "In seconds. Without the group metrics, -1."
        totalCost:
          type: "number"
          description: "Without the group metrics, or for a key that hides costs, -1."
        unpricedCalls:
          type:
          - "integer"
          - "null"
          format: "int64"
          description: "How many calls are missing from the cost, since they have no price."
        estimatedCalls:
          type:
          - "integer"
          - "null"
          format: "int64"
          description: "How many calls have a cost that is an estimate."
        observations:
          type: "array"
          items:
            type: "string"
        scores:
          type: "array"
          items:
            type: "string"
      required:
      - "id"
      - "projectId"
      - "timestamp"
      - "name"
      - "userId"
      - "sessionId"
      - "release"
      - "version"
      - "environment"
      - "tags"
      - "input"
      - "output"
      - "metadata"
      - "public"
      - "bookmarked"
      - "createdAt"
      - "updatedAt"
      - "htmlPath"
      - "latency"
      - "totalCost"
      - "unpricedCalls"
      - "estimatedCalls"
      - "observations"
      - "scores"
    LangfuseListedTraceNumberedPage:
      type: "object"
      properties:
        data:
          type: "array"
          items:
            $ref: "#/components/schemas/LangfuseListedTrace"
        meta:
          $ref: "#/components/schemas/LangfusePageMeta"
      required:
      - "data"
      - "meta"
    LangfuseMeasureInput:
      type: "object"
      properties:
        measure:
          type: "string"
          minLength: 1
          description: "Such as count, totalCost, totalTokens or latency."
        aggregation:
          type: "string"
          minLength: 1
          description: "Such as count, sum, avg, max or p95. Each measure has its own."
        alias:
          type:
          - "string"
          - "null"
          description: "Its name in a row. By default, the dimensions, the measure and the aggregation, with underscores between."
      required:
      - "measure"
      - "aggregation"
    LangfuseMedia:
      type: "object"
      properties:
        mediaId:
          type: "string"
        contentType:
          type: "string"
        contentLength:
          type: "integer"
          format: "int32"
        uploadedAt:
          type: "string"
          format: "date-time"
        url:
          type: "string"
          description: "Gives the file to anyone, without a key, until it expires."
        urlExpiry:
          type: "string"
          format: "date-time"
      required:
      - "mediaId"
      - "contentType"
      - "contentLength"
      - "uploadedAt"
      - "url"
      - "urlExpiry"
    LangfuseMediaUpload:
      type: "object"
      properties:
        mediaId:
          type: "string"
        uploadUrl:
          type:
          - "string"
          - "null"
          description: "PUT the bytes there within an hour, without a key. Null if the project has the file already."
      required:
      - "mediaId"
      - "uploadUrl"
    LangfuseMetrics:
      type: "object"
      properties:
        data:
          type: "array"
          items:
            type: "object"
            additionalProperties: true
          description: "A row has each dimension, each metric as aggregation_measure, and any time_dimension."
        warnings:
          type: "array"
          items:
            type: "string"
          description: "Why rows or costs may be missing."
      required:
      - "data"
      - "warnings"
    LangfuseModelUsage:
      type: "object"
      properties:
        model:
          type:
          - "string"
          - "null"
          description: "Null for the observations without a model."
        totalCost:
          type: "number"
        inputUsage:
          type: "integer"
          format: "int64"
        outputUsage:
          type: "integer"
          format: "int64"
        totalUsage:
          type: "integer"
          format: "int64"
        countObservations:
          type: "integer"
          format: "int64"
        countTraces:
          type: "integer"
          format: "int64"
      required:
      - "model"
      - "totalCost"
      - "inputUsage"
      - "outputUsage"
      - "totalUsage"
      - "countObservations"
      - "countTraces"
    LangfuseObservation:
      type: "object"
      properties:
        projectId:
          type: "string"
        id:
          type: "string"
        traceId:
          type: "string"
        parentObservationId:
          type:
          - "string"
          - "null"
        name:
          type: "string"
        startTime:
          type: "string"
          format: "date-time"
        endTime:
          type: "string"
          format: "date-time"
        model:
          type:
          - "string"
          - "null"
        metadata:
          type: "object"
          additionalProperties: true
        totalCost:
          type:
          - "number"
          - "null"
        type:
          type: "string"
          enum:
          - "GENERATION"
          - "EMBEDDING"
          - "AGENT"
          - "TOOL"
          - "CHAIN"
          - "RETRIEVER"
          - "GUARDRAIL"
          - "EVALUATOR"
          - "EVENT"
          - "SPAN"
        level:
          type: "string"
          enum:
          - "DEBUG"
          - "DEFAULT"
          - "WARNING"
          - "ERROR"
        statusMessage:
          type:
          - "string"
          - "null"
        providedModelName:
          type:
          - "string"
          - "null"
        promptName:
          type:
          - "string"
          - "null"
        promptVersion:
          type:
          - "integer"
          - "null"
          format: "int64"
        version:
          type:
          - "string"
          - "null"
        isRootObservation:
          type: "boolean"
        promptId:
          type:
          - "string"
          - "null"
        bookmarked:
          type: "boolean"
        public:
          type: "boolean"
        internalModelId:
          type:
          - "string"
          - "null"
        usageDetails:
          type: "object"
          additionalProperties:
            type: "integer"
            format: "int64"
        costDetails:
          type: "object"
          additionalProperties:
            type: "number"
        userId:
          type:
          - "string"
          - "null"
        sessionId:
          type:
          - "string"
          - "null"
        environment:
          type: "string"
        traceName:
          type: "string"
        tags:
          type: "array"
          items:
            type: "string"
        release:
          type:
          - "string"
          - "null"
        latency:
          type: "number"
        timeToFirstToken:
          type:
          - "number"
          - "null"
        completionStartTime:
          type:
          - "string"
          - "null"
          format: "date-time"
        createdAt:
          type: "string"
          format: "date-time"
        updatedAt:
          type: "string"
          format: "date-time"
        input:
          description: "A string or null. With parseIoAsJson, any JSON."
        output:
          description: "A string or null. With parseIoAsJson, any JSON."
        modelParameters: {}
      additionalProperties: true
    LangfuseObservationMeta:
      type: "object"
      properties:
        cursor:
          type: "string"
          description: "Pass it as the cursor to get the next page. The last page has none."
    LangfuseObservationPage:
      type: "object"
      properties:
        data:
          type: "array"
          items:
            $ref: "#/components/schemas/LangfuseObservation"
        meta:
          $ref: "#/components/schemas/LangfuseObservationMeta"
      required:
      - "data"
      - "meta"
    LangfuseObservationV1:
      type: "object"
      properties:
        projectId:
          type: "string"
        id:
          type: "string"
        traceId:
          type: "string"
        parentObservationId:
          type:
          - "string"
          - "null"
        name:
          type: "string"
        startTime:
          type: "string"
          format: "date-time"
        endTime:
          type: "string"
          format: "date-time"
        model:
          type:
          - "string"
          - "null"
        metadata:
          type: "object"
          additionalProperties: true
        totalCost:
          type:
          - "number"
          - "null"
        type:
          type: "string"
          enum:
          - "GENERATION"
          - "EMBEDDING"
          - "AGENT"
          - "TOOL"
          - "CHAIN"
          - "RETRIEVER"
          - "GUARDRAIL"
          - "EVALUATOR"
          - "EVENT"
          - "SPAN"
        level:
          type: "string"
          enum:
          - "DEBUG"
          - "DEFAULT"
          - "WARNING"
          - "ERROR"
        statusMessage:
          type:
          - "string"
          - "null"
        providedModelName:
          type:
          - "string"
          - "null"
        promptName:
          type:
          - "string"
          - "null"
        promptVersion:
          type:
          - "integer"
          - "null"
          format: "int64"
        version:
          type:
          - "string"
          - "null"
        isRootObservation:
          type: "boolean"
        promptId:
          type:
          - "string"
          - "null"
        bookmarked:
          type: "boolean"
        public:
          type: "boolean"
        internalModelId:
          type:
          - "string"
          - "null"
        usageDetails:
          type: "object"
          additionalProperties:
            type: "integer"
            format: "int64"
        costDetails:
          type: "object"
          additionalProperties:
            type: "number"
        userId:
          type:
          - "string"
          - "null"
        sessionId:
          type:
          - "string"
          - "null"
        environment:
          type: "string"
        traceName:
          type: "string"
        tags:
          type: "array"
          items:
            type: "string"
        release:
          type:
          - "string"
          - "null"
        latency:
          type: "number"
        timeToFirstToken:
          type:
          - "number"
          - "null"
        completionStartTime:
          type:
          - "string"
          - "null"
          format: "date-time"
        createdAt:
          type: "string"
          format: "date-time"
        updatedAt:
          type: "string"
          format: "date-time"
        input: {}
        output: {}
        modelParameters: {}
        usage:
          $ref: "#/components/schemas/LangfuseUsage"
        promptTokens:
          type: "integer"
          format: "int64"
        completionTokens:
          type: "integer"
          format: "int64"
        totalTokens:
          type: "integer"
          format: "int64"
        modelId:
          type:
          - "string"
          - "null"
          description: "The name of the price that was used."
        inputPrice:
          type:
          - "number"
          - "null"
          description: "Dollars for one token."
        outputPrice:
          type:
          - "number"
          - "null"
        totalPrice:
          type:
          - "number"
          - "null"
          description: "Always null: a price has a rate for each type of token."
        calculatedInputCost:
          type:
          - "number"
          - "null"
        calculatedOutputCost:
          type:
          - "number"
          - "null"
        calculatedTotalCost:
          type:
          - "number"
          - "null"
      required:
      - "projectId"
      - "id"
      - "traceId"
      - "parentObservationId"
      - "name"
      - "startTime"
      - "endTime"
      - "model"
      - "metadata"
      - "totalCost"
      - "type"
      - "level"
      - "statusMessage"
      - "providedModelName"
      - "promptName"
      - "promptVersion"
      - "version"
      - "isRootObservation"
      - "promptId"
      - "bookmarked"
      - "public"
      - "internalModelId"
      - "usageDetails"
      - "costDetails"
      - "userId"
      - "sessionId"
      - "environment"
      - "traceName"
      - "tags"
      - "release"
      - "latency"
      - "timeToFirstToken"
      - "completionStartTime"
      - "createdAt"
      - "updatedAt"
      - "input"
      - "output"
      - "modelParameters"
      - "usage"
      - "promptTokens"
      - "completionTokens"
      - "totalTokens"
      - "modelId"
      - "inputPrice"
      - "outputPrice"
      - "totalPrice"
      - "calculatedInputCost"
      - "calculatedOutputCost"
      - "calculatedTotalCost"
    LangfuseObservationV1NumberedPage:
      type: "object"
      properties:
        data:
          type: "array"
          items:
            $ref: "#/components/schemas/LangfuseObservationV1"
        meta:
          $ref: "#/components/schemas/LangfusePageMeta"
      required:
      - "data"
      - "meta"
    LangfuseOrganization:
      type: "object"
      properties:
        id:
          type: "string"
        name:
          type: "string"
      required:
      - "id"
      - "name"
    LangfusePageMeta:
      type: "object"
      properties:
        page:
          type: "integer"
          format: "int32"
        limit:
          type: "integer"
          format: "int32"
        totalItems:
          type: "integer"
          format: "int64"
        totalPages:
          type: "integer"
          format: "int64"
      required:
      - "page"
      - "limit"
      - "totalItems"
      - "totalPages"
    LangfuseProject:
      type: "object"
      properties:
        id:
          type: "string"
        name:
          type: "string"
        organization:
          $ref: "#/components/schemas/LangfuseOrganization"
          description: "The same for every project."
        metadata:
          type: "object"
          additionalProperties: true
          description: "Always empty."
        retentionDays:
          type: "integer"
          format: "int32"
      required:
      - "id"
      - "name"
      - "organization"
      - "metadata"
      - "retentionDays"
    LangfuseProjects:
      type: "object"
      properties:
        data:
          type: "array"
          items:
            $ref: "#/components/schemas/LangfuseProject"
      required:
      - "data"
    LangfuseRejectedEvent:
      type: "object"
      properties:
        id:
          type: "string"
        status:
          type: "integer"
          format: "int32"
          description: "The HTTP status of the error."
        message:
          type: "string"
        error:
          type: "string"
          enum:
          - "INVALID_PARAMETER"
          - "INVALID_BODY"
          - "INVALID_PRICE"
          - "UNAUTHORIZED"
          - "FORBIDDEN"
          - "NOT_FOUND"
          - "TRACE_NOT_FOUND"
          - "PROJECT_NOT_FOUND"
          - "METHOD_NOT_ALLOWED"
          - "NOT_ACCEPTABLE"
          - "CONFLICT"
          - "GONE"
          - "PAYLOAD_TOO_LARGE"
          - "QUERY_TIMEOUT"
          - "RATE_LIMIT_EXCEEDED"
          - "INTERNAL_ERROR"
          - "NOT_IMPLEMENTED"
          - "SERVICE_UNAVAILABLE"
      required:
      - "id"
      - "status"
      - "message"
      - "error"
    LangfuseRejectedScore:
      type: "object"
      properties:
        index:
          type: "integer"
          format: "int32"
          description: "Its place in the array, from 0."
        message:
          type: "string"
      required:
      - "index"
      - "message"
    LangfuseRollupInput:
      type: "object"
      properties:
        measures:
          type: "array"
          items:
            $ref: "#/components/schemas/LangfuseMeasureInput"
          minItems: 1
          maxItems: 64
        dimensions:
          type: "array"
          items:
            type: "string"
          maxItems: 8
          description: "The fields by which the measures are grouped."
      required:
      - "measures"
    LangfuseScore:
      type: "object"
      properties:
        id:
          type: "string"
        projectId:
          type: "string"
        name:
          type:
          - "string"
          - "null"
        dataType:
          type: "string"
          enum:
          - "NUMERIC"
          - "BOOLEAN"
          - "CATEGORICAL"
          - "TEXT"
          - "CORRECTION"
        value:
          description: "A number, a boolean or a string, as the dataType says. Null for an evaluation without a value."
        source:
          type: "string"
        environment:
          type: "string"
        timestamp:
          type: "string"
          format: "date-time"
        createdAt:
          type: "string"
          format: "date-time"
        updatedAt:
          type: "string"
          format: "date-time"
        comment:
          type:
          - "string"
          - "null"
        configId:
          type:
          - "string"
          - "null"
        metadata: {}
        authorUserId:
          type:
          - "string"
          - "null"
        queueId:
          type:
          - "string"
          - "null"
        subject:
          $ref: "#/components/schemas/LangfuseScoreSubject"
      required:
      - "id"
      - "projectId"
      - "name"
      - "dataType"
      - "value"
      - "source"
      - "environment"
      - "timestamp"
      - "createdAt"
      - "updatedAt"
    LangfuseScoreMeta:
      type: "object"
      properties:
        limit:
          type: "integer"
          format: "int32"
        cursor:
          type: "string"
          description: "Pass it as the cursor to get the next page. The last page has none."
      required:
      - "limit"
    LangfuseScorePage:
      type: "object"
      properties:
        data:
          type: "array"
          items:
            $ref: "#/components/schemas/LangfuseScore"
        meta:
          $ref: "#/components/schemas/LangfuseScoreMeta"
      required:
      - "data"
      - "meta"
    LangfuseScoreResult:
      type: "object"
      properties:
        accepted:
          type: "integer"
          format: "int32"
        rejected:
          type: "integer"
          format: "int32"
        errors:
          type: "array"
          items:
            $ref: "#/components/schemas/LangfuseRejectedScore"
        id:
          type: "string"
    LangfuseScoreSubject:
      type: "object"
      properties:
        kind:
          type: "string"
          enum:
          - "trace"
          - "observation"
          - "session"
        id:
          type: "string"
        traceId:
          type: "string"
          description: "The trace of an observation."
      required:
      - "kind"
      - "id"
    LangfuseScoreV2:
      type: "object"
      properties:
        id:
          type: "string"
        projectId:
          type: "string"
        traceId:
          type:
          - "string"
          - "null"
        observationId:
          type:
          - "string"
          - "null"
        sessionId:
          type:
          - "string"
          - "null"
        name:
          type: "string"
        dataType:
          type: "string"
          enum:
          - "NUMERIC"
          - "BOOLEAN"
          - "CATEGORICAL"
          - "TEXT"
          - "CORRECTION"
        value:
          type: "number"
          description: "1 or 0 for a boolean, and 0 for a string."
        stringValue:
          type:
          - "string"
          - "null"
          description: "A string's value, or True or False for a boolean."
        source:
          type: "string"
        environment:
          type: "string"
        timestamp:
          type: "string"
          format: "date-time"
        createdAt:
          type: "string"
          format: "date-time"
        updatedAt:
          type: "string"
          format: "date-time"
        comment:
          type:
          - "string"
          - "null"
        configId:
          type:
          - "string"
          - "null"
        metadata: {}
        authorUserId:
          type:
          - "string"
          - "null"
        queueId:
          type:
          - "string"
          - "null"
        trace:
          $ref: "#/components/schemas/LangfuseScoredTrace"
          description: "Only in a list, for a score of a trace."
      required:
      - "id"
      - "projectId"
      - "traceId"
      - "observationId"
      - "sessionId"
      - "name"
      - "dataType"
      - "value"
      - "stringValue"
      - "source"
      - "environment"
      - "timestamp"
      - "createdAt"
      - "updatedAt"
      - "comment"
      - "configId"
      - "metadata"
      - "authorUserId"
      - "queueId"
    LangfuseScoreV2NumberedPage:
      type: "object"
      properties:
        data:
          type: "array"
          items:
            $ref: "#/components/schemas/LangfuseScoreV2"
        meta:
          $ref: "#/components/schemas/LangfusePageMeta"
      required:
      - "data"
      - "meta"
    LangfuseScoredTrace:
      type: "object"
      properties:
        userId:
          type:
          - "string"
          - "null"
        sessionId:
          type:
          - "string"
          - "null"
        tags:
          type: "array"
          items:
            type: "string"
        environment:
          type: "string"
      required:
      - "userId"
      - "sessionId"
      - "tags"
      - "environment"
    LangfuseSession:
      type: "object"
      properties:
        id:
          type: "string"
        projectId:
          type: "string"
        createdAt:
          type: "string"
          format: "date-time"
        environment:
          type: "string"
        traces:
          type: "array"
          items:
            $ref: "#/components/schemas/LangfuseTrace"
          description: "The oldest first. A list of sessions has none."
      required:
      - "id"
      - "projectId"
      - "createdAt"
      - "environment"
    LangfuseSessionNumberedPage:
      type: "object"
      properties:
        data:
          type: "array"
          items:
            $ref: "#/components/schemas/LangfuseSession"
        meta:
          $ref: "#/components/schemas/LangfusePageMeta"
      required:
      - "data"
      - "meta"
    LangfuseTrace:
      type: "object"
      properties:
        id:
          type: "string"
        projectId:
          type: "string"
        timestamp:
          type: "string"
          format: "date-time"
        name:
          type: "string"
        userId:
          type:
          - "string"
          - "null"
        sessionId:
          type:
          - "string"
          - "null"
        release:
          type:
          - "string"
          - "null"
        version:
          type:
          - "string"
          - "null"
        environment:
          type: "string"
        tags:
          type: "array"
          items:
            type: "string"
        input: {}
        output: {}
        metadata: {}
        public:
          type: "boolean"
          description: "Always false."
        bookmarked:
          type: "boolean"
          description: "Always false."
        createdAt:
          type: "string"
          format: "date-time"
        updatedAt:
          type: "string"
          format: "date-time"
      required:
      - "id"
      - "projectId"
      - "timestamp"
      - "name"
      - "userId"
      - "sessionId"
      - "release"
      - "version"
      - "environment"
      - "tags"
      - "input"
      - "output"
      - "metadata"
      - "public"
      - "bookmarked"
      - "createdAt"
      - "updatedAt"
    LangfuseTraceDeletion:
      type: "object"
      properties:
        message:
          type: "string"
      required:
      - "message"
    LangfuseTraceDetail:
      type: "object"
      properties:
        id:
          type: "string"
        projectId:
          type: "string"
        timestamp:
          type: "string"
          format: "date-time"
        name:
          type: "string"
        userId:
          type:
          - "string"
          - "null"
        sessionId:
          type:
          - "string"
          - "null"
        release:
          type:
          - "string"
          - "null"
        version:
          type:
          - "string"
          - "null"
        environment:
          type: "string"
        tags:
          type: "array"
          items:
            type: "string"
        input: {}
        output: {}
        metadata: {}
        public:
          type: "boolean"
          description: "Always false."
        bookmarked:
          type: "boolean"
          description: "Always false."
        createdAt:
          type: "string"
          format: "date-time"
        updatedAt:
          type: "string"
          format: "date-time"
        htmlPath:
          type: "string"
          description: "Leads to the trace in the web UI."
        latency:
          type: "number"
          description: "In seconds. Without the group metrics, -1."
        totalCost:
          type: "number"
          description: "Without the group metrics, or for a key that hides costs, -1."
        unpricedCalls:
          type:
          - "integer"
          - "null"
          format: "int64"
          description: "How many calls are missing from the cost, since they have no price."
        estimatedCalls:
          type:
          - "integer"
          - "null"
          format: "int64"
          description: "How many calls have a cost that is an estimate."
        observations:
          type: "array"
          items:
            $ref: "#/components/schemas/LangfuseObservationV1"
        scores:
          type: "array"
          items:
            $ref: "#/components/schemas/LangfuseScoreV2"
      required:
      - "id"
      - "projectId"
      - "timestamp"
      - "name"
      - "userId"
      - "sessionId"
      - "release"
      - "version"
      - "environment"
      - "tags"
      - "input"
      - "output"
      - "metadata"
      - "public"
      - "bookmarked"
      - "createdAt"
      - "updatedAt"
      - "htmlPath"
      - "latency"
      - "totalCost"
      - "unpricedCalls"
      - "estimatedCalls"
      - "observations"
      - "scores"
    LangfuseUsage:
      type: "object"
      properties:
        input:
          type: "integer"
          format: "int64"
        output:
          type: "integer"
          format: "int64"
        total:
          type: "integer"
          format: "int64"
        unit:
          type: "string"
      required:
      - "input"
      - "output"
      - "total"
      - "unit"
    LatencyFigures:
      type: "object"
      properties:
        avg:
          type:
          - "number"
          - "null"
        p50:
          type:
          - "number"
          - "null"
        p95:
          type:
          - "number"
          - "null"
        p99:
          type:
          - "number"
          - "null"
        min:
          type:
          - "number"
          - "null"
        max:
          type:
          - "number"
          - "null"
        avg_time_to_first_token:
          type:
          - "number"
          - "null"
        avg_tokens_per_second:
          type:
          - "number"
          - "null"
      required:
      - "avg"
      - "p50"
      - "p95"
      - "p99"
      - "min"
      - "max"
      - "avg_time_to_first_token"
      - "avg_tokens_per_second"
      description: "Times are in milliseconds, and null without calls."
    Log:
      type: "object"
      properties:
        project_id:
          type: "string"
        id:
          type: "string"
        trace_id:
          type:
          - "string"
          - "null"
        span_id:
          type:
          - "string"
          - "null"
        severity_number:
          type: "integer"
          format: "int64"
        timestamp:
          type: "string"
          format: "date-time"
        severity:
          type:
          - "string"
          - "null"
          enum:
          - "TRACE"
          - "DEBUG"
          - "INFO"
          - "WARN"
          - "ERROR"
          - "FATAL"
          - null
        severity_text:
          type: "string"
        event_name:
          type:
          - "string"
          - "null"
        body: {}
        attributes:
          type: "object"
          additionalProperties: true
        resource:
          type: "object"
          additionalProperties: true
        resource_schema_url:
          type: "string"
        scope:
          $ref: "#/components/schemas/SentScope"
      required:
      - "project_id"
      - "id"
      - "trace_id"
      - "span_id"
      - "severity_number"
      - "timestamp"
      - "severity"
      - "severity_text"
      - "event_name"
      - "body"
      - "attributes"
      - "resource"
      - "resource_schema_url"
      - "scope"
    LogPageResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          type: "array"
          items:
            $ref: "#/components/schemas/Log"
        pagination:
          $ref: "#/components/schemas/Pagination"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "pagination"
      - "meta"
    LongContextPrice:
      type: "object"
      properties:
        above_input_tokens:
          type: "integer"
          format: "int64"
        per_million:
          type: "object"
          additionalProperties:
            type: "number"
      required:
      - "above_input_tokens"
      - "per_million"
      description: "The rates of a call with more input tokens than this."
    LongContextPriceInput:
      type: "object"
      properties:
        above_input_tokens:
          type: "integer"
          format: "int64"
        per_million:
          type: "object"
          additionalProperties:
            type: "number"
      required:
      - "above_input_tokens"
      description: "The rates of a call with more input tokens than this."
    Media:
      type: "object"
      properties:
        id:
          type: "string"
        content_type:
          type: "string"
        size_bytes:
          type: "integer"
          format: "int32"
        uploaded_at:
          type: "string"
          format: "date-time"
        url:
          type: "string"
          description: "Gives the file to anyone, without a key, until it expires."
        url_expires_at:
          type: "string"
          format: "date-time"
      required:
      - "id"
      - "content_type"
      - "size_bytes"
      - "uploaded_at"
      - "url"
      - "url_expires_at"
    MediaDataResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          $ref: "#/components/schemas/Media"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "meta"
    MetricBoundInput:
      type: "object"
      properties:
        metric:
          type: "string"
          description: "The alias of one of the metrics."
        operator:
          type: "string"
          enum:
          - "gt"
          - "gte"
          - "lt"
          - "lte"
          - "eq"
          - "ne"
          - ">"
          - ">="
          - "<"
          - "<="
          - "="
          - "!="
        value:
          type: "number"
      required:
      - "metric"
      - "operator"
      - "value"
    MetricColumnInput:
      type: "object"
      properties:
        name:
          type: "string"
          description: "A metric of the ledger, such as request_count or cost_usd, or scores.NAME."
        aggregation:
          type:
          - "string"
          - "null"
          enum:
          - "sum"
          - "avg"
          - "count"
          - "min"
          - "max"
          - "p50"
          - "p75"
          - "p90"
          - "p95"
          - "p99"
          - null
        alias:
          type:
          - "string"
          - "null"
          description: "Its name in the results, and in having and order_by."
      required:
      - "name"
    MetricGroup:
      type: "object"
      properties:
        dimensions:
          type: "object"
          additionalProperties:
            type:
            - "string"
            - "null"
        timestamp:
          type: "string"
          format: "date-time"
          description: "The start of its bucket, if an interval was given."
        metrics:
          type: "object"
          additionalProperties:
            type:
            - "number"
            - "null"
          description: "By alias."
      required:
      - "dimensions"
      - "metrics"
    MetricOrderInput:
      type: "object"
      properties:
        metric:
          type: "string"
          description: "The alias of one of the metrics."
        order:
          type: "string"
          enum:
          - "desc"
          - "asc"
          default: "desc"
      required:
      - "metric"
    MetricQueryResult:
      type: "object"
      properties:
        results:
          type: "array"
          items:
            $ref: "#/components/schemas/MetricGroup"
        total_results:
          type: "integer"
          format: "int32"
          description: "How many results this response has."
        has_more:
          type: "boolean"
          description: "Whether the limit left groups out."
      required:
      - "results"
      - "total_results"
      - "has_more"
    MetricQueryResultReportResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          $ref: "#/components/schemas/MetricQueryResult"
        meta:
          $ref: "#/components/schemas/ReportMeta"
      required:
      - "status"
      - "data"
      - "meta"
    MetricValues:
      type: "object"
      properties:
        timestamps:
          type: "array"
          items:
            type: "integer"
            format: "int64"
          description: "The start of each bucket, in epoch milliseconds."
        values:
          type: "array"
          items:
            type:
            - "number"
            - "null"
        unit:
          type: "string"
        aggregation:
          type: "string"
          enum:
          - "sum"
          - "avg"
          - "count"
          - "min"
          - "max"
          - "p50"
          - "p75"
          - "p90"
          - "p95"
          - "p99"
        groups:
          type: "array"
          items:
            $ref: "#/components/schemas/GroupValues"
          description: "Present if group_by was given."
      required:
      - "timestamps"
      - "values"
      - "unit"
      - "aggregation"
    MetricsSummary:
      type: "object"
      properties:
        request_count:
          type: "integer"
          format: "int64"
        list_cost:
          type:
          - "number"
          - "null"
          description: "What the calls would have cost without discounts."
        unpriced_calls:
          type:
          - "integer"
          - "null"
          format: "int64"
          description: "Calls without a price, which the cost leaves out."
        estimated_calls:
          type:
          - "integer"
          - "null"
          format: "int64"
          description: "Calls whose cost may not be what the provider bills. GET /costs/quality says why."
        tokens:
          $ref: "#/components/schemas/TokenTotals"
        latency:
          $ref: "#/components/schemas/LatencyFigures"
        total_cost:
          anyOf:
          - $ref: "#/components/schemas/CostBreakdown"
          - type: "null"
          description: "Null if the cost is hidden from the caller."
        errors:
          $ref: "#/components/schemas/ErrorBreakdown"
        quality:
          $ref: "#/components/schemas/Quality"
      required:
      - "request_count"
      - "list_cost"
      - "unpriced_calls"
      - "estimated_calls"
      - "tokens"
      - "latency"
      - "total_cost"
      - "errors"
      - "quality"
    MetricsSummaryResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          $ref: "#/components/schemas/MetricsSummary"
        comparison:
          $ref: "#/components/schemas/PeriodComparison"
          description: "Present with compare_previous."
        meta:
          $ref: "#/components/schemas/ReportMeta"
      required:
      - "status"
      - "data"
      - "meta"
    ModelFigures:
      type: "object"
      properties:
        model:
          type:
          - "string"
          - "null"
        provider:
          type:
          - "string"
          - "null"
        models:
          type: "array"
          items:
            type: "string"
          description: "The names that its calls have. Empty if they have none."
        providers:
          type: "array"
          items:
            type: "string"
          description: "The providers that its calls name. Some calls may name none."
        cost:
          type:
          - "number"
          - "null"
        request_count:
          type: "integer"
          format: "int64"
        list_cost:
          type:
          - "number"
          - "null"
          description: "What the calls would have cost without discounts."
        unpriced_calls:
          type:
          - "integer"
          - "null"
          format: "int64"
          description: "Calls without a price, which the cost leaves out."
        estimated_calls:
          type:
          - "integer"
          - "null"
          format: "int64"
          description: "Calls whose cost may not be what the provider bills. GET /costs/quality says why."
        tokens:
          $ref: "#/components/schemas/TokenTotals"
        latency:
          $ref: "#/components/schemas/LatencyFigures"
        total_cost:
          anyOf:
          - $ref: "#/components/schemas/CostFigures"
          - type: "null"
        errors:
          $ref: "#/components/schemas/ErrorFigures"
        quality:
          $ref: "#/components/schemas/Quality"
      required:
      - "model"
      - "provider"
      - "models"
      - "providers"
      - "cost"
      - "request_count"
      - "list_cost"
      - "unpriced_calls"
      - "estimated_calls"
      - "tokens"
      - "latency"
      - "total_cost"
      - "errors"
      - "quality"
    ModelFiguresListReportResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          type: "array"
          items:
            $ref: "#/components/schemas/ModelFigures"
        meta:
          $ref: "#/components/schemas/ReportMeta"
      required:
      - "status"
      - "data"
      - "meta"
    ModelSaving:
      type: "object"
      properties:
        model:
          type:
          - "string"
          - "null"
        provider:
          type:
          - "string"
          - "null"
        amount:
          type: "number"
        calls:
          type: "integer"
          format: "int64"
      required:
      - "model"
      - "provider"
      - "amount"
      - "calls"
    Monitor:
      type: "object"
      properties:
        id:
          type: "string"
        project_id:
          type:
          - "string"
          - "null"
          description: "Null if it is about all projects."
        name:
          type: "string"
        scope:
          type: "object"
          additionalProperties:
            $ref: "#/components/schemas/ScopeValue"
        webhook_url:
          type:
          - "string"
          - "null"
          description: "Null for a caller who may not manage it, since whoever has the URL can post to it."
        webhook_secret:
          type: "string"
          description: "Signs the webhook's requests. It is shown only when the rule is created, or its webhook is changed."
        created_at:
          type: "string"
          format: "date-time"
        updated_at:
          type: "string"
          format: "date-time"
        metric:
          type: "string"
        aggregation:
          type: "string"
          enum:
          - "sum"
          - "avg"
          - "count"
          - "min"
          - "max"
          - "p50"
          - "p75"
          - "p90"
          - "p95"
          - "p99"
        window:
          type: "string"
        operator:
          type: "string"
          enum:
          - "gt"
          - "gte"
          - "lt"
          - "lte"
          - "eq"
          - "ne"
          - "anomaly"
        value:
          type: "number"
        minimum:
          type: "number"
          description: "Only for an anomaly."
        notify_recovery:
          type: "boolean"
        current_value:
          type:
          - "number"
          - "null"
          description: "Null for an average or a rate while there is nothing to measure."
        usual_value:
          type:
          - "number"
          - "null"
          description: "For an anomaly, the usual spend of this hour and weekday. Null while there are less than two weeks of calls, and then it cannot fire."
        current_limit:
          type:
          - "number"
          - "null"
          description: "For an anomaly, the spend above which it fires now."
        firing:
          type: "boolean"
        warnings:
          type: "array"
          items:
            type: "string"
          description: "Why it may measure nothing, such as a value of its scope that no recent call has."
      required:
      - "id"
      - "project_id"
      - "name"
      - "scope"
      - "webhook_url"
      - "created_at"
      - "updated_at"
      - "metric"
      - "aggregation"
      - "window"
      - "operator"
      - "value"
      - "notify_recovery"
      - "current_value"
      - "usual_value"
      - "current_limit"
      - "firing"
      - "warnings"
    MonitorDataResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          $ref: "#/components/schemas/Monitor"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "meta"
    MonitorDefinitionPatch:
      type: "object"
      properties:
        project_id:
          type:
          - "string"
          - "null"
          description: "It cannot be changed. By default, all projects, or the caller's one project."
        name:
          type:
          - "string"
          - "null"
          maxLength: 200
        scope:
          $ref: "#/components/schemas/RuleScopeInput"
          description: "Which calls or traces it is about. By default, all."
        webhook_url:
          type:
          - "string"
          - "null"
          description: "Where its alerts are posted."
        metric:
          type:
          - "string"
          - "null"
          description: "Required, except for an anomaly, which is about cost_usd. Expects one of request_count, token_usage, prompt_tokens, completion_tokens, cache_read_tokens, cache_write_tokens, reasoning_tokens, cost_usd, latency, time_to_first_token, tokens_per_second, error_rate, success_rate, tool_error_rate, trace_error_rate, trace_duration, scores.NAME."
        aggregation:
          type:
          - "string"
          - "null"
          enum:
          - "sum"
          - "avg"
          - "count"
          - "min"
          - "max"
          - "p50"
          - "p75"
          - "p90"
          - "p95"
          - "p99"
          - null
          description: "By default, the metric's usual one, also in a patch that changes the metric."
        window:
          type:
          - "string"
          - "null"
          description: "How far back it looks: 1m to 31d, and 5m by default. For an anomaly up to 7d, and 1h by default. Expects minutes, hours, days or weeks, such as 1m, 5m, 1h, 1d or 1w; or 1mo."
        operator:
          type: "string"
          enum:
          - "gt"
          - "gte"
          - "lt"
          - "lte"
          - "eq"
          - "ne"
          - ">"
          - ">="
          - "<"
          - "<="
          - "="
          - "!="
          - "anomaly"
        value:
          type:
          - "number"
          - "null"
          description: "The number that the metric is compared with. For an anomaly it is optional: how many times the usual spend is too much, 3 by default."
        minimum:
          type:
          - "number"
          - "null"
          minimum: 0
          description: "Only for an anomaly: spend must also be more than this many dollars above the usual, 1 by default."
        notify_recovery:
          type: "boolean"
          description: "Whether to also raise an alert when the condition no longer holds."
    MonitorPageResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          type: "array"
          items:
            $ref: "#/components/schemas/Monitor"
        pagination:
          $ref: "#/components/schemas/Pagination"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "pagination"
      - "meta"
    NativeError:
      type: "object"
      properties:
        status:
          type: "string"
        error:
          $ref: "#/components/schemas/ErrorDetail"
        meta:
          $ref: "#/components/schemas/ErrorMeta"
      required:
      - "status"
      - "error"
      - "meta"
    NewKey:
      type: "object"
      properties:
        id:
          type: "string"
        name:
          type: "string"
        expires_at:
          type:
          - "string"
          - "null"
          format: "date-time"
        role:
          type: "string"
          enum:
          - "admin"
          - "developer"
          - "viewer"
          - "billing"
          - "ingest"
        permissions:
          type: "array"
          items:
            type: "string"
            enum:
            - "read:traces"
            - "read:metrics"
            - "read:costs"
            - "read:usage"
            - "read:prices"
            - "read:audit"
            - "write:feedback"
            - "write:evaluations"
            - "write:otlp"
            - "export:traces"
            - "delete:traces"
            - "manage:projects"
            - "manage:prices"
            - "manage:budgets"
            - "manage:keys"
            - "manage:server"
        manages_monitors:
          type: "boolean"
          description: "Whether it may create, change, test and delete monitors."
        projects:
          type: "array"
          items:
            type: "string"
          description: "The ids of its projects, or * for all."
        hide:
          type: "array"
          items:
            type: "string"
            enum:
            - "input"
            - "output"
            - "cost"
        tier:
          type: "string"
          enum:
          - "basic"
          - "standard"
          - "premium"
          - "enterprise"
        sign_in:
          $ref: "#/components/schemas/CallerSignIn"
          description: "Only for a person who came by single sign-on."
        prefix:
          type: "string"
        created_by:
          type: "string"
        created_at:
          type: "string"
          format: "date-time"
        last_used_at:
          type:
          - "string"
          - "null"
          format: "date-time"
        key:
          type: "string"
          description: "The secret. It is shown only this once."
      required:
      - "id"
      - "name"
      - "expires_at"
      - "role"
      - "permissions"
      - "manages_monitors"
      - "projects"
      - "hide"
      - "tier"
      - "prefix"
      - "created_by"
      - "created_at"
      - "last_used_at"
      - "key"
    NewKeyDataResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          $ref: "#/components/schemas/NewKey"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "meta"
    NewLangfuseScoreInput:
      type: "object"
      properties:
        id:
          type:
          - "string"
          - "null"
          maxLength: 256
          description: "A score with a known id replaces it."
        traceId:
          type:
          - "string"
          - "null"
          description: "Either this or a sessionId is required."
        observationId:
          type:
          - "string"
          - "null"
          description: "A span of the trace."
        sessionId:
          type:
          - "string"
          - "null"
        name:
          type: "string"
          minLength: 1
        value:
          description: "A number, a boolean or a string. It is required."
        dataType:
          type:
          - "string"
          - "null"
          enum:
          - "NUMERIC"
          - "BOOLEAN"
          - "CATEGORICAL"
          - "TEXT"
          - "CORRECTION"
          - null
          description: "By default, NUMERIC for a number, BOOLEAN for a boolean and CATEGORICAL for a string."
        comment:
          type:
          - "string"
          - "null"
        timestamp:
          anyOf:
          - type: "string"
          - type: "integer"
            format: "int64"
          - type: "null"
          description: "Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        environment:
          type:
          - "string"
          - "null"
        configId:
          type:
          - "string"
          - "null"
        queueId:
          type:
          - "string"
          - "null"
        source:
          type:
          - "string"
          - "null"
        authorUserId:
          type:
          - "string"
          - "null"
          description: "Who gave the score, as the client says."
        metadata: {}
      required:
      - "name"
    NewPriceInput:
      type: "object"
      properties:
        project_id:
          type:
          - "string"
          - "null"
          description: "One project. By default, all projects of the server."
        model:
          type: "string"
        provider:
          type:
          - "string"
          - "null"
          description: "By default, the price holds whoever serves the model."
        valid_from:
          anyOf:
          - type: "string"
          - type: "integer"
            format: "int64"
          - type: "null"
          description: "By default, the price holds for all time. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        per_million:
          type:
          - "object"
          - "null"
          additionalProperties:
            type: "number"
          description: "US dollars for a million tokens of each type. The types input and output are required, unless the model is billed by a unit in per_unit alone."
        tiers:
          type: "array"
          items:
            $ref: "#/components/schemas/LongContextPriceInput"
        per_unit:
          type:
          - "object"
          - "null"
          additionalProperties:
            type: "number"
          description: "US dollars for one of each unit that is not a token, such as web_search."
        modifiers:
          type: "array"
          items:
            $ref: "#/components/schemas/NewPriceModifierInput"
        replaces:
          type:
          - "string"
          - "null"
          description: "The id of a price to remove in the same step, as when its model, date or project is corrected."
      required:
      - "model"
    NewPriceModifierInput:
      type: "object"
      properties:
        when:
          type: "object"
          additionalProperties:
            type: "string"
          description: "The value that each modifier must have, such as service_tier, or * for any but the standard one. It may also have hours (01:00-04:00, in UTC) and days (sat,sun)."
        multiplier:
          type:
          - "number"
          - "null"
          description: "It multiplies all rates but fees."
        per_million:
          type:
          - "object"
          - "null"
          additionalProperties:
            type: "number"
        tiers:
          type: "array"
          items:
            $ref: "#/components/schemas/LongContextPriceInput"
        per_unit:
          type:
          - "object"
          - "null"
          additionalProperties:
            type: "number"
    Opportunity:
      type: "object"
      properties:
        kind:
          type: "string"
          enum:
          - "uncached_prefix"
          - "unused_cache_write"
          - "repeated_request"
          - "failed_traces"
        amount:
          type: "number"
        calls:
          type: "integer"
          format: "int64"
        method:
          type: "string"
          description: "How the amount is worked out."
        models:
          type: "array"
          items:
            $ref: "#/components/schemas/ModelSaving"
          description: "The 20 models with the largest shares."
        examples:
          type: "array"
          items:
            $ref: "#/components/schemas/SavingExample"
          description: "The calls that could have saved most, of up to five traces."
      required:
      - "kind"
      - "amount"
      - "calls"
      - "method"
      - "models"
      - "examples"
    OtlpError:
      type: "object"
      properties:
        code:
          type: "integer"
          format: "int32"
          description: "A status code of gRPC."
        message:
          type: "string"
      required:
      - "code"
      - "message"
    OtlpExportInput:
      type: "object"
      properties:
        resourceSpans:
          type: "array"
          items: {}
        resourceLogs:
          type: "array"
          items: {}
        resourceMetrics:
          type: "array"
          items: {}
      description: "An export request of OTLP, with the list of its signal."
    OtlpPartialSuccess:
      type: "object"
      properties:
        rejectedSpans:
          type: "string"
        rejectedLogRecords:
          type: "string"
        rejectedDataPoints:
          type: "string"
        errorMessage:
          type: "string"
      required:
      - "errorMessage"
      description: "How many items were left out, as a decimal string, and why."
    OtlpResult:
      type: "object"
      properties:
        partialSuccess:
          $ref: "#/components/schemas/OtlpPartialSuccess"
    OutdatedPrice:
      type: "object"
      properties:
        model:
          type: "string"
        provider:
          type:
          - "string"
          - "null"
      required:
      - "model"
      - "provider"
    OwnDimension:
      type: "object"
      properties:
        name:
          type: "string"
          description: "Its name in attribute_by, group_by and filters, such as customer."
        attributes:
          type: "array"
          items:
            type: "string"
          description: "The keys of span attributes, SDK metadata or resource attributes that have its value."
      required:
      - "name"
      - "attributes"
    OwnDimensionInput:
      type: "object"
      properties:
        name:
          type: "string"
          description: "Its name in attribute_by, group_by and filters, such as customer."
        attributes:
          type: "array"
          items:
            type: "string"
          description: "The keys of span attributes, SDK metadata or resource attributes that have its value."
      required:
      - "name"
    Pagination:
      type: "object"
      properties:
        cursor:
          type:
          - "string"
          - "null"
          description: "Pass it as the cursor to get the next page. Null on the last page."
        has_more:
          type: "boolean"
        limit:
          type: "integer"
          format: "int32"
        total:
          type:
          - "integer"
          - "null"
          format: "int64"
          description: "Always null: lists are not counted."
      required:
      - "cursor"
      - "has_more"
      - "limit"
      - "total"
    PagingInput:
      type: "object"
      properties:
        limit:
          type:
          - "integer"
          - "null"
          format: "int64"
          minimum: 1
          description: "How many rows a page has. The server's settings give the most, which is 1000 by default."
        cursor:
          type:
          - "string"
          - "null"
          description: "The cursor of the page before."
    PeriodChanges:
      type: "object"
      properties:
        avg_latency:
          $ref: "#/components/schemas/Difference"
        error_rate:
          $ref: "#/components/schemas/Difference"
        request_count:
          $ref: "#/components/schemas/Difference"
        total_cost:
          anyOf:
          - $ref: "#/components/schemas/Difference"
          - type: "null"
        total_tokens:
          $ref: "#/components/schemas/Difference"
      required:
      - "avg_latency"
      - "error_rate"
      - "request_count"
      - "total_cost"
      - "total_tokens"
    PeriodComparison:
      type: "object"
      properties:
        previous_period:
          $ref: "#/components/schemas/PreviousPeriod"
        change:
          $ref: "#/components/schemas/PeriodChanges"
      required:
      - "previous_period"
      - "change"
    PeriodCost:
      type: "object"
      properties:
        from:
          type: "string"
          format: "date-time"
        to:
          type: "string"
          format: "date-time"
        cost:
          type: "number"
        request_count:
          type: "integer"
          format: "int64"
        unpriced_calls:
          type: "integer"
          format: "int64"
        estimated_calls:
          type: "integer"
          format: "int64"
      required:
      - "from"
      - "to"
      - "cost"
      - "request_count"
      - "unpriced_calls"
      - "estimated_calls"
    PlainError:
      type: "object"
      properties:
        message:
          type: "string"
        error:
          type: "string"
          enum:
          - "INVALID_PARAMETER"
          - "INVALID_BODY"
          - "INVALID_PRICE"
          - "UNAUTHORIZED"
          - "FORBIDDEN"
          - "NOT_FOUND"
          - "TRACE_NOT_FOUND"
          - "PROJECT_NOT_FOUND"
          - "METHOD_NOT_ALLOWED"
          - "NOT_ACCEPTABLE"
          - "CONFLICT"
          - "GONE"
          - "PAYLOAD_TOO_LARGE"
          - "QUERY_TIMEOUT"
          - "RATE_LIMIT_EXCEEDED"
          - "INTERNAL_ERROR"
          - "NOT_IMPLEMENTED"
          - "SERVICE_UNAVAILABLE"
      required:
      - "message"
      - "error"
    PreviousPeriod:
      type: "object"
      properties:
        avg_latency:
          type:
          - "number"
          - "null"
        error_rate:
          type:
          - "number"
          - "null"
        request_count:
          type: "integer"
          format: "int64"
        total_cost:
          type:
          - "number"
          - "null"
        total_tokens:
          type: "integer"
          format: "int64"
      required:
      - "avg_latency"
      - "error_rate"
      - "request_count"
      - "total_cost"
      - "total_tokens"
    Price:
      type: "object"
      properties:
        id:
          type: "string"
        project_id:
          type:
          - "string"
          - "null"
        imported_from:
          type:
          - "string"
          - "null"
        created_at:
          type: "string"
          format: "date-time"
        model:
          type: "string"
        provider:
          type:
          - "string"
          - "null"
        valid_from:
          type:
          - "string"
          - "null"
          format: "date-time"
        per_million:
          type: "object"
          additionalProperties:
            type: "number"
          description: "US dollars for a million tokens of each type."
        tiers:
          type: "array"
          items:
            $ref: "#/components/schemas/LongContextPrice"
        per_unit:
          type: "object"
          additionalProperties:
            type: "number"
          description: "US dollars for one of each unit that is not a token, such as web_search."
        modifiers:
          type: "array"
          items:
            $ref: "#/components/schemas/PriceModifier"
        source:
          type: "string"
          enum:
          - "custom"
          - "builtin"
        warnings:
          type: "array"
          items:
            type: "string"
          description: "What the price leaves out. Only the response to setting a price has it."
      required:
      - "model"
      - "provider"
      - "valid_from"
      - "per_million"
      - "tiers"
      - "per_unit"
      - "modifiers"
      - "source"
    PriceDataResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          $ref: "#/components/schemas/Price"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "meta"
    PriceFreshness:
      type: "object"
      properties:
        date:
          type: "string"
          description: "The date of the built-in table, or of the last import or fetch if that is later."
        age_days:
          type: "integer"
          format: "int64"
        stale:
          type: "boolean"
          description: "Whether it is over 60 days old."
        source:
          type: "string"
          enum:
          - "builtin"
          - "import"
          - "url"
        warning:
          type:
          - "string"
          - "null"
          description: "What to do about it. Null unless it is stale."
      required:
      - "date"
      - "age_days"
      - "stale"
      - "source"
      - "warning"
    PriceFreshnessDataResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          $ref: "#/components/schemas/PriceFreshness"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "meta"
    PriceImport:
      type: "object"
      properties:
        format:
          type: "string"
        imported:
          type: "integer"
          format: "int32"
        skipped:
          type: "array"
          items:
            $ref: "#/components/schemas/SkippedPrice"
        outdated:
          type: "array"
          items:
            $ref: "#/components/schemas/OutdatedPrice"
          description: "The imported prices that are not used, since the built-in table has newer ones."
      required:
      - "format"
      - "imported"
      - "skipped"
      - "outdated"
    PriceImportDataResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          $ref: "#/components/schemas/PriceImport"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "meta"
    PriceModifier:
      type: "object"
      properties:
        when:
          type: "object"
          additionalProperties:
            type: "string"
          description: "The value that each modifier must have, such as service_tier, or * for any but the standard one. It may also have hours (01:00-04:00, in UTC) and days (sat,sun)."
        multiplier:
          type: "number"
          description: "It multiplies all rates but fees."
        per_million:
          type: "object"
          additionalProperties:
            type: "number"
        tiers:
          type: "array"
          items:
            $ref: "#/components/schemas/LongContextPrice"
        per_unit:
          type: "object"
          additionalProperties:
            type: "number"
      required:
      - "when"
      - "multiplier"
      - "per_million"
      - "tiers"
      - "per_unit"
      description: "How the rates change for some calls."
    PricePageResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          type: "array"
          items:
            $ref: "#/components/schemas/Price"
        pagination:
          $ref: "#/components/schemas/Pagination"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "pagination"
      - "meta"
    PriceUnits:
      type: "object"
      properties:
        units:
          type: "array"
          items:
            $ref: "#/components/schemas/BillingUnit"
        modifiers:
          type: "array"
          items:
            $ref: "#/components/schemas/BillingModifier"
      required:
      - "units"
      - "modifiers"
    PriceUnitsDataResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          $ref: "#/components/schemas/PriceUnits"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "meta"
    Project:
      type: "object"
      properties:
        id:
          type: "string"
        name:
          type: "string"
        timezone:
          type: "string"
        retention_days:
          type: "integer"
          format: "int32"
        redact_pii:
          $ref: "#/components/schemas/RedactPii"
        semantic_search:
          type: "boolean"
        dimensions:
          type: "array"
          items:
            $ref: "#/components/schemas/OwnDimension"
        dimension_backfill:
          anyOf:
          - $ref: "#/components/schemas/BackfillProgress"
          - type: "null"
          description: "Null unless the dimensions of stored calls are being filled in. Until then, some lack their values."
        created_at:
          type: "string"
          format: "date-time"
        updated_at:
          type: "string"
          format: "date-time"
      required:
      - "id"
      - "name"
      - "timezone"
      - "retention_days"
      - "redact_pii"
      - "semantic_search"
      - "dimensions"
      - "dimension_backfill"
      - "created_at"
      - "updated_at"
    ProjectDataResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          $ref: "#/components/schemas/Project"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "meta"
    ProjectPageResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          type: "array"
          items:
            $ref: "#/components/schemas/Project"
        pagination:
          $ref: "#/components/schemas/Pagination"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "pagination"
      - "meta"
    ProjectRole:
      type: "object"
      properties:
        role:
          type: "string"
          enum:
          - "admin"
          - "developer"
          - "viewer"
          - "billing"
          - "ingest"
        projects:
          type: "array"
          items:
            type: "string"
          description: "The ids of the projects, or * for all that no earlier entry names."
        hide:
          type: "array"
          items:
            type: "string"
            enum:
            - "input"
            - "output"
            - "cost"
      required:
      - "role"
      - "projects"
      - "hide"
    Quality:
      type: "object"
      properties:
        scores:
          type: "array"
          items:
            $ref: "#/components/schemas/ScoreSummary"
          description: "Each score by itself: up to 1000, the most common first."
        avg_evaluation_score:
          type:
          - "number"
          - "null"
          deprecated: true
          description: "Deprecated: it mixes scores of all names and scales. Use scores."
        pass_rate:
          type:
          - "number"
          - "null"
          description: "In percent of the evaluations that pass or fail."
        avg_feedback_rating:
          type:
          - "number"
          - "null"
        evaluation_count:
          type: "integer"
          format: "int64"
        feedback_count:
          type: "integer"
          format: "int64"
      required:
      - "scores"
      - "avg_evaluation_score"
      - "pass_rate"
      - "avg_feedback_rating"
      - "evaluation_count"
      - "feedback_count"
    QueryFiltersInput:
      type: "object"
      properties:
        project_id:
          type: "array"
          items:
            type: "string"
          description: "Only calls of these projects."
        provider:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        model:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        environment:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        status:
          anyOf:
          - type: "array"
            items:
              type: "string"
              enum:
              - "success"
              - "error"
          - type: "string"
            enum:
            - "success"
            - "error"
          description: "Only calls with any of these values."
        error_type:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        operation:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        version:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        user:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        team:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        department:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        session:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        tag:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        service:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        agent:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        trace_name:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        prompt:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        prompt_version:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        service_tier:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        user_id:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        session_id:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        tags:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        missing:
          type: "array"
          items:
            type: "string"
            description: "Expects one of project, provider, model, environment, status, error_type, operation, version, user, team, department, session, tag, service, agent, trace_name, prompt, prompt_version, service_tier, or one of the project's own dimensions."
          description: "Only calls that have no value in these dimensions, such as user or one of the project's own."
      additionalProperties:
        description: "A filter on one of the project's own dimensions."
    QueryMetrics:
      type: "object"
      properties:
        project_id:
          type:
          - "string"
          - "null"
          description: "One project; all if left out."
        metrics:
          type: "array"
          items:
            anyOf:
            - $ref: "#/components/schemas/MetricColumnInput"
            - type: "string"
          minItems: 1
          maxItems: 50
        time_range:
          $ref: "#/components/schemas/RequestedRangeInput"
        timezone:
          type: "string"
          description: "An IANA time zone, such as Europe/Berlin. Buckets follow its clock, and so do dates and times without an offset. Expects an IANA time zone, such as UTC, Europe/Berlin or America/New_York."
          default: "UTC"
        filters:
          $ref: "#/components/schemas/QueryFiltersInput"
        group_by:
          type: "array"
          items:
            type: "string"
          maxItems: 6
          description: "Dimensions, such as model or user, with commas between."
        interval:
          type:
          - "string"
          - "null"
          description: "The width of a bucket, such as 1m, 5m, 1h, 1d, 1w or 1mo. Expects minutes, hours, days or weeks, such as 1m, 5m, 1h, 1d or 1w; or 1mo."
        having:
          type: "array"
          items:
            $ref: "#/components/schemas/MetricBoundInput"
          maxItems: 50
          description: "Conditions that a group must meet."
        order_by:
          type: "array"
          items:
            $ref: "#/components/schemas/MetricOrderInput"
          maxItems: 50
        limit:
          type: "integer"
          format: "int64"
          default: 1000
          minimum: 1
          maximum: 10000
      required:
      - "metrics"
    Reconciliation:
      type: "object"
      properties:
        from:
          type: "string"
          format: "date-time"
          description: "The start of the first UTC day."
        to:
          type: "string"
          format: "date-time"
          description: "The end of the last UTC day."
        billed:
          type: "number"
        recorded:
          type: "number"
        difference:
          type: "number"
          description: "Billed less recorded."
        unpriced_calls:
          type: "integer"
          format: "int64"
          description: "The calls of the compared days that have no cost in `recorded`."
        estimated_calls:
          type: "integer"
          format: "int64"
          description: "The calls whose cost in `recorded` is an estimate."
        causes:
          type: "array"
          items:
            $ref: "#/components/schemas/CauseTotal"
          description: "The difference by cause. These add up to `difference`."
        uncovered_days:
          type: "array"
          items:
            type: "string"
            format: "date"
          description: "The days that no report covers, for at least one provider that has reports. They are not in the totals."
        usage_only_days:
          type: "array"
          items:
            type: "string"
            format: "date"
          description: "The days that have a usage report and no cost report. They have rows, and are not in the totals."
        not_compared:
          type: "array"
          items:
            $ref: "#/components/schemas/UncomparedCost"
          description: "The ledger's cost that is not in `recorded`, because no cost report covers it."
        warnings:
          type: "array"
          items:
            type: "string"
        rows:
          type: "array"
          items:
            $ref: "#/components/schemas/ReconciliationRow"
      required:
      - "from"
      - "to"
      - "billed"
      - "recorded"
      - "difference"
      - "unpriced_calls"
      - "estimated_calls"
      - "causes"
      - "uncovered_days"
      - "usage_only_days"
      - "not_compared"
      - "warnings"
      - "rows"
      description: "What providers billed and what the ledger recorded, on the UTC days that cost reports cover."
    ReconciliationDataResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          $ref: "#/components/schemas/Reconciliation"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "meta"
    ReconciliationRow:
      type: "object"
      properties:
        date:
          type: "string"
          format: "date"
        provider:
          type: "string"
        project_id:
          type:
          - "string"
          - "null"
          description: "The project of the reports. Null if they are for all projects."
        model:
          type:
          - "string"
          - "null"
          description: "The ledger's name for it if it was traced. Null for a charge that is for no one model."
        description:
          type:
          - "string"
          - "null"
          description: "What a row without a model is for."
        billed:
          type:
          - "number"
          - "null"
          description: "Null on a day without a cost report."
        recorded:
          type: "number"
        difference:
          type:
          - "number"
          - "null"
          description: "Billed less recorded. Null on a day without a cost report."
        cause:
          type: "string"
          enum:
          - "matched"
          - "untraced_usage"
          - "price_difference"
          - "not_billed"
          - "other_charge"
          - "unexplained"
        explanation:
          type: "string"
        implied_discount:
          type:
          - "number"
          - "null"
          description: "For a price difference, in percent of `recorded`. Negative if more was billed, and null if calls are unpriced."
        missing_report:
          type:
          - "string"
          - "null"
          enum:
          - "cost"
          - "usage"
          - "embeddings_usage"
          - null
          description: "For an unexplained difference, the kind of report that would explain it."
        billed_usage:
          type: "object"
          additionalProperties:
            type: "integer"
            format: "int64"
          description: "The provider's counts, as far as its reports have them. The input tokens include the cache."
        recorded_usage:
          type: "object"
          additionalProperties:
            type: "integer"
            format: "int64"
        unpriced_calls:
          type: "integer"
          format: "int64"
        estimated_calls:
          type: "integer"
          format: "int64"
      required:
      - "date"
      - "provider"
      - "project_id"
      - "model"
      - "description"
      - "billed"
      - "recorded"
      - "difference"
      - "cause"
      - "explanation"
      - "implied_discount"
      - "missing_report"
      - "billed_usage"
      - "recorded_usage"
      - "unpriced_calls"
      - "estimated_calls"
      description: "One model, or one other charge, on one UTC day."
    RedactPii:
      anyOf:
      - type: "boolean"
      - type: "string"
        enum:
        - "input"
        - "output"
      description: "Whether personal data and secrets are redacted: true, false, or only in the \"input\" or the \"output\"."
    RejectedTelemetry:
      type: "object"
      properties:
        project_id:
          type:
          - "string"
          - "null"
          description: "Null if neither the request nor its key named a project that exists."
        reason:
          type: "string"
          enum:
          - "missing_key"
          - "invalid_key"
          - "revoked_key"
          - "expired_key"
          - "wrong_role"
          - "wrong_project"
          - "unknown_project"
          - "wrong_route"
          - "unsupported_format"
          - "malformed"
          - "too_large"
          - "incomplete_request"
          - "invalid_id"
          - "limit_exceeded"
          - "invalid_event"
          - "dead_letter"
          - "disk_full"
          - "backlog_full"
          - "kafka_unavailable"
          - "database_unavailable"
          - "server_busy"
          - "server_error"
        advice:
          type: "string"
          description: "What happened and what to do, in sentences."
        service:
          type:
          - "string"
          - "null"
          description: "Known only if the rest of the request was accepted."
        sdk:
          type:
          - "string"
          - "null"
        signal:
          type:
          - "string"
          - "null"
        count:
          type: "integer"
          format: "int64"
        unit:
          type: "string"
          description: "What is counted: requests, or items, which are spans, log records or data points."
        retryable:
          type: "boolean"
          description: "Whether the sender was told to try again."
        last_seen:
          type: "string"
          format: "date-time"
      required:
      - "project_id"
      - "reason"
      - "advice"
      - "service"
      - "sdk"
      - "signal"
      - "count"
      - "unit"
      - "retryable"
      - "last_seen"
    ReportMediaUpload:
      type: "object"
      properties:
        uploadHttpStatus:
          type: "integer"
          format: "int64"
          minimum: 1
          description: "The status of the response to the upload."
      required:
      - "uploadHttpStatus"
    ReportMeta:
      type: "object"
      properties:
        timestamp:
          type: "string"
          format: "date-time"
        execution_time_ms:
          type: "integer"
          format: "int64"
        cached:
          type: "boolean"
          description: "Whether the response came from the cache."
        version:
          type: "string"
          description: "The version of the API."
        warnings:
          type: "array"
          items:
            type: "string"
          description: "Why the response may have less than was meant, such as a score that no trace has, or calls with an unlikely date."
        semantic_index_lag:
          type: "integer"
          format: "int64"
          description: "Only in a semantic search and among similar traces: the traces of its projects that are not indexed yet."
        time_range:
          $ref: "#/components/schemas/TimeWindow"
        dimensions_incomplete:
          type: "boolean"
          description: "True while a dimension that the report groups or filters by is still being filled in."
      required:
      - "timestamp"
      - "execution_time_ms"
      - "cached"
      - "version"
      - "warnings"
      - "time_range"
      - "dimensions_incomplete"
    Repricing:
      type: "object"
      properties:
        id:
          type: "string"
        project_id:
          type:
          - "string"
          - "null"
          description: "Null if it is for all projects."
        status:
          type: "string"
          enum:
          - "running"
          - "completed"
        progress:
          type: "number"
          description: "The share of its calls that is done, from 0 to 1. It is 1 only once it has finished."
        calls_changed:
          type: "integer"
          format: "int64"
        created_at:
          type: "string"
          format: "date-time"
        finished_at:
          type:
          - "string"
          - "null"
          format: "date-time"
      required:
      - "id"
      - "project_id"
      - "status"
      - "progress"
      - "calls_changed"
      - "created_at"
      - "finished_at"
    RepricingDataResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          $ref: "#/components/schemas/Repricing"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "meta"
    RepricingPageResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          type: "array"
          items:
            $ref: "#/components/schemas/Repricing"
        pagination:
          $ref: "#/components/schemas/Pagination"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "pagination"
      - "meta"
    RequestedRangeInput:
      type: "object"
      properties:
        from:
          anyOf:
          - type: "string"
          - type: "integer"
            format: "int64"
          - type: "null"
          description: "The start of the time range, included. ISO 8601, a date, epoch milliseconds or now-1h. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        to:
          anyOf:
          - type: "string"
          - type: "integer"
            format: "int64"
          - type: "null"
          description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
    ResponseMeta:
      type: "object"
      properties:
        timestamp:
          type: "string"
          format: "date-time"
        execution_time_ms:
          type: "integer"
          format: "int64"
        cached:
          type: "boolean"
          description: "Whether the response came from the cache."
        version:
          type: "string"
          description: "The version of the API."
        warnings:
          type: "array"
          items:
            type: "string"
          description: "Why the response may have less than was meant, such as a score that no trace has, or calls with an unlikely date."
        semantic_index_lag:
          type: "integer"
          format: "int64"
          description: "Only in a semantic search and among similar traces: the traces of its projects that are not indexed yet."
      required:
      - "timestamp"
      - "execution_time_ms"
      - "cached"
      - "version"
      - "warnings"
    RetentionRun:
      type: "object"
      properties:
        id:
          type: "string"
        status:
          type: "string"
          enum:
          - "running"
          - "completed"
        traces_removed:
          type: "integer"
          format: "int64"
        calls_removed:
          type: "integer"
          format: "int64"
      required:
      - "id"
      - "status"
      - "traces_removed"
      - "calls_removed"
    RetentionRunDataResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          $ref: "#/components/schemas/RetentionRun"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "meta"
    RuleScopeInput:
      type: "object"
      properties:
        provider:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        model:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        environment:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        status:
          anyOf:
          - type: "array"
            items:
              type: "string"
              enum:
              - "success"
              - "error"
          - type: "string"
            enum:
            - "success"
            - "error"
          description: "Only calls with any of these values."
        error_type:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        operation:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        version:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        user:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        team:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        department:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        session:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        tag:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        service:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        agent:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        trace_name:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        prompt:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        prompt_version:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        service_tier:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        user_id:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        session_id:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        tags:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only calls with any of these values."
        tool:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only for a monitor on tool_error_rate: the calls of any of these tools."
      additionalProperties:
        description: "A filter on one of the project's own dimensions."
    SavingExample:
      type: "object"
      properties:
        project_id:
          type: "string"
        trace_id:
          type: "string"
        span_id:
          type: "string"
        timestamp:
          type: "string"
          format: "date-time"
        model:
          type:
          - "string"
          - "null"
        amount:
          type: "number"
      required:
      - "project_id"
      - "trace_id"
      - "span_id"
      - "timestamp"
      - "model"
      - "amount"
    ScanCoverage:
      type: "object"
      properties:
        complete:
          type: "boolean"
          description: "False if the range has too many calls. The amounts are then those of the newest alone."
        examined_calls:
          type: "integer"
          format: "int64"
        total_calls:
          type: "integer"
          format: "int64"
        examined_from:
          type:
          - "string"
          - "null"
          format: "date-time"
          description: "The start of the oldest call that was examined. Null if the report is complete."
      required:
      - "complete"
      - "examined_calls"
      - "total_calls"
      - "examined_from"
    ScopeValue:
      anyOf:
      - type: "string"
      - type: "array"
        items:
          type: "string"
    ScoreSummary:
      type: "object"
      properties:
        name:
          type: "string"
        average:
          type:
          - "number"
          - "null"
          description: "Over the traces that have a number for it. Null if it only has labels."
        count:
          type: "integer"
          format: "int64"
          description: "How many traces have it."
      required:
      - "name"
      - "average"
      - "count"
    SearchLangWatchTraces:
      type: "object"
      properties:
        startDate:
          anyOf:
          - type: "string"
          - type: "integer"
            format: "int64"
          description: "The start of the time range, included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        endDate:
          anyOf:
          - type: "string"
          - type: "integer"
            format: "int64"
          description: "The end of the time range, included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        dateField:
          type: "string"
          enum:
          - "occurred"
          - "updated"
          default: "occurred"
          description: "Whether the time range is about when a trace started, or when it last changed."
        filters:
          type: "object"
          additionalProperties:
            type: "array"
            items:
              type: "string"
          description: "For each name, such as metadata.user_id or spans.model, the values of which a trace must have any."
        traceIds:
          type: "array"
          items:
            type: "string"
          description: "Only traces with any of these ids."
        query:
          type:
          - "string"
          - "null"
          description: "Words and quoted phrases, all of which must be in the trace."
        select:
          type:
          - "array"
          - "null"
          items:
            type: "string"
          description: "Paths such as trace_id, metrics.total_cost or evaluations.score. By default, each trace comes whole."
        from:
          type:
          - "string"
          - "null"
          enum:
          - "traces"
          - null
          description: "What select picks from."
        includeSpans:
          type: "boolean"
          default: false
        pageSize:
          type:
          - "integer"
          - "null"
          format: "int64"
          minimum: 1
          description: "How many traces a page has. By default, the most that the server's settings allow."
        scrollId:
          type:
          - "string"
          - "null"
          description: "The pagination.scrollId of the page before."
        pageOffset:
          type:
          - "integer"
          - "null"
          format: "int64"
          minimum: 0
          maximum: 0
          description: "Only 0 is taken. Follow pagination.scrollId instead."
        format:
          type:
          - "string"
          - "null"
          enum:
          - "json"
          - null
      required:
      - "startDate"
      - "endDate"
    SearchLangfuseObservations:
      type: "object"
      properties:
        fromStartTime:
          anyOf:
          - type: "string"
          - type: "integer"
            format: "int64"
          - type: "null"
          description: "The start of the time range, included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        toStartTime:
          anyOf:
          - type: "string"
          - type: "integer"
            format: "int64"
          - type: "null"
          description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        traceId:
          type: "string"
          description: "Only rows with this value."
        parentObservationId:
          type: "string"
          description: "Only rows with this value."
        name:
          type: "string"
          description: "Only rows with this value."
        type:
          type: "string"
          enum:
          - "GENERATION"
          - "EMBEDDING"
          - "AGENT"
          - "TOOL"
          - "CHAIN"
          - "RETRIEVER"
          - "GUARDRAIL"
          - "EVALUATOR"
          - "EVENT"
          - "SPAN"
          description: "Only rows with this value."
        level:
          type: "string"
          enum:
          - "DEBUG"
          - "DEFAULT"
          - "WARNING"
          - "ERROR"
          description: "Only rows with this value."
        version:
          type: "string"
          description: "Only rows with this value."
        isRootObservation:
          type: "boolean"
          description: "Only rows with this value."
        userId:
          type: "string"
          description: "Only rows with this value."
        sessionId:
          type: "string"
          description: "Only rows with this value."
        environment:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only rows with any of these values."
        topLevelOnly:
          type: "boolean"
          default: false
          description: "Only observations without a parent."
        highlightedOnly:
          type: "boolean"
          default: false
          description: "Only observations that their sender highlighted."
        filter:
          type: "array"
          items:
            $ref: "#/components/schemas/LangfuseConditionInput"
          description: "Conditions, all of which must hold. For one field, they win over a plain parameter."
        rawFilters:
          $ref: "#/components/schemas/LangfuseFilterNodeInput"
          description: "A condition, a list of them, or a tree of and, or and not. For one field, filter and a plain parameter win over it."
        fields:
          type: "array"
          items:
            type: "string"
          description: "Fields or groups of fields. The group core is always there. By default, the group basic is too."
        expandMetadata:
          type: "array"
          items:
            type: "string"
          description: "The keys of metadata whose values are not cut at 200 characters."
        parseIoAsJson:
          type:
          - "boolean"
          - "null"
          description: "Whether an input or output that is JSON comes as JSON, and not as a string."
        rollups:
          type: "array"
          items:
            $ref: "#/components/schemas/LangfuseRollupInput"
          description: "Aggregates to add to each row. They cover the time range, and no other filter."
        measures:
          type: "array"
          items:
            $ref: "#/components/schemas/LangfuseMeasureInput"
          maxItems: 64
          description: "With these, the response has one row for each group, the largest first."
        dimensions:
          type: "array"
          items:
            type: "string"
          maxItems: 8
          description: "The fields by which the measures are grouped."
        limit:
          type:
          - "integer"
          - "null"
          format: "int64"
          minimum: 1
          description: "How many rows a page has. The server's settings give the most, which is 1000 by default."
        cursor:
          type:
          - "string"
          - "null"
          description: "The cursor of the page before."
        withCursor:
          type:
          - "string"
          - "null"
          description: "The same as cursor, which wins."
    SearchSpans:
      type: "object"
      properties:
        project_id:
          type:
          - "string"
          - "null"
        filters:
          anyOf:
          - $ref: "#/components/schemas/FilterNodeInput"
          - type: "array"
            items:
              $ref: "#/components/schemas/FilterNodeInput"
          description: "A condition, a tree of them, or a list of which all must hold."
        time_range:
          $ref: "#/components/schemas/TimeRangeInput"
        search:
          anyOf:
          - $ref: "#/components/schemas/SpanTextQueryInput"
          - type: "string"
        sort:
          anyOf:
          - type: "array"
            items:
              $ref: "#/components/schemas/SortKeyInput"
            maxItems: 8
          - $ref: "#/components/schemas/SortKeyInput"
        fields:
          type: "array"
          items:
            type: "string"
          description: "Fields, groups of fields such as cost, attributes.KEY, resource.KEY, or all attributes or resource. By default, the fields of a span without its contents, and the attributes that the request filters or sorts by."
        include:
          type: "array"
          items:
            type: "string"
            enum:
            - "contents"
          description: "With contents, each span comes with its messages and all that was sent."
        pagination:
          $ref: "#/components/schemas/PagingInput"
    SearchTraces:
      type: "object"
      properties:
        project_id:
          type:
          - "string"
          - "null"
        filters:
          anyOf:
          - $ref: "#/components/schemas/FilterNodeInput"
          - type: "array"
            items:
              $ref: "#/components/schemas/FilterNodeInput"
          description: "A condition, a tree of them, or a list of which all must hold."
        time_range:
          $ref: "#/components/schemas/TimeRangeInput"
        search:
          anyOf:
          - $ref: "#/components/schemas/TextQueryInput"
          - type: "string"
        sort:
          anyOf:
          - type: "array"
            items:
              $ref: "#/components/schemas/SortKeyInput"
            maxItems: 8
          - $ref: "#/components/schemas/SortKeyInput"
        fields:
          type: "array"
          items:
            type: "string"
          description: "Fields, groups of fields such as cost, metadata.attributes.KEY or scores.NAME. By default, all fields."
        include:
          type: "array"
          items:
            type: "string"
            enum:
            - "children"
            - "contents"
            - "evaluations"
            - "feedback"
            - "scores"
          description: "What to add: the spans (children), the spans with all that was sent (contents), evaluations, feedback or scores."
        pagination:
          $ref: "#/components/schemas/PagingInput"
    SentScope:
      type: "object"
      properties:
        name:
          type: "string"
        version:
          type: "string"
        schema_url:
          type: "string"
        attributes:
          type: "object"
          additionalProperties: true
        dropped_attributes_count:
          type: "integer"
          format: "int64"
      required:
      - "name"
      - "version"
      - "schema_url"
      - "attributes"
      - "dropped_attributes_count"
    Series:
      type: "object"
      properties:
        metrics:
          type: "object"
          additionalProperties:
            $ref: "#/components/schemas/MetricValues"
        interval:
          type: "string"
        time_range:
          $ref: "#/components/schemas/TimeWindow"
      required:
      - "metrics"
      - "interval"
      - "time_range"
    SeriesMeta:
      type: "object"
      properties:
        timestamp:
          type: "string"
          format: "date-time"
        execution_time_ms:
          type: "integer"
          format: "int64"
        cached:
          type: "boolean"
          description: "Whether the response came from the cache."
        version:
          type: "string"
          description: "The version of the API."
        warnings:
          type: "array"
          items:
            type: "string"
          description: "Why the response may have less than was meant, such as a score that no trace has, or calls with an unlikely date."
        semantic_index_lag:
          type: "integer"
          format: "int64"
          description: "Only in a semantic search and among similar traces: the traces of its projects that are not indexed yet."
        time_range:
          $ref: "#/components/schemas/TimeWindow"
        dimensions_incomplete:
          type: "boolean"
          description: "True while a dimension that the report groups or filters by is still being filled in."
        data_points:
          type: "integer"
          format: "int32"
          description: "How many values the longest series has."
      required:
      - "timestamp"
      - "execution_time_ms"
      - "cached"
      - "version"
      - "warnings"
      - "time_range"
      - "dimensions_incomplete"
      - "data_points"
    SeriesResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          $ref: "#/components/schemas/Series"
        meta:
          $ref: "#/components/schemas/SeriesMeta"
      required:
      - "status"
      - "data"
      - "meta"
    ServerStatus:
      type: "object"
      properties:
        version:
          type: "string"
        versions:
          $ref: "#/components/schemas/Versions"
        database_edition:
          type:
          - "string"
          - "null"
          description: "postgresql, timescaledb-community or timescaledb-apache."
        storage_bytes:
          type:
          - "integer"
          - "null"
          format: "int64"
        disk:
          $ref: "#/components/schemas/DiskStatus"
        consumer_lag:
          type:
          - "integer"
          - "null"
          format: "int64"
          description: "The batches in Kafka that are not stored yet."
        text_index_lag:
          type:
          - "integer"
          - "null"
          format: "int64"
          description: "The traces that the text index does not cover yet. Searches find them all the same."
        attribute_index_lag:
          type:
          - "integer"
          - "null"
          format: "int64"
          description: "The traces that the attribute index does not cover yet. Searches find them all the same."
        semantic_index_lag:
          type:
          - "integer"
          - "null"
          format: "int64"
          description: "The traces that semantic search does not cover yet, in the projects that have it on."
        rollup_lag:
          type:
          - "integer"
          - "null"
          format: "int64"
          description: "The days whose rollups are out of date. Totals are right all the same."
        dead_letters:
          type:
          - "integer"
          - "null"
          format: "int64"
        jobs:
          type: "array"
          items:
            $ref: "#/components/schemas/BackgroundJob"
        prices:
          anyOf:
          - $ref: "#/components/schemas/PriceFreshness"
          - type: "null"
        warnings:
          type: "array"
          items:
            type: "string"
          description: "What needs attention, in sentences."
      required:
      - "version"
      - "versions"
      - "database_edition"
      - "storage_bytes"
      - "disk"
      - "consumer_lag"
      - "text_index_lag"
      - "attribute_index_lag"
      - "semantic_index_lag"
      - "rollup_lag"
      - "dead_letters"
      - "jobs"
      - "prices"
      - "warnings"
    ServerStatusDataResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          $ref: "#/components/schemas/ServerStatus"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "meta"
    SessionTurn:
      type: "object"
      properties:
        trace_id:
          type: "string"
        name:
          type: "string"
        status:
          type: "string"
          enum:
          - "success"
          - "error"
          - "pending"
        start_time:
          type: "string"
          format: "date-time"
        duration_ms:
          type: "number"
        total_tokens:
          type: "integer"
          format: "int64"
        cost:
          type:
          - "number"
          - "null"
          description: "Null if costs are hidden from the caller."
        unpriced_calls:
          type:
          - "integer"
          - "null"
          format: "int64"
          description: "Null if costs are hidden from the caller."
        estimated_calls:
          type:
          - "integer"
          - "null"
          format: "int64"
          description: "Null if costs are hidden from the caller."
        error:
          anyOf:
          - $ref: "#/components/schemas/TurnError"
          - type: "null"
          description: "Null unless the turn failed."
        messages:
          type: "array"
          items:
            $ref: "#/components/schemas/SideSeatMessage"
          description: "The turn's question, and all else that no turn before it had."
      required:
      - "trace_id"
      - "name"
      - "status"
      - "start_time"
      - "duration_ms"
      - "total_tokens"
      - "cost"
      - "unpriced_calls"
      - "estimated_calls"
      - "error"
      - "messages"
    SessionTurnPageResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          type: "array"
          items:
            $ref: "#/components/schemas/SessionTurn"
        pagination:
          $ref: "#/components/schemas/Pagination"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "pagination"
      - "meta"
    SideSeatConversation:
      type: "object"
      properties:
        messages:
          type: "array"
          items:
            $ref: "#/components/schemas/SideSeatMessage"
        metadata:
          $ref: "#/components/schemas/SideSeatConversationTotals"
        pagination:
          $ref: "#/components/schemas/SideSeatMessagePagination"
          description: "Only if the request has a limit or an offset."
      required:
      - "messages"
      - "metadata"
    SideSeatConversationTotals:
      type: "object"
      properties:
        total_messages:
          type: "integer"
          format: "int32"
          description: "The messages in this response."
        total_tokens:
          type: "integer"
          format: "int64"
        total_cost:
          type:
          - "number"
          - "null"
          description: "Null if costs are hidden from the caller."
        start_time:
          type: "string"
          format: "date-time"
        end_time:
          type:
          - "string"
          - "null"
          format: "date-time"
          description: "Null if no trace is in the time range."
      required:
      - "total_messages"
      - "total_tokens"
      - "total_cost"
      - "start_time"
      - "end_time"
    SideSeatError:
      type: "object"
      properties:
        error:
          $ref: "#/components/schemas/SideSeatErrorDetail"
      required:
      - "error"
    SideSeatErrorDetail:
      type: "object"
      properties:
        code:
          type: "string"
        message:
          type: "string"
        details:
          $ref: "#/components/schemas/FieldAtFault"
      required:
      - "code"
      - "message"
      - "details"
    SideSeatFilterInput:
      type: "object"
      properties:
        type:
          type:
          - "string"
          - "null"
          description: "One of datetime, string, number, string_options, boolean and null."
        column:
          type:
          - "string"
          - "null"
          description: "Any field of a row. It is required."
        key:
          type:
          - "string"
          - "null"
          description: "A key of the column, if that is an object such as metadata."
        operator:
          type:
          - "string"
          - "null"
          description: "One of =, <>, >, <, >=, <=, contains, starts_with, ends_with, any of, none of, is null and is not null. It is required."
        value: {}
    SideSeatFilterOption:
      type: "object"
      properties:
        value:
          type: "string"
        count:
          type: "integer"
          format: "int64"
          description: "How many traces have the value."
      required:
      - "value"
      - "count"
    SideSeatFilterOptions:
      type: "object"
      properties:
        options:
          type: "object"
          additionalProperties:
            type: "array"
            items:
              $ref: "#/components/schemas/SideSeatFilterOption"
          description: "For each column, its 100 most common values."
      required:
      - "options"
    SideSeatMessage:
      type: "object"
      properties:
        role:
          type: "string"
          enum:
          - "system"
          - "user"
          - "assistant"
          - "tool"
        content:
          anyOf:
          - type: "array"
            items:
              $ref: "#/components/schemas/ChatPart"
          - type: "string"
          - type: "null"
        reasoning:
          type: "string"
        name:
          type: "string"
        tool_calls:
          type: "array"
          items:
            $ref: "#/components/schemas/ToolCall"
        tool_call_id:
          type: "string"
        finish_reason:
          type: "string"
        is_error:
          type: "boolean"
        trace_id:
          type: "string"
        span_id:
          type: "string"
        event_index:
          type: "integer"
          format: "int32"
          description: "Its place among the messages of its span, from 0."
        timestamp:
          type: "string"
          format: "date-time"
        model:
          type:
          - "string"
          - "null"
        tokens:
          type: "integer"
          format: "int64"
        error_message:
          type:
          - "string"
          - "null"
      required:
      - "role"
      - "content"
      - "trace_id"
      - "span_id"
      - "event_index"
      - "timestamp"
    SideSeatMessagePagination:
      type: "object"
      properties:
        has_more:
          type: "boolean"
        next_offset:
          type:
          - "integer"
          - "null"
          format: "int32"
          description: "Pass it as the offset to get the next page. Null on the last page."
        total:
          type:
          - "integer"
          - "null"
          format: "int32"
          description: "The messages of all pages. It may be null while more pages follow."
      required:
      - "has_more"
      - "next_offset"
      - "total"
    SideSeatPageMeta:
      type: "object"
      properties:
        page:
          type: "integer"
          format: "int32"
        limit:
          type: "integer"
          format: "int32"
        total_items:
          type: "integer"
          format: "int64"
        total_pages:
          type: "integer"
          format: "int64"
        total_capped:
          type: "boolean"
          description: "Whether there are more rows than were counted. With filters, counting stops 1,000 rows past the page."
      required:
      - "page"
      - "limit"
      - "total_items"
      - "total_pages"
      - "total_capped"
    SideSeatSession:
      type: "object"
      properties:
        session_id:
          type: "string"
        start_time:
          type: "string"
          format: "date-time"
        user_id:
          type:
          - "string"
          - "null"
        environment:
          type:
          - "string"
          - "null"
        end_time:
          type: "string"
          format: "date-time"
        trace_count:
          type: "integer"
          format: "int64"
        span_count:
          type: "integer"
          format: "int64"
        observation_count:
          type: "integer"
          format: "int64"
        unpriced_calls:
          type:
          - "integer"
          - "null"
          format: "int64"
        estimated_calls:
          type:
          - "integer"
          - "null"
          format: "int64"
        input_tokens:
          type: "integer"
          format: "int64"
        input_cost:
          type:
          - "number"
          - "null"
        output_tokens:
          type: "integer"
          format: "int64"
        output_cost:
          type:
          - "number"
          - "null"
        cache_read_tokens:
          type: "integer"
          format: "int64"
        cache_read_cost:
          type:
          - "number"
          - "null"
        cache_write_tokens:
          type: "integer"
          format: "int64"
        cache_write_cost:
          type:
          - "number"
          - "null"
        reasoning_tokens:
          type: "integer"
          format: "int64"
        reasoning_cost:
          type:
          - "number"
          - "null"
        total_tokens:
          type: "integer"
          format: "int64"
        total_cost:
          type:
          - "number"
          - "null"
      required:
      - "session_id"
      - "start_time"
      - "user_id"
      - "environment"
      - "end_time"
      - "trace_count"
      - "span_count"
      - "observation_count"
      - "unpriced_calls"
      - "estimated_calls"
      - "input_tokens"
      - "input_cost"
      - "output_tokens"
      - "output_cost"
      - "cache_read_tokens"
      - "cache_read_cost"
      - "cache_write_tokens"
      - "cache_write_cost"
      - "reasoning_tokens"
      - "reasoning_cost"
      - "total_tokens"
      - "total_cost"
    SideSeatSessionDetail:
      type: "object"
      properties:
        session_id:
          type: "string"
        start_time:
          type: "string"
          format: "date-time"
        user_id:
          type:
          - "string"
          - "null"
        environment:
          type:
          - "string"
          - "null"
        end_time:
          type: "string"
          format: "date-time"
        trace_count:
          type: "integer"
          format: "int64"
        span_count:
          type: "integer"
          format: "int64"
        observation_count:
          type: "integer"
          format: "int64"
        unpriced_calls:
          type:
          - "integer"
          - "null"
          format: "int64"
        estimated_calls:
          type:
          - "integer"
          - "null"
          format: "int64"
        input_tokens:
          type: "integer"
          format: "int64"
        input_cost:
          type:
          - "number"
          - "null"
        output_tokens:
          type: "integer"
          format: "int64"
        output_cost:
          type:
          - "number"
          - "null"
        cache_read_tokens:
          type: "integer"
          format: "int64"
        cache_read_cost:
          type:
          - "number"
          - "null"
        cache_write_tokens:
          type: "integer"
          format: "int64"
        cache_write_cost:
          type:
          - "number"
          - "null"
        reasoning_tokens:
          type: "integer"
          format: "int64"
        reasoning_cost:
          type:
          - "number"
          - "null"
        total_tokens:
          type: "integer"
          format: "int64"
        total_cost:
          type:
          - "number"
          - "null"
        traces:
          type: "array"
          items:
            $ref: "#/components/schemas/SideSeatTrace"
      required:
      - "session_id"
      - "start_time"
      - "user_id"
      - "environment"
      - "end_time"
      - "trace_count"
      - "span_count"
      - "observation_count"
      - "unpriced_calls"
      - "estimated_calls"
      - "input_tokens"
      - "input_cost"
      - "output_tokens"
      - "output_cost"
      - "cache_read_tokens"
      - "cache_read_cost"
      - "cache_write_tokens"
      - "cache_write_cost"
      - "reasoning_tokens"
      - "reasoning_cost"
      - "total_tokens"
      - "total_cost"
      - "traces"
    SideSeatSessionPage:
      type: "object"
      properties:
        data:
          type: "array"
          items:
            $ref: "#/components/schemas/SideSeatSession"
        meta:
          $ref: "#/components/schemas/SideSeatPageMeta"
      required:
      - "data"
      - "meta"
    SideSeatSpan:
      type: "object"
      properties:
        span_id:
          type: "string"
        trace_id:
          type: "string"
        parent_span_id:
          type:
          - "string"
          - "null"
        span_name:
          type: "string"
        observation_type:
          type: "string"
          enum:
          - "generation"
          - "embedding"
          - "agent"
          - "tool"
          - "chain"
          - "retriever"
          - "guardrail"
          - "evaluator"
          - "event"
          - "span"
        timestamp_start:
          type: "string"
          format: "date-time"
        timestamp_end:
          type: "string"
          format: "date-time"
        gen_ai_system:
          type:
          - "string"
          - "null"
        model:
          type:
          - "string"
          - "null"
        gen_ai_request_model:
          type:
          - "string"
          - "null"
        framework:
          type:
          - "string"
          - "null"
        input_tokens:
          type: "integer"
          format: "int64"
        output_tokens:
          type: "integer"
          format: "int64"
        total_tokens:
          type: "integer"
          format: "int64"
        span_category:
          type: "string"
          enum:
          - "LLM"
          - "Tool"
          - "Agent"
          - "Chain"
          - "Retriever"
          - "Embedding"
          - "DB"
          - "Storage"
          - "HTTP"
          - "Messaging"
          - "Other"
        span_kind:
          type: "string"
        status_code:
          type: "string"
          enum:
          - "OK"
          - "ERROR"
          - "UNSET"
        agent_name:
          type:
          - "string"
          - "null"
        event_count:
          type: "integer"
          format: "int64"
        link_count:
          type: "integer"
          format: "int64"
        cache_read_tokens:
          type: "integer"
          format: "int64"
        cache_write_tokens:
          type: "integer"
          format: "int64"
        reasoning_tokens:
          type: "integer"
          format: "int64"
        input_cost:
          type:
          - "number"
          - "null"
        output_cost:
          type:
          - "number"
          - "null"
        cache_read_cost:
          type:
          - "number"
          - "null"
        cache_write_cost:
          type:
          - "number"
          - "null"
        reasoning_cost:
          type:
          - "number"
          - "null"
        total_cost:
          type:
          - "number"
          - "null"
        cost_source:
          type:
          - "string"
          - "null"
        user_id:
          type:
          - "string"
          - "null"
        session_id:
          type:
          - "string"
          - "null"
        environment:
          type:
          - "string"
          - "null"
        input_preview:
          type:
          - "string"
          - "null"
        output_preview:
          type:
          - "string"
          - "null"
        duration_ms:
          type: "integer"
          format: "int64"
      required:
      - "span_id"
      - "trace_id"
      - "parent_span_id"
      - "span_name"
      - "observation_type"
      - "timestamp_start"
      - "timestamp_end"
      - "gen_ai_system"
      - "model"
      - "gen_ai_request_model"
      - "framework"
      - "input_tokens"
      - "output_tokens"
      - "total_tokens"
      - "span_category"
      - "span_kind"
      - "status_code"
      - "agent_name"
      - "event_count"
      - "link_count"
      - "cache_read_tokens"
      - "cache_write_tokens"
      - "reasoning_tokens"
      - "input_cost"
      - "output_cost"
      - "cache_read_cost"
      - "cache_write_cost"
      - "reasoning_cost"
      - "total_cost"
      - "cost_source"
      - "user_id"
      - "session_id"
      - "environment"
      - "input_preview"
      - "output_preview"
      - "duration_ms"
    SideSeatSpanDetail:
      type: "object"
      properties:
        span_id:
          type: "string"
        trace_id:
          type: "string"
        parent_span_id:
          type:
          - "string"
          - "null"
        span_name:
          type: "string"
        observation_type:
          type: "string"
          enum:
          - "generation"
          - "embedding"
          - "agent"
          - "tool"
          - "chain"
          - "retriever"
          - "guardrail"
          - "evaluator"
          - "event"
          - "span"
        timestamp_start:
          type: "string"
          format: "date-time"
        timestamp_end:
          type: "string"
          format: "date-time"
        gen_ai_system:
          type:
          - "string"
          - "null"
        model:
          type:
          - "string"
          - "null"
        gen_ai_request_model:
          type:
          - "string"
          - "null"
        framework:
          type:
          - "string"
          - "null"
        input_tokens:
          type: "integer"
          format: "int64"
        output_tokens:
          type: "integer"
          format: "int64"
        total_tokens:
          type: "integer"
          format: "int64"
        span_category:
          type: "string"
          enum:
          - "LLM"
          - "Tool"
          - "Agent"
          - "Chain"
          - "Retriever"
          - "Embedding"
          - "DB"
          - "Storage"
          - "HTTP"
          - "Messaging"
          - "Other"
        span_kind:
          type: "string"
        status_code:
          type: "string"
          enum:
          - "OK"
          - "ERROR"
          - "UNSET"
        agent_name:
          type:
          - "string"
          - "null"
        event_count:
          type: "integer"
          format: "int64"
        link_count:
          type: "integer"
          format: "int64"
        cache_read_tokens:
          type: "integer"
          format: "int64"
        cache_write_tokens:
          type: "integer"
          format: "int64"
        reasoning_tokens:
          type: "integer"
          format: "int64"
        input_cost:
          type:
          - "number"
          - "null"
        output_cost:
          type:
          - "number"
          - "null"
        cache_read_cost:
          type:
          - "number"
          - "null"
        cache_write_cost:
          type:
          - "number"
          - "null"
        reasoning_cost:
          type:
          - "number"
          - "null"
        total_cost:
          type:
          - "number"
          - "null"
        cost_source:
          type:
          - "string"
          - "null"
        user_id:
          type:
          - "string"
          - "null"
        session_id:
          type:
          - "string"
          - "null"
        environment:
          type:
          - "string"
          - "null"
        input_preview:
          type:
          - "string"
          - "null"
        output_preview:
          type:
          - "string"
          - "null"
        duration_ms:
          type: "integer"
          format: "int64"
        status_message:
          type: "string"
        trace_state:
          type: "string"
        flags:
          type: "integer"
          format: "int64"
        attributes:
          type: "object"
          additionalProperties: true
        dropped_attributes_count:
          type: "integer"
          format: "int64"
        events:
          type: "array"
          items:
            $ref: "#/components/schemas/SpanEvent"
        dropped_events_count:
          type: "integer"
          format: "int64"
        links:
          type: "array"
          items:
            $ref: "#/components/schemas/SpanLink"
        dropped_links_count:
          type: "integer"
          format: "int64"
        resource:
          type: "object"
          additionalProperties: true
        resource_schema_url:
          type: "string"
        scope:
          $ref: "#/components/schemas/SentScope"
        input:
          type: "array"
          items:
            $ref: "#/components/schemas/ChatMessage"
          description: "Only with includeMessages."
        output:
          type: "array"
          items:
            $ref: "#/components/schemas/ChatMessage"
          description: "Only with includeMessages."
      required:
      - "span_id"
      - "trace_id"
      - "parent_span_id"
      - "span_name"
      - "observation_type"
      - "timestamp_start"
      - "timestamp_end"
      - "gen_ai_system"
      - "model"
      - "gen_ai_request_model"
      - "framework"
      - "input_tokens"
      - "output_tokens"
      - "total_tokens"
      - "span_category"
      - "span_kind"
      - "status_code"
      - "agent_name"
      - "event_count"
      - "link_count"
      - "cache_read_tokens"
      - "cache_write_tokens"
      - "reasoning_tokens"
      - "input_cost"
      - "output_cost"
      - "cache_read_cost"
      - "cache_write_cost"
      - "reasoning_cost"
      - "total_cost"
      - "cost_source"
      - "user_id"
      - "session_id"
      - "environment"
      - "input_preview"
      - "output_preview"
      - "duration_ms"
      - "status_message"
      - "trace_state"
      - "flags"
      - "attributes"
      - "dropped_attributes_count"
      - "events"
      - "dropped_events_count"
      - "links"
      - "dropped_links_count"
      - "resource"
      - "resource_schema_url"
      - "scope"
    SideSeatSpanPage:
      type: "object"
      properties:
        data:
          type: "array"
          items:
            $ref: "#/components/schemas/SideSeatSpan"
        meta:
          $ref: "#/components/schemas/SideSeatPageMeta"
      required:
      - "data"
      - "meta"
    SideSeatSpanView:
      type: "object"
      properties:
        span_id:
          type: "string"
        trace_id:
          type: "string"
        parent_span_id:
          type:
          - "string"
          - "null"
        span_name:
          type: "string"
        observation_type:
          type: "string"
          enum:
          - "generation"
          - "embedding"
          - "agent"
          - "tool"
          - "chain"
          - "retriever"
          - "guardrail"
          - "evaluator"
          - "event"
          - "span"
        timestamp_start:
          type: "string"
          format: "date-time"
        timestamp_end:
          type: "string"
          format: "date-time"
        gen_ai_system:
          type:
          - "string"
          - "null"
        model:
          type:
          - "string"
          - "null"
        gen_ai_request_model:
          type:
          - "string"
          - "null"
        framework:
          type:
          - "string"
          - "null"
        input_tokens:
          type: "integer"
          format: "int64"
        output_tokens:
          type: "integer"
          format: "int64"
        total_tokens:
          type: "integer"
          format: "int64"
        span_category:
          type: "string"
          enum:
          - "LLM"
          - "Tool"
          - "Agent"
          - "Chain"
          - "Retriever"
          - "Embedding"
          - "DB"
          - "Storage"
          - "HTTP"
          - "Messaging"
          - "Other"
        span_kind:
          type: "string"
        status_code:
          type: "string"
          enum:
          - "OK"
          - "ERROR"
          - "UNSET"
        agent_name:
          type:
          - "string"
          - "null"
        event_count:
          type: "integer"
          format: "int64"
        link_count:
          type: "integer"
          format: "int64"
        cache_read_tokens:
          type: "integer"
          format: "int64"
        cache_write_tokens:
          type: "integer"
          format: "int64"
        reasoning_tokens:
          type: "integer"
          format: "int64"
        input_cost:
          type:
          - "number"
          - "null"
        output_cost:
          type:
          - "number"
          - "null"
        cache_read_cost:
          type:
          - "number"
          - "null"
        cache_write_cost:
          type:
          - "number"
          - "null"
        reasoning_cost:
          type:
          - "number"
          - "null"
        total_cost:
          type:
          - "number"
          - "null"
        cost_source:
          type:
          - "string"
          - "null"
        user_id:
          type:
          - "string"
          - "null"
        session_id:
          type:
          - "string"
          - "null"
        environment:
          type:
          - "string"
          - "null"
        input_preview:
          type:
          - "string"
          - "null"
        output_preview:
          type:
          - "string"
          - "null"
        duration_ms:
          type: "integer"
          format: "int64"
        status_message:
          type: "string"
        trace_state:
          type: "string"
        flags:
          type: "integer"
          format: "int64"
        attributes:
          type: "object"
          additionalProperties: true
        dropped_attributes_count:
          type: "integer"
          format: "int64"
        events:
          type: "array"
          items:
            $ref: "#/components/schemas/SpanEvent"
        dropped_events_count:
          type: "integer"
          format: "int64"
        links:
          type: "array"
          items:
            $ref: "#/components/schemas/SpanLink"
        dropped_links_count:
          type: "integer"
          format: "int64"
        resource:
          type: "object"
          additionalProperties: true
        resource_schema_url:
          type: "string"
        scope:
          $ref: "#/components/schemas/SentScope"
        input:
          type: "array"
          items:
            $ref: "#/components/schemas/ChatMessage"
          description: "Only with includeMessages."
        output:
          type: "array"
          items:
            $ref: "#/components/schemas/ChatMessage"
          description: "Only with includeMessages."
      required:
      - "span_id"
      - "trace_id"
      - "parent_span_id"
      - "span_name"
      - "observation_type"
      - "timestamp_start"
      - "timestamp_end"
      - "gen_ai_system"
      - "model"
      - "gen_ai_request_model"
      - "framework"
      - "input_tokens"
      - "output_tokens"
      - "total_tokens"
      - "span_category"
      - "span_kind"
      - "status_code"
      - "agent_name"
      - "event_count"
      - "link_count"
      - "cache_read_tokens"
      - "cache_write_tokens"
      - "reasoning_tokens"
      - "input_cost"
      - "output_cost"
      - "cache_read_cost"
      - "cache_write_cost"
      - "reasoning_cost"
      - "total_cost"
      - "cost_source"
      - "user_id"
      - "session_id"
      - "environment"
      - "input_preview"
      - "output_preview"
      - "duration_ms"
    SideSeatTrace:
      type: "object"
      properties:
        trace_id:
          type: "string"
        trace_name:
          type: "string"
        has_error:
          type: "boolean"
        start_time:
          type: "string"
          format: "date-time"
        end_time:
          type: "string"
          format: "date-time"
        total_tokens:
          type: "integer"
          format: "int64"
        total_cost:
          type:
          - "number"
          - "null"
        session_id:
          type:
          - "string"
          - "null"
        tags:
          type: "array"
          items:
            type: "string"
        metadata:
          type: "object"
          additionalProperties: true
        input_preview:
          type:
          - "string"
          - "null"
        output_preview:
          type:
          - "string"
          - "null"
        duration_ms:
          type: "integer"
          format: "int64"
        observation_count:
          type: "integer"
          format: "int64"
        input_tokens:
          type: "integer"
          format: "int64"
        output_tokens:
          type: "integer"
          format: "int64"
        cache_read_tokens:
          type: "integer"
          format: "int64"
        cache_write_tokens:
          type: "integer"
          format: "int64"
        reasoning_tokens:
          type: "integer"
          format: "int64"
        input_cost:
          type:
          - "number"
          - "null"
        output_cost:
          type:
          - "number"
          - "null"
        cache_read_cost:
          type:
          - "number"
          - "null"
        cache_write_cost:
          type:
          - "number"
          - "null"
        reasoning_cost:
          type:
          - "number"
          - "null"
        unpriced_calls:
          type:
          - "integer"
          - "null"
          format: "int64"
        estimated_calls:
          type:
          - "integer"
          - "null"
          format: "int64"
        user_id:
          type:
          - "string"
          - "null"
        environment:
          type:
          - "string"
          - "null"
        span_count:
          type: "integer"
          format: "int64"
      required:
      - "trace_id"
      - "trace_name"
      - "has_error"
      - "start_time"
      - "end_time"
      - "total_tokens"
      - "total_cost"
      - "session_id"
      - "tags"
      - "metadata"
      - "input_preview"
      - "output_preview"
      - "duration_ms"
      - "observation_count"
      - "input_tokens"
      - "output_tokens"
      - "cache_read_tokens"
      - "cache_write_tokens"
      - "reasoning_tokens"
      - "input_cost"
      - "output_cost"
      - "cache_read_cost"
      - "cache_write_cost"
      - "reasoning_cost"
      - "unpriced_calls"
      - "estimated_calls"
      - "user_id"
      - "environment"
      - "span_count"
    SideSeatTraceDetail:
      type: "object"
      properties:
        trace_id:
          type: "string"
        trace_name:
          type: "string"
        has_error:
          type: "boolean"
        start_time:
          type: "string"
          format: "date-time"
        end_time:
          type: "string"
          format: "date-time"
        total_tokens:
          type: "integer"
          format: "int64"
        total_cost:
          type:
          - "number"
          - "null"
        session_id:
          type:
          - "string"
          - "null"
        tags:
          type: "array"
          items:
            type: "string"
        metadata:
          type: "object"
          additionalProperties: true
        input_preview:
          type:
          - "string"
          - "null"
        output_preview:
          type:
          - "string"
          - "null"
        duration_ms:
          type: "integer"
          format: "int64"
        observation_count:
          type: "integer"
          format: "int64"
        input_tokens:
          type: "integer"
          format: "int64"
        output_tokens:
          type: "integer"
          format: "int64"
        cache_read_tokens:
          type: "integer"
          format: "int64"
        cache_write_tokens:
          type: "integer"
          format: "int64"
        reasoning_tokens:
          type: "integer"
          format: "int64"
        input_cost:
          type:
          - "number"
          - "null"
        output_cost:
          type:
          - "number"
          - "null"
        cache_read_cost:
          type:
          - "number"
          - "null"
        cache_write_cost:
          type:
          - "number"
          - "null"
        reasoning_cost:
          type:
          - "number"
          - "null"
        unpriced_calls:
          type:
          - "integer"
          - "null"
          format: "int64"
        estimated_calls:
          type:
          - "integer"
          - "null"
          format: "int64"
        user_id:
          type:
          - "string"
          - "null"
        environment:
          type:
          - "string"
          - "null"
        span_count:
          type: "integer"
          format: "int64"
        spans:
          type: "array"
          items:
            $ref: "#/components/schemas/SideSeatSpanView"
      required:
      - "trace_id"
      - "trace_name"
      - "has_error"
      - "start_time"
      - "end_time"
      - "total_tokens"
      - "total_cost"
      - "session_id"
      - "tags"
      - "metadata"
      - "input_preview"
      - "output_preview"
      - "duration_ms"
      - "observation_count"
      - "input_tokens"
      - "output_tokens"
      - "cache_read_tokens"
      - "cache_write_tokens"
      - "reasoning_tokens"
      - "input_cost"
      - "output_cost"
      - "cache_read_cost"
      - "cache_write_cost"
      - "reasoning_cost"
      - "unpriced_calls"
      - "estimated_calls"
      - "user_id"
      - "environment"
      - "span_count"
      - "spans"
    SideSeatTracePage:
      type: "object"
      properties:
        data:
          type: "array"
          items:
            $ref: "#/components/schemas/SideSeatTrace"
        meta:
          $ref: "#/components/schemas/SideSeatPageMeta"
      required:
      - "data"
      - "meta"
    SignInSession:
      type: "object"
      properties:
        id:
          type: "string"
        user_id:
          type: "string"
          description: "Their e-mail address, or the provider's subject if they have no verified one."
        user_name:
          type: "string"
        groups:
          type: "array"
          items:
            type: "string"
          description: "As the provider gave them at the sign-in."
        roles:
          type: "array"
          items:
            $ref: "#/components/schemas/ProjectRole"
          description: "What the rules give them now. Empty if no rule matches any more."
        ip_address:
          type: "string"
        user_agent:
          type:
          - "string"
          - "null"
        created_at:
          type: "string"
          format: "date-time"
        last_used_at:
          type: "string"
          format: "date-time"
        expires_at:
          type: "string"
          format: "date-time"
      required:
      - "id"
      - "user_id"
      - "user_name"
      - "groups"
      - "roles"
      - "ip_address"
      - "user_agent"
      - "created_at"
      - "last_used_at"
      - "expires_at"
    SignInSessionPageResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          type: "array"
          items:
            $ref: "#/components/schemas/SignInSession"
        pagination:
          $ref: "#/components/schemas/Pagination"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "pagination"
      - "meta"
    SkippedPrice:
      type: "object"
      properties:
        entry:
          type: "string"
        reason:
          type: "string"
      required:
      - "entry"
      - "reason"
    SocketMessage:
      anyOf:
      - $ref: "#/components/schemas/Acknowledgement"
      - $ref: "#/components/schemas/ErrorMessage"
      - $ref: "#/components/schemas/EventMessage"
      - $ref: "#/components/schemas/Heartbeat"
      - $ref: "#/components/schemas/Subscribed"
      - $ref: "#/components/schemas/Unsubscribed"
    SortKeyInput:
      type: "object"
      properties:
        field:
          type: "string"
          minLength: 1
          description: "Any field that is not a list, or scores.NAME."
        order:
          type: "string"
          enum:
          - "desc"
          - "asc"
          default: "desc"
      required:
      - "field"
    SpanCost:
      type: "object"
      properties:
        breakdown:
          type:
          - "object"
          - "null"
          properties:
            prompt_cost:
              type:
              - "number"
              - "null"
            completion_cost:
              type:
              - "number"
              - "null"
            cache_read_cost:
              type:
              - "number"
              - "null"
            cache_write_cost:
              type:
              - "number"
              - "null"
            reasoning_cost:
              type:
              - "number"
              - "null"
          required:
          - "prompt_cost"
          - "completion_cost"
          - "cache_read_cost"
          - "cache_write_cost"
          - "reasoning_cost"
        amount:
          type:
          - "number"
          - "null"
        currency:
          type:
          - "string"
          - "null"
        list_cost:
          type:
          - "number"
          - "null"
        source:
          type:
          - "string"
          - "null"
        price:
          type:
          - "string"
          - "null"
        estimated:
          type:
          - "boolean"
          - "null"
        doubt:
          type:
          - "string"
          - "null"
        modifiers:
          type:
          - "object"
          - "null"
          additionalProperties:
            type: "string"
        rate_conditions:
          type:
          - "object"
          - "null"
          additionalProperties:
            type: "string"
        long_context_above:
          type:
          - "integer"
          - "null"
          format: "int64"
        per_million:
          type:
          - "object"
          - "null"
          additionalProperties:
            type: "number"
        other_tokens:
          type:
          - "object"
          - "null"
          additionalProperties:
            type: "integer"
            format: "int64"
        items:
          type:
          - "array"
          - "null"
          items:
            $ref: "#/components/schemas/CostItem"
          description: "The lines of the call's bill, which add up to its amount. Null if costs are hidden from the caller."
      required:
      - "breakdown"
      - "amount"
      - "currency"
      - "list_cost"
      - "source"
      - "price"
      - "estimated"
      - "doubt"
      - "modifiers"
      - "rate_conditions"
      - "long_context_above"
      - "per_million"
      - "other_tokens"
      - "items"
    SpanDetail:
      type: "object"
      properties:
        span_id:
          type: "string"
        parent_span_id:
          type:
          - "string"
          - "null"
        type:
          type: "string"
          enum:
          - "generation"
          - "embedding"
          - "agent"
          - "tool"
          - "chain"
          - "retriever"
          - "guardrail"
          - "evaluator"
          - "event"
          - "span"
        status:
          type: "string"
          enum:
          - "success"
          - "error"
        provider:
          type:
          - "string"
          - "null"
        model:
          type:
          - "string"
          - "null"
        request_model:
          type:
          - "string"
          - "null"
        counted:
          type: "boolean"
        framework:
          type:
          - "string"
          - "null"
        redacted:
          type: "boolean"
        metadata:
          type: "object"
          properties:
            attributes:
              type: "object"
              additionalProperties: true
            agent_name:
              type:
              - "string"
              - "null"
            prompt_name:
              type:
              - "string"
              - "null"
            prompt_version:
              type:
              - "string"
              - "null"
            tags:
              type: "array"
              items:
                type: "string"
          required:
          - "attributes"
          - "agent_name"
          - "prompt_name"
          - "prompt_version"
          - "tags"
        client_span_id:
          type:
          - "string"
          - "null"
        operation_type:
          type:
          - "string"
          - "null"
        usage:
          type: "object"
          properties:
            prompt_tokens:
              type: "integer"
              format: "int64"
            completion_tokens:
              type: "integer"
              format: "int64"
            total_tokens:
              type: "integer"
              format: "int64"
            cache_read_tokens:
              type: "integer"
              format: "int64"
            cache_write_tokens:
              type: "integer"
              format: "int64"
            reasoning_tokens:
              type: "integer"
              format: "int64"
          required:
          - "prompt_tokens"
          - "completion_tokens"
          - "total_tokens"
          - "cache_read_tokens"
          - "cache_write_tokens"
          - "reasoning_tokens"
        name:
          type: "string"
        start_time:
          type: "string"
          format: "date-time"
        end_time:
          type: "string"
          format: "date-time"
        duration_ms:
          type: "number"
        latency:
          $ref: "#/components/schemas/SpanLatency"
        cost:
          anyOf:
          - $ref: "#/components/schemas/SpanCost"
          - type: "null"
          description: "Null unless the span is a counted call."
        input:
          anyOf:
          - $ref: "#/components/schemas/SpanInput"
          - type: "null"
          description: "Null if the input is hidden from the caller."
        output:
          $ref: "#/components/schemas/SpanOutput"
        kind:
          type: "string"
        status_code:
          type: "string"
        status_message:
          type: "string"
        trace_state:
          type: "string"
        flags:
          type: "integer"
          format: "int64"
        attributes:
          type: "object"
          additionalProperties: true
        dropped_attributes_count:
          type: "integer"
          format: "int64"
        events:
          type: "array"
          items:
            $ref: "#/components/schemas/SpanEvent"
        dropped_events_count:
          type: "integer"
          format: "int64"
        links:
          type: "array"
          items:
            $ref: "#/components/schemas/SpanLink"
        dropped_links_count:
          type: "integer"
          format: "int64"
        resource:
          type: "object"
          additionalProperties: true
        resource_schema_url:
          type: "string"
        scope:
          $ref: "#/components/schemas/SentScope"
      required:
      - "span_id"
      - "parent_span_id"
      - "type"
      - "status"
      - "provider"
      - "model"
      - "request_model"
      - "counted"
      - "framework"
      - "redacted"
      - "metadata"
      - "client_span_id"
      - "operation_type"
      - "usage"
      - "name"
      - "start_time"
      - "end_time"
      - "duration_ms"
      - "latency"
      - "cost"
      - "input"
      - "output"
      - "kind"
      - "status_code"
      - "status_message"
      - "trace_state"
      - "flags"
      - "attributes"
      - "dropped_attributes_count"
      - "events"
      - "dropped_events_count"
      - "links"
      - "dropped_links_count"
      - "resource"
      - "resource_schema_url"
      - "scope"
    SpanEvent:
      type: "object"
      properties:
        name:
          type: "string"
        timestamp:
          type: "string"
          format: "date-time"
        attributes:
          type: "object"
          additionalProperties: true
        dropped_attributes_count:
          type: "integer"
          format: "int64"
      required:
      - "name"
      - "timestamp"
      - "attributes"
      - "dropped_attributes_count"
    SpanInput:
      type: "object"
      properties:
        prompt:
          type:
          - "string"
          - "null"
        system_prompt:
          type:
          - "string"
          - "null"
        messages:
          type: "array"
          items:
            $ref: "#/components/schemas/ChatMessage"
        parameters: {}
      required:
      - "prompt"
      - "system_prompt"
      - "messages"
      - "parameters"
    SpanLatency:
      type: "object"
      properties:
        first_token_ms:
          type:
          - "number"
          - "null"
        total_ms:
          type: "number"
      required:
      - "first_token_ms"
      - "total_ms"
    SpanLink:
      type: "object"
      properties:
        trace_id:
          type: "string"
        span_id:
          type: "string"
        trace_state:
          type: "string"
        flags:
          type: "integer"
          format: "int64"
        attributes:
          type: "object"
          additionalProperties: true
        dropped_attributes_count:
          type: "integer"
          format: "int64"
      required:
      - "trace_id"
      - "span_id"
      - "trace_state"
      - "flags"
      - "attributes"
      - "dropped_attributes_count"
    SpanOutput:
      type: "object"
      properties:
        error:
          type:
          - "object"
          - "null"
          properties:
            message:
              type:
              - "string"
              - "null"
            code:
              type:
              - "string"
              - "null"
          required:
          - "message"
          - "code"
        finish_reason:
          type:
          - "string"
          - "null"
        content:
          type:
          - "string"
          - "null"
        messages:
          type:
          - "array"
          - "null"
          items:
            $ref: "#/components/schemas/ChatMessage"
          description: "Null if the output is hidden from the caller."
      required:
      - "error"
      - "finish_reason"
      - "content"
      - "messages"
    SpanTextQueryInput:
      type: "object"
      properties:
        query:
          type:
          - "string"
          - "null"
          description: "Words and quoted phrases."
        fields:
          type: "array"
          items:
            type: "string"
          description: "Where to look: name, error.message, input or output. By default, in all."
        operator:
          type: "string"
          enum:
          - "and"
          - "or"
          default: "and"
          description: "Whether all of the words must be there, or any."
    SpanView:
      type: "object"
      properties:
        span_id:
          type: "string"
        parent_span_id:
          type:
          - "string"
          - "null"
        type:
          type: "string"
          enum:
          - "generation"
          - "embedding"
          - "agent"
          - "tool"
          - "chain"
          - "retriever"
          - "guardrail"
          - "evaluator"
          - "event"
          - "span"
        status:
          type: "string"
          enum:
          - "success"
          - "error"
        provider:
          type:
          - "string"
          - "null"
        model:
          type:
          - "string"
          - "null"
        request_model:
          type:
          - "string"
          - "null"
        counted:
          type: "boolean"
        framework:
          type:
          - "string"
          - "null"
        redacted:
          type: "boolean"
        metadata:
          type: "object"
          properties:
            attributes:
              type: "object"
              additionalProperties: true
            agent_name:
              type:
              - "string"
              - "null"
            prompt_name:
              type:
              - "string"
              - "null"
            prompt_version:
              type:
              - "string"
              - "null"
            tags:
              type: "array"
              items:
                type: "string"
          required:
          - "attributes"
          - "agent_name"
          - "prompt_name"
          - "prompt_version"
          - "tags"
        client_span_id:
          type:
          - "string"
          - "null"
        operation_type:
          type:
          - "string"
          - "null"
        usage:
          type: "object"
          properties:
            prompt_tokens:
              type: "integer"
              format: "int64"
            completion_tokens:
              type: "integer"
              format: "int64"
            total_tokens:
              type: "integer"
              format: "int64"
            cache_read_tokens:
              type: "integer"
              format: "int64"
            cache_write_tokens:
              type: "integer"
              format: "int64"
            reasoning_tokens:
              type: "integer"
              format: "int64"
          required:
          - "prompt_tokens"
          - "completion_tokens"
          - "total_tokens"
          - "cache_read_tokens"
          - "cache_write_tokens"
          - "reasoning_tokens"
        name:
          type: "string"
        start_time:
          type: "string"
          format: "date-time"
        end_time:
          type: "string"
          format: "date-time"
        duration_ms:
          type: "number"
        latency:
          anyOf:
          - $ref: "#/components/schemas/SpanLatency"
          - type: "object"
            properties:
              first_token_ms:
                type:
                - "number"
                - "null"
            required:
            - "first_token_ms"
        cost:
          anyOf:
          - $ref: "#/components/schemas/SpanCost"
          - type: "null"
          description: "Null unless the span is a counted call."
        input:
          anyOf:
          - $ref: "#/components/schemas/SpanInput"
          - type: "null"
          description: "Null if the input is hidden from the caller."
        output:
          anyOf:
          - $ref: "#/components/schemas/SpanOutput"
          - type: "object"
            properties:
              error:
                type:
                - "object"
                - "null"
                properties:
                  message:
                    type:
                    - "string"
                    - "null"
                  code:
                    type:
                    - "string"
                    - "null"
                required:
                - "message"
                - "code"
              finish_reason:
                type:
                - "string"
                - "null"
            required:
            - "error"
            - "finish_reason"
        kind:
          type: "string"
        status_code:
          type: "string"
        status_message:
          type: "string"
        trace_state:
          type: "string"
        flags:
          type: "integer"
          format: "int64"
        attributes:
          type: "object"
          additionalProperties: true
        dropped_attributes_count:
          type: "integer"
          format: "int64"
        events:
          type: "array"
          items:
            $ref: "#/components/schemas/SpanEvent"
        dropped_events_count:
          type: "integer"
          format: "int64"
        links:
          type: "array"
          items:
            $ref: "#/components/schemas/SpanLink"
        dropped_links_count:
          type: "integer"
          format: "int64"
        resource:
          type: "object"
          additionalProperties: true
        resource_schema_url:
          type: "string"
        scope:
          $ref: "#/components/schemas/SentScope"
      required:
      - "span_id"
      - "parent_span_id"
      - "type"
      - "status"
      - "provider"
      - "model"
      - "request_model"
      - "counted"
      - "framework"
      - "redacted"
      - "metadata"
      - "client_span_id"
      - "operation_type"
      - "usage"
      - "name"
      - "start_time"
      - "end_time"
      - "duration_ms"
      - "latency"
      - "cost"
      - "output"
    StartRepricing:
      type: "object"
      properties:
        project_id:
          type:
          - "string"
          - "null"
          description: "One project. By default, all projects of the server."
        from:
          anyOf:
          - type: "string"
          - type: "integer"
            format: "int64"
          - type: "null"
          description: "The start of the time range, included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        to:
          anyOf:
          - type: "string"
          - type: "integer"
            format: "int64"
          - type: "null"
          description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
    StoredSpanEvent:
      type: "object"
      properties:
        project_id:
          type: "string"
        span_id:
          type: "string"
        trace_id:
          type: "string"
        parent_span_id:
          type:
          - "string"
          - "null"
        span_name:
          type: "string"
        observation_type:
          type: "string"
          enum:
          - "generation"
          - "embedding"
          - "agent"
          - "tool"
          - "chain"
          - "retriever"
          - "guardrail"
          - "evaluator"
          - "event"
          - "span"
        timestamp_start:
          type: "string"
          format: "date-time"
        timestamp_end:
          type: "string"
          format: "date-time"
        has_error:
          type: "boolean"
        session_id:
          type:
          - "string"
          - "null"
        user_id:
          type:
          - "string"
          - "null"
      required:
      - "project_id"
      - "span_id"
      - "trace_id"
      - "parent_span_id"
      - "span_name"
      - "observation_type"
      - "timestamp_start"
      - "timestamp_end"
      - "has_error"
      - "session_id"
      - "user_id"
    Subscribe:
      type: "object"
      properties:
        action:
          type: "string"
          enum:
          - "authenticate"
          - "auth"
          - "subscribe"
          - "unsubscribe"
          - "ping"
          default: "authenticate"
        token:
          type:
          - "string"
          - "null"
        channel:
          type: "string"
          enum:
          - "traces"
          - "alerts"
        filters:
          anyOf:
          - $ref: "#/components/schemas/TraceFiltersInput"
          - $ref: "#/components/schemas/AlertFiltersInput"
      required:
      - "channel"
    Subscribed:
      type: "object"
      properties:
        type:
          type: "string"
          enum:
          - "subscription_confirmed"
        channel:
          type: "string"
          enum:
          - "traces"
          - "alerts"
          - "spans"
        subscription_id:
          type: "string"
      required:
      - "type"
      - "channel"
      - "subscription_id"
    Suggestion:
      type: "object"
      properties:
        field:
          type: "string"
          description: "The parameter of the trace list that selects it."
        value:
          type: "string"
      required:
      - "field"
      - "value"
    SuggestionListDataResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          type: "array"
          items:
            $ref: "#/components/schemas/Suggestion"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "meta"
    TestDelivery:
      type: "object"
      properties:
        project_id:
          type:
          - "string"
          - "null"
          description: "Null if the rule is about all projects."
        webhook_id:
          type: "string"
          description: "The id of the test alert, which was sent in the header webhook-id."
        delivered:
          type: "boolean"
          description: "Whether the receiver answered with a 2xx status within 10 seconds."
        error:
          type:
          - "string"
          - "null"
          description: "Why it was not delivered."
      required:
      - "project_id"
      - "webhook_id"
      - "delivered"
      - "error"
    TestDeliveryDataResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          $ref: "#/components/schemas/TestDelivery"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "meta"
    TextPart:
      type: "object"
      properties:
        type:
          type: "string"
        text:
          type: "string"
      required:
      - "type"
      - "text"
    TextQueryInput:
      type: "object"
      properties:
        query:
          type:
          - "string"
          - "null"
          description: "Words and quoted phrases."
        fields:
          type: "array"
          items:
            type: "string"
          description: "Where to look: input, output, error.message, names (of the trace and its spans) or name (of the trace). By default, in all."
        operator:
          type: "string"
          enum:
          - "and"
          - "or"
          default: "and"
          description: "Whether all of the words must be there, or any."
        mode:
          type:
          - "string"
          - "null"
          enum:
          - "keyword"
          - "semantic"
          - "all"
          - null
          description: "keyword, the default, finds the traces that have the words. all also finds those whose id, user, session, name, error type, model, tag, tool or span id is the text, and looks only where the caller may. semantic ranks traces by how close the user's message is in meaning, and needs the project setting semantic_search."
    TimeRangeInput:
      type: "object"
      properties:
        from:
          anyOf:
          - type: "string"
          - type: "integer"
            format: "int64"
          - type: "null"
          description: "The start of the time range, included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        to:
          anyOf:
          - type: "string"
          - type: "integer"
            format: "int64"
          - type: "null"
          description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
    TimeWindow:
      type: "object"
      properties:
        from:
          type: "string"
          format: "date-time"
        to:
          type: "string"
          format: "date-time"
      required:
      - "from"
      - "to"
    TokenTotals:
      type: "object"
      properties:
        total:
          type: "integer"
          format: "int64"
        prompt:
          type: "integer"
          format: "int64"
        completion:
          type: "integer"
          format: "int64"
        cache_read:
          type: "integer"
          format: "int64"
        cache_write:
          type: "integer"
          format: "int64"
        reasoning:
          type: "integer"
          format: "int64"
      required:
      - "total"
      - "prompt"
      - "completion"
      - "cache_read"
      - "cache_write"
      - "reasoning"
    ToolCall:
      type: "object"
      properties:
        id:
          type:
          - "string"
          - "null"
        type:
          type: "string"
        function:
          $ref: "#/components/schemas/FunctionCall"
      required:
      - "id"
      - "type"
      - "function"
    ToolFigures:
      type: "object"
      properties:
        name:
          type: "string"
        calls:
          type: "integer"
          format: "int64"
        errors:
          type: "integer"
          format: "int64"
          description: "The calls that failed, even if the agent recovered."
        error_rate:
          type: "number"
          description: "In percent of the calls."
        latency:
          $ref: "#/components/schemas/ToolLatency"
      required:
      - "name"
      - "calls"
      - "errors"
      - "error_rate"
      - "latency"
    ToolFiguresListDataResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          type: "array"
          items:
            $ref: "#/components/schemas/ToolFigures"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "meta"
    ToolLatency:
      type: "object"
      properties:
        avg:
          type: "number"
        p50:
          type: "number"
        p95:
          type: "number"
        p99:
          type: "number"
        min:
          type: "number"
        max:
          type: "number"
      required:
      - "avg"
      - "p50"
      - "p95"
      - "p99"
      - "min"
      - "max"
      description: "In milliseconds, of all calls, including those that failed."
    Trace:
      type: "object"
      properties:
        project_id:
          type: "string"
        trace_id:
          type: "string"
        name:
          type: "string"
        status:
          type: "string"
          enum:
          - "success"
          - "error"
          - "pending"
        dimensions:
          type: "object"
          additionalProperties:
            type: "string"
        start_time:
          type: "string"
          format: "date-time"
        end_time:
          type: "string"
          format: "date-time"
        duration_ms:
          type: "number"
        usage:
          type: "object"
          properties:
            total_tokens:
              type: "integer"
              format: "int64"
            prompt_tokens:
              type: "integer"
              format: "int64"
            completion_tokens:
              type: "integer"
              format: "int64"
            cache_read_tokens:
              type: "integer"
              format: "int64"
            cache_write_tokens:
              type: "integer"
              format: "int64"
            reasoning_tokens:
              type: "integer"
              format: "int64"
        cost:
          type:
          - "object"
          - "null"
          properties:
            amount:
              type:
              - "number"
              - "null"
            currency:
              type: "string"
            breakdown:
              type:
              - "object"
              - "null"
              properties:
                prompt_cost:
                  type:
                  - "number"
                  - "null"
                completion_cost:
                  type:
                  - "number"
                  - "null"
                cache_read_cost:
                  type:
                  - "number"
                  - "null"
                cache_write_cost:
                  type:
                  - "number"
                  - "null"
                reasoning_cost:
                  type:
                  - "number"
                  - "null"
            unpriced_calls:
              type:
              - "integer"
              - "null"
              format: "int64"
            estimated_calls:
              type:
              - "integer"
              - "null"
              format: "int64"
        metadata:
          type: "object"
          properties:
            session_id:
              type:
              - "string"
              - "null"
            tags:
              type: "array"
              items:
                type: "string"
            attributes:
              type: "object"
              additionalProperties: true
            user_id:
              type:
              - "string"
              - "null"
            environment:
              type:
              - "string"
              - "null"
            version:
              type:
              - "string"
              - "null"
            team:
              type:
              - "string"
              - "null"
            department:
              type:
              - "string"
              - "null"
        output:
          type: "object"
          properties:
            error:
              type:
              - "object"
              - "null"
              properties:
                message:
                  type:
                  - "string"
                  - "null"
                code:
                  type:
                  - "string"
                  - "null"
            content:
              type:
              - "string"
              - "null"
            finish_reason:
              type:
              - "string"
              - "null"
        input:
          type: "object"
          properties:
            prompt:
              type:
              - "string"
              - "null"
        client_trace_id:
          type:
          - "string"
          - "null"
        span_id:
          type:
          - "string"
          - "null"
        parent_span_id:
          type:
          - "string"
          - "null"
        operation_type:
          type:
          - "string"
          - "null"
        provider:
          type:
          - "string"
          - "null"
        model:
          type:
          - "string"
          - "null"
        providers:
          type: "array"
          items:
            type: "string"
        models:
          type: "array"
          items:
            type: "string"
        call_count:
          type: "integer"
          format: "int64"
        latency:
          type: "object"
          properties:
            total_ms:
              type: "number"
            first_token_ms:
              type:
              - "number"
              - "null"
            tokens_per_second:
              type:
              - "number"
              - "null"
        span_count:
          type: "integer"
          format: "int64"
        created_at:
          type: "string"
          format: "date-time"
        updated_at:
          type: "string"
          format: "date-time"
        signals:
          type: "array"
          items:
            type: "string"
            enum:
            - "loop"
            - "truncated"
            - "tool_error"
        signals_incomplete:
          type: "boolean"
        similarity:
          type: "number"
          description: "Only in a semantic search and among similar traces: the cosine similarity of the user's message, up to 1."
        scores:
          type: "object"
          additionalProperties: true
          description: "Each score's number, or else its latest label, by name."
        evaluations:
          type: "array"
          items:
            $ref: "#/components/schemas/Evaluation"
        feedback:
          type: "array"
          items:
            $ref: "#/components/schemas/Feedback"
        spans:
          type: "array"
          items:
            $ref: "#/components/schemas/SpanView"
    TraceDetail:
      type: "object"
      properties:
        project_id:
          type: "string"
        trace_id:
          type: "string"
        name:
          type: "string"
        status:
          type: "string"
          enum:
          - "success"
          - "error"
          - "pending"
        dimensions:
          type: "object"
          additionalProperties:
            type: "string"
        start_time:
          type: "string"
          format: "date-time"
        end_time:
          type: "string"
          format: "date-time"
        duration_ms:
          type: "number"
        usage:
          type: "object"
          properties:
            total_tokens:
              type: "integer"
              format: "int64"
            prompt_tokens:
              type: "integer"
              format: "int64"
            completion_tokens:
              type: "integer"
              format: "int64"
            cache_read_tokens:
              type: "integer"
              format: "int64"
            cache_write_tokens:
              type: "integer"
              format: "int64"
            reasoning_tokens:
              type: "integer"
              format: "int64"
        cost:
          type:
          - "object"
          - "null"
          properties:
            amount:
              type:
              - "number"
              - "null"
            currency:
              type: "string"
            breakdown:
              type:
              - "object"
              - "null"
              properties:
                prompt_cost:
                  type:
                  - "number"
                  - "null"
                completion_cost:
                  type:
                  - "number"
                  - "null"
                cache_read_cost:
                  type:
                  - "number"
                  - "null"
                cache_write_cost:
                  type:
                  - "number"
                  - "null"
                reasoning_cost:
                  type:
                  - "number"
                  - "null"
            unpriced_calls:
              type:
              - "integer"
              - "null"
              format: "int64"
            estimated_calls:
              type:
              - "integer"
              - "null"
              format: "int64"
        metadata:
          type: "object"
          properties:
            session_id:
              type:
              - "string"
              - "null"
            tags:
              type: "array"
              items:
                type: "string"
            attributes:
              type: "object"
              additionalProperties: true
            user_id:
              type:
              - "string"
              - "null"
            environment:
              type:
              - "string"
              - "null"
            version:
              type:
              - "string"
              - "null"
            team:
              type:
              - "string"
              - "null"
            department:
              type:
              - "string"
              - "null"
        output:
          type: "object"
          properties:
            error:
              type:
              - "object"
              - "null"
              properties:
                message:
                  type:
                  - "string"
                  - "null"
                code:
                  type:
                  - "string"
                  - "null"
            content:
              type:
              - "string"
              - "null"
            finish_reason:
              type:
              - "string"
              - "null"
        input:
          type: "object"
          properties:
            prompt:
              type:
              - "string"
              - "null"
        client_trace_id:
          type:
          - "string"
          - "null"
        span_id:
          type:
          - "string"
          - "null"
        parent_span_id:
          type:
          - "string"
          - "null"
        operation_type:
          type:
          - "string"
          - "null"
        provider:
          type:
          - "string"
          - "null"
        model:
          type:
          - "string"
          - "null"
        providers:
          type: "array"
          items:
            type: "string"
        models:
          type: "array"
          items:
            type: "string"
        call_count:
          type: "integer"
          format: "int64"
        latency:
          type: "object"
          properties:
            total_ms:
              type: "number"
            first_token_ms:
              type:
              - "number"
              - "null"
            tokens_per_second:
              type:
              - "number"
              - "null"
        span_count:
          type: "integer"
          format: "int64"
        created_at:
          type: "string"
          format: "date-time"
        updated_at:
          type: "string"
          format: "date-time"
        signals:
          type: "array"
          items:
            type: "string"
            enum:
            - "loop"
            - "truncated"
            - "tool_error"
        signals_incomplete:
          type: "boolean"
        total_cost:
          type:
          - "number"
          - "null"
        total_tokens:
          type: "integer"
          format: "int64"
        scores:
          type: "object"
          additionalProperties: true
          description: "Each score's number, or else its latest label, by name."
        evaluations:
          type: "array"
          items:
            $ref: "#/components/schemas/Evaluation"
        feedback:
          type: "array"
          items:
            $ref: "#/components/schemas/Feedback"
        spans:
          type: "array"
          items:
            $ref: "#/components/schemas/SpanDetail"
    TraceDetailDataResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          $ref: "#/components/schemas/TraceDetail"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "meta"
    TraceEvent:
      type: "object"
      properties:
        project_id:
          type: "string"
        trace_id:
          type: "string"
        name:
          type: "string"
        status:
          type: "string"
          enum:
          - "success"
          - "error"
          - "pending"
        dimensions:
          type: "object"
          additionalProperties:
            type: "string"
        start_time:
          type: "string"
          format: "date-time"
        end_time:
          type: "string"
          format: "date-time"
        duration_ms:
          type: "number"
        version:
          type: "integer"
          format: "int64"
        cost:
          type:
          - "number"
          - "null"
        session_id:
          type:
          - "string"
          - "null"
        tags:
          type: "array"
          items:
            type: "string"
        provider:
          type:
          - "string"
          - "null"
        model:
          type:
          - "string"
          - "null"
        providers:
          type: "array"
          items:
            type: "string"
        models:
          type: "array"
          items:
            type: "string"
        call_count:
          type: "integer"
          format: "int64"
        error_type:
          type:
          - "string"
          - "null"
        input_tokens:
          type: "integer"
          format: "int64"
        output_tokens:
          type: "integer"
          format: "int64"
        cache_read_tokens:
          type: "integer"
          format: "int64"
        cache_write_tokens:
          type: "integer"
          format: "int64"
        reasoning_tokens:
          type: "integer"
          format: "int64"
        unpriced_calls:
          type:
          - "integer"
          - "null"
          format: "int64"
        estimated_calls:
          type:
          - "integer"
          - "null"
          format: "int64"
        user_id:
          type:
          - "string"
          - "null"
        environment:
          type:
          - "string"
          - "null"
        release:
          type:
          - "string"
          - "null"
        span_count:
          type: "integer"
          format: "int64"
        team:
          type:
          - "string"
          - "null"
        department:
          type:
          - "string"
          - "null"
        created_at:
          type: "string"
          format: "date-time"
        has_root:
          type: "boolean"
        error_count:
          type: "integer"
          format: "int64"
        timestamp:
          type: "string"
          format: "date-time"
        signals:
          type: "array"
          items:
            type: "string"
            enum:
            - "loop"
            - "truncated"
            - "tool_error"
        signals_incomplete:
          type: "boolean"
      required:
      - "project_id"
      - "trace_id"
      - "name"
      - "status"
      - "dimensions"
      - "start_time"
      - "end_time"
      - "duration_ms"
      - "version"
      - "cost"
      - "session_id"
      - "tags"
      - "provider"
      - "model"
      - "providers"
      - "models"
      - "call_count"
      - "error_type"
      - "input_tokens"
      - "output_tokens"
      - "cache_read_tokens"
      - "cache_write_tokens"
      - "reasoning_tokens"
      - "unpriced_calls"
      - "estimated_calls"
      - "user_id"
      - "environment"
      - "release"
      - "span_count"
      - "team"
      - "department"
      - "created_at"
      - "has_root"
      - "error_count"
      - "timestamp"
      - "signals"
      - "signals_incomplete"
    TraceFiltersInput:
      type: "object"
      properties:
        project_id:
          type: "array"
          items:
            type: "string"
        from:
          anyOf:
          - type: "string"
          - type: "integer"
            format: "int64"
          - type: "null"
          description: "The start of the time range, included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        to:
          anyOf:
          - type: "string"
          - type: "integer"
            format: "int64"
          - type: "null"
          description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        trace_id:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only rows with any of these values."
        name:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only rows with any of these values."
        trace_name:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only rows with any of these values."
        status:
          anyOf:
          - type: "array"
            items:
              type: "string"
              enum:
              - "success"
              - "error"
              - "pending"
          - type: "string"
            enum:
            - "success"
            - "error"
            - "pending"
          description: "Only rows with any of these values."
        min_duration:
          type: "number"
          description: "Only rows with this value or more."
        max_duration:
          type: "number"
          description: "Only rows with this value or less."
        min_tokens:
          type: "integer"
          format: "int64"
          description: "Only rows with this value or more."
        max_tokens:
          type: "integer"
          format: "int64"
          description: "Only rows with this value or less."
        min_cost:
          type: "number"
          description: "Only rows with this value or more."
        max_cost:
          type: "number"
          description: "Only rows with this value or less."
        session_id:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only rows with any of these values."
        tags:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only rows with all of these values."
        error_type:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only rows with any of these values."
        client_trace_id:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only rows with any of these values."
        operation_type:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only rows with any of these values."
        provider:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only rows with any of these values."
        model:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only rows with any of these values."
        finish_reason:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only rows with any of these values."
        user_id:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only rows with any of these values."
        environment:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only rows with any of these values."
        version:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only rows with any of these values."
        team:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only rows with any of these values."
        department:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only rows with any of these values."
        service:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only rows with any of these values."
        agent:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only rows with any of these values."
        prompt:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only rows with any of these values."
        prompt_version:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only rows with any of these values."
        service_tier:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only rows with any of these values."
        signals:
          anyOf:
          - type: "array"
            items:
              type: "string"
              enum:
              - "loop"
              - "truncated"
              - "tool_error"
          - type: "string"
            enum:
            - "loop"
            - "truncated"
            - "tool_error"
          description: "Only rows with any of these values."
        tool:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only rows with any of these values."
        failed_tool:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only rows with any of these values."
        error_group:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only rows with any of these values."
    TraceListFilterInput:
      type: "object"
      properties:
        project_id:
          type:
          - "string"
          - "null"
        from:
          anyOf:
          - type: "string"
          - type: "integer"
            format: "int64"
          - type: "null"
          description: "The start of the time range, included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        to:
          anyOf:
          - type: "string"
          - type: "integer"
            format: "int64"
          - type: "null"
          description: "The end of the time range, not included. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        trace_id:
          type: "string"
          description: "Only rows with this value."
        name:
          type: "string"
          description: "Only rows with this value."
        trace_name:
          type: "string"
          description: "Only rows with this value."
        status:
          type: "string"
          enum:
          - "success"
          - "error"
          - "pending"
          description: "Only rows with this value."
        min_duration:
          type: "number"
          description: "Only rows with this value or more."
        max_duration:
          type: "number"
          description: "Only rows with this value or less."
        min_tokens:
          type: "integer"
          format: "int64"
          description: "Only rows with this value or more."
        max_tokens:
          type: "integer"
          format: "int64"
          description: "Only rows with this value or less."
        min_cost:
          type: "number"
          description: "Only rows with this value or more."
        max_cost:
          type: "number"
          description: "Only rows with this value or less."
        session_id:
          type: "string"
          description: "Only rows with this value."
        tags:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only rows with all of these values."
        error_type:
          type: "string"
          description: "Only rows with this value."
        client_trace_id:
          type: "string"
          description: "Only rows with this value."
        operation_type:
          type: "string"
          description: "Only rows with this value."
        provider:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only rows with any of these values."
        model:
          anyOf:
          - type: "array"
            items:
              type: "string"
          - type: "string"
          description: "Only rows with any of these values."
        finish_reason:
          type: "string"
          description: "Only rows with this value."
        user_id:
          type: "string"
          description: "Only rows with this value."
        environment:
          type: "string"
          description: "Only rows with this value."
        version:
          type: "string"
          description: "Only rows with this value."
        team:
          type: "string"
          description: "Only rows with this value."
        department:
          type: "string"
          description: "Only rows with this value."
        service:
          type: "string"
          description: "Only rows with this value."
        agent:
          type: "string"
          description: "Only rows with this value."
        prompt:
          type: "string"
          description: "Only rows with this value."
        prompt_version:
          type: "string"
          description: "Only rows with this value."
        service_tier:
          type: "string"
          description: "Only rows with this value."
        signals:
          anyOf:
          - type: "array"
            items:
              type: "string"
              enum:
              - "loop"
              - "truncated"
              - "tool_error"
          - type: "string"
            enum:
            - "loop"
            - "truncated"
            - "tool_error"
          description: "Only rows with any of these values."
        tool:
          type: "string"
          description: "Only rows with this value."
        failed_tool:
          type: "string"
          description: "Only rows with this value."
        error_group:
          type: "string"
          description: "Only rows with this value."
        any_span:
          type: "string"
          description: "Only traces in which one span meets this filter. It is JSON, as in the search for spans."
        missing:
          type: "array"
          items:
            type: "string"
            description: "Expects one of project, provider, model, environment, status, error_type, operation, version, user, team, department, session, tag, service, agent, trace_name, prompt, prompt_version, service_tier, or one of the project's own dimensions."
          description: "Only traces that have no value in these dimensions, such as user or one of the project's own."
        search:
          type:
          - "string"
          - "null"
          description: "Words and quoted phrases, all of which must be in the trace."
        search_mode:
          type:
          - "string"
          - "null"
          enum:
          - "keyword"
          - "semantic"
          - "all"
          - null
          description: "keyword, the default, finds the traces that have the words. all also finds those whose id, user, session, name, error type, model, tag, tool or span id is the text, and looks only where the caller may. semantic ranks traces by how close the user's message is in meaning, and needs the project setting semantic_search."
        alert_id:
          type:
          - "string"
          - "null"
          description: "Only the traces behind this alert. Expects 32 hex digits."
      additionalProperties:
        description: "A filter on one of the project's own dimensions."
    TraceListTotals:
      type: "object"
      properties:
        traces:
          type: "integer"
          format: "int64"
        total_tokens:
          type: "integer"
          format: "int64"
        cost:
          type:
          - "number"
          - "null"
          description: "Null if costs are hidden from the caller."
        unpriced_calls:
          type:
          - "integer"
          - "null"
          format: "int64"
          description: "Null if costs are hidden from the caller."
        estimated_calls:
          type:
          - "integer"
          - "null"
          format: "int64"
          description: "Null if costs are hidden from the caller."
        complete:
          type: "boolean"
          description: "False if it stopped at its time limit. The figures are then lower bounds."
      required:
      - "traces"
      - "total_tokens"
      - "cost"
      - "unpriced_calls"
      - "estimated_calls"
      - "complete"
    TraceListTotalsDataResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          $ref: "#/components/schemas/TraceListTotals"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "meta"
    TracePageResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          type: "array"
          items:
            $ref: "#/components/schemas/Trace"
        pagination:
          $ref: "#/components/schemas/Pagination"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "pagination"
      - "meta"
    TraceTree:
      type: "object"
      properties:
        spans:
          type: "array"
          items:
            $ref: "#/components/schemas/TreeSpan"
      required:
      - "spans"
    TraceTreeDataResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          $ref: "#/components/schemas/TraceTree"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "meta"
    TrackLangWatchEvent:
      type: "object"
      properties:
        trace_id:
          type: "string"
          minLength: 1
          maxLength: 512
        event_type:
          type: "string"
          minLength: 1
        event_id:
          type:
          - "string"
          - "null"
          maxLength: 256
          description: "An event with a known id replaces it."
        timestamp:
          anyOf:
          - type: "string"
          - type: "integer"
            format: "int64"
          - type: "null"
          description: "By default, now. Expects ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h."
        metrics:
          type: "object"
          additionalProperties:
            type: "number"
        event_details:
          type: "object"
          additionalProperties:
            type: "string"
      required:
      - "trace_id"
      - "event_type"
    TreeSpan:
      type: "object"
      properties:
        span_id:
          type: "string"
        parent_span_id:
          type:
          - "string"
          - "null"
        name:
          type: "string"
        type:
          type: "string"
        status:
          type: "string"
          enum:
          - "success"
          - "error"
        offset_ms:
          type: "number"
          description: "When it started, since the start of the trace."
        duration_ms:
          type: "number"
        model:
          type:
          - "string"
          - "null"
        counted:
          type: "boolean"
          description: "Whether it is a call in the ledger."
        total_tokens:
          type: "integer"
          format: "int64"
          description: "0 unless it is counted."
        cost:
          type:
          - "number"
          - "null"
          description: "Null if it is not counted, has no price, or costs are hidden from the caller."
        unpriced:
          type: "boolean"
          description: "False if costs are hidden from the caller."
        estimated:
          type: "boolean"
          description: "False if costs are hidden from the caller."
        error:
          type:
          - "string"
          - "null"
          description: "The first 200 characters of the error's message, or else the error's type."
      required:
      - "span_id"
      - "parent_span_id"
      - "name"
      - "type"
      - "status"
      - "offset_ms"
      - "duration_ms"
      - "model"
      - "counted"
      - "total_tokens"
      - "cost"
      - "unpriced"
      - "estimated"
      - "error"
    TrendPoint:
      type: "object"
      properties:
        timestamp:
          type: "string"
          format: "date-time"
        amount:
          type: "number"
        list_cost:
          type: "number"
          description: "What the calls would have cost without discounts."
        requests:
          type: "integer"
          format: "int64"
        tokens:
          type: "integer"
          format: "int64"
        unpriced_calls:
          type: "integer"
          format: "int64"
        estimated_calls:
          type: "integer"
          format: "int64"
      required:
      - "timestamp"
      - "amount"
      - "list_cost"
      - "requests"
      - "tokens"
      - "unpriced_calls"
      - "estimated_calls"
    TurnError:
      type: "object"
      properties:
        code:
          type:
          - "string"
          - "null"
        message:
          type:
          - "string"
          - "null"
      required:
      - "code"
      - "message"
    UncomparedCost:
      type: "object"
      properties:
        provider:
          type: "string"
        recorded:
          type: "number"
      required:
      - "provider"
      - "recorded"
    UnpricedModel:
      type: "object"
      properties:
        model:
          type:
          - "string"
          - "null"
        provider:
          type:
          - "string"
          - "null"
        calls:
          type: "integer"
          format: "int64"
        input_tokens:
          type: "integer"
          format: "int64"
        output_tokens:
          type: "integer"
          format: "int64"
        total_tokens:
          type: "integer"
          format: "int64"
        first_seen:
          type: "string"
          format: "date-time"
        last_seen:
          type: "string"
          format: "date-time"
        has_price:
          type: "boolean"
          description: "Whether a price now applies to these calls, or to the latest of them, so that a re-pricing would price them."
      required:
      - "model"
      - "provider"
      - "calls"
      - "input_tokens"
      - "output_tokens"
      - "total_tokens"
      - "first_seen"
      - "last_seen"
      - "has_price"
    UnpricedModelListDataResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          type: "array"
          items:
            $ref: "#/components/schemas/UnpricedModel"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "meta"
    Unsubscribe:
      type: "object"
      properties:
        subscription_id:
          type: "string"
      required:
      - "subscription_id"
      description: "It is sent with the action unsubscribe."
    Unsubscribed:
      type: "object"
      properties:
        type:
          type: "string"
          enum:
          - "unsubscribed"
        subscription_id:
          type: "string"
      required:
      - "type"
      - "subscription_id"
    UpdateProject:
      type: "object"
      properties:
        id:
          type:
          - "string"
          - "null"
          description: "It cannot be changed."
        name:
          type:
          - "string"
          - "null"
          minLength: 1
          maxLength: 200
        timezone:
          type:
          - "string"
          - "null"
          description: "The IANA time zone of the project's budgets and of the web UI. A new project has UTC. Expects an IANA time zone, such as UTC, Europe/Berlin or America/New_York."
        retention_days:
          type:
          - "integer"
          - "null"
          format: "int64"
          minimum: 1
          maximum: 36500
          description: "How long traces are kept. A new project keeps them for 30 days."
        redact_pii:
          anyOf:
          - type: "boolean"
          - type: "string"
          - type: "null"
          description: "Expects true, false, \"input\" or \"output\"."
        semantic_search:
          type:
          - "boolean"
          - "null"
          description: "Whether its traces can be searched by meaning. Turning it on indexes the stored traces too, and turning it off removes the index. A new project has it off."
        dimensions:
          type:
          - "array"
          - "null"
          items:
            $ref: "#/components/schemas/OwnDimensionInput"
          description: "The project's own dimensions of costs, up to 10. The list replaces the one before."
    UserAnnotation:
      type: "object"
      properties:
        id:
          type: "string"
        span_id:
          type:
          - "string"
          - "null"
        timestamp:
          type: "string"
          format: "date-time"
        type:
          type: "string"
          enum:
          - "annotation"
        rating:
          type:
          - "number"
          - "null"
        comment:
          type:
          - "string"
          - "null"
        is_thumbs_up:
          type:
          - "boolean"
          - "null"
        user_id:
          type:
          - "string"
          - "null"
        author:
          $ref: "#/components/schemas/FeedbackAuthor"
        expected_output: {}
        scores: {}
      required:
      - "id"
      - "span_id"
      - "timestamp"
      - "type"
      - "rating"
      - "comment"
      - "is_thumbs_up"
      - "user_id"
    UserAnnotationInProject:
      type: "object"
      properties:
        id:
          type: "string"
        span_id:
          type:
          - "string"
          - "null"
        timestamp:
          type: "string"
          format: "date-time"
        type:
          type: "string"
          enum:
          - "annotation"
        rating:
          type:
          - "number"
          - "null"
        comment:
          type:
          - "string"
          - "null"
        is_thumbs_up:
          type:
          - "boolean"
          - "null"
        user_id:
          type:
          - "string"
          - "null"
        author:
          $ref: "#/components/schemas/FeedbackAuthor"
        expected_output: {}
        scores: {}
        project_id:
          type: "string"
      required:
      - "id"
      - "span_id"
      - "timestamp"
      - "type"
      - "rating"
      - "comment"
      - "is_thumbs_up"
      - "user_id"
      - "project_id"
    UserAnnotationInProjectDataResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          $ref: "#/components/schemas/UserAnnotationInProject"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "meta"
    UserErasure:
      type: "object"
      properties:
        id:
          type: "string"
        project_id:
          type: "string"
        status:
          type: "string"
          enum:
          - "running"
          - "completed"
        progress:
          type: "number"
          description: "The share of its steps that are done, from 0 to 1."
        step:
          type: "string"
          description: "What it is doing, in words."
        traces_removed:
          type: "integer"
          format: "int64"
        calls_anonymized:
          type: "integer"
          format: "int64"
        warnings:
          type: "array"
          items:
            type: "string"
          description: "What it could not remove."
        created_at:
          type: "string"
          format: "date-time"
        finished_at:
          type:
          - "string"
          - "null"
          format: "date-time"
      required:
      - "id"
      - "project_id"
      - "status"
      - "progress"
      - "step"
      - "traces_removed"
      - "calls_anonymized"
      - "warnings"
      - "created_at"
      - "finished_at"
    UserErasureDataResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          $ref: "#/components/schemas/UserErasure"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "meta"
    UserErasurePageResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          type: "array"
          items:
            $ref: "#/components/schemas/UserErasure"
        pagination:
          $ref: "#/components/schemas/Pagination"
        meta:
          $ref: "#/components/schemas/ResponseMeta"
      required:
      - "status"
      - "data"
      - "pagination"
      - "meta"
    UserEvent:
      type: "object"
      properties:
        id:
          type: "string"
        span_id:
          type:
          - "string"
          - "null"
        timestamp:
          type: "string"
          format: "date-time"
        type:
          type: "string"
          enum:
          - "event"
        event_type:
          type:
          - "string"
          - "null"
        metrics: {}
        details: {}
      required:
      - "id"
      - "span_id"
      - "timestamp"
      - "type"
      - "event_type"
      - "metrics"
      - "details"
    UserSpend:
      type: "object"
      properties:
        user:
          type: "string"
        spent:
          type: "number"
        projected:
          type: "number"
      required:
      - "user"
      - "spent"
      - "projected"
    Versions:
      type: "object"
      properties:
        spanledger:
          type: "string"
        postgresql:
          type:
          - "string"
          - "null"
        timescaledb:
          type:
          - "string"
          - "null"
        redis:
          type:
          - "string"
          - "null"
        schema:
          type:
          - "integer"
          - "null"
          format: "int32"
        prices:
          type: "string"
          description: "The date of the built-in prices."
      required:
      - "spanledger"
      - "postgresql"
      - "timescaledb"
      - "redis"
      - "schema"
      - "prices"
      additionalProperties:
        type: "string"
      description: "It also has the version of Java, as java."
    WhatIfCost:
      type: "object"
      properties:
        as_model:
          type: "string"
        request_count:
          type: "integer"
          format: "int64"
          description: "The calls that are in the two costs."
        cost:
          type: "number"
        as_cost:
          type: "number"
        difference:
          type: "number"
          description: "The other model's cost less the real one. A saving is negative."
        percentage:
          type:
          - "number"
          - "null"
        unpriced_calls:
          type: "integer"
          format: "int64"
          description: "Calls whose real cost is unknown. They add only to as_cost."
        estimated_calls:
          type: "integer"
          format: "int64"
          description: "Calls for which either cost is an estimate, as when the other model has no rate for their tier."
        skipped_calls:
          type: "integer"
          format: "int64"
          description: "Calls that the other model cannot price, such as those without token counts. They are in neither cost."
        outdated_calls:
          type: "integer"
          format: "int64"
          description: "Calls whose stored cost is not what today's prices and discounts give. Re-price them for a fair comparison."
        coverage:
          $ref: "#/components/schemas/ScanCoverage"
      required:
      - "as_model"
      - "request_count"
      - "cost"
      - "as_cost"
      - "difference"
      - "percentage"
      - "unpriced_calls"
      - "estimated_calls"
      - "skipped_calls"
      - "outdated_calls"
      - "coverage"
    WhatIfCostReportResponse:
      type: "object"
      properties:
        status:
          type: "string"
          enum:
          - "success"
        data:
          $ref: "#/components/schemas/WhatIfCost"
        meta:
          $ref: "#/components/schemas/ReportMeta"
      required:
      - "status"
      - "data"
      - "meta"
