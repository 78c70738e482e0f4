package io.spanledger.benchmarks.measure;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.benchmarks.server.Client;
import io.spanledger.benchmarks.workload.LongSession;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The conversation of a long session: whole, and in pages. */
public final class ConversationReads {
    private static final int PAGE = 100;
    private static final int TURNS_PER_PAGE = 20;

    private final Client client;
    private final Report report;
    private final String project;

    public ConversationReads(Client client, Report report, String project) {
        this.client = client;
        this.report = report;
        this.project = project;
    }

    /** Takes a short session, since a build without pages would assemble all of it. */
    public boolean hasPages(LongSession session) throws IOException {
        return client.get(messages(session) + "&limit=1").has("pagination");
    }

    /** A build that gives up on it is reported, and the scenario goes on. */
    public void measureWhole(LongSession session) {
        String name = session.turns() + " turns, whole";
        long begun = System.nanoTime();
        try {
            CheckedRead.report(report, name, () -> contents(client.get(messages(session))), session.messages()::equals);
        } catch (IOException e) {
            report.line(name, "failed after %s ms: %s", Samples.figure(Samples.millisSince(begun)), e);
        }
    }

    public void measurePages(LongSession session) throws IOException {
        List<String> all = session.messages();
        String name = session.turns() + " turns, ";
        int last = all.size() - PAGE;
        CheckedRead.report(
                report, name + "first page", () -> contents(page(messages(session), 0)), all.subList(0, PAGE)::equals);
        CheckedRead.report(
                report,
                name + "last page",
                () -> contents(page(messages(session), last)),
                all.subList(last, all.size())::equals);
        CheckedRead.report(report, name + "every page", () -> everyPage(messages(session)), all::equals);
    }

    public void measureTurns(LongSession session) throws IOException {
        String route = "/sessions/turns?project_id=" + project + "&session_id=" + session.id();
        String name = session.turns() + " turns, ";
        if (!client.has(route)) {
            report.line(name + "by turn", "%s", "skipped: this build lacks the route");
            return;
        }
        List<String> all = session.messages();
        CheckedRead.report(
                report,
                name + "first 20 turns",
                () -> client.get(route).path("data").findValuesAsText("content"),
                all.subList(0, 2 * TURNS_PER_PAGE + 1)::equals);
        CheckedRead.report(
                report,
                name + "last 20 turns",
                () -> oldestFirst(client.get(route + "&sort_order=desc").path("data")),
                all.subList(all.size() - 2 * TURNS_PER_PAGE, all.size())::equals);
    }

    /** The bound differs each time, so the server has kept nothing that it could use. */
    private String messages(LongSession session) {
        return "/project/" + project + "/otel/sessions/" + session.id() + "/messages?from_timestamp="
                + Project.freshBound();
    }

    private JsonNode page(String route, long offset) throws IOException {
        return client.get(route + "&limit=" + PAGE + "&offset=" + offset);
    }

    private List<String> everyPage(String route) throws IOException {
        JsonNode page = page(route, 0);
        List<String> all = new ArrayList<>(contents(page));
        while (page.at("/pagination/has_more").asBoolean()) {
            page = page(route, Client.number(page, "/pagination/next_offset"));
            all.addAll(contents(page));
        }
        return all;
    }

    private static List<String> contents(JsonNode withMessages) {
        return withMessages.path("messages").findValuesAsText("content");
    }

    private static List<String> oldestFirst(JsonNode turns) {
        List<String> all = new ArrayList<>();
        turns.forEach(turn -> all.addAll(0, contents(turn)));
        return all;
    }
}
