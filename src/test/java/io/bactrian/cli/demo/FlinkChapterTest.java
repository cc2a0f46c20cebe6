package io.bactrian.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.files.DataDir;
import io.bactrian.monitor.Progress;
import io.bactrian.runtime.Contexts;
import io.bactrian.sandbox.SandboxService;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.camel.CamelContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FlinkChapterTest {
    @Test
    void everyOutcomeHolds(@TempDir Path folder) throws Exception {
        DataDir data = new DataDir(folder.resolve("data"));
        List<SandboxService> services = new ArrayList<>();
        try (CamelContext context = Contexts.bare(data)) {
            assertThat(new FlinkChapter().play(new Chapter.Stage(context, data, folder, new Progress() {}, services)))
                    .hasSize(2)
                    .allMatch(Chapter.Outcome::passed);
        } finally {
            services.forEach(SandboxService::close);
        }
    }
}
