package io.spanledger.model.usage;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The names that a convention has for its token counts, each token type's best name first. */
public final class UsageKeys {
    private final List<Key> keys;

    public UsageKeys() {
        this(List.of());
    }

    private UsageKeys(List<Key> keys) {
        this.keys = keys;
    }

    public UsageKeys with(TokenType tokenType, String... names) {
        return plus(tokenType, names);
    }

    public UsageKeys withTotal(String... names) {
        return plus(null, names);
    }

    /** Notes the counts that the source has under these names. */
    public ReportedUsage read(Source source, ReportedUsage into) {
        for (Key key : keys) {
            BigDecimal tokens = source.number(key.name());
            if (tokens == null) {
                continue;
            }
            if (key.tokenType() == null) {
                into.total(tokens);
            } else {
                into.count(key.tokenType(), tokens);
            }
        }
        return into;
    }

    private UsageKeys plus(@Nullable TokenType tokenType, String... names) {
        Stream<Key> added = Arrays.stream(names).map(name -> new Key(name, tokenType));
        return new UsageKeys(Stream.concat(keys.stream(), added).toList());
    }

    /** Where counts are looked up. */
    public interface Source {
        @Nullable
        BigDecimal number(String name);
    }

    private record Key(String name, @Nullable TokenType tokenType) {}
}
