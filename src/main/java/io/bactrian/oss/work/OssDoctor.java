package io.bactrian.oss.work;

import io.bactrian.change.Confirmation;
import io.bactrian.change.Journal;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.cloud.CloudAccess;
import io.bactrian.cloud.CloudFailure;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.files.DataDir;
import io.bactrian.monitor.Finding;
import io.bactrian.oss.client.OssClient;
import io.bactrian.oss.plan.BucketFolder;
import io.bactrian.oss.plan.ObjectKeys;
import io.bactrian.oss.plan.OssSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import org.apache.camel.CamelContext;

/** What {@code doctor} checks for an endpoint: the source, and each RAM action that a sync needs. */
public final class OssDoctor {

    private final OssSettings settings;
    private final DataDir data;
    private final String probe;
    private final List<Finding> findings = new ArrayList<>();

    public OssDoctor(OssSettings settings, DataDir data) {
        this.settings = settings;
        this.data = data;
        probe = settings.destination().key("bactrian-probe-" + UUID.randomUUID() + ".txt");
    }

    /** With {@code write}, it uploads and deletes one small object. */
    public List<Finding> examine(CamelContext camel, CloudAccess access, boolean write) {
        findings.addAll(access.diagnose());
        boolean reachable = findings.stream().noneMatch(Finding::failed);
        if (settings.source() != null) {
            checkSource();
        }
        if (reachable) {
            try (OssContext context = OssContext.open(camel, access, settings, () -> false, () -> {})) {
                if (settings.destination().bucket().equals(BucketFolder.ANY_BUCKET)) {
                    check(
                            "buckets",
                            () -> "The account has "
                                    + context.client().buckets("").size() + ".");
                } else if (checkBucket(context)) {
                    checkObjects(context.client(), write);
                }
            }
        }
        return findings;
    }

    private void checkSource() {
        boolean readable = check("source", () -> {
            SourceFolder.requireApartFrom(data, settings);
            return SourceFolder.require(settings) + " can be read.";
        });
        if (readable && new SourceWalk(settings, note -> {}).next() == null) {
            findings.add(Finding.warning("files", "The source holds no file to upload.", SourceFolder.EMPTY_ADVICE));
        }
    }

    private boolean checkBucket(OssContext context) {
        BucketCheck.Checked bucket;
        try {
            bucket = new BucketCheck(context).look();
        } catch (Failure e) {
            findings.add(Finding.failed("bucket", e));
            return false;
        }
        if (!bucket.exists()) {
            findings.add(Finding.warning(
                    "bucket",
                    bucket.name() + " does not exist yet.",
                    "The first run creates it, which needs oss:PutBucket."));
            return false;
        }
        findings.add(Finding.ok("bucket", bucket.name() + " is in " + bucket.region() + "."));
        findings.add(
                bucket.versioning()
                        ? Finding.ok("versioning", "Versioning is on.")
                        : Finding.warning("versioning", BucketCheck.VERSIONING_OFF, BucketCheck.VERSIONING_ADVICE));
        return true;
    }

    private void checkObjects(OssClient client, boolean write) {
        check(
                "list",
                () -> client.pageAfter("", 1).objects().isEmpty()
                        ? "The prefix is empty."
                        : "The prefix holds objects.");
        check("read", () -> {
            var unused = client.head(probe);
            return "Checksums can be read.";
        });
        if (write && !settings.dryRun()) {
            check("write", () -> {
                Result.Problem error = new Journal(data, "doctor")
                        .attempt(
                                "probe",
                                settings.destination().uri(),
                                Confirmation.of("--write", true),
                                () -> upload(client))
                        .error();
                if (error != null) {
                    throw error.toFailure();
                }
                return "Uploaded and listed " + probe + ".";
            });
        }
    }

    private Result upload(OssClient client) {
        String etag = client.putInDefaultClass(probe, "A test upload by bactrian doctor. It is safe to delete.\n");
        try {
            if (client.pageAfter(ObjectKeys.justBefore(probe, ""), 1).objects().stream()
                    .noneMatch(object ->
                            object.key().equals(probe) && object.etag().equals(etag))) {
                throw new Failure(
                        ErrorCode.NotConfirmed,
                        "The bucket does not list " + probe + ".",
                        "Check that the endpoint is OSS itself.");
            }
            return Result.of("probe", Status.COMPLETED).withVerification(Map.of("listed", probe));
        } finally {
            remove(client);
        }
    }

    private void remove(OssClient client) {
        try {
            client.delete(probe);
        } catch (CloudFailure e) {
            findings.add(Finding.warning(
                    "clean-up",
                    "The test object " + probe + " stays in the bucket (" + e.code() + ").",
                    "Delete it in the OSS console. Uploads do not need oss:DeleteObject."));
        }
    }

    private boolean check(String name, Supplier<String> probing) {
        Finding finding = Finding.of(name, probing);
        findings.add(finding);
        return !finding.failed();
    }
}
