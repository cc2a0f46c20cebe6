package io.bactrian.cloud;

import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriParams;
import org.jspecify.annotations.Nullable;

/** The options that every Alibaba Cloud endpoint has. */
@UriParams
public abstract class CloudConfiguration implements Cloneable {
    @UriParam(
            label = "common",
            description =
                    "The service's address: a host, meaning HTTPS, or http(s)://host:port. By default it follows from the region.")
    private @Nullable String endpoint;

    @UriParam(
            label = "security",
            secret = true,
            description =
                    "Access key id. Set it on the component, or leave it out to use Alibaba Cloud's default credential chain.")
    private @Nullable String accessKey;

    @UriParam(label = "security", secret = true, description = "Access key secret that goes with accessKey.")
    private @Nullable String secretKey;

    @UriParam(label = "security", secret = true, description = "STS token that goes with a temporary accessKey.")
    private @Nullable String sessionToken;

    @UriParam(label = "security", description = "Name of the Alibaba Cloud CLI profile to take credentials from.")
    private @Nullable String profile;

    @UriParam(
            label = "security",
            description = "PEM file of the certificate authorities to trust instead of Java's own.")
    private @Nullable String caFile;

    @UriParam(
            label = "proxy",
            description = "HTTP proxy as http://host:port, or none. By default HTTPS_PROXY and NO_PROXY decide.")
    private @Nullable String proxy;

    /** The region id. There is no default. */
    public abstract @Nullable String getRegion();

    /** A copy, for an endpoint to change without touching its component's. */
    protected <T extends CloudConfiguration> T copyAs(Class<T> type) {
        try {
            return type.cast(clone());
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    public @Nullable String getEndpoint() {
        return endpoint;
    }

    public void setEndpoint(@Nullable String endpoint) {
        this.endpoint = endpoint;
    }

    public @Nullable String getAccessKey() {
        return accessKey;
    }

    public void setAccessKey(@Nullable String accessKey) {
        this.accessKey = accessKey;
    }

    public @Nullable String getSecretKey() {
        return secretKey;
    }

    public void setSecretKey(@Nullable String secretKey) {
        this.secretKey = secretKey;
    }

    public @Nullable String getSessionToken() {
        return sessionToken;
    }

    public void setSessionToken(@Nullable String sessionToken) {
        this.sessionToken = sessionToken;
    }

    public @Nullable String getProfile() {
        return profile;
    }

    public void setProfile(@Nullable String profile) {
        this.profile = profile;
    }

    public @Nullable String getCaFile() {
        return caFile;
    }

    public void setCaFile(@Nullable String caFile) {
        this.caFile = caFile;
    }

    public @Nullable String getProxy() {
        return proxy;
    }

    public void setProxy(@Nullable String proxy) {
        this.proxy = proxy;
    }
}
