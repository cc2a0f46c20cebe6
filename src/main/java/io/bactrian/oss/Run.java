package io.bactrian.oss;

import io.bactrian.files.DataDir;
import io.bactrian.monitor.Progress;
import java.nio.file.Path;

/** What the parts of one operation share. */
record Run(Settings settings, OssClient client, DataDir data, Progress progress, Halt halt) {
    /** Where the state of this source and target lives. */
    Path stateFolder() {
        return data.state().resolve("oss").resolve(name());
    }

    /** Where a list goes that is too long for the result. */
    Path reportFile(String list) {
        return data.logs().resolve("oss").resolve(name() + "." + list + ".jsonl");
    }

    private String name() {
        Target target = settings.target();
        return DataDir.fileName(target.bucket() + "/" + target.prefix() + " " + SourceFolder.require(settings));
    }
}
