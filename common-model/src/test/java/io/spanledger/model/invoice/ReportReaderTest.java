package io.spanledger.model.invoice;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanledger.model.invoice.file.ReadOptions;
import io.spanledger.model.invoice.file.ReadOptions.DateOrder;
import io.spanledger.model.invoice.file.ReadOptions.DecimalMark;
import io.spanledger.model.invoice.format.ReportPages;
import io.spanledger.model.invoice.format.ReportReader;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReportReaderTest {
    private static final String HEADER = "usage_date_utc,model,cost_usd\n";
    private static final String CLEAN = HEADER + """
        2026-03-12,Claude Sonnet 4.5,1234.5
        2026-03-14,Claude Sonnet 4.5,-0.25
        """;
    private static final String FOCUS = "ProviderName,ServiceName,ChargeDescription,ChargeCategory,ChargePeriodStart,"
            + "ChargePeriodEnd,BilledCost,BillingCurrency,ConsumedQuantity,ConsumedUnit\n";

    @Test
    void openAisCostsAreTheSameInJsonAndCsv() {
        String json = """
            {"object": "page", "has_more": false, "data": [
              {"object": "bucket", "start_time": 1772323200, "end_time": 1772409600, "results": [
                {"amount": {"value": "0.0028780000000000000000000000", "currency": "usd"}, "line_item": "gpt-5-mini, input", "quantity": 11512},
                {"amount": {"value": 0, "currency": "usd"}, "line_item": "gpt-5-mini, cached input", "quantity": 0},
                {"amount": {"value": 0.5, "currency": "usd"}, "line_item": "batch api | gpt-5-mini, output", "quantity": 7},
                {"amount": {"value": 0.02, "currency": "usd"}, "line_item": "web search tool calls", "quantity": 2},
                {"amount": {"value": 3, "currency": "usd"}, "line_item": "file search tool calls", "quantity": null}]},
              {"object": "bucket", "start_time": 1772409600, "end_time": 1772496000, "results": []}]}""";
        String csv = """
            line_item,quantity,start_time,end_time,amount_value,amount_currency
            "gpt-5-mini, input",11512.0,1772323200,1772409600,0.002878,usd
            "gpt-5-mini, cached input",0.0,1772323200,1772409600,0E-6176,usd
            "batch api | gpt-5-mini, output",7.0,1772323200,1772409600,0.5,usd
            web search tool calls,2.0,1772323200,1772409600,0.02,usd
            file search tool calls,,1772323200,1772409600,3,usd
            ,,1772409600,1772496000,,
            """;
        assertThat(lines(json))
                .containsExactly(
                        "2026-03-01 MODEL gpt-5-mini 0.502878 {input_tokens=11512, cache_read_tokens=0, cache_write_tokens=0, output_tokens=7}",
                        "2026-03-01 WEB_SEARCH  0.02 {web_searches=2}",
                        "2026-03-01 OTHER file search tool calls 3 {}",
                        "2026-03-02");
        assertThat(read(csv)).isEqualTo(read(json));
    }

    @Test
    void openAisEmbeddingsAreAKindOfTheirOwn() {
        String start = "start_time,end_time,model,num_model_requests,input_tokens\n1772323200,1772409600,";
        assertThat(read(start + "text-embedding-3-small,2.0,900.0")
                        .days()
                        .get(0)
                        .kind())
                .isEqualTo(ReportKind.EMBEDDINGS_USAGE);
        assertRefused(start + "gpt-4o,2,900", "Line 2: output_tokens is missing");
    }

    @Test
    void unixSecondsThatASpreadsheetShortenedGiveWayToTheIsoTimes() {
        assertThat(lines("start_time;end_time;start_time_iso;end_time_iso;amount_value\n"
                        + "1,77E+09;1,77E+09;01.03.2026 00:00;02.03.2026 00:00;0,5"))
                .containsExactly("2026-03-01 UNITEMIZED  0.5 {}");
    }

    @Test
    void anthropicsApiGivesCentsAndInputWithoutTheCache() {
        assertThat(lines(anthropicPage(1, false, """
            {"amount": "123.78912", "currency": "USD", "cost_type": "tokens", "model": "claude-haiku-4-5"},
            {"amount": "30", "currency": "USD", "cost_type": "web_search", "model": null, "description": "Web Search Usage"},
            {"amount": "5", "currency": "USD", "cost_type": "code_execution", "description": "Code Execution Usage"}""")))
                .containsExactly(
                        "2026-03-01 MODEL claude-haiku-4-5 1.2378912 {}",
                        "2026-03-01 WEB_SEARCH  0.3 {}",
                        "2026-03-01 OTHER Code Execution Usage 0.05 {}");
        assertThat(lines(anthropicPage(1, false, """
            {"model": "m", "uncached_input_tokens": 1, "cache_read_input_tokens": 20, "output_tokens": 5,
             "cache_creation": {"ephemeral_5m_input_tokens": 300, "ephemeral_1h_input_tokens": 4000},
             "server_tool_use": {"web_search_requests": 3}}""")))
                .containsExactly(
                        "2026-03-01 MODEL m 0 {input_tokens=4321, cache_read_tokens=20, cache_write_tokens=4300, output_tokens=5}",
                        "2026-03-01 WEB_SEARCH  0 {web_searches=3}");
    }

    @Test
    void openRoutersTwoFormatsAgree() {
        assertThat(lines("""
            {"data": [{"date": "2026-03-01 00:00:00", "model": "openai/gpt-4o", "usage": 0.75, "byok_usage_inference": 0,
                       "requests": 2, "prompt_tokens": 30, "completion_tokens": 4}]}"""))
                .containsExactly("2026-03-01 MODEL openai/gpt-4o 0.75 {requests=2, input_tokens=30, output_tokens=4}")
                .isEqualTo(lines("""
                    created_at,cost_total,tokens_prompt,tokens_completion,model_permaslug
                    2026-03-01 05:04:04.916,0.5,10,4,openai/gpt-4o
                    2026-03-01 23:59:59.999,0.25,20,,openai/gpt-4o
                    """));
    }

    @Test
    void aCorrectionOfAnEarlierMonthIsAChargeOfTheMonthThatBillsIt() {
        String file = "BillingPeriodStart," + FOCUS + """
            2026-04-01T00:00:00Z,AWS,Amazon Bedrock,Claude Sonnet 4.5 input tokens,Usage,2026-03-03T00:00:00Z,2026-03-04T00:00:00Z,3,USD,,
            """;

        assertThat(lines(file)).containsExactly("2026-04-01 OTHER Claude Sonnet 4.5 input tokens 3 {}");
    }

    @Test
    void aDateWhoseYearMayComeFirstIsRefused() {
        assertRefused(FOCUS + "AWS,Amazon Bedrock,Tax,Tax,26/03/04,26/03/05,1,USD,,\n", "the year may come first");
    }

    @Test
    void aFocusFileKeepsTheModelServicesAndCoversAllItsDays() {
        String file = FOCUS + """
            AWS,Claude Sonnet 4.5 (Amazon Bedrock Edition),Input tokens,Usage,2026-03-01T05:00:00Z,2026-03-01T06:00:00Z,3,USD,1,1M tokens
            AWS,Amazon Bedrock,Tax,Tax,2026-03-01T00:00:00Z,2026-04-01T00:00:00Z,0.6,USD,NULL,NULL
            AWS,Amazon Simple Storage Service,GB stored,Usage,2026-03-02T00:00:00Z,2026-03-03T00:00:00Z,90,USD,4,GB
            Microsoft,Azure OpenAI,gpt-4o-mini-0718-Outp-glbl Tokens,Usage,2026-03-01T00:00:00Z,2026-03-02T00:00:00Z,2,USD,9,Units
            Microsoft,Azure OpenAI GPT5,5.4 mini Opt Gl 1M Tokens,Usage,2026-03-01T00:00:00Z,2026-03-02T00:00:00Z,4,USD,9,Units
            Google Cloud,Vertex AI,Gemini 2.5 Flash Lite Text Output - Predictions,Usage,2026-03-01T00:00:00Z,2026-03-02T00:00:00Z,1,USD,,
            Google Cloud,Vertex AI,Some model's tokens,Usage,2026-03-01T00:00:00Z,2026-03-02T00:00:00Z,7,USD,,
            """;
        assertThat(lines(file))
                .containsExactly(
                        "2026-03-01 MODEL gpt-4o-mini 2 {}",
                        "2026-03-01 MODEL gpt-5.4-mini 4 {}",
                        "2026-03-01 MODEL claude-sonnet-4.5 3 {input_tokens=1000000, cache_read_tokens=0, cache_write_tokens=0, output_tokens=0}",
                        "2026-03-01 OTHER Tax 0.6 {}",
                        "2026-03-02",
                        "2026-03-01 MODEL gemini-2.5-flash-lite 1 {}",
                        "2026-03-01 UNITEMIZED  7 {}");
        assertThat(read(file).days())
                .extracting(ReportDay::provider)
                .containsExactly("azure", "bedrock", "bedrock", "google");
        assertThat(read(file).warnings()).containsExactly("Rows for other services than models were left out: 1.");
        assertRefused(file.replace("90,USD", "90,EUR"), "Line 4: the currency is 'EUR'");
        assertRefused(file.replace("2026-03-01T06", "2026-04-01T00"), "Line 2: the charge period");
    }

    @Test
    void aDayBetweenTwoRowsIsCoveredAndEachRowMayBeRounded() {
        assertThat(lines(CLEAN))
                .containsExactly(
                        "2026-03-12 MODEL Claude Sonnet 4.5 1234.5 {}",
                        "2026-03-13",
                        "2026-03-14 MODEL Claude Sonnet 4.5 -0.25 {}");
        assertThat(read(HEADER + "2026-03-12,m,0.01\n".repeat(3))
                        .days()
                        .get(0)
                        .lines()
                        .get(0)
                        .rounding())
                .isEqualByComparingTo("0.015");
    }

    static Stream<String> savedBySpreadsheets() {
        return Stream.of(
                "\ufeff" + CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                "Costs of March\n\n" + CLEAN.replace(".5\n", ".5\n\n,,\n"),
                CLEAN.replace(',', '\t'),
                CLEAN.replace("1234.5", "\"$1,234.50\"").replace("-0.25", "($0.25)"),
                CLEAN.replace("1234.5", "1.2345E+03").replace("-0.25", "\u22120.25"),
                CLEAN.replace(".5\n", ".5\n" + HEADER),
                CLEAN.replace("2026-03-12", "3/12/26").replace("2026-03-14", "3/14/26 12:00 AM"),
                CLEAN.replace("2026-03-12", "12/03/2026").replace("2026-03-14", "14/03/2026"),
                CLEAN.replace("2026-03-12", "12-Mar-26").replace("2026-03-14", "\"March 14, 2026\""),
                "sep=;\nCost USD;MODEL;Usage Date UTC;\n1.234,50;Claude Sonnet 4.5;12.03.2026;\n-0,25;Claude Sonnet 4.5;14.03.2026;\n",
                "cost_usd;model;usage_date_utc\n1\u00a0234,5;Claude\u00a0Sonnet 4.5;2026/03/12\n0,25-;Claude Sonnet 4.5;2026/3/14");
    }

    @ParameterizedTest
    @MethodSource("savedBySpreadsheets")
    void aSpreadsheetsCopyReadsAsTheCleanFile(String file) {
        assertThat(read(file)).isEqualTo(read(CLEAN));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
    void theEncodingDoesNotMatter(String encoding) {
        String file = CLEAN.replace("Sonnet", "Sonnét");
        assertThat(ReportReader.read(file.getBytes(Charset.forName(encoding)), ReadOptions.NONE))
                .isEqualTo(read(file));
    }

    @Test
    void anAmbiguityIsNamedAndAnOptionSettlesIt() {
        String file = "usage_date_utc;cost_usd\n03/04/2026;1.234\n";
        assertRefused(file, "Line 2: usage_date_utc '03/04/2026' is ambiguous");
        assertThatThrownBy(
                        () -> ReportReader.read(file.getBytes(UTF_8), new ReadOptions(DateOrder.DAY_FIRST, null, null)))
                .hasMessageContaining("'1.234' is ambiguous")
                .hasMessageContaining("decimal_mark");
        assertThat(ReportReader.read(
                                file.getBytes(UTF_8), new ReadOptions(DateOrder.DAY_FIRST, DecimalMark.COMMA, null))
                        .days())
                .extracting(day -> day.date() + " " + day.amount())
                .containsExactly("2026-04-03 1234");
        assertThat(lines(HEADER + "2026-03-01,m,1.234")).containsExactly("2026-03-01 MODEL m 1.234 {}");
        assertRefused(HEADER + "2026-03-01,m,\"1,234\"", "is ambiguous");
    }

    @Test
    void aCountWithAThousandsSeparatorIsWhole() {
        assertThat(lines("start_time;end_time;num_model_requests;input_tokens;output_tokens\n"
                        + "1772323200;1772409600;1;11.512;7\n1772323200;1772409600;1;12.000;7"))
                .containsExactly("2026-03-01 UNITEMIZED  0 {requests=2, input_tokens=23512, output_tokens=14}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        2026-03-15,m,abc        | Line 6: cost_usd 'abc' is not a number
        2026-03-15,m,           | Line 6: cost_usd has no value
        2026-03-15,m,€3         | Line 6: cost_usd '€3' is in another currency
        2026-03-15,m,1e999      | Line 6: cost_usd '1e999' is too large
        2026-03-15,m,1,5        | Line 6: it has 4 fields
        2026-03-15,m            | Line 6: it has 2 fields
        2026-03-15,"m,1         | Line 6: a quoted value is not closed
        2026-02-30,m,1          | Line 6: usage_date_utc '2026-02-30' is not a date
        46096,m,1               | Line 6: usage_date_utc '46096' looks like a spreadsheet's serial
        Total,,1234.25          | Line 6: usage_date_utc 'Total' is not a date
        2062-03-15,m,1          | more than 1100 days
        """)
    void aBadLineRefusesTheFile(String line, String message) {
        assertRefused("Title\n" + CLEAN + "\n" + line + "\n", message);
    }

    @Test
    void whatIsNoReportIsRefused() {
        assertRefused(" \n", "The file is empty");
        assertRefused("a,b\n1,2", "The format is unknown");
        assertRefused("usage_date_utc,cost\n2026-03-01,2", "anthropic_cost_csv, which also needs cost_usd");
        assertRefused(HEADER, "no rows");
        assertRefused("PK\3\4", "workbook");
        assertRefused("{\"error\": {}}", "error response");
        assertRefused("{\"data\": [\n{]}", "Line 2: the JSON is not valid");
        assertRefused(
                anthropicPage(1, false, "{\"amount\": \"1\"},\n{\"amount\": \"1\", \"currency\": \"EUR\"}"),
                "Line 2: the currency is 'EUR'");
    }

    @Test
    void pagesAddUpAndMustNotOverlap() {
        String first = anthropicPage(1, true, "{\"amount\": \"100\"}");
        String empty = anthropicPage(2, false, "");
        assertThat(read("[" + first + "," + empty + "]")).isEqualTo(read(first + "\n" + empty));
        assertThat(lines(first + empty)).containsExactly("2026-03-01 UNITEMIZED  1 {}", "2026-03-02");
        assertThat(read(first).warnings()).containsExactly("The report has more pages. Import those too.");
        assertRefused(first + first.replace("100", "101"), "the pages overlap");
        assertRefused(
                first + anthropicPage(2, false, "{\"uncached_input_tokens\": 1, \"output_tokens\": 1}"),
                "A file holds one report");
        assertRefused(empty, "Set kind to cost or usage");
        assertThat(ReportReader.read(empty.getBytes(UTF_8), new ReadOptions(null, null, ReportKind.USAGE))
                        .format())
                .isEqualTo("anthropic_usage");
        assertThatThrownBy(
                        () -> ReportReader.read(first.getBytes(UTF_8), new ReadOptions(null, null, ReportKind.USAGE)))
                .hasMessageContaining("not of the kind usage");
    }

    @Test
    void filesThatArePagesOfOneReportAreJoined() {
        String usage = "{\"uncached_input_tokens\": 1, \"output_tokens\": 1}";
        List<ReportPages.Joined> reports = ReportPages.join(Stream.of(
                        anthropicPage(2, false, ""),
                        anthropicPage(1, true, "{\"amount\": \"1\"}"),
                        CLEAN,
                        anthropicPage(1, true, usage),
                        anthropicPage(2, false, usage))
                .map(text -> text.getBytes(UTF_8))
                .toList());
        assertThat(reports)
                .extracting(ReportPages.Joined::files)
                .containsExactly(List.of(1, 0), List.of(2), List.of(3, 4));
        assertThat(ReportReader.read(reports.get(0).body().get(), ReadOptions.NONE)
                        .days())
                .hasSize(2);
    }

    @Test
    void aDamagedFileIsReadOrRefusedAndNeverCrashes() {
        Random random = new Random(18);
        String characters = "0123456789.,;-eE\"\n{}[]:/ T";
        int refused = 0;
        for (int round = 0; round < 2_000; round++) {
            StringBuilder file =
                    new StringBuilder(round % 2 == 0 ? CLEAN : anthropicPage(1, false, "{\"amount\": 12.5}"));
            file.setCharAt(random.nextInt(file.length()), characters.charAt(random.nextInt(characters.length())));
            try {
                assertThat(read(file.toString()).days()).isNotEmpty();
            } catch (InvalidReport e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1, 1_999);
    }

    private static String anthropicPage(int day, boolean hasMore, String results) {
        return "{\"data\": [{\"starting_at\": \"2026-03-0%dT00:00:00Z\", \"ending_at\": \"2026-03-0%dT00:00:00Z\", \"results\": [%s]}], \"has_more\": %s}"
                .formatted(day, day + 1, results, hasMore);
    }

    private static ProviderReport read(String file) {
        return ReportReader.read(file.getBytes(UTF_8), ReadOptions.NONE);
    }

    private static List<String> lines(String file) {
        return read(file).days().stream()
                .flatMap(day -> day.lines().isEmpty()
                        ? Stream.of(day.date().toString())
                        : day.lines().stream()
                                .map(line -> day.date() + " " + line.charge().type() + " "
                                        + line.charge().name() + " " + line.amount() + " "
                                        + line.quantities().byKey()))
                .toList();
    }

    private static void assertRefused(String file, String message) {
        assertThatThrownBy(() -> read(file)).isInstanceOf(InvalidReport.class).hasMessageContaining(message);
    }
}
