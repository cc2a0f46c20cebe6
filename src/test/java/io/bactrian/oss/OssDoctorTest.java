package io.bactrian.oss;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** {@code bactrian doctor} on a folder of routes. */
class OssDoctorTest extends OssScenario {
    private Cli.Outcome doctor(String options, String... flags) throws IOException {
        write("a", "x");
        Path routes = Files.writeString(folder.resolve("routes.yaml"), """
                - from:
                    uri: direct:upload
                    steps:
                      - to: "aliyun-oss:backups/p?region=cn-hangzhou&endpoint=%s&source=%s%s"
                """.formatted(oss.url(), source, options));
        return cli.run(Stream.concat(Stream.of("doctor", "--routes", routes.toString()), Stream.of(flags))
                .toArray(String[]::new));
    }

    /** A check's status, detail and remedy; empty if it did not run. */
    private static String check(Cli.Outcome run, String name) {
        return run.json()
                .at("/data/checks")
                .valueStream()
                .filter(check -> check.path("check").asText().equals(name))
                .map(check -> check.path("status").asText() + ": "
                        + check.path("detail").asText() + " "
                        + check.path("remedy").asText())
                .collect(Collectors.joining());
    }

    @Test
    void writeUploadsListsAndDeletesOnlyItsProbe() throws IOException {
        grantAlso("DeleteObject");
        bucket.put("p/kept", new byte[1]);
        Cli.Outcome run = doctor("", "--write");

        assertThat(run.exitCode()).as(run.out()).isZero();
        assertThat(check(run, "write")).startsWith("ok: Uploaded and listed p/bactrian-probe-");
        assertThat(List.of(oss.calls("PutObject"), oss.calls("DeleteObject"))).containsExactly(1L, 1L);
        assertThat(bucket.keys()).containsExactly("p/kept");
        assertThat(journal())
                .extracting(line -> line.path("operation").asText() + " "
                        + line.path("status").asText())
                .containsExactly("probe completed");
    }

    @Test
    void nothingIsWrittenUnaskedOrForARouteThatOnlyReads() throws IOException {
        assertThat(List.of(doctor(""), doctor("&dryRun=true", "--write"), doctor("&operation=verify", "--write")))
                .allSatisfy(run -> assertThat(check(run, "read")).as(run.out()).startsWith("ok"));
        assertThat(oss.calls("PutObject")).isZero();
        assertThat(journal()).isEmpty();
    }

    @Test
    void aProbeThatMayNotBeDeletedIsNamedInAWarning() throws IOException {
        Cli.Outcome run = doctor("", "--write");

        assertThat(run.exitCode()).as(run.out()).isZero();
        assertThat(check(run, "clean-up"))
                .startsWith("warning")
                .contains(bucket.keys().get(0));
    }

    @Test
    void eachDeniedActionIsNamed() throws IOException {
        oss.grantOnly(List.of("ListBuckets", "GetBucketInfo", "ListObjects"));
        Cli.Outcome run = doctor("", "--write");

        assertThat(run.exitCode()).isOne();
        assertThat(check(run, "read")).startsWith("failed").contains("oss:GetObject");
        assertThat(check(run, "write")).startsWith("failed").contains("oss:PutObject");
    }

    @Test
    void aProbeThatIsNotListedFailsAndIsStillDeleted() throws IOException {
        grantAlso("DeleteObject");
        oss.fault("PutObject").with((request, service) -> service.get().header("ETag", "\"0\""));

        assertThat(check(doctor("", "--write"), "write")).startsWith("failed: The bucket does not list");
        assertThat(bucket.keys()).isEmpty();
    }
}
