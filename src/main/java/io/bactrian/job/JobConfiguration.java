package io.bactrian.job;

import io.bactrian.cloud.CloudConfiguration;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriParams;

/** The options of every job that runs operations. */
@UriParams
public abstract class JobConfiguration extends CloudConfiguration {
    @UriParam(
            label = "producer",
            defaultValue = "false",
            description = "Whether to ignore the headers that name an operation or its inputs, so that only the"
                    + " endpoint's options count. The built-in templates set it.")
    private boolean ignoreHeaders;

    public boolean isIgnoreHeaders() {
        return ignoreHeaders;
    }

    public void setIgnoreHeaders(boolean ignoreHeaders) {
        this.ignoreHeaders = ignoreHeaders;
    }
}
