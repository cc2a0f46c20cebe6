package io.bactrian.cloud;

import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import org.jspecify.annotations.Nullable;

/** A call that a service refused, or that got no reply. */
public class CloudFailure extends Failure {
    public static final String NO_REPLY = "NoReply";
    public static final String UNTRUSTED = "CertificateRefused";
    private static final long serialVersionUID = 1L;

    private final int httpStatus;
    private final @Nullable String requestId;

    /** An {@code httpStatus} of 0 means that no reply came. */
    public CloudFailure(String code, String message, String remedy, int httpStatus, @Nullable String requestId) {
        super(code, message, remedy);
        this.httpStatus = httpStatus;
        this.requestId = requestId == null || requestId.isEmpty() ? null : requestId;
    }

    public CloudFailure(ErrorCode code, String message, String remedy, int httpStatus, @Nullable String requestId) {
        this(code.name(), message, remedy, httpStatus, requestId);
    }

    public static CloudFailure noReply(ServiceAddress address, Throwable cause) {
        if (Tls.isRefusedCertificate(cause)) {
            return new CloudFailure(
                    ErrorCode.CertificateRefused,
                    "The certificate of " + address + " was refused: " + reason(cause) + ".",
                    "Check the address, or name the authority that signed the certificate with caFile (--ca-file).",
                    0,
                    null);
        }
        return new CloudFailure(
                ErrorCode.NoReply,
                "No reply from " + address + ": " + reason(cause) + ".",
                "Check the endpoint, the region, the network and any proxy.",
                0,
                null);
    }

    public int httpStatus() {
        return httpStatus;
    }

    public @Nullable String requestId() {
        return requestId;
    }

    /** Whether a write may have taken effect all the same, so that only a read can tell. */
    public boolean isOutcomeUnknown() {
        return is(ErrorCode.NoReply) || httpStatus >= 500 || httpStatus == 408;
    }
}
