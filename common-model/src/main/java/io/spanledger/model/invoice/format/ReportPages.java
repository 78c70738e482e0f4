package io.spanledger.model.invoice.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.invoice.InvalidReport;
import io.spanledger.model.invoice.file.ReportText;
import io.spanledger.model.text.Json;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Finds the files that are pages of one API report, so that they are imported together. */
public final class ReportPages {
    private ReportPages() {}

    /** One report, and the positions of its files among those that were given. */
    public record Joined(List<Integer> files, Supplier<byte[]> body) {}

    /** Its times are Unix seconds or RFC 3339 in UTC, and either sorts as text. Its format is unknown if it is empty. */
    private record Page(
            int file,
            String text,
            Optional<String> format,
            String start,
            String lastStart,
            String end,
            boolean hasMore) {}

    /** Any other file is a report by itself. The reports come in the order of their first files. */
    public static List<Joined> join(List<byte[]> files) {
        List<Joined> reports = new ArrayList<>();
        List<Page> pages = new ArrayList<>();
        for (int i = 0; i < files.size(); i++) {
            int file = i;
            page(file, files.get(file))
                    .ifPresentOrElse(pages::add, () -> reports.add(new Joined(List.of(file), () -> files.get(file))));
        }
        // Empty pages fit any report, so the others choose first.
        pages.sort(Comparator.comparing(Page::start)
                .thenComparing(page -> page.format().isEmpty()));
        List<List<Page>> chains = new ArrayList<>();
        for (Page page : pages) {
            chains.stream()
                    .filter(chain -> continues(chain, page))
                    .max(Comparator.comparing(
                            chain -> chain.stream().anyMatch(one -> one.format().isPresent())))
                    .ifPresentOrElse(chain -> chain.add(page), () -> chains.add(new ArrayList<>(List.of(page))));
        }
        for (List<Page> chain : chains) {
            reports.add(new Joined(
                    chain.stream().map(Page::file).toList(),
                    () -> chain.stream().map(Page::text).collect(joining("\n")).getBytes(UTF_8)));
        }
        reports.sort(Comparator.comparing(report -> Collections.min(report.files())));
        return reports;
    }

    private static boolean continues(List<Page> chain, Page page) {
        Page last = chain.get(chain.size() - 1);
        boolean follows = page.start().equals(last.end())
                || (page.start().equals(last.lastStart()) && !page.text().equals(last.text()));
        return last.hasMore()
                && follows
                && Stream.concat(chain.stream(), Stream.of(page))
                                .flatMap(one -> one.format().stream())
                                .distinct()
                                .count()
                        <= 1;
    }

    private static Optional<Page> page(int file, byte[] bytes) {
        try {
            String text = ReportText.of(bytes);
            JsonNode json = Json.parseOrMissing(text);
            JsonNode first = json.path("data").path(0);
            JsonNode last = json.path("data").path(json.path("data").size() - 1);
            boolean unix = first.has("start_time");
            String start = unix ? "start_time" : "starting_at";
            return first.has(start)
                    ? Optional.of(new Page(
                            file,
                            text,
                            ReportReader.formatOf(bytes),
                            first.path(start).asText(),
                            last.path(start).asText(),
                            last.path(unix ? "end_time" : "ending_at").asText(),
                            json.path("has_more").asBoolean()))
                    : Optional.empty();
        } catch (InvalidReport refusedWhenImported) {
            return Optional.empty();
        }
    }
}
