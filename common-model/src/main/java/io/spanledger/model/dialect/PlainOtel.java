package io.spanledger.model.dialect;

import io.opentelemetry.proto.trace.v1.Status;
import io.spanledger.model.content.ContentKey;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.SpanCategory;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What any span may say: its status, OpenTelemetry's general attributes, and who the work was for. */
final class PlainOtel extends Dialect {
    private static final Set<String> CONVENTIONS = Set.of(
            "aws",
            "az",
            "azure",
            "client",
            "cloud",
            "code",
            "db",
            "deployment",
            "enduser",
            "error",
            "exception",
            "faas",
            "gcp",
            "http",
            "input",
            "mcp",
            "messaging",
            "net",
            "network",
            "otel",
            "output",
            "peer",
            "rpc",
            "server",
            "service",
            "spanledger",
            "tags",
            "telemetry",
            "thread",
            "url",
            "user_agent");

    /** The exceptions by which LangGraph and Pydantic AI pause a run or hand it over. Tracers record them as errors. */
    private static final Pattern CONTROL_FLOW = Pattern.compile(
            "(\\w+\\.){0,4}(GraphInterrupt|NodeInterrupt|GraphBubbleUp|ParentCommand|CallDeferred|ApprovalRequired)\\b");

    private static final List<ContentKey> CONTENT = List.of(input("input"), output("output"));

    @Override
    boolean appliesTo(SentSpan span) {
        return true;
    }

    @Override
    boolean owns(String namespace) {
        return CONVENTIONS.contains(namespace);
    }

    @Override
    void read(SentSpan span, SpanFactsBuilder facts) {
        label(span, facts, Label.USER_ID, "user.id", "enduser.id", "user_id", "userId");
        label(span, facts, Label.SESSION_ID, "session.id", "session_id", "sessionId");
        label(span, facts, Label.TEAM, "team");
        label(span, facts, Label.DEPARTMENT, "department");
        label(span, facts, Label.ENVIRONMENT, "deployment.environment.name", "deployment.environment", "environment");
        label(span, facts, Label.RELEASE, "release", "service.version");
        facts.fallback(
                Label.SESSION_ID,
                facts.metadata().text("thread_id", "threadId", "conversation.id", "conversation_id", "conversationId"));
        facts.tags(span.attributes().texts("tags"));
        readFailure(span, facts);
    }

    @Override
    List<ContentKey> contentKeys(SentSpan span) {
        return CONTENT;
    }

    /** A client of a store or a queue often uses HTTP too, so that comes last. */
    static SpanCategory category(Attributes sent) {
        if (sent.hasNamespace("db")) {
            return SpanCategory.DB;
        } else if (sent.hasNamespace("messaging")) {
            return SpanCategory.MESSAGING;
        } else if (sent.has("aws.s3.bucket")
                || "S3".equals(sent.text("rpc.service"))
                || "storage".equals(sent.text("gcp.client.service"))
                || "Microsoft.Storage".equals(sent.text("az.namespace", "azure.resource_provider.namespace"))) {
            return SpanCategory.STORAGE;
        }
        return sent.hasNamespace("http") ? SpanCategory.HTTP : SpanCategory.OTHER;
    }

    private static void label(SentSpan span, SpanFactsBuilder facts, Label label, String... keys) {
        facts.label(label, span.attributes().text(keys));
        facts.label(label, facts.metadata().text(keys));
        facts.label(label, span.resource().text(keys));
    }

    private static boolean isControlFlow(@Nullable String error) {
        return error != null && CONTROL_FLOW.matcher(error).lookingAt();
    }

    private static void readFailure(SentSpan span, SpanFactsBuilder facts) {
        Status status = span.span().getStatus();
        String errorType = span.attributes().text("error.type");
        if (span.failed()) {
            Attributes exception = span.lastEvent("exception");
            if (isControlFlow(errorType)
                    || isControlFlow(exception.text("exception.type"))
                    || isControlFlow(status.getMessage())) {
                return;
            }
            facts.fail(errorType, status.getMessage());
            facts.fail(exception.text("exception.type"), exception.text("exception.message"));
        }
    }
}
