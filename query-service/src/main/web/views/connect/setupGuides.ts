export interface Destination {
  origin: string;
  project: string;
}

export interface SetupGuide {
  id: string;
  title: string;
  steps(to: Destination): { text: string; code: string }[];
}

const endpoint = ({ origin, project }: Destination) => `${origin}/otel/${project}`;

const exporter = (to: Destination) => ({
  text: "Give your application's tracer provider an OTLP exporter, and set:",
  code: [
    `export OTEL_EXPORTER_OTLP_ENDPOINT=${endpoint(to)}`,
    "export OTEL_EXPORTER_OTLP_PROTOCOL=http/protobuf",
    'export OTEL_EXPORTER_OTLP_HEADERS="X-Auth-Token=$SPANLEDGER_KEY"',
  ].join("\n"),
});

/** For an SDK that writes to the process's tracer provider. */
function traced(id: string, title: string, text: string, ...code: string[]): SetupGuide {
  return { id, title, steps: (to) => [exporter(to), { text, code: code.join("\n") }] };
}

/** For an SDK with an exporter of its own, which cannot name a project. */
function direct(id: string, title: string, code: (origin: string) => string[]): SetupGuide {
  return {
    id,
    title,
    steps: ({ origin, project }) => [
      {
        text: `Keep the SDK, and change where it sends. Use a key whose only project is “${project}”.`,
        code: code(origin).join("\n"),
      },
    ],
  };
}

/** They follow `docs/sdks.md`, which has more. */
export const SETUP_GUIDES: [SetupGuide, ...SetupGuide[]] = [
  traced(
    "opentelemetry",
    "OpenTelemetry",
    "Register the GenAI instrumentation of your client. For messages, export logs too, and set:",
    "export OTEL_INSTRUMENTATION_GENAI_CAPTURE_MESSAGE_CONTENT=true",
  ),
  traced(
    "openinference",
    "OpenInference",
    "Register the instrumentor of your client or framework: OpenAI, Anthropic, LlamaIndex, CrewAI and others.",
    "from openinference.instrumentation.openai import OpenAIInstrumentor",
    "",
    "OpenAIInstrumentor().instrument()",
  ),
  traced(
    "vercel",
    "Vercel AI SDK",
    "Switch its telemetry on:",
    "// Version 7",
    'import { registerTelemetry } from "ai";',
    'import { OpenTelemetry } from "@ai-sdk/otel";',
    "registerTelemetry(new OpenTelemetry({ usage: true, providerMetadata: true }));",
    "",
    "// Versions 4 to 6, on each call",
    "await generateText({ model, prompt, experimental_telemetry: { isEnabled: true } });",
  ),
  traced(
    "langchain",
    "LangChain",
    "With the tracer provider set first, have LangChain and LangGraph write to it:",
    "export LANGSMITH_TRACING=true",
    "export LANGSMITH_TRACING_MODE=otel",
  ),
  traced(
    "pydantic",
    "Pydantic AI",
    "Instrument all agents:",
    "from pydantic_ai import Agent",
    "",
    "Agent.instrument_all()",
  ),
  traced(
    "strands",
    "Strands",
    "Strands sets the exporter up itself:",
    "from strands.telemetry import StrandsTelemetry",
    "",
    "StrandsTelemetry().setup_otlp_exporter()",
  ),
  direct("openllmetry", "OpenLLMetry", (origin) => [
    `export TRACELOOP_BASE_URL=${origin}`,
    "export TRACELOOP_API_KEY=$SPANLEDGER_KEY",
  ]),
  direct("langfuse", "Langfuse", (origin) => [
    `export LANGFUSE_BASE_URL=${origin}`,
    "export LANGFUSE_PUBLIC_KEY=spanledger",
    "export LANGFUSE_SECRET_KEY=$SPANLEDGER_KEY",
  ]),
  direct("langwatch", "LangWatch", (origin) => [
    `export LANGWATCH_ENDPOINT=${origin}`,
    "export LANGWATCH_API_KEY=$SPANLEDGER_KEY",
  ]),
  {
    id: "samples",
    title: "Samples and files",
    steps: ({ project }) => [
      { text: "Send a month of sample traffic to the project “demo”:", code: "./spanledger demo" },
      { text: "Or import OTLP files:", code: `./spanledger send --project ${project} traces.json` },
    ],
  },
];
