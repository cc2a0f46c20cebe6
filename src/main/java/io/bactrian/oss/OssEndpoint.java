package io.bactrian.oss;

import io.bactrian.cloud.CloudAccess;
import io.bactrian.core.Failure;
import io.bactrian.files.DataDir;
import io.bactrian.job.HeaderPolicy;
import io.bactrian.job.OperationInputs;
import io.bactrian.monitor.Diagnosable;
import io.bactrian.monitor.Finding;
import io.bactrian.oss.plan.BucketFolder;
import io.bactrian.oss.plan.ObjectKeys;
import io.bactrian.oss.plan.OssSettings;
import io.bactrian.oss.work.OssDoctor;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.camel.Category;
import org.apache.camel.Consumer;
import org.apache.camel.Exchange;
import org.apache.camel.Expression;
import org.apache.camel.ExpressionIllegalSyntaxException;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.UriEndpoint;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriPath;
import org.apache.camel.support.DefaultEndpoint;
import org.apache.camel.support.builder.ExpressionBuilder;
import org.apache.camel.support.service.ServiceSupport;
import org.jspecify.annotations.Nullable;

/** Upload a folder to Alibaba Cloud OSS, verify or list what is there, and put or get single objects. */
@UriEndpoint(
        firstVersion = "0.1.0",
        scheme = OssConstants.SCHEME,
        title = "Alibaba Cloud OSS",
        syntax = "aliyun-oss:bucket/prefix",
        producerOnly = true,
        category = {Category.CLOUD, Category.FILE},
        headersClass = OssConstants.class)
public class OssEndpoint extends DefaultEndpoint implements Diagnosable {
    @UriPath(description = "The bucket's name, or a star for listBuckets.")
    @Metadata(required = true)
    private String bucket;

    @UriPath(description = "The folder in the bucket. By default it is the bucket's root.")
    private String prefix;

    @UriParam
    private OssConfiguration configuration;

    private @Nullable CloudAccess access;

    OssEndpoint(String uri, OssComponent component, OssConfiguration configuration, String bucket, String prefix) {
        super(uri, component);
        this.configuration = configuration;
        this.bucket = bucket;
        this.prefix = prefix;
    }

    @Override
    public Producer createProducer() {
        return new OssProducer(this);
    }

    @Override
    public Consumer createConsumer(Processor processor) {
        throw Failure.invalid("A route cannot start from aliyun-oss.", "Start it from crontab or folder-watch.");
    }

    @Override
    public List<Finding> diagnose(boolean write) {
        return new OssDoctor(settings(configuration, prefix), DataDir.of(getCamelContext()))
                .examine(
                        getCamelContext(),
                        access(),
                        write
                                && Set.of(OssOperations.sync, OssOperations.putObject)
                                        .contains(configuration.getOperation()));
    }

    void validate() {
        var unused = settings(configuration, prefix);
        var unusedAccess = access();
        var unusedKey = keyExpression();
    }

    OssSettings settings(OssConfiguration options, String wantedPrefix) {
        return OssOptionRules.settings(options, BucketFolder.of(bucket, wantedPrefix));
    }

    /** The route's own text is the only one that is ever evaluated. */
    @Nullable
    Expression keyExpression() {
        String keyName = configuration.getKeyName();
        if (keyName == null) {
            return null;
        }
        if (!keyName.contains("${") && !keyName.contains("$simple{")) {
            return ExpressionBuilder.constantExpression(ObjectKeys.requireName(keyName));
        }
        try {
            return getCamelContext().resolveLanguage("simple").createExpression(keyName);
        } catch (ExpressionIllegalSyntaxException e) {
            throw Failure.invalid(
                    "keyName \"" + keyName + "\" is not a Simple expression.",
                    "Check its functions, and close each brace.");
        }
    }

    OperationInputs inputs(Exchange exchange) {
        return OperationInputs.of(exchange.getMessage(), configuration, HeaderPolicy.HEADER_WINS);
    }

    /** Whether a producer's work is to end early. */
    boolean mustStop(ServiceSupport producer) {
        return getCamelContext().isStopping()
                || ((OssComponent) getComponent()).isStoppingOrStopped()
                || producer.isStoppingOrStopped();
    }

    /** Kept from run to run, so that temporary credentials are fetched only when they run out. */
    synchronized CloudAccess access() {
        if (access == null) {
            OssConfiguration options = configuration.copy();
            String given = options.getEndpoint();
            if (given != null && !options.isCname()) {
                // The console shows a bucket's own address, and the SDK would put the bucket in front of it once more.
                options.setEndpoint(given.replaceFirst("(^|//)" + Pattern.quote(bucket) + "\\.(?=oss-)", "$1"));
            }
            access = CloudAccess.of(
                    options,
                    region -> "oss-" + region + (configuration.isInternal() ? "-internal" : "") + ".aliyuncs.com");
        }
        return access;
    }

    public String getBucket() {
        return bucket;
    }

    public void setBucket(String bucket) {
        this.bucket = bucket;
    }

    public String getPrefix() {
        return prefix;
    }

    public void setPrefix(String prefix) {
        this.prefix = prefix;
    }

    public OssConfiguration getConfiguration() {
        return configuration;
    }

    public void setConfiguration(OssConfiguration configuration) {
        this.configuration = configuration;
    }
}
