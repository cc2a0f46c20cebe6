package io.bactrian.oss;

import io.bactrian.job.JobConfiguration;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriParams;
import org.jspecify.annotations.Nullable;

/** The options of an {@code aliyun-oss} endpoint. */
@UriParams
public class OssConfiguration extends JobConfiguration {
    @UriParam(
            label = "common",
            description =
                    "The bucket's region id, such as cn-hangzhou. It sets the address and the signature. There is no default.")
    private @Nullable String region;

    @UriParam(
            label = "common",
            defaultValue = "false",
            description = "Use the region's internal address, which works only inside Alibaba Cloud.")
    private boolean internal;

    @UriParam(
            label = "common",
            defaultValue = "false",
            description = "The endpoint is a custom domain that stands for the bucket.")
    private boolean cname;

    @UriParam(label = "producer", defaultValue = "sync", description = "What to do with each message.")
    private OssOperations operation = OssOperations.sync;

    @UriParam(label = "producer", description = "Absolute path of the folder to upload or verify.")
    private @Nullable String folder;

    @UriParam(label = "producer", description = "Another name for folder.")
    private @Nullable String source;

    @UriParam(
            label = "producer",
            description =
                    "The key below the prefix for putObject and getObject. It may be a Simple expression. By default it is the header CamelFileName.")
    private @Nullable String keyName;

    @UriParam(
            label = "producer",
            description =
                    "Upload only files modified within this many days, hours or minutes, such as 7d, and files that changed, were renamed or were moved in since the last run. Other files that the bucket lacks are reported. By default all files count.")
    private @Nullable String maxAge;

    @UriParam(label = "producer", description = "Patterns, separated by commas. When set, only matching files count.")
    private @Nullable String include;

    @UriParam(
            label = "producer",
            description = "Patterns, separated by commas, of files and folders to leave out. They win over include.")
    private @Nullable String exclude;

    @UriParam(
            label = "producer",
            description =
                    "Patterns, separated by commas, of files that are only appended to, such as a busy log. Each is stored up to the length that it had when it was opened.")
    private @Nullable String growing;

    @UriParam(
            label = "producer",
            defaultValue = "false",
            description =
                    "Skip and report a file whose object is newer and was written by someone else. Otherwise the object is replaced, with a warning.")
    private boolean update;

    @UriParam(
            label = "producer",
            defaultValue = "false",
            description = "Read every file and compare its content, even if its size and times are as recorded.")
    private boolean checksum;

    @UriParam(
            label = "producer",
            defaultValue = "false",
            description = "Report what would be done, and change nothing in OSS.")
    private boolean dryRun;

    @UriParam(
            label = "producer",
            defaultValue = "false",
            description =
                    "Create the bucket, private, if the account lacks it. Otherwise a missing bucket is an error.")
    private boolean createBucket;

    @UriParam(
            label = "producer",
            enums = "Standard,IA,Archive,ColdArchive,DeepColdArchive",
            description = "Storage class of the objects that are uploaded. By default it is the bucket's.")
    private @Nullable String storageClass;

    @UriParam(
            label = "producer",
            defaultValue = "64",
            description = "How many files are handled at once, from 1 to 512.")
    private int parallel = 64;

    @UriParam(
            label = "producer",
            description = "Most bytes a second for a whole run, such as 500K or 10M. By default there is no limit.")
    private @Nullable String bandwidth;

    @UriParam(label = "producer", defaultValue = "1000", description = "Most objects that list returns.")
    private int limit = 1000;

    @UriParam(
            label = "advanced",
            defaultValue = "16M",
            description =
                    "Larger files go in parts of this many bytes, from 100K to 5G, and resume at a part's start. Parts grow where 10,000 would not do.")
    private String partSize = "16M";

    @UriParam(
            label = "advanced",
            defaultValue = "30000",
            javaType = "java.time.Duration",
            description = "Milliseconds to wait for a connection before the request is tried again.")
    private long connectTimeout = 30_000;

    @UriParam(
            label = "advanced",
            defaultValue = "300000",
            javaType = "java.time.Duration",
            description =
                    "Milliseconds that a request may stand still, sending or receiving, before it is tried again.")
    private long requestTimeout = 300_000;

    @UriParam(
            label = "advanced",
            defaultValue = "300000",
            javaType = "java.time.Duration",
            description = "Another name for requestTimeout.")
    private long readTimeout = 300_000;

