package io.spanledger.standalone.demo;

import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * One of the shop's agents, and the talks that it has.
 *
 * @param promptTokens the size of its instructions and tool definitions, which the provider caches
 * @param billing what else its calls state that changes their price
 * @param share its part of all sessions, in percent
 */
record Agent(
        String name,
        String team,
        String provider,
        String model,
        boolean reasons,
        int promptTokens,
        int share,
        Map<String, Object> billing,
        String instructions,
        List<Turn> turns) {
    /** A question, the tool that is called for it, and the answer. */
    record Turn(String question, String tool, String arguments, String result, String answer) {}

    static final List<Agent> ALL = List.of(
            new Agent(
                    "order-support",
                    "support",
                    "openai",
                    "gpt-4o-mini-2024-07-18",
                    false,
                    1_800,
                    55,
                    Map.of(),
                    "You help customers of a bicycle shop with their orders. Look the order up before you answer.",
                    List.of(
                            new Turn(
                                    "Where is my order 48213?",
                                    "find_order",
                                    "{\"order\":48213}",
                                    "{\"state\":\"shipped\",\"arrives_in_days\":2}",
                                    "It left our warehouse and should reach you in two days."),
                            new Turn(
                                    "Can I still change the delivery address?",
                                    "redirect_parcel",
                                    "{\"order\":48213}",
                                    "{\"possible\":true,\"until\":\"18:00\"}",
                                    "Yes, until 18:00 today. Tell me the new address and I will pass it on."),
                            new Turn(
                                    "Kann ich den Helm zurückgeben, wenn er nicht passt?",
                                    "return_policy",
                                    "{\"category\":\"helmets\"}",
                                    "{\"days\":30,\"postage\":\"free\"}",
                                    "Ja, innerhalb von 30 Tagen. Der Rückversand ist kostenlos."))),
            new Agent(
                    "product-advisor",
                    "sales",
                    "gcp.gemini",
                    "gemini-2.5-flash",
                    true,
                    3_200,
                    25,
                    Map.of(),
                    "You recommend bicycles and parts from the catalogue. Never suggest what is out of stock.",
                    List.of(
                            new Turn(
                                    "I need a bike for a hilly 12 km commute.",
                                    "search_catalogue",
                                    "{\"use\":\"commute\",\"terrain\":\"hills\"}",
                                    "[{\"name\":\"Ridge E2\",\"price\":1890},{\"name\":\"Town 8\",\"price\":740}]",
                                    "The Ridge E2 has a motor for the climbs. If you prefer to pedal, the Town 8 has low enough gears."),
                            new Turn(
                                    "Ridge E2 のMサイズは在庫がありますか？",
                                    "check_stock",
                                    "{\"product\":\"Ridge E2\",\"size\":\"M\"}",
                                    "{\"in_stock\":3}",
                                    "はい、Mサイズは3台あります。"))),
            new Agent(
                    "code-reviewer",
                    "platform",
                    "anthropic",
                    "claude-sonnet-4-5-20250929",
                    false,
                    14_000,
                    12,
                    Map.of("gen_ai.usage.web_search_requests", 1),
                    "You review changes to the shop's code. Point out faults first, and style last.",
                    List.of(
                            new Turn(
                                    "Review the change to the checkout retry logic.",
                                    "read_diff",
                                    "{\"branch\":\"checkout-retry\"}",
                                    "{\"files\":2,\"added\":41,\"removed\":7}",
                                    "The retry sends the payment again without an idempotency key, so a timeout could charge twice."),
                            new Turn(
                                    "I added the key. Do the tests pass?",
                                    "run_tests",
                                    "{\"suite\":\"checkout\"}",
                                    "{\"passed\":212,\"failed\":0}",
                                    "All 212 pass. One that times out on the first attempt would be worth adding."))),
            new Agent(
                    "sales-analyst",
                    "finance",
                    "openai",
                    "gpt-5-2025-08-07",
                    true,
                    6_500,
                    8,
                    Map.of("openai.response.service_tier", "flex"),
                    "You answer questions about sales with SQL, and say which figures you used.",
                    List.of(new Turn(
                            "Which category grew most last quarter?",
                            "run_sql",
                            "{\"query\":\"SELECT category, growth FROM quarterly ORDER BY 2 DESC LIMIT 2\"}",
                            "[[\"cargo bikes\",0.31],[\"lights\",0.18]]",
                            "Cargo bikes, by 31%. Lights come second at 18%."))));

    static Agent pick(Random random) {
        int point = random.nextInt(100);
        for (Agent agent : ALL) {
            point -= agent.share;
            if (point < 0) {
                return agent;
            }
        }
        throw new IllegalStateException("The shares must add up to 100");
    }
}
