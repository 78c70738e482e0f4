package io.spanledger.standalone.command;

import io.spanledger.runtime.settings.Setting;
import java.util.Optional;

/** The variables that only the {@code spanledger} command reads, before there is a configuration to map. */
public interface CommandSettings {
    @Setting(
            value = "[The data folder](running.md#the-data-folder). Its path may not contain a comma",
            unset = "`~/.local/share/spanledger`, or under `XDG_DATA_HOME`;"
                    + " on macOS `~/Library/Application Support/spanledger`")
    Optional<String> dataDir();

    @Setting(
            value = "The embedded broker's port. It takes SASL/PLAIN: user `admin`, the admin key as password",
            unset = "A free port",
            max = 65_535)
    Optional<Integer> kafkaPort();

    @Setting("More options for the JVM, such as `-Xmx2g`; they win over the launcher's. `JAVA_HOME` chooses the JVM")
    Optional<String> javaOpts();
}
