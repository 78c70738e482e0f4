package io.spanledger.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.StreamSupport;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;

/** The files of the repository, by their path from its root. Those in {@code edited} stand in for what is on disk. */
record Sources(Map<String, String> edited) {
    static final Sources AS_THEY_ARE = new Sources(Map.of());
    static final Path ROOT = Path.of("..");

    private static final ObjectMapper STRICT = new ObjectMapper();

    String text(String file) {
        try {
            return edited.containsKey(file) ? edited.get(file) : Files.readString(ROOT.resolve(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** By SnakeYAML, since Jackson does not resolve anchors. */
    List<JsonNode> documents(String file) {
        LoaderOptions options = new LoaderOptions();
        options.setAllowDuplicateKeys(false);
        return StreamSupport.stream(
                        new Yaml(new SafeConstructor(options))
                                .loadAll(text(file))
                                .spliterator(),
                        false)
                .<JsonNode>map(STRICT::valueToTree)
                .toList();
    }

    JsonNode yaml(String file) {
        return documents(file).get(0);
    }

    /** Fails on a field that the type does not have. */
    <T> T yaml(String file, Class<T> type) {
        try {
            return STRICT.convertValue(yaml(file), type);
        } catch (IllegalArgumentException e) {
            throw new AssertionError(file + ": " + e.getMessage(), e);
        }
    }
}