    @UriParam(
            label = "advanced",
            defaultValue = "5",
            description =
                    "How often a request is repeated after throttling, a server error or a lost connection. After that its file fails.")
    private int retries = 5;

    @UriParam(
            label = "advanced",
            defaultValue = "500",
            javaType = "java.time.Duration",
            description = "Milliseconds before the first repeat. The pause doubles each time, up to 30 seconds.")
    private long retryDelay = 500;

    OssConfiguration copy() {
        return copyAs(OssConfiguration.class);
    }

    @Override
    public @Nullable String getRegion() {
        return region;
    }

    public void setRegion(@Nullable String region) {
        this.region = region;
    }

    public boolean isInternal() {
        return internal;
    }

    public void setInternal(boolean internal) {
        this.internal = internal;
    }

    public boolean isCname() {
        return cname;
    }

    public void setCname(boolean cname) {
        this.cname = cname;
    }

    public OssOperations getOperation() {
        return operation;
    }

    public void setOperation(OssOperations operation) {
        this.operation = operation;
    }

    public @Nullable String getSource() {
        return source;
    }

    public void setSource(@Nullable String source) {
        setFolder(source);
    }

    public @Nullable String getFolder() {
        return folder;
    }

    public void setFolder(@Nullable String folder) {
        this.folder = folder;
        this.source = folder;
    }

    public @Nullable String getKeyName() {
        return keyName;
    }

    public void setKeyName(@Nullable String keyName) {
        this.keyName = keyName;
    }

    public @Nullable String getMaxAge() {
        return maxAge;
    }

    public void setMaxAge(@Nullable String maxAge) {
        this.maxAge = maxAge;
    }

    public @Nullable String getInclude() {
        return include;
    }

    public void setInclude(@Nullable String include) {
        this.include = include;
    }

    public @Nullable String getExclude() {
        return exclude;
    }

    public void setExclude(@Nullable String exclude) {
        this.exclude = exclude;
    }

    public @Nullable String getGrowing() {
        return growing;
    }

    public void setGrowing(@Nullable String growing) {
        this.growing = growing;
    }

    public boolean isUpdate() {
        return update;
    }

    public void setUpdate(boolean update) {
        this.update = update;
    }

    public boolean isChecksum() {
        return checksum;
    }

    public void setChecksum(boolean checksum) {
        this.checksum = checksum;
    }

    public boolean isDryRun() {
        return dryRun;
    }

    public void setDryRun(boolean dryRun) {
        this.dryRun = dryRun;
    }

    public boolean isCreateBucket() {
        return createBucket;
    }

    public void setCreateBucket(boolean createBucket) {
        this.createBucket = createBucket;
    }

    public @Nullable String getStorageClass() {
        return storageClass;
    }

    public void setStorageClass(@Nullable String storageClass) {
        this.storageClass = storageClass;
    }

    public int getParallel() {
        return parallel;
    }

    public void setParallel(int parallel) {
        this.parallel = parallel;
    }

    public @Nullable String getBandwidth() {
        return bandwidth;
    }

    public void setBandwidth(@Nullable String bandwidth) {
        this.bandwidth = bandwidth;
    }

    public int getLimit() {
        return limit;
    }

    public void setLimit(int limit) {
        this.limit = limit;
    }

    public String getPartSize() {
        return partSize;
    }

    public void setPartSize(String partSize) {
        this.partSize = partSize;
    }

    public long getConnectTimeout() {
        return connectTimeout;
    }

    public void setConnectTimeout(long connectTimeout) {
        this.connectTimeout = connectTimeout;
    }

    public long getReadTimeout() {
        return readTimeout;
    }

    public void setReadTimeout(long readTimeout) {
        setRequestTimeout(readTimeout);
    }

    public long getRequestTimeout() {
        return requestTimeout;
    }

    public void setRequestTimeout(long requestTimeout) {
        this.requestTimeout = requestTimeout;
        this.readTimeout = requestTimeout;
    }

    public int getRetries() {
        return retries;
    }

    public void setRetries(int retries) {
        this.retries = retries;
    }

    public long getRetryDelay() {
        return retryDelay;
    }

    public void setRetryDelay(long retryDelay) {
        this.retryDelay = retryDelay;
    }
}
