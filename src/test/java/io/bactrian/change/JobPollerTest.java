package io.bactrian.change;

import io.bactrian.files.DataDir;
import io.bactrian.monitor.JobBoard;
import io.bactrian.monitor.JobMonitor;
import io.bactrian.runtime.Contexts;
import io.bactrian.testing.Patience;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.camel.CamelContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JobPollerTest {
    @Test
    void aPollThatThrowsHoldsTheJobUntilOneSucceeds(@TempDir Path folder) throws Exception {
        AtomicBoolean broken = new AtomicBoolean(true);
        try (CamelContext context = Contexts.bare(new DataDir(folder))) {
            context.start();
            JobPoller poller = new JobPoller(context.getEndpoint("direct:any"), exchange -> {}, "test", 5) {
                @Override
                protected int work() throws IOException {
                    if (broken.get()) {
                        throw new IOException("the disk is gone");
                    }
                    return 0;
                }
            };
            try (poller) {
                poller.setRouteId("route");
                poller.start();
                JobMonitor job = JobBoard.of(context).job("route");
                Patience.eventually().until(() -> job.holdReasons().toString().contains("the disk is gone"));
                broken.set(false);
                Patience.eventually().until(() -> job.holdReasons().isEmpty());
            }
        }
    }
}
