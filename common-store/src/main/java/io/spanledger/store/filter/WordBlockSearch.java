package io.spanledger.store.filter;

import io.spanledger.model.search.BlockWords;
import io.spanledger.model.search.WordBloomFilter;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.LogFields;
import io.spanledger.store.catalog.SpanFields;
import io.spanledger.store.catalog.Table;
import io.spanledger.store.catalog.TraceFields;
import io.spanledger.store.sql.ReadTransaction;
import io.spanledger.store.sql.Sql;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Narrows a search for rare words to the few rows that may have them, by the table {@code word_blocks}. A search for common words is
 * left as it is, since it soon fills a page. Either way the result is the same. It remembers its answers, and so belongs to one snapshot.
 */
public final class WordBlockSearch {
    /** The texts of this many traces are read in a fraction of a second. */
    private static final int MAX_TRACES = 1_000;

    /** With more matching blocks than this, a word is common in a project of any size. */
    private static final int MAX_BLOCKS = 1_000;

    private static final int USUAL_PAGE = 50;

    private static final Map<Table, Field> NARROWED_BY = Map.of(
            TraceFields.TABLE, TraceFields.ID,
            SpanFields.TABLE, SpanFields.TRACE_ID,
            LogFields.TABLE, LogFields.TIMESTAMP);

    private static final Sql KEYS = Sql.of("ARRAY(SELECT key FROM projects WHERE deleted_at IS NULL :named)");
    private static final Sql IN_PROJECTS = Sql.of("project = ANY(:keys)");
    private static final Sql WITH_WORDS = Sql.of("SELECT * FROM blocks_with_words(:words::integer[], :keys, :most)")
            .with("most", Sql.literal(MAX_BLOCKS));

    /**
     * Null unless the candidates are few among all blocks. Each matching block has a hit, so a scan in order fills a page within
     * {@code page * all / matching} blocks. The candidates are read instead if they are fewer than that, and at most a third of all.
     */
    private static final Sql BLOCKS =
            Sql.of("""
        WITH candidates AS (
            (:withWords) UNION ALL SELECT id, size FROM word_blocks WHERE :projects AND of_logs = :ofLogs AND words IS NULL)
        SELECT CASE WHEN listed < :most AND EXISTS (
                SELECT FROM word_blocks WHERE :projects AND of_logs = :ofLogs AND words IS NOT NULL
                OFFSET greatest(3 * blocks, blocks * blocks / :page)::bigint)
            THEN ARRAY(SELECT id FROM candidates) END
        FROM (SELECT count(*) AS listed, coalesce(sum(size), 0) / :fullSize::float8 AS blocks FROM candidates) counted""").with("most", Sql.literal(MAX_BLOCKS)).with("page", Sql.literal(USUAL_PAGE));

    private static final Sql TRACES =
            Sql.of("""
        SELECT member FROM word_blocks b, unnest(members) member
        WHERE id = ANY(:blocks::bigint[])
            AND (outdated OR (SELECT :bits FROM trace_words WHERE project = b.project AND trace_id = member))
        UNION ALL SELECT trace_id FROM (:unindexed) unindexed
        UNION ALL SELECT trace_id FROM growing_traces WHERE :projects AND due IS NOT NULL
        LIMIT :limit""").with("unindexed", TextIndexSql.UNINDEXED).with("limit", Sql.literal(MAX_TRACES + 1));
    private static final Sql LOG_TIMES =
            Sql.of("SELECT DISTINCT unnest(times) FROM word_blocks WHERE id = ANY(:blocks::bigint[])");

    private final ReadTransaction transaction;
    private final Map<Search, Optional<List<?>>> answers = new HashMap<>();

    private record Search(BlockWords.Kind kind, @Nullable String projectId, RequiredTerms terms) {
        Sql keys() {
            return KEYS.with(
                    "named",
                    projectId == null ? Sql.EMPTY : Sql.of("AND id = :id").with("id", projectId));
        }

        Sql projects() {
            return IN_PROJECTS.with("keys", keys());
        }
    }

    public WordBlockSearch(ReadTransaction transaction) {
        this.transaction = transaction;
    }

    /** A filter that selects the same rows. Takes null for all projects. */
    public Filter narrow(Table table, @Nullable String projectId, Filter filter) {
        RequiredTerms terms = RequiredTerms.of(filter);
        Field key = NARROWED_BY.get(table);
        if (terms.isEmpty() || key == null) {
            return filter;
        }
        BlockWords.Kind kind = table == LogFields.TABLE ? BlockWords.Kind.LOGS : BlockWords.Kind.TRACES;
        return answers.computeIfAbsent(new Search(kind, projectId, terms), this::candidates)
                .map(values -> Filter.all(new Filter.AnyOf(key, values), filter))
                .orElse(filter);
    }

    /** The ids of traces, or the times of log records. Empty if they are too many to be worth listing. */
    private Optional<List<?>> candidates(Search search) {
        Long[] blocks = transaction.rows(blocks(search)).get(0).getArrayOfLongs(0);
        if (blocks == null) {
            return Optional.empty();
        } else if (search.kind() == BlockWords.Kind.LOGS) {
            return Optional.of(transaction.rows(LOG_TIMES.with("blocks", List.of(blocks))).stream()
                    .map(row -> row.getOffsetDateTime(0).toInstant())
                    .toList());
        }
        Sql bits = Sql.join(
                " OR ",
                search.terms().alternatives().stream()
                        .map(TextIndexSql::hasWords)
                        .toList());
        List<UUID> traces = transaction
                .rows(TRACES.with("blocks", List.of(blocks)).with("bits", bits).with("projects", search.projects()))
                .stream()
                .map(row -> row.getUUID(0))
                .toList();
        return traces.size() > MAX_TRACES ? Optional.empty() : Optional.of(traces);
    }

    private static Sql blocks(Search search) {
        BlockWords.Kind kind = search.kind();
        Stream<List<Integer>> alternatives = search.terms().alternatives().stream()
                .map(terms -> terms.stream()
                        .flatMapToLong(term -> Arrays.stream(WordBloomFilter.words(term.text())))
                        .mapToObj(kind::numberOf)
                        .toList());
        List<Sql> lookups = Stream.concat(alternatives, Stream.of(List.of(kind.anyWord())))
                .map(words -> WITH_WORDS.with("words", words).with("keys", search.keys()))
                .toList();
        return BLOCKS.with("withWords", Sql.join(" UNION ", lookups))
                .with("fullSize", Sql.literal(kind.fullSize()))
                .with("ofLogs", kind == BlockWords.Kind.LOGS)
                .with("projects", search.projects());
    }
}
