package io.bactrian.oss.work;

import io.bactrian.cloud.CloudAccess;
import io.bactrian.files.DataDir;
import io.bactrian.monitor.Progress;
import io.bactrian.oss.client.OssClient;
import io.bactrian.oss.client.OssThreads;
import io.bactrian.oss.plan.BucketFolder;
import io.bactrian.oss.plan.OssSettings;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import org.apache.camel.CamelContext;

/** What the parts of one operation share. */
public record OssContext(
        OssSettings settings,
        OssClient client,
        OssThreads threads,
        DataDir data,
        Progress progress,
        Cancellation cancellation)
        implements AutoCloseable {
    /** The operation ends early once {@code stopping} is true. */
    public static OssContext open(
            CamelContext camel, CloudAccess access, OssSettings settings, BooleanSupplier stopping, Runnable onRetry) {
        Cancellation cancellation = new Cancellation(stopping);
        OssThreads threads = new OssThreads(camel);
        try {
            OssClient client = new OssClient(access, settings, threads, cancellation.time(), onRetry);
            return new OssContext(settings, client, threads, DataDir.of(camel), Progress.of(camel), cancellation);
        } catch (RuntimeException e) {
            threads.close();
            throw e;
        }
    }

    /** Where the state of this source and target lives. */
    Path stateFolder() {
        return data.state().resolve("oss").resolve(name());
    }

    /** Where a list goes that is too long for the result. */
    Path reportFile(String list) {
        return data.logs().resolve("oss").resolve(name() + "." + list + ".jsonl");
    }

    private String name() {
        BucketFolder target = settings.destination();
        return DataDir.fileName(target.bucket() + "/" + target.prefix() + " " + SourceFolder.require(settings));
    }

    @Override
    public void close() {
        threads.close();
        client.close();
    }
}
