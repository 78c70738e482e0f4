package io.spanledger.retention.expire;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.spanledger.runtime.settings.Setting;

/** Each is an environment variable: {@code ledgerDays} is {@code SPANLEDGER_RETENTION_LEDGER_DAYS}. */
@ConfigMapping(prefix = "spanledger.retention")
public interface RetentionSettings {
    @Setting(
            value =
                    "How long calls and alerts are kept. A project that keeps its traces longer keeps its calls as long",
            max = 36_500)
    @WithDefault("400")
    int ledgerDays();

    @Setting(
            value = "On TimescaleDB Community, chunks are compressed when all of their rows are this old",
            max = 36_500)
    @WithDefault("7")
    int compressAfterDays();

    @Setting(
            value =
                    "After a run, a table that is more than half empty is rewritten if at most this much is left in it. Its readers"
                            + " and writers wait meanwhile")
    @WithDefault("1073741824")
    long maxRewriteBytes();

    @Setting(value = "How long the audit log is kept", max = 36_500)
    @WithDefault("90")
    int auditDays();
}
