package io.bactrian.splunk;

import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriParams;
import org.jspecify.annotations.Nullable;

/** Options of the {@code hec:} producer. */
@UriParams
public class HecConfiguration implements Cloneable {
    @UriParam(
            label = "security",
            secret = true,
            description =
                    "The HEC token. Set it on the component, from the environment; by default it is read from SPLUNK_HEC_TOKEN.")
    private @Nullable String token;

    @UriParam(
            label = "security",
            description =
                    "A file that holds the HEC token, in place of token and SPLUNK_HEC_TOKEN. It is read again when it changes.")
    private @Nullable String tokenFile;

    @UriParam(label = "producer", description = "The index of every event. By default the token's.")
    private @Nullable String index;

    @UriParam(label = "producer", description = "The source of every event. By default the token's.")
    private @Nullable String source;

    @UriParam(label = "producer", description = "The sourcetype of every event. By default the token's.")
    private @Nullable String sourcetype;

    @UriParam(label = "producer", description = "The host of every event. By default Splunk chooses.")
    private @Nullable String host;

    @UriParam(
            label = "producer",
            description = "Fields to copy into the envelope's indexed fields, separated by commas. A star means all.")
    private @Nullable String indexedFields;

    @UriParam(
            label = "producer",
            description =
                    "Comma-separated fields, or a star for all, whose JSON object or array is embedded as JSON. Any other text stays text.")
    private @Nullable String unfold;

    @UriParam(
            label = "producer",
            defaultValue = "false",
            description =
                    "Adds the field __event_id__, which is the same on every redelivery, so that a search can dedup on it.")
    private boolean eventId;

    @UriParam(
            label = "producer",
            description =
                    "The charset of a body of bytes, such as GBK. By default the aliyun-sls endpoint's for a pull, and otherwise UTF-8.")
    private @Nullable String charset;

    @UriParam(
            label = "producer",
            defaultValue = "1000000",
            description =
                    "Bytes in one request at most, before compression; 1000000 is also the limit. A larger event is sent alone.")
    private int batchSize = 1_000_000;

    @UriParam(
            label = "producer",
            description =
                    "The most to send in a second: events as a plain number such as 5000, or uncompressed bytes with a unit such as 2M.")
    private @Nullable String maxRate;

    @UriParam(
            label = "producer",
            defaultValue = "1",
            description =
                    "How many requests of one pull may be under way at once, from 1 to 16. More is faster when Splunk is"
                            + " far away, but a pull's events may then arrive out of order.")
    private int maxInFlight = 1;

    @UriParam(
            label = "producer",
            defaultValue = "false",
            description = "Compresses requests. It saves bandwidth and costs CPU.")
    private boolean gzip;

    @UriParam(
            label = "producer",
            defaultValue = "120000",
            javaType = "java.time.Duration",
            description =
                    "Milliseconds that a request may take. After that it fails, and sending it again may duplicate events.")
    private long timeout = 120_000;

    @UriParam(
            label = "producer",
            defaultValue = "dead-letters:hec",
            description =
                    "The endpoint that gets each event that Splunk refuses, as one line of JSON. With none, such an event fails the exchange.")
    private String deadLetterUri = "dead-letters:hec";

    @UriParam(
            label = "producer",
            defaultValue = "100",
            description =
                    "How many events Splunk may refuse in a row before the route holds; 0 is no limit. Each retry then sends one event, until one is accepted.")
    private int maxConsecutiveRefusals = 100;

    @UriParam(
            label = "producer",
            defaultValue = "false",
            description =
                    "Counts an event as delivered only once Splunk confirms that it is indexed. The token must have indexer acknowledgement on.")
    private boolean ack;

    @UriParam(
            label = "producer",
            defaultValue = "300000",
            javaType = "java.time.Duration",
            description =
                    "Milliseconds to wait for that confirmation. After that the events are sent again, which may duplicate them.")
    private long ackTimeout = 300_000;

    @UriParam(
            label = "producer,advanced",
            defaultValue = "2000",
            javaType = "java.time.Duration",
            description = "Milliseconds between two requests for confirmations, at most.")
    private long ackPollInterval = 2000;

    @UriParam(
            label = "security",
            description = "PEM file of the certificate authorities to trust instead of Java's own.")
    private @Nullable String caFile;

    @UriParam(
            label = "security",
            description =
                    "The name to expect on Splunk's certificate instead of the URL's host. The stock one has SplunkServerDefaultCert.")
    private @Nullable String serverName;

    @UriParam(
            label = "security",
            defaultValue = "false",
            description = "Turns certificate checks off, so that anyone on the way can read the token and the events.")
    private boolean insecure;

