package io.spanledger.retention.invoice;

import io.spanledger.runtime.settings.InvalidSetting;
import io.spanledger.runtime.settings.Settings;
import io.spanledger.runtime.settings.SettingsModule;
import java.util.List;

/** Lists the settings of the daily fetch, and refuses those that would do nothing. */
public final class InvoiceSettingsModule implements SettingsModule {
    private static final String PROJECT = "SPANLEDGER_INVOICES_PROJECT";
    private static final List<String> PREFIXES =
            List.of("SPANLEDGER_INVOICES_OPENAI", "SPANLEDGER_INVOICES_ANTHROPIC", "SPANLEDGER_INVOICES_OPENROUTER");

    @Override
    public List<Group> groups() {
        return List.of(Group.of(InvoiceSettings.class));
    }

    @Override
    public void checkCombinations(Settings settings) {
        for (String prefix : PREFIXES) {
            if (settings.has(prefix + "_URL") && !settings.has(prefix + "_KEY")) {
                throw new InvalidSetting(prefix + "_URL is set, and needs " + prefix + "_KEY too.");
            }
        }
        if (settings.has(PROJECT) && PREFIXES.stream().noneMatch(prefix -> settings.has(prefix + "_KEY"))) {
            throw new InvalidSetting(
                    PROJECT + " is set, and needs a provider's key too, such as " + PREFIXES.get(0) + "_KEY.");
        }
    }
}
