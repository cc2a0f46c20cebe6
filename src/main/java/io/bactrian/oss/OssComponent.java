package io.bactrian.oss;

import io.bactrian.change.Options;
import io.bactrian.monitor.JobHealthCheck;
import io.bactrian.oss.plan.BucketFolder;
import java.util.Map;
import org.apache.camel.Endpoint;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.annotations.Component;
import org.apache.camel.support.DefaultComponent;

/** Uploads folders to Alibaba Cloud OSS. */
@Component(OssConstants.SCHEME)
public class OssComponent extends DefaultComponent {
    @Metadata(description = "The options that every endpoint starts from.")
    private OssConfiguration configuration = new OssConfiguration();

    /** The URI of a bucket and prefix, which are checked first so that neither can be read as options. */
    public static String uri(String bucket, String prefix) {
        return BucketFolder.of(bucket, prefix).uri();
    }

    @Override
    protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters) throws Exception {
        String[] path = remaining.split("/", 2);
        OssEndpoint endpoint =
                new OssEndpoint(uri, this, configuration.copy(), path[0], path.length > 1 ? path[1] : "");
        Options.readOperation(parameters, OssOperations.class);
        setProperties(endpoint, parameters);
        endpoint.validate();
        return endpoint;
    }

    @Override
    protected void doInit() throws Exception {
        super.doInit();
        JobHealthCheck.register(getCamelContext(), OssConstants.SCHEME);
    }

    public OssConfiguration getConfiguration() {
        return configuration;
    }

    public void setConfiguration(OssConfiguration configuration) {
        this.configuration = configuration;
    }
}
