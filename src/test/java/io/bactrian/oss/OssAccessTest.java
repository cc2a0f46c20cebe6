package io.bactrian.oss;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.cli.EndpointCall;
import io.bactrian.monitor.Progress;
import io.bactrian.sandbox.Fault;
import io.bactrian.sandbox.SandboxService;
import io.bactrian.sandbox.oss.OssSandbox;
import io.bactrian.testing.Cli;
import io.bactrian.testing.TestCertificate;
import io.bactrian.testing.TunnelProxy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Settings, buckets, addresses and the process's own surroundings. */
class OssAccessTest extends OssScenario {
    @ParameterizedTest
    @CsvSource(
            delimiter = '\t',
            value = {
                "--bucket\tBackups",
                "--bucket\tab",
                "--bucket\ta-b-",
                "--bucket\t*",
                "--bucket\tb?x=1",
                "--prefix\t/p",
                "--prefix\ta b",
                "--prefix\t日志",
                "--region\thangzhou",
                "--region\toss-cn-hangzhou",
                "--region\t'cn-hangzhou '",
                "--max-age\t0d",
                "--max-age\t7",
                "--max-age\t1w",
                "--max-age\t1d2h",
                "--max-age\t99999999999999999999d",
                "--source\t~/logs",
                "--source\t/a;b",
                "--source\t/$HOME",
                "--source\t/a`b`",
                "--source\t/a|b",
                "--parallel\t0",
                "--bandwidth\tfast",
                "--bandwidth\t10Mbit",
                "--storage-class\tia",
                "--part-size\t99K",
                "--include\t[a",
                "--exclude\t{a,b",
                "--exclude\t''",
                "--read-timeout\t0s"
            })
    void aBadSettingIsRefusedBeforeAnyRequest(String flag, String value) {
        Cli.Outcome run = sync(flag, value);
        assertThat(run.at("/error/code")).as(run.out()).isEqualTo("InvalidParameter");
        assertThat(run.exitCode()).isOne();
        assertThat(oss.calls()).isZero();
    }

    @Test
    void aBucketIsCreatedOnlyWhenAskedAndAbsent() throws IOException {
        write("a", "x");
        assertThat(sync("--bucket", "backup").at("/error/code")).isEqualTo("NoSuchBucket");
        assertCounts(sync("--create-bucket"), 1, 0, 0, 0);
        assertThat(oss.calls("PutBucket")).isZero();
        assertThat(sync("--bucket", "fresh", "--create-bucket").at("/error/remedy"))
                .contains("oss:PutBucket");

        grantAlso("PutBucket");
        oss.fault("PutBucket").times(1).dropReply();
        Cli.Outcome created = sync("--bucket", "fresh", "--create-bucket", "--retries", "0");
        assertCounts(created, 1, 0, 0, 0);
        assertThat(created.at("/confirmation_check/required_flag")).isEqualTo("--create-bucket");
        assertThat(oss.bucket("fresh").orElseThrow().acl()).isEqualTo("private");
        oss.reserveName("taken");
        assertThat(sync("--bucket", "taken", "--create-bucket").at("/error/code"))
                .isEqualTo("BucketAlreadyExists");
    }

    @Test
    void aBucketInAnotherRegionIsNamedWithIt() throws IOException {
        write("a", "x");
        assertThat(sync("--region", "cn-beijing", "--create-bucket").at("/error/message"))
                .contains("is in cn-hangzhou");
        assertThat(oss.calls()).isOne();
    }

    @Test
    void aRegionWithALongerIdWorks() throws IOException {
        write("a", "x");
        oss.createBucket("local", "cn-wuhan-lr");

        assertCounts(sync("--region", "cn-wuhan-lr", "--bucket", "local"), 1, 0, 0, 0);
    }

    @Test
    void aPrefixIsNeverNormalised() throws IOException {
        write("a", "x");
        assertCounts(sync("--prefix", "x//../y"), 1, 0, 0, 0);
        assertCounts(sync("--prefix", ""), 1, 0, 0, 0);
        assertThat(bucket.keys()).containsExactly("a", "x//../y/a");
    }

    @Test
    void namedHostsAndCustomDomainsWork() throws IOException {
        write("a b", "x");
        // The sandbox stands in as the proxy, so that these names are never looked up.
        assertCounts(
                sync("--endpoint", "http://oss-cn-hangzhou-internal.sandbox.test", "--proxy", oss.url()), 1, 0, 0, 0);
        oss.bindDomain("files.sandbox.test", BUCKET);
        assertCounts(
                sync("--endpoint", "http://files.sandbox.test", "--cname", "--proxy", oss.url(), "--prefix", "q"),
                1,
                0,
                0,
                0);
        assertCounts(
                sync(
                        "--endpoint",
                        "http://backups.oss-cn-hangzhou.sandbox.test",
                        "--proxy",
                        oss.url(),
                        "--prefix",
                        "r"),
                1,
                0,
                0,
                0);
        assertThat(bucket.keys()).containsExactly("p/a b", "q/a b", "r/a b");
    }

