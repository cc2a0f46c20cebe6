package io.bactrian.oss.client;

import com.aliyun.oss.OSSException;
import io.bactrian.cloud.CloudFailure;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import java.util.Set;

/** What an error from OSS means: try again, fail the file, or stop the run. */
public final class OssErrors {

    static final String TOKEN_EXPIRED = "SecurityTokenExpired";

    private static final Set<String> PASSING =
            Set.of(CloudFailure.NO_REPLY, ErrorCode.ChecksumMismatch.name(), "RequestTimeout", "InvalidDigest");
    private static final Set<Integer> PASSING_STATUS = Set.of(408, 429, 500, 502, 503, 504);
    private static final Set<String> LASTING =
            Set.of(CloudFailure.UNTRUSTED, "NoSuchBucket", "InvalidBucketName", "PublicEndpointForbidden");

    private OssErrors() {}

    public static Failure stopped() {
        return new Failure(ErrorCode.Interrupted, "Stopped before the run ended.", "The next run goes on from here.");
    }

    public static boolean isWorthRetrying(CloudFailure failure) {
        boolean cutShort = failure.is(ErrorCode.InvalidResponse) && failure.httpStatus() == 200;
        return cutShort || PASSING.contains(failure.code()) || PASSING_STATUS.contains(failure.httpStatus());
    }

    /** Whether every other file would meet the same error. */
    public static boolean stopsTheRun(CloudFailure failure) {
        return (failure.httpStatus() == 403 && !isDenied(failure)) || LASTING.contains(failure.code());
    }

    /** Whether a policy refused the request, which it may do for some keys only. */
    public static boolean isDenied(CloudFailure failure) {
        return failure.code().equals("AccessDenied") || failure.code().equals("AccessForbidden");
    }

    /** The {@code action} is the RAM action that the request needs, without its {@code oss:}. */
    static CloudFailure of(String action, OSSException error, int status) {
        String code = String.valueOf(error.getErrorCode());
        String said = Failure.quote(error.getErrorMessage());
        return new CloudFailure(
                code,
                "OSS refused " + action + " (HTTP " + status + ", " + code + "): " + said,
                isWrongRegion(said)
                        ? "Set the region, and any endpoint, to the bucket's."
                        : remedy(action, code, status),
                status,
                error.getRequestId());
    }

    /** It only chooses the advice. The region itself is checked by reading it from the bucket. */
    private static boolean isWrongRegion(String message) {
        return message.contains("Invalid signing region") || message.contains("addressed using the specified endpoint");
    }

    private static String remedy(String action, String code, int status) {
        return switch (code) {
            case "AccessDenied", "AccessForbidden" -> "Grant the RAM action oss:" + action + " to these credentials.";
            case "InvalidAccessKeyId", "SignatureDoesNotMatch" ->
                "Check the access key and its secret. Keys are made at ram.console.aliyun.com/manage/ak.";
            case TOKEN_EXPIRED -> "Renew the temporary credentials.";
            case "RequestTimeTooSkewed" -> "Set this machine's clock, by NTP.";
            case "UserDisable" -> "Check that OSS is activated and that the account is not in arrears.";
            case "SecondLevelDomainForbidden" -> "Give the endpoint as a host name, not as an IP address.";
            case "PublicEndpointForbidden" ->
                "Use a custom domain (--endpoint with --cname) or, inside Alibaba Cloud, --internal.";
            case "NoSuchKey" -> "Check the prefix and the key.";
            case "NoSuchBucket" -> "Check the bucket's name.";
            case "BucketAlreadyExists" -> "Another account has this name. Choose another.";
            case "TooManyBuckets" -> "Use an existing bucket, or ask for a higher quota.";
            case "FileImmutable" -> "A retention policy protects the object. Upload to another prefix.";
            default ->
                PASSING_STATUS.contains(status)
                        ? "Run it again; if it lasts, lower --parallel."
                        : "If it lasts, look the code up in the OSS reference.";
        };
    }
}
