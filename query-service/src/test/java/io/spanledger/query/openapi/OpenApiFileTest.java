package io.spanledger.query.openapi;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.dataformat.yaml.YAMLGenerator;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The document that the server serves is the one that the code generates. */
class OpenApiFileTest {
    private static final Path FILE = Path.of("src/main/resources/META-INF/openapi.yaml");
    private static final String REMEDY = "Run `npm run generate` in query-service.";

    @Test
    void isUpToDate() throws IOException {
        List<Class<?>> resources = new ClassFileImporter()
                        .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                        .importPackages("io.spanledger.query")
                        .stream()
                        .filter(type -> type.isAnnotatedWith(jakarta.ws.rs.Path.class))
                        .<Class<?>>map(JavaClass::reflect)
                        .toList();
        String generated = "# Generated from the routes and their records. To change it, change those.\n# " + REMEDY
                + "\n"
                + YAMLMapper.builder()
                        .disable(YAMLGenerator.Feature.WRITE_DOC_START_MARKER, YAMLGenerator.Feature.SPLIT_LINES)
                        .build()
                        .writeValueAsString(OpenApiDocument.ofResources(resources));

        if ("update".equals(System.getProperty("snapshots"))) {
            Files.writeString(FILE, generated);
        }

        assertTrue(generated.equals(Files.readString(FILE)), FILE + " is out of date. " + REMEDY);
    }
}
