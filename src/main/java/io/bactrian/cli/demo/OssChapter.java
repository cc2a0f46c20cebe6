package io.bactrian.cli.demo;

import io.bactrian.change.Result;
import io.bactrian.cli.EndpointCall;
import io.bactrian.core.Failure;
import io.bactrian.monitor.Progress;
import io.bactrian.oss.OssComponent;
import io.bactrian.oss.OssConfiguration;
import io.bactrian.sandbox.Fault;
import io.bactrian.sandbox.oss.OssSandbox;
import io.bactrian.sandbox.oss.SandboxBucket;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Uploads a folder through a busy service, and then mends a change that size and time do not show. */
final class OssChapter implements Chapter {
    private static final String JOB = "oss";
    private static final int FILES = 120;

    private final OssSandbox oss = new OssSandbox().seed();

    @Override
    public String heading() {
        return "Noon. The morning's order reports go to OSS.";
    }

    @Override
    public List<Outcome> play(Stage stage) throws Exception {
        stage.serve(oss);
        SandboxBucket bucket = oss.bucket(OssSandbox.BUCKET).orElseThrow();
        Path source = Files.createDirectories(stage.folder().resolve("reports"));
        List<Path> files = new ArrayList<>();
        for (int order = 1; order <= FILES; order++) {
            files.add(Files.writeString(source.resolve("order " + order + ".csv"), "order,total\n" + order + ",100\n"));
        }

        stage.narrator().step("Uploading " + FILES + " reports; OSS is busy for the first three.");
        Fault busy =
                oss.fault("PutObject").times(3).refuse(503, "ServiceUnavailable", "Please reduce your request rate.");
        sync(stage, source);
        long stored = equalObjects(bucket, files);

        stage.narrator().step("Running the upload again, with nothing to do.");
        long before = oss.calls();
        sync(stage, source);
        long requests = oss.calls() - before;

        stage.narrator().step("Correcting one report, and giving it its old size and date.");
        Path corrected = files.get(0);
        FileTime date = Files.getLastModifiedTime(corrected);
        Files.setLastModifiedTime(Files.writeString(corrected, "order,total\n1,900\n"), date);
        before = oss.calls("PutObject");
        sync(stage, source);
        long sent = oss.calls("PutObject") - before;
        long equal = equalObjects(bucket, files);

        return List.of(
                new Outcome(
                        JOB,
                        "Every file is in the bucket",
                        stored + " of " + FILES + " equal, after " + busy.hits() + " refusals",
                        stored == FILES),
                new Outcome(JOB, "An idle run asks nothing per file", requests + " requests", requests <= 5),
                new Outcome(
                        JOB,
                        "A hidden change is uploaded",
                        sent + " sent, " + equal + " of " + FILES + " equal",
                        sent == 1 && equal == FILES));
    }

    @Override
    public void stayUp(Stage stage) throws Exception {
        Path reports = stage.folder().resolve("reports").toAbsolutePath();
        Files.writeString(reports.resolve("totals.csv"), "orders\n" + FILES + "\n");
        Chapter.connect(
                stage.context().getComponent("aliyun-oss", OssComponent.class).getConfiguration(), oss);
        stage.schedule(
                JOB,
                "oss-sync",
                "reports-to-oss",
                Map.of(
                        "folder",
                        reports.toString(),
                        "bucket",
                        OssSandbox.BUCKET,
                        "prefix",
                        "reports",
                        "region",
                        OssSandbox.REGION,
                        "schedule",
                        "*/5 * * * *"));
    }

    private void sync(Stage stage, Path source) throws Exception {
        OssComponent component = new OssComponent();
        OssConfiguration options = component.getConfiguration();
        Chapter.connect(options, oss);
        options.setRegion(OssSandbox.REGION);
        options.setSource(source.toAbsolutePath().toString());
        options.setRetryDelay(20);
        Result.Problem error = new EndpointCall(component, OssComponent.uri(OssSandbox.BUCKET, "reports"))
                .send(stage.data(), new Progress() {})
                .error();
        if (error != null) {
            throw new Failure(error.code(), error.message(), error.remedy());
        }
    }

    private static long equalObjects(SandboxBucket bucket, List<Path> files) throws IOException {
        long equal = 0;
        for (Path file : files) {
            byte[] object = bucket.content("reports/" + file.getFileName()).orElse(null);
            equal += Arrays.equals(object, Files.readAllBytes(file)) ? 1 : 0;
        }
        return equal;
    }
}
