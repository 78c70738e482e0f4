package io.spanledger.runtime.settings;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.store.testing.TestCertificate;
import io.spanledger.store.testing.TestSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The formats of the settings that every service reads. */
class SettingsTest {
    private static final SettingsCatalog CATALOG = SettingsCatalog.load();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SPANLEDGER_INGEST_RECEIVE        | ture
            SPANLEDGER_WEBHOOK_ALLOW_PRIVATE | enabled
            SPANLEDGER_HOST                  | http://localhost
            SPANLEDGER_HOST                  | localhost:4318
            SPANLEDGER_ADMIN_KEY             | hunter2é
            SPANLEDGER_DB_URL                | jdbc:postgresql://db/x?password=hunter2
            SPANLEDGER_DB_URL                | postgresql://me:hunter2@db
            SPANLEDGER_DB_URL                | postgresql://me:hunter2@db:port/x
            SPANLEDGER_DB_URL                | postgresql://me:hunter2@db:65536/x
            SPANLEDGER_DB_URL                | postgresql://me:hunter2@db/x?sslpassword=hunter2%
            SPANLEDGER_DB_READ_URL           | me:hunter2@replica
            SPANLEDGER_KAFKA                 | a:9092,b
            SPANLEDGER_KAFKA                 | me:hunter2@a:9092
            SPANLEDGER_REDIS_URL             | cache:6379
            SPANLEDGER_REDIS_URL             | redis://:hunter2@cache:0
            SPANLEDGER_REDIS_URL             | redis://:hunter2
            SPANLEDGER_OIDC_URL              | id.example.com
            SPANLEDGER_OIDC_URL              | https://me:hunter2@id.example.com
            SPANLEDGER_PRICES_URL            | ftp://me:hunter2@example.com/prices.json
            SPANLEDGER_PRICES_URL            | https://example.com/a b?token=hunter2
            SPANLEDGER_CORS_ORIGINS          | https://a.example.com,b.example.com
            SPANLEDGER_CORS_ORIGINS          | https://a.example.com/app
            SPANLEDGER_CORS_ORIGINS          | /(/
            SPANLEDGER_TLS_CERTIFICATE       | no/such/file.pem
            SPANLEDGER_TLS_CERTIFICATE       | pom.xml
            SPANLEDGER_TLS_KEY               | src
            SPANLEDGER_TLS_KEY               | -----BEGIN PRIVATE KEY----- hunter2
            SPANLEDGER_REDIS_CA              | pom.xml
            """)
    void aMalformedValueIsRefused(String name, String value) {
        assertRefused(Map.of(name, value), name);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SPANLEDGER_INGEST_RECEIVE | NO                          | false
            SPANLEDGER_HOST           | ::                          | ::
            SPANLEDGER_KAFKA          | a_1:9092, [::1]:9093        | a_1:9092,[::1]:9093
            SPANLEDGER_REDIS_URL      | redis://:a+b/c,d@e=@cache/2 | redis://:a%2Bb%2Fc%2Cd%40e%3D@cache:6379/2
            SPANLEDGER_REDIS_URL      | rediss://me:a%20b@cache:1   | rediss://me:a%20b@cache:1
            SPANLEDGER_CORS_ORIGINS   | https://a.example.com/, *   | https://a.example.com,*
            """)
    void aValueIsTakenAsPeopleWriteIt(String name, String value, String taken) {
        assertThat(settings(Map.of(name, value)).value(name)).isEqualTo(taken);
    }

    @Test
    void aCertificateNeedsItsOwnKey(@TempDir Path folder) throws Exception {
        TestCertificate rsa = TestCertificate.make(folder, "RSA");
        TestCertificate ec = TestCertificate.make(folder, "EC");
        String certificate = "SPANLEDGER_TLS_CERTIFICATE";
        String key = "SPANLEDGER_TLS_KEY";
        Path saved = Files.writeString(
                folder.resolve("from Windows.pem"),
                "\uFEFF" + Files.readString(Path.of(ec.certificate())).replace("\n", "\r\n"));

        settings(Map.of(certificate, rsa.certificate(), key, rsa.key())).check();
        settings(Map.of(certificate, saved.toString(), key, ec.key())).check();
        assertRefused(Map.of(certificate, rsa.certificate(), key, ec.key()), certificate, key);
        assertRefused(Map.of(certificate, rsa.certificate()), certificate, key);
        assertRefused(Map.of(key, rsa.key()), certificate, key);
        assertRefused(Map.of(certificate, rsa.key(), key, rsa.certificate()), certificate);
    }

    private static Settings settings(Map<String, String> variables) {
        return new Settings(CATALOG, variables);
    }

    private static void assertRefused(Map<String, String> variables, String... named) {
        TestSettings.assertRefusal(settings(variables)::check, InvalidSetting.class, variables, named);
    }
}
