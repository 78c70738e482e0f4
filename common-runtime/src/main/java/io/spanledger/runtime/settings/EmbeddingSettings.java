package io.spanledger.runtime.settings;

import io.smallrye.config.ConfigMapping;
import java.util.Optional;

/** Each is an environment variable: {@code url} is {@code SPANLEDGER_EMBEDDINGS_URL}. */
@ConfigMapping(prefix = "spanledger.embeddings")
public interface EmbeddingSettings {
    @Setting(
            value =
                    "An OpenAI-compatible API that [embeds texts for semantic search](semantic-search.md#use-another-model), such as"
                            + " `http://localhost:11434/v1`. The query and retention services need the same",
            unset = "The built-in model",
            form = SettingFormat.WEB_URL)
    Optional<String> url();

    @Setting(
            value = "The model to request from the API in `SPANLEDGER_EMBEDDINGS_URL`",
            unset = "Required with the URL")
    Optional<String> model();

    @Setting(
            value = "The key for the API in `SPANLEDGER_EMBEDDINGS_URL`, sent as a bearer token",
            unset = "None is sent",
            form = SettingFormat.KEY)
    Optional<String> key();
}
