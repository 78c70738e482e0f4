package io.spanledger.runtime.settings;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.ServiceLoader;
import java.util.SortedMap;
import java.util.TreeMap;

/** The modules in this process, and their variables by name. */
public record SettingsCatalog(List<SettingsModule> modules, Map<String, Variable> variables) {
    public static SettingsCatalog load() {
        List<SettingsModule> modules = ServiceLoader.load(SettingsModule.class).stream()
                .map(ServiceLoader.Provider::get)
                .toList();
        Properties defaults = defaults();
        SortedMap<String, Variable> variables = new TreeMap<>();
        for (SettingsModule.Group group :
                modules.stream().flatMap(module -> module.groups().stream()).toList()) {
            for (Method method : group.type().getMethods()) {
                if (Modifier.isAbstract(method.getModifiers())) {
                    Variable variable = Variable.of(group.prefix(), method, defaults);
                    variables.put(variable.name(), variable);
                }
            }
        }
        return new SettingsCatalog(modules, Collections.unmodifiableSortedMap(variables));
    }

    private static Properties defaults() {
        Properties defaults = new Properties();
        try {
            for (String name : List.of("META-INF/microprofile-config.properties", "application.properties")) {
                for (URL file : Collections.list(
                        Thread.currentThread().getContextClassLoader().getResources(name))) {
                    try (InputStream in = file.openStream()) {
                        defaults.load(in);
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return defaults;
    }
}
