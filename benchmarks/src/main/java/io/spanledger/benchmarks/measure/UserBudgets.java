package io.spanledger.benchmarks.measure;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.benchmarks.server.Client;
import io.spanledger.benchmarks.workload.UserCalls;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Budgets for each of the users of {@link UserCalls}, at $1 for a million tokens. They are daily, weekly and monthly, and
 * every second one is for one team. Up to one user in a hundred is over each.
 */
public final class UserBudgets {
    private static final int BUDGETS = 20;
    private static final int USERS_SHOWN = 50;
    private static final List<String> PERIODS = List.of("monthly", "weekly", "daily");

    private final Client client;
    private final String project;
    private final int users;

    public UserBudgets(Client client, String project, int users) {
        this.client = client;
        this.project = project;
        this.users = users;
    }

    /** It must precede the calls. */
    public void createPrice() throws IOException {
        client.post(
                "/prices",
                Map.of(
                        "project_id",
                        project,
                        "model",
                        UserCalls.MODEL,
                        "per_million",
                        Map.of("input", 1, "output", 1)));
    }

    public void create() throws IOException {
        for (int budget = 0; budget < BUDGETS; budget++) {
            Map<String, Object> terms = new HashMap<>(Map.of("project_id", project, "per", "user"));
            terms.put("period", PERIODS.get(budget % PERIODS.size()));
            terms.put("amount", dollars(amountInTokens(budget)));
            terms.put("thresholds", List.of(1));
            terms.put("scope", budget % 2 == 0 ? Map.of() : Map.of("team", UserCalls.team(budget / 2)));
            client.post("/budgets", terms);
        }
    }

    public void measureList(Report report) throws IOException {
        CheckedRead.report(
                report,
                BUDGETS + " budgets of " + users + " users",
                () -> client.get("/budgets?project_id=" + project).path("data"),
                list -> list.size() == BUDGETS && IntStream.range(0, BUDGETS).allMatch(i -> isRight(list.get(i), i)));
    }

    private boolean isRight(JsonNode shown, int budget) {
        List<Integer> mostFirst = IntStream.iterate(users, user -> user > 0, user -> user - 1)
                .filter(user -> budget % 2 == 0 || UserCalls.team(user).equals(UserCalls.team(budget / 2)))
                .boxed()
                .toList();
        long tokens = mostFirst.stream().mapToLong(user -> user).sum();
        long over = mostFirst.stream()
                .filter(user -> user >= amountInTokens(budget))
                .count();
        return shown.path("spent").decimalValue().compareTo(dollars(tokens)) == 0
                && shown.path("users")
                        .findValuesAsText("user")
                        .equals(mostFirst.stream()
                                .limit(USERS_SHOWN)
                                .map(UserCalls::user)
                                .toList())
                // Release 0.1.0 does not count them.
                && shown.path("holders_over").asLong(over) == over;
    }

    private long amountInTokens(int budget) {
        return users - users / 100L + budget;
    }

    private static BigDecimal dollars(long tokens) {
        return BigDecimal.valueOf(tokens, 6);
    }
}
