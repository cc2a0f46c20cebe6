package io.bactrian.runtime.config;

import org.apache.camel.CamelContext;
import org.apache.camel.model.ModelCamelContext;
import org.apache.camel.spi.ContextServicePlugin;
import org.apache.camel.support.LifecycleStrategySupport;

/** Camel finds this by itself, so the templates also take values in a context that someone else has made. */
public final class TemplateValuesPlugin implements ContextServicePlugin {
    @Override
    public void load(CamelContext context) {
        // A context may load its plugins in its constructor, before it has a model.
        context.addLifecycleStrategy(new LifecycleStrategySupport() {
            @Override
            public void onContextInitializing(CamelContext initializing) {
                if (initializing instanceof ModelCamelContext model) {
                    TemplateValues.install(model);
                }
            }
        });
    }
}