    @UriParam(label = "security", description = "PEM file of a client certificate, for a collector that asks for one.")
    private @Nullable String clientCertFile;

    @UriParam(
            label = "security",
            description = "PEM file of that certificate's PKCS#8 key. By default the certificate's file.")
    private @Nullable String clientKeyFile;

    @UriParam(
            label = "proxy",
            description = "HTTP proxy as http://host:port, or none. By default HTTPS_PROXY and NO_PROXY decide.")
    private @Nullable String proxy;

    HecConfiguration copy() {
        try {
            return (HecConfiguration) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    public @Nullable String getToken() {
        return token;
    }

    public void setToken(@Nullable String token) {
        this.token = token;
    }

    public @Nullable String getTokenFile() {
        return tokenFile;
    }

    public void setTokenFile(@Nullable String tokenFile) {
        this.tokenFile = tokenFile;
    }

    public @Nullable String getIndex() {
        return index;
    }

    public void setIndex(@Nullable String index) {
        this.index = index;
    }

    public @Nullable String getSource() {
        return source;
    }

    public void setSource(@Nullable String source) {
        this.source = source;
    }

    public @Nullable String getSourcetype() {
        return sourcetype;
    }

    public void setSourcetype(@Nullable String sourcetype) {
        this.sourcetype = sourcetype;
    }

    public @Nullable String getHost() {
        return host;
    }

    public void setHost(@Nullable String host) {
        this.host = host;
    }

    public @Nullable String getIndexedFields() {
        return indexedFields;
    }

    public void setIndexedFields(@Nullable String indexedFields) {
        this.indexedFields = indexedFields;
    }

    public @Nullable String getUnfold() {
        return unfold;
    }

    public void setUnfold(@Nullable String unfold) {
        this.unfold = unfold;
    }

    public boolean isEventId() {
        return eventId;
    }

    public void setEventId(boolean eventId) {
        this.eventId = eventId;
    }

    public @Nullable String getCharset() {
        return charset;
    }

    public void setCharset(@Nullable String charset) {
        this.charset = charset;
    }

    public int getBatchSize() {
        return batchSize;
    }

    public void setBatchSize(int batchSize) {
        this.batchSize = batchSize;
    }

    public @Nullable String getMaxRate() {
        return maxRate;
    }

    public void setMaxRate(@Nullable String maxRate) {
        this.maxRate = maxRate;
    }

    public int getMaxInFlight() {
        return maxInFlight;
    }

    public void setMaxInFlight(int maxInFlight) {
        this.maxInFlight = maxInFlight;
    }

    public boolean isGzip() {
        return gzip;
    }

    public void setGzip(boolean gzip) {
        this.gzip = gzip;
    }

    public long getTimeout() {
        return timeout;
    }

    public void setTimeout(long timeout) {
        this.timeout = timeout;
    }

    public String getDeadLetterUri() {
        return deadLetterUri;
    }

    public void setDeadLetterUri(String deadLetterUri) {
        this.deadLetterUri = deadLetterUri;
    }

    public int getMaxConsecutiveRefusals() {
        return maxConsecutiveRefusals;
    }

    public void setMaxConsecutiveRefusals(int maxConsecutiveRefusals) {
        this.maxConsecutiveRefusals = maxConsecutiveRefusals;
    }

    public boolean isAck() {
        return ack;
    }

    public void setAck(boolean ack) {
        this.ack = ack;
    }

    public long getAckTimeout() {
        return ackTimeout;
    }

    public void setAckTimeout(long ackTimeout) {
        this.ackTimeout = ackTimeout;
    }

    public long getAckPollInterval() {
        return ackPollInterval;
    }

    public void setAckPollInterval(long ackPollInterval) {
        this.ackPollInterval = ackPollInterval;
    }

    public @Nullable String getCaFile() {
        return caFile;
    }

    public void setCaFile(@Nullable String caFile) {
        this.caFile = caFile;
    }

    public @Nullable String getServerName() {
        return serverName;
    }

    public void setServerName(@Nullable String serverName) {
        this.serverName = serverName;
    }

    public boolean isInsecure() {
        return insecure;
    }

    public void setInsecure(boolean insecure) {
        this.insecure = insecure;
    }

    public @Nullable String getClientCertFile() {
        return clientCertFile;
    }

    public void setClientCertFile(@Nullable String clientCertFile) {
        this.clientCertFile = clientCertFile;
    }

    public @Nullable String getClientKeyFile() {
        return clientKeyFile;
    }

    public void setClientKeyFile(@Nullable String clientKeyFile) {
        this.clientKeyFile = clientKeyFile;
    }

    public @Nullable String getProxy() {
        return proxy;
    }

    public void setProxy(@Nullable String proxy) {
        this.proxy = proxy;
    }
}
