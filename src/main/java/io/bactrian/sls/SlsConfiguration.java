package io.bactrian.sls;

import io.bactrian.cloud.CloudConfiguration;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriParams;
import org.jspecify.annotations.Nullable;

/** Options of the {@code aliyun-sls:} consumer. */
@UriParams
public class SlsConfiguration extends CloudConfiguration {
    @UriParam(label = "common", description = "Region id, such as cn-hangzhou. Needed unless endpoint is set.")
    private @Nullable String region;

    @UriParam(
            label = "consumer",
            description =
                    "The consumer group, which is created if missing. Required. Processes that name the same group share its shards.")
    private @Nullable String consumerGroup;

    @UriParam(
            label = "consumer",
            description =
                    "This member's name in the group; unique by default. A fixed name gets its shards back at once after a restart, but two live processes must never share one.")
    private @Nullable String consumerName;

    @UriParam(
            label = "consumer",
            description =
                    "Logstores to leave out of a list or a pattern, separated by commas. Each is logstore or project/logstore, and a star matches any text.")
    private @Nullable String excludeLogstores;

    @UriParam(
            label = "consumer",
            defaultValue = "60000",
            javaType = "java.time.Duration",
            description = "Milliseconds between checks for new and deleted logstores, with a list or a pattern.")
    private long discoveryInterval = 60_000;

    @UriParam(
            label = "consumer",
            defaultValue = "begin",
            description =
                    "Where a new group starts: begin, end, or the time at which Log Service received the logs, as ISO 8601, as 2018-12-26 0:0:0 with a zone, or as epoch seconds. An existing group goes on from its checkpoints.")
    private String start = "begin";

    @UriParam(label = "consumer", description = "The zone of a start time that states none, such as Asia/Shanghai.")
    private @Nullable String timeZone;

    @UriParam(
            label = "consumer",
            defaultValue = "false",
            description = "Whether a new group finishes a split or merged shard before it reads its successors.")
    private boolean ordered;

    @UriParam(
            label = "consumer",
            description = "Topics to forward, separated by commas or semicolons. The others are not read later.")
    private @Nullable String topics;

    @UriParam(
            label = "consumer",
            description = "Topics to skip, separated by commas or semicolons. They are not read later.")
    private @Nullable String excludeTopics;

    @UriParam(
            label = "consumer",
            description = "An SPL statement that the service applies to every pull. In a URI, wrap it in RAW().")
    private @Nullable String query;

    @UriParam(
            label = "consumer",
            defaultValue = "UTF-8",
            description =
                    "The charset of the logs, such as GBK. A byte that is not valid in it becomes an escape that shows its hex value.")
    private String charset = "UTF-8";

    @UriParam(
            label = "consumer",
            defaultValue = "5000",
            javaType = "java.time.Duration",
            description =
                    "Milliseconds between heartbeats. A new group gives a silent member's shards away after four of them.")
    private long heartbeat = 5000;

    @UriParam(
            label = "consumer",
            defaultValue = "500",
            javaType = "java.time.Duration",
            description =
                    "Milliseconds between pulls of a shard that has caught up. A shard that is behind is pulled without pause.")
    private long fetchInterval = 500;

    @UriParam(
            label = "consumer",
            defaultValue = "5000",
            javaType = "java.time.Duration",
            description =
                    "Milliseconds between pulls of a shard that stays quiet, at most. Only with a list or a pattern does the pause grow to this.")
    private long maxFetchInterval = 5000;

    @UriParam(
            label = "consumer,advanced",
            defaultValue = "15000",
            javaType = "java.time.Duration",
            description =
                    "Milliseconds that a pull in progress may take to finish when the route stops or loses the shard. After that it is given up, and read again later.")
    private long drainTimeout = 15_000;

    @UriParam(
            label = "consumer,advanced",
            defaultValue = "32",
            description =
                    "The most megabytes of pulled logs to keep in memory, for all shards together. A single larger pull is taken alone.")
    private int bufferMegabytes = 32;

    SlsConfiguration copy() {
        return copyAs(SlsConfiguration.class);
    }

    @Override
    public @Nullable String getRegion() {
        return region;
    }

    public void setRegion(@Nullable String region) {
        this.region = region;
    }

    public @Nullable String getConsumerGroup() {
        return consumerGroup;
    }

    public void setConsumerGroup(@Nullable String consumerGroup) {
        this.consumerGroup = consumerGroup;
    }

    public @Nullable String getConsumerName() {
        return consumerName;
    }

    public void setConsumerName(@Nullable String consumerName) {
        this.consumerName = consumerName;
    }

    public String getStart() {
        return start;
    }

    public void setStart(String start) {
        this.start = start;
    }

    public @Nullable String getTimeZone() {
        return timeZone;
    }

    public void setTimeZone(@Nullable String timeZone) {
        this.timeZone = timeZone;
    }

    public boolean isOrdered() {
        return ordered;
    }

    public void setOrdered(boolean ordered) {
        this.ordered = ordered;
    }

    public @Nullable String getTopics() {
        return topics;
    }

    public void setTopics(@Nullable String topics) {
        this.topics = topics;
    }

    public @Nullable String getExcludeTopics() {
        return excludeTopics;
    }

    public void setExcludeTopics(@Nullable String excludeTopics) {
        this.excludeTopics = excludeTopics;
    }

    public @Nullable String getQuery() {
        return query;
    }

    public void setQuery(@Nullable String query) {
        this.query = query;
    }

    public String getCharset() {
        return charset;
    }

    public void setCharset(String charset) {
        this.charset = charset;
    }

    public long getHeartbeat() {
        return heartbeat;
    }

    public void setHeartbeat(long heartbeat) {
        this.heartbeat = heartbeat;
    }

    public long getFetchInterval() {
        return fetchInterval;
    }

    public void setFetchInterval(long fetchInterval) {
        this.fetchInterval = fetchInterval;
    }

    public long getMaxFetchInterval() {
        return maxFetchInterval;
    }

    public void setMaxFetchInterval(long maxFetchInterval) {
        this.maxFetchInterval = maxFetchInterval;
    }

    public long getDiscoveryInterval() {
        return discoveryInterval;
    }

    public void setDiscoveryInterval(long discoveryInterval) {
        this.discoveryInterval = discoveryInterval;
    }

    public @Nullable String getExcludeLogstores() {
        return excludeLogstores;
    }

    public void setExcludeLogstores(@Nullable String excludeLogstores) {
        this.excludeLogstores = excludeLogstores;
    }

    public long getDrainTimeout() {
        return drainTimeout;
    }

    public void setDrainTimeout(long drainTimeout) {
        this.drainTimeout = drainTimeout;
    }

    public int getBufferMegabytes() {
        return bufferMegabytes;
    }

    public void setBufferMegabytes(int bufferMegabytes) {
        this.bufferMegabytes = bufferMegabytes;
    }
}
