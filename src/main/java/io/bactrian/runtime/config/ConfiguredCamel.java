package io.bactrian.runtime.config;

import io.bactrian.core.Secrets;
import io.bactrian.files.DataDir;
import io.bactrian.files.Place;
import io.bactrian.job.DurationConverter;
import io.bactrian.runtime.Setup;
import io.bactrian.runtime.SourceFile;
import io.bactrian.runtime.run.FailedMessages;
import io.bactrian.runtime.run.StepMarker;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.camel.CamelContext;
import org.apache.camel.StartupSummaryLevel;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.main.Main;
import org.apache.camel.main.MainConfigurationProperties;
import org.apache.camel.main.SimpleMainShutdownStrategy;
import org.apache.camel.model.ModelCamelContext;

/** Camel Main with a user's properties applied and no routes, for checking or for running. It is not started. */
public final class ConfiguredCamel implements AutoCloseable {
    // Leaves time, within the 30 seconds that a service manager allows, to interrupt what is left and exit.
    private static final int SHUTDOWN_SECONDS = 20;

    private final Main main;
    private final ModelCamelContext context;
    private final Map<String, Setting> settings;
    private final Placeholders placeholders;
    private final ComponentCatalog catalog;
    private final ComponentSettings components;
    private final List<ComponentSettings.Unset> unsetForMain = new ArrayList<>();

    public ConfiguredCamel(Setup setup, DataDir data, boolean jmx, Problems problems) {
        context = new DefaultCamelContext(false);
        context.getRegistry().bind("dataDir", data);
        context.getCamelContextExtension().addInterceptStrategy(new StepMarker());
        context.addRoutePolicyFactory((camel, routeId, route) -> new FailedMessages());
        settings = Setting.parse(setup.properties(), setup.environment(), problems);
        placeholders = new Placeholders(context, setup.environment(), settings);
        context.getCamelContextExtension().addContextPlugin(Placeholders.class, placeholders);
        TemplateValues.install(context);
        catalog = new ComponentCatalog(context);
        components = new ComponentSettings(context, catalog, placeholders);
        main = new Main() {
            @Override
            protected CamelContext createCamelContext() {
                return context;
            }
        };
        setDefaults(main);
        each(settings.values(), problems, this::offerToMain);
        if (!jmx) {
            context.disableJMX();
            main.addOverrideProperty("camel.main.jmxEnabled", "false");
        }
        try {
            main.init();
        } catch (RuntimeException e) {
            problems.error(placeOf(e, setup.properties()), e);
        }
        DurationConverter.install(context);
        each(ComponentSettings.withVariables(settings.values(), setup.environment()), problems, components::apply);
    }

    private static void setDefaults(Main main) {
        // The command decides when to stop, and Camel would read the properties file as ISO 8859-1.
        main.setShutdownStrategy(new SimpleMainShutdownStrategy());
        main.setPropertyPlaceholderLocations("false");
        MainConfigurationProperties defaults = main.configure();
        defaults.setName("bactrian");
        defaults.setSourceLocationEnabled(true);
        defaults.setRoutesCollectorEnabled(false);
        defaults.setBasePackageScanEnabled(false);
        defaults.setAutoConfigurationEnvironmentVariablesEnabled(false);
        defaults.setAutoConfigurationLogSummary(false);
        defaults.setStartupSummaryLevel(StartupSummaryLevel.Off);
        defaults.setShutdownTimeout(SHUTDOWN_SECONDS);
        defaults.setShutdownLogInflightExchangesOnTimeout(false);
    }

    private static void each(Collection<Setting> settings, Problems problems, Consumer<Setting> action) {
        for (Setting setting : settings) {
            try {
                action.accept(setting);
            } catch (RuntimeException e) {
                problems.error(setting.place(), e);
            }
        }
    }

    private void offerToMain(Setting setting) {
        boolean forMain =
                setting.key().startsWith("camel.") && !ComponentSettings.owns(setting) && !TemplateCall.owns(setting);
        if (!forMain && !Placeholders.isSecret(setting.key())) {
            return;
        }
        Placeholders.Resolved value = placeholders.text(setting.value(), Map.of());
        if (Placeholders.isSecret(setting.key()) && value.unset().isEmpty()) {
            Secrets.remember(value.text());
        }
        if (forMain) {
            MainSettings.check(setting.key(), value.text());
            if (value.unset().isEmpty()) {
                main.addInitialProperty(setting.key(), setting.value());
            } else {
                unsetForMain.add(new ComponentSettings.Unset(setting, value.unset()));
            }
        }
    }

    private Place placeOf(RuntimeException error, SourceFile file) {
        String said = String.valueOf(error.getMessage());
        return settings.values().stream()
                .filter(setting -> said.contains(setting.key())
                        || (setting.value().contains("#")
                                && said.contains(setting.value().replaceFirst(".*:", ""))))
                .map(Setting::place)
                .findFirst()
                .orElse(new Place(file.name(), 0));
    }

    /** Settings of Camel itself that lack a variable. They bear on every route, so none may start without them. */
    public List<ComponentSettings.Unset> unsetForMain() {
        return unsetForMain;
    }

    public ModelCamelContext context() {
        return context;
    }

    public Collection<Setting> settings() {
        return settings.values();
    }

    public Placeholders placeholders() {
        return placeholders;
    }

    public ComponentCatalog catalog() {
        return catalog;
    }

    public ComponentSettings components() {
        return components;
    }

    public void start() {
        main.start();
    }

    @Override
    public void close() {
        main.stop();
    }
}
