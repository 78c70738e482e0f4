package io.spanledger.model.invoice.file;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.invoice.InvalidReport;
import io.spanledger.model.text.Json;
import io.spanledger.model.text.Texts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * The pages of an API's report: one, an array of them, or several in a row. Each result is a row, with the times of its
 * bucket and with nested names joined, so that {@code amount.value} is the column {@code amount_value} as in the CSV. A
 * bucket without results is a row of its times alone.
 */
final class JsonTable implements ReportTable {
    private static final Pattern START = Pattern.compile("\\s*+[\\[{]");
    private static final int MAX_NAME_LENGTH = 200;
    private static final int MAX_COLUMNS = 500;

    private final String text;
    private final List<Page> pages = new ArrayList<>();
    private final Columns columns;

    /** Its pointer starts with the number of its top-level value. */
    private record Page(JsonNode json, String pointer) {}

    private record Result(Map<String, String> cells, String pointer, String pagePointer) {}

    JsonTable(String text) {
        this.text = text;
        try (JsonParser parser = Json.MAPPER.createParser(text)) {
            for (int root = 0; parser.nextToken() != null; root++) {
                addPages(Json.MAPPER.readTree(parser), "/" + root);
            }
        } catch (JsonProcessingException e) {
            JsonLocation place = e.getLocation();
            throw InvalidReport.atLine(
                    place == null ? 1 : place.getLineNr(),
                    "the JSON is not valid: "
                            + Texts.clip(
                                    e.getOriginalMessage()
                                            .replaceFirst("(?s)[:(].*", "")
                                            .strip(),
                                    100));
        } catch (IOException | NumberFormatException e) {
            throw new InvalidReport("The JSON is not valid");
        }
        Set<String> names = new LinkedHashSet<>();
        forEachResult(result -> names.addAll(result.cells().keySet()));
        columns = new Columns(names);
    }

    static boolean startsLikeJson(String text) {
        return START.matcher(text).lookingAt();
    }

    @Override
    public Columns columns() {
        return columns;
    }

    @Override
    public boolean hasMorePages() {
        return !pages.isEmpty()
                && pages.stream().allMatch(page -> page.json().path("has_more").asBoolean());
    }

    @Override
    public void forEachRow(Consumer<ReportRow> action) {
        Notation notation = Notation.ofJson();
        Map<Map<String, String>, String> pagesByRow = new HashMap<>();
        forEachResult(result -> {
            String earlier = pagesByRow.putIfAbsent(identity(result), result.pagePointer());
            if (earlier != null && !earlier.equals(result.pagePointer())) {
                throw invalid(
                        result.pointer(), "an earlier page has a row for the same time and item, so the pages overlap");
            }
            action.accept(new ReportRow(
                    new Columns(result.cells().keySet()),
                    List.copyOf(result.cells().values()),
                    notation,
                    problem -> invalid(result.pointer(), problem),
                    null));
        });
    }

    /** The row without its figures, which a provider may have amended between two requests. */
    private static Map<String, String> identity(Result result) {
        Map<String, String> identity = new HashMap<>(result.cells());
        identity.entrySet()
                .removeIf(cell -> !cell.getKey().endsWith("_time")
                        && NumberText.parse(cell.getValue()).isPresent());
        return identity;
    }

    private void addPages(JsonNode json, String pointer) {
        if (json.isArray()) {
            for (int i = 0; i < json.size(); i++) {
                addPages(json.get(i), pointer + "/" + i);
            }
        } else if (json.path("data").isArray()) {
            pages.add(new Page(json, pointer));
        } else {
            throw invalid(
                    pointer,
                    json.has("error")
                            ? "this is an error response of the provider, and not a report"
                            : "the format is unknown. A page of a provider's report is an object with the list 'data'");
        }
    }

    private void forEachResult(Consumer<Result> action) {
        for (Page page : pages) {
            JsonNode data = page.json().path("data");
            for (int i = 0; i < data.size(); i++) {
                JsonNode bucket = data.get(i);
                String pointer = page.pointer() + "/data/" + i;
                JsonNode results = bucket.path("results");
                if (!bucket.isObject() || (bucket.has("results") && !results.isArray())) {
                    throw invalid(pointer, "expected an object, whose 'results' are a list");
                }
                if (results.isEmpty()) {
                    action.accept(new Result(cells(pointer, bucket), pointer, page.pointer()));
                }
                for (int j = 0; j < results.size(); j++) {
                    String place = pointer + "/results/" + j;
                    if (!results.get(j).isObject()) {
                        throw invalid(place, "a result must be an object");
                    }
                    action.accept(new Result(cells(place, bucket, results.get(j)), place, page.pointer()));
                }
            }
        }
    }

    private Map<String, String> cells(String pointer, JsonNode... objects) {
        Map<String, String> cells = new LinkedHashMap<>();
        for (JsonNode object : objects) {
            flatten("", object, cells);
        }
        if (cells.size() > MAX_COLUMNS) {
            throw invalid(pointer, "it has more than " + MAX_COLUMNS + " members");
        }
        return cells;
    }

    private static void flatten(String prefix, JsonNode object, Map<String, String> cells) {
        object.forEachEntry((name, value) -> {
            String column = Texts.clip(prefix + name, MAX_NAME_LENGTH);
            if (value.isObject()) {
                flatten(column + "_", value, cells);
            } else if (!column.equals("results")) {
                cells.put(column, value.isNull() ? "" : value.isArray() ? "[…]" : value.asText());
            }
        });
    }

    /** The tree has no positions, so the text is parsed again. The path helps where all of it is on one line. */
    private InvalidReport invalid(String pointer, String problem) {
        String path = pointer.replaceFirst("^/\\d+", "");
        String message = path.isEmpty() ? problem : problem + " (at " + path + ")";
        try (JsonParser parser = Json.MAPPER.createParser(text)) {
            while (parser.nextToken() != null) {
                if (parser.getParsingContext().pathAsPointer(true).toString().equals(pointer)) {
                    break;
                }
            }
            return InvalidReport.atLine(parser.currentTokenLocation().getLineNr(), message);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
