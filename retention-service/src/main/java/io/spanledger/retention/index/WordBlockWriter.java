package io.spanledger.retention.index;

import io.spanledger.model.search.BlockWords;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Adds rows to {@code word_blocks}. */
final class WordBlockWriter {
    /** A block ends early at this many distinct words, which bounds its row. */
    private static final int MAX_WORDS = 200_000;

    private static final Sql INSERT = Sql.of("""
        INSERT INTO word_blocks (project, size, of_logs, members, times, from_time, to_time, words)
        SELECT :project, cardinality(members), :ofLogs, members, nullif(times, '{}'),
            (SELECT min(time) FROM unnest(times) time), (SELECT max(time) FROM unnest(times) time), :words::integer[]
        FROM (SELECT :members::uuid[] AS members, :times::timestamptz[] AS times) given""");

    /** Each search reads all of what the index has not sorted in yet. */
    private static final Sql SORT_IN = Sql.of("SELECT gin_clean_pending_list('word_blocks_by_word')");

    private final Connection transaction;
    private final int project;
    private final BlockWords.Kind kind;

    WordBlockWriter(Connection transaction, int project, BlockWords.Kind kind) {
        this.transaction = transaction;
        this.project = project;
        this.kind = kind;
    }

    /** Fewer members wait for more, and are tested by every search meanwhile. */
    static int leastSize(BlockWords.Kind kind) {
        return kind.fullSize() / 2;
    }

    /** Call it when no more blocks are about to be written. Sorting many in at once is quicker. */
    static void finish(DataSource database) throws SQLException {
        try (Connection connection = database.getConnection()) {
            Jdbc.execute(connection, SORT_IN);
        }
    }

    /** Returns whether it has added words to the index. */
    boolean add(List<TextWords.Member> members) throws SQLException {
        List<TextWords.Member> block = new ArrayList<>();
        BlockWords words = new BlockWords(kind);
        Set<long[]> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        boolean indexed = false;
        for (TextWords.Member member : members) {
            block.add(member);
            member.texts().stream().filter(seen::add).forEach(words::add);
            if (!member.complete()) {
                words.addAnyWord();
            }
            if (block.size() == kind.fullSize() || words.size() >= MAX_WORDS) {
                insert(block, words.numbers());
                indexed = true;
                block.clear();
                seen.clear();
                words = new BlockWords(kind);
            }
        }
        if (block.size() >= leastSize(kind)) {
            insert(block, words.numbers());
            return true;
        } else if (!block.isEmpty()) {
            insert(block, null);
        }
        return indexed;
    }

    private void insert(List<TextWords.Member> members, @Nullable List<Integer> words) throws SQLException {
        Jdbc.execute(
                transaction,
                INSERT.with("project", project)
                        .with("ofLogs", kind == BlockWords.Kind.LOGS)
                        .with(
                                "members",
                                members.stream().map(TextWords.Member::id).toList())
                        .with(
                                "times",
                                members.stream()
                                        .flatMap(member -> Stream.ofNullable(member.time()))
                                        .toList())
                        .with("words", words));
    }
}
