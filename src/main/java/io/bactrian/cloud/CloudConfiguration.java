package io.bactrian.cloud;

import io.bactrian.core.Failure;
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
            description =
                    "ARN of a RAM role to assume with the credentials, as acs:ram::ACCOUNT:role/NAME. Its temporary key is renewed while the job runs.")
    private @Nullable String roleArn;

    @UriParam(label = "security", description = "The external id that the trust policy of roleArn asks for.")
    private @Nullable String externalId;

    @UriParam(
            label = "security",
            description =
                    "The name under which audit logs show the session of roleArn. By default ALIBABA_CLOUD_ROLE_SESSION_NAME, or else bactrian.")
    private @Nullable String roleSessionName;

    @UriParam(
            label = "security",
            description =
                    "The address of STS, which gives out the keys of roles. By default STS_ENDPOINT, or else sts.aliyuncs.com.")
    private @Nullable String stsEndpoint;

    @UriParam(
            label = "security",
            description = "PEM file of the certificate authorities to trust instead of Java's own.")
    private @Nullable String caFile;

    @UriParam(
            label = "proxy",
            description = "HTTP proxy as http://host:port, or none. By default HTTPS_PROXY and NO_PROXY decide.")
    private @Nullable String proxy;

    private boolean keyIsInherited;

    /** The region id. There is no default. */
    public abstract @Nullable String getRegion();

    /** A copy, for an endpoint to change without touching its component's. */
    protected <T extends CloudConfiguration> T copyAs(Class<T> type) {
        try {
            CloudConfiguration copy = (CloudConfiguration) clone();
            copy.keyIsInherited = true;
            return type.cast(copy);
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
        keyIsInherited = false;
    }

    public @Nullable String getSecretKey() {
        return secretKey;
    }

    public void setSecretKey(@Nullable String secretKey) {
        this.secretKey = secretKey;
        keyIsInherited = false;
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
        if (profile != null && keyIsInherited) {
            // An endpoint that names a profile means that account, and not the key that its component has for the
            // others.
            accessKey = null;
            secretKey = null;
            sessionToken = null;
        }
    }

    public @Nullable String getRoleArn() {
        return roleArn;
    }

    public void setRoleArn(@Nullable String roleArn) {
        this.roleArn = checked(
                "roleArn",
                roleArn,
                "(?i)acs:ram::\\d+:role/[\\w.@-]{1,64}",
                "Write it as acs:ram::ACCOUNT:role/NAME, with the account's number.");
    }

    public @Nullable String getExternalId() {
        return externalId;
    }

    public void setExternalId(@Nullable String externalId) {
        this.externalId = checked(
                "externalId",
                externalId,
                "[\\w+=,.@:/-]{2,1224}",
                "Use 2 to 1,224 letters, digits and + = , . @ : / _ - only.");
    }

    public @Nullable String getRoleSessionName() {
        return roleSessionName;
    }

    public void setRoleSessionName(@Nullable String roleSessionName) {
        this.roleSessionName = checked(
                "roleSessionName", roleSessionName, "[\\w.@-]{2,64}", "Use 2 to 64 letters, digits and . @ _ - only.");
    }

    public @Nullable String getStsEndpoint() {
        return stsEndpoint;
    }

    public void setStsEndpoint(@Nullable String stsEndpoint) {
        if (stsEndpoint != null) {
            var unused = ServiceAddress.parse(stsEndpoint);
        }
        this.stsEndpoint = stsEndpoint;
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

    /** An empty value is refused too: an unset shell variable must not make a job run as its caller. */
    private static @Nullable String checked(String option, @Nullable String value, String form, String remedy) {
        if (value != null && !value.matches(form)) {
            throw Failure.invalid(option + " cannot be \"" + value + "\".", remedy);
        }
        return value;
    }
}
