package io.bactrian.oss.work;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.Confirmation;
import io.bactrian.change.Journal;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.cloud.CloudFailure;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.oss.client.OssClient;
import io.bactrian.oss.plan.OssSettings;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes sure that the bucket is there, in the right region. */
public final class BucketCheck {
    static final String VERSIONING_OFF = "Versioning is off, so an upload replaces an object for good.";
    static final String VERSIONING_ADVICE = "Turn it on in the OSS console to keep earlier versions.";

    /**
     * The bucket as it was found or made.
     *
     * @param exists false only in a dry run, for a bucket that would be created
     */
    record Checked(String name, String region, boolean exists, boolean created, boolean versioning) {}

    private final OssClient client;
    private final OssSettings settings;
    private final String name;
    private @Nullable String creationRequestId;

    public BucketCheck(OssContext context) {
        this.client = context.client();
        this.settings = context.settings();
        this.name = settings.destination().bucket();
    }

    /** The {@code ensureBucket} operation. */
    public Result ensure(Journal journal) {
        Checked found = look();
        if (found.exists() || settings.dryRun()) {
            return result(found.exists() ? Status.UNCHANGED : Status.PLANNED, found);
        }
        return journal.attempt(
                "ensureBucket", settings.destination().uri(), Confirmation.of("--create-bucket", true), () -> {
                    Checked made = create();
                    return result(Status.COMPLETED, made).withVerification(made).withRequestId(creationRequestId);
                });
    }

    private static Result result(Status status, Checked bucket) {
        ObjectNode data = Json.object();
        describe(bucket, data);
        return Result.of("ensureBucket", status).withData(data);
    }

    static void describe(Checked bucket, ObjectNode data) {
        data.set("bucket", Json.tree(bucket));
        if (!bucket.versioning()) {
            data.put("advice", VERSIONING_OFF + " " + VERSIONING_ADVICE);
        }
    }

    /** Reads only. A bucket that is absent is an error, unless it may be created. */
    Checked look() {
        // A custom domain stands for one bucket, and cannot list the others.
        if (settings.cname() || isListed()) {
            return read(false);
        }
        if (!settings.createBucket()) {
            throw new Failure(
                    ErrorCode.NoSuchBucket,
                    "This account has no bucket \"" + name + "\".",
                    "Check the name, or have it made with --create-bucket (in a route, createBucket=true).");
        }
        return new Checked(name, settings.region(), false, false, false);
    }

    Checked create() {
        try {
            creationRequestId = client.createPrivateBucket();
        } catch (CloudFailure e) {
            // A first attempt whose reply was lost may have made it.
            if (!(e.isOutcomeUnknown() || e.httpStatus() == 409) || !isListed()) {
                throw e;
            }
        }
        return read(true);
    }

    private boolean isListed() {
        Optional<OssClient.Bucket> listed = client.buckets(name).stream()
                .filter(bucket -> bucket.name().equals(name))
                .findAny();
        listed.ifPresent(bucket -> requireRegion(bucket.region()));
        return listed.isPresent();
    }

    private Checked read(boolean created) {
        OssClient.Details details = client.details();
        requireRegion(details.region());
        return new Checked(name, details.region(), true, created, details.versioning());
    }

    private void requireRegion(String actual) {
        if (!actual.equals(settings.region())) {
            throw new Failure(
                    ErrorCode.WrongRegion,
                    "The bucket \"" + name + "\" is in " + actual + ", not in " + settings.region() + ".",
                    "Set the region to " + actual + ", or choose another bucket.");
        }
    }
}