    @ParameterizedTest
    @CsvSource({"false, https://oss-cn-beijing.aliyuncs.com", "true, https://oss-cn-beijing-internal.aliyuncs.com"})
    void theRegionGivesTheAddress(boolean internal, String address) {
        OssConfiguration options = new OssConfiguration();
        options.setRegion("cn-beijing");
        options.setInternal(internal);
        assertThat(new OssEndpoint("aliyun-oss:backups", new OssComponent(), options, BUCKET, "")
                        .access()
                        .address())
                .hasToString(address);
    }

    @Test
    void certificatesAndTheirNamesAreChecked() throws IOException {
        write("a", "x");
        assertCounts(overTls(TestCertificate.loopback(), TestCertificate.loopback()), 1, 0, 0, 0);
        TestCertificate other = TestCertificate.named("SplunkServerDefaultCert");
        assertThat(overTls(TestCertificate.loopback(), other).at("/error/code")).isEqualTo("CertificateRefused");
        assertThat(overTls(other, other).at("/error/code")).isEqualTo("CertificateRefused");
    }

    @Test
    void aProxysPasswordGoesNoFurtherThanTheProxy() throws Exception {
        write("a", "x");
        try (OssSandbox secure = new OssSandbox();
                TunnelProxy proxy = new TunnelProxy()) {
            secure.createBucket(BUCKET, OssSandbox.REGION);
            secure.startTls(TestCertificate.loopback().serverContext(), false);
            Fault leak = secure.fault("*")
                    .when(request -> !request.header("proxy-authorization").isEmpty())
                    .delay(Duration.ZERO);
            OssComponent component = new OssComponent();
            OssConfiguration options = component.getConfiguration();
            options.setRegion(OssSandbox.REGION);
            options.setSource(source.toString());
            options.setEndpoint(secure.url());
            options.setCaFile(TestCertificate.loopback().certificate().toString());
            options.setProxy(proxy.urlWithLogin());
            Result result =
                    new EndpointCall(component, OssComponent.uri(BUCKET, "")).send(cli.data(), new Progress() {});
            assertThat(result.status()).as("%s", result).isEqualTo(Status.COMPLETED);
            assertThat(proxy.tunnelledPorts()).containsOnly(secure.port());
            assertThat(leak.hits()).isZero();
        }
    }

    private Cli.Outcome overTls(TestCertificate presented, TestCertificate trusted) throws IOException {
        try (OssSandbox secure = new OssSandbox()) {
            secure.createBucket(BUCKET, OssSandbox.REGION);
            secure.startTls(presented.serverContext(), false);
            return sync(
                    "--endpoint",
                    secure.url(),
                    "--ca-file",
                    trusted.certificate().toString());
        }
    }

    @Test
    void namesSurviveAnEmptyEnvironment() throws Exception {
        List.of("日志 1", "日誌 1", "😀/a+b%#")
                .forEach(name -> assertThatCode(() -> write(name, name)).doesNotThrowAnyException());
        assertCounts(launchBare(List.of()), 3, 0, 0, 0);
        assertBucketMirrorsSource();
    }

    @Test
    void whatCannotBeReadFailsUnlessExcluded() throws Exception {
        write("open", "x");
        Path closed = write("closed/file", "x").getParent();
        Files.setPosixFilePermissions(write("closed.txt", "x"), Set.of());
        Files.setPosixFilePermissions(closed, Set.of());
        // Root reads everything, unless it starts the command without the two capabilities that let it.
        List<String> plainUser = Files.isReadable(closed)
                ? List.of("setpriv", "--inh-caps=-all", "--bounding-set=-dac_override,-dac_read_search")
                : List.of();
        Cli.Outcome run = launchBare(plainUser);
        assertCounts(run, 1, 0, 0, 2);
        assertThat(notes(run, "failures")).containsExactlyInAnyOrder("closed/ unreadable", "closed.txt unreadable");
        assertCounts(launchBare(plainUser, "--exclude", "closed/", "--exclude", "*.txt"), 0, 1, 0, 0);
    }

    /** Runs the launcher as cron does, with no variables but those that point it at the sandbox. */
    private Cli.Outcome launchBare(List<String> wrapper, String... flags) throws Exception {
        Path project = Path.of("").toAbsolutePath();
        Files.writeString(project.resolve("target/built"), "");
        List<String> command = new ArrayList<>(wrapper);
        command.addAll(List.of(
                "env",
                "-i",
                "JAVA_HOME=" + System.getProperty("java.home"),
                "JAVA_OPTS=-XX:TieredStopAtLevel=1",
                "ALIBABA_CLOUD_ECS_METADATA_DISABLED=true",
                "ALIBABA_CLOUD_ACCESS_KEY_ID=" + SandboxService.ACCESS_KEY,
                "ALIBABA_CLOUD_ACCESS_KEY_SECRET=" + SandboxService.SECRET_KEY,
                "OSS_ENDPOINT=" + oss.url(),
                project.resolve("bactrian").toString()));
        command.addAll(List.of(arguments("sync", flags)));
        Path err = folder.resolve("stderr");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectError(err.toFile())
                .start();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(out).as(Files.readString(err)).isNotEmpty();
        return new Cli.Outcome(process.waitFor(), out, "");
    }
}
