package io.bactrian.runtime;

import io.bactrian.files.DataDir;
import io.bactrian.job.DurationConverter;
import io.bactrian.runtime.config.TemplateValues;
import org.apache.camel.CamelContext;
import org.apache.camel.StartupSummaryLevel;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.model.ModelCamelContext;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;

/** Camel contexts for commands that need no route files. */
public final class Contexts {
    private Contexts() {}

    /** A context with no routes and no JMX, not yet started. */
    public static CamelContext bare(DataDir data) {
        DefaultCamelContext context = new DefaultCamelContext(false);
        context.disableJMX();
        context.setStartupSummaryLevel(StartupSummaryLevel.Off);
        context.getRegistry().bind("dataDir", data);
        DurationConverter.install(context);
        return context;
    }

    /** Adds the built-in templates of one job, such as {@code forward} for {@code routes/forward.yaml}. */
    public static void loadTemplates(CamelContext context, String job) throws Exception {
        TemplateValues.install((ModelCamelContext) context);
        PluginHelper.getRoutesLoader(context)
                .loadRoutes(ResourceHelper.resolveMandatoryResource(context, "classpath:routes/" + job + ".yaml"));
    }
}
