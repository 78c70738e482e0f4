package io.spanledger.standalone.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the requests to record. The README beside the files describes their format. */
final class RequestScript {
    /** These operations succeed only beside another server, which their own tests start. */
    static final Set<String> NEED_A_PROVIDER = Set.of("DELETE /api/v1/sign-in-sessions/{id}");

    private static final Path FOLDER = Path.of("src/test/resources/requests");

    private RequestScript() {}

    /**
     * A request, and what is not recorded with it.
     *
     * @param pins like captures, but later requests are recorded with the value itself
     * @param shapes the members of the response that vary, by name
     * @param prepares whether a route that no release has recorded needs it to be sent first
     */
    record Step(Request request, Map<String, String> pins, Map<String, Shape> shapes, boolean prepares) {}

    static List<Step> readAll() throws IOException {
        List<String> lines = new ArrayList<>();
        try (Stream<Path> files = Files.list(FOLDER)) {
            for (Path file : files.filter(one -> one.toString().endsWith(".txt"))
                    .sorted()
                    .toList()) {
                lines.add("project");
                lines.addAll(Files.readAllLines(file));
            }
        }
        return parse(lines);
    }

    static List<Step> parse(List<String> lines) {
        Variables constants = new Variables();
        Map<String, String> headers = new LinkedHashMap<>();
        List<RequestTable> tables = new ArrayList<>();
        for (String written : lines) {
            if (written.isBlank() || written.strip().startsWith("#")) {
                continue;
            }
            String line = constants.resolve(written);
            String[] words = line.strip().split(" ", 3);
            if (line.startsWith(" ")) {
                tables.get(tables.size() - 1).add(line.strip());
            } else if (words[0].equals("let")) {
                constants.set(words[1], words[2]);
            } else if (words[0].equals("project")) {
                headers = words.length == 1 ? Map.of() : Map.of("X-Project-Id", words[1]);
            } else {
                tables.add(new RequestTable(words[0], words[1], words.length > 2 ? words[2] : null, headers));
            }
        }
        return tables.stream().flatMap(table -> table.steps().stream()).toList();
    }
}
