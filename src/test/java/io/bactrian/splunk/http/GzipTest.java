package io.bactrian.splunk.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.testing.Cli;
import io.bactrian.testing.Forwarding;
import io.bactrian.testing.Launched;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@EnabledOnOs(OS.LINUX)
class GzipTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void anyPartOfAnArrayComesBack(Gzip gzip) throws IOException {
        Random random = new Random(1);
        for (int round = 0; round < 200; round++) {
            byte[] data = new byte[1 + random.nextInt(200_000)];
            int kinds = 1 + random.nextInt(256);
            for (int at = 0; at < data.length; at++) {
                data[at] = (byte) random.nextInt(kinds);
            }
            int start = random.nextInt(data.length);
            int end = random.nextInt(start, data.length + 1);
            try (var in = new GZIPInputStream(new ByteArrayInputStream(gzip.compress(data, start, end - start)))) {
                assertThat(in.readAllBytes()).isEqualTo(Arrays.copyOfRange(data, start, end));
            }
        }
    }

    @Test
    void theNativeOneIsUsedAndMakesEventsAtMostATenthLarger() throws Exception {
        try (Forwarding rig = new Forwarding(folder, 1)) {
            rig.write(0, 140);
            rig.start();
            rig.assertAllArriveOnce();
            byte[] events = String.join("\n", rig.hec.indexedText()).getBytes(UTF_8);

            assertThat(Gzip.FASTEST).isEqualTo(Gzip.NATIVE);
            assertThat(Gzip.NATIVE.compress(events, 0, events.length))
                    .hasSizeLessThan(Gzip.JDK.compress(events, 0, events.length).length * 11 / 10);
        }
    }

    @Test
    void whereTheLibraryCannotBeUnpackedTheJdkDoesTheWork() throws Exception {
        try (Forwarding rig = new Forwarding(folder, 1)) {
            rig.write(0, 1);
            Cli cli = new Cli(folder)
                    .with(rig.variables())
                    .with(Map.of("JAVA_TOOL_OPTIONS", "-Djava.io.tmpdir=" + folder.resolve("missing")));
            try (Launched forwarder = cli.launch("forward", "--gzip", "--until-caught-up")) {
                assertThat(forwarder.finish().exitCode()).isZero();
                assertThat(forwarder.err()).contains("libdeflate cannot be loaded");
            }
            rig.assertAllArriveOnce();
        }
    }
}
